using Stormtail.Settings;

namespace Stormtail.IO;

/// <summary>Whether the sites of a basin share strength, and over what distance.</summary>
public sealed record BasinSettings
{
    /// <summary>Whether each site's tails take their shape from its neighbours' storms as well as its own.</summary>
    [Setting(
        "Whether each site's tails take their shape from its neighbours' storms as well as its own. Shared storms count once, "
        + "and each site keeps its own rate and size of storms.")]
    public bool Shared { get; init; }

    /// <summary>The distance in kilometres at which a neighbour's weight has fallen to nothing.</summary>
    [Setting("The distance in km at which a neighbour's weight has fallen to nothing.", Min = 1, Max = 3000)]
    public double Radius { get; init; } = 600;
}
