using Stormtail.Settings;

namespace Stormtail.Simulation;

/// <summary>The size of the ensemble, and of the weighted simulation that turns it into return values.</summary>
public sealed record SimulationSettings
{
    /// <summary>The number of models in the ensemble.</summary>
    [Setting(
        "The number of models in the ensemble. More make the ends of the intervals steadier from seed to seed.", Min = 20, Max = 5000,
        Applies = Applies.WithBayes, Counterpart = "bootstrap.resamples")]
    public int Members { get; init; } = 200;

    /// <summary>About how many weighted storms are simulated.</summary>
    /// <remarks>The default leaves under 1% of noise in a sector's value, which is a sixth of what the record leaves in doubt.</remarks>
    [Setting(
        "About how many weighted storms are simulated for sea states and responses. Contours take more, and water levels fewer.",
        Min = 1000, Max = 20_000_000, Applies = Applies.ToSites)]
    public int Storms { get; init; } = 40_000;
}
