using Stormtail.Settings;

namespace Stormtail.Dependence;

/// <summary>How the other variables follow the one that defines a storm.</summary>
public enum DependenceModel
{
    /// <summary>Each grows as a power of the storm's size, in their own units.</summary>
    Growth,

    /// <summary>The conditional extremes model of Heffernan and Tawn (2004), on each variable's own fitted margin.</summary>
    ConditionalExtremes,
}

/// <summary>The model that ties the other variables to the one that defines a storm.</summary>
public sealed record DependenceSettings
{
    /// <summary>The model. Storms of a signed variable, such as surge, always have conditional extremes.</summary>
    [Setting(
        "Growth lets each variable grow as a power of the storm's size. Conditional extremes is the model of Heffernan and Tawn.",
        Applies = Applies.ToSites)]
    public DependenceModel Model { get; init; }

    /// <summary>Variables besides Hs to condition on, each in turn and in storms of its own.</summary>
    [Setting("Variables besides hs to condition on, each in turn and in storms of its own, such as [\"wind_speed\"] for Hs given wind.")]
    public IReadOnlyList<string> Conditioning { get; init; } = [];

    /// <summary>The range of non-exceedance probabilities of the conditioning variable above which the model applies.</summary>
    [Setting(
        "The model applies above a quantile of the conditioning variable. Members spread its probability evenly over this range.",
        Min = 0.55, Max = 0.99, Applies = Applies.ToSites, Counterpart = "spatial.threshold")]
    public IReadOnlyList<double> Threshold { get; init; } = [0.7, 0.85];

    /// <summary>Whether to keep the constraints of Keef et al. (2013).</summary>
    [Setting(
        "With conditional extremes, keep the constraints of Keef et al. (2013), which stop a variable from outgrowing its own margin.",
        Applies = Applies.ToSites, Counterpart = "spatial.keef_constraints")]
    public bool KeefConstraints { get; init; } = true;

    /// <summary>Whether a storm below the threshold takes its other variables from a similar storm, or from any below it.</summary>
    [Setting(
        "Below the threshold, a storm takes its other variables from a recorded one of like size, direction and season. "
        + "If not, it takes their quantiles from any recorded storm below the threshold.")]
    public bool SimilarStorms { get; init; } = true;
}
