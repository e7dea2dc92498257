using System.Collections.ObjectModel;
using Stormtail.Settings;

namespace Stormtail.Covariates;

/// <summary>Where the Bayesian engine's belief about roughness comes from.</summary>
public enum RoughnessPrior
{
    /// <summary>A prior that prefers no variation (Simpson et al., 2017), which the data then update.</summary>
    PenalisedComplexity,

    /// <summary>The cross-validated likelihood, normalised and not updated (Hansen et al., 2020, §3.1).</summary>
    CrossValidated,
}

/// <summary>How the parameters of the model may vary with direction and season.</summary>
public sealed record CovariateSettings
{
    /// <summary>The form of the surfaces.</summary>
    [Setting(
        "splines are equally rough everywhere; adaptive splines allow sharp steps, such as a land shadow; "
        + "voronoi gives the upper tail a shape and a scale in each of a random number of cells.",
        Applies = Applies.WithBayes)]
    public CovariateBasis Basis { get; init; }

    /// <summary>The splines in direction.</summary>
    [Setting("The splines in direction.")]
    public AxisSettings Direction { get; init; } = new() { Knots = 24, InteractionKnots = 8, PenaltyOrder = 1 };

    /// <summary>The splines in season.</summary>
    [Setting("The splines in season.")]
    public AxisSettings Season { get; init; } = new();

    /// <summary>The splines in longitude and in latitude, where sites are pooled.</summary>
    [Setting("The splines in longitude and in latitude, where input.pool pools sites.", Applies = Applies.WithPooling)]
    public AxisSettings Position { get; init; } = new() { Knots = 4, Degree = 1 };

    /// <summary>Further covariates by name: "year", or a variable of the record that is not a standard one.</summary>
    [Setting("Further covariates, each with the value at which results are stated: year = { at = 2020 }, or a column of your own from input.columns.")]
    public IReadOnlyDictionary<string, ColumnCovariate> Columns { get; init; } = ReadOnlyDictionary<string, ColumnCovariate>.Empty;

    /// <summary>Whether knots are spaced evenly in the rank of each covariate instead of its value.</summary>
    [Setting("Space the knots evenly among the storms instead of around the circle, so that they are closer where storms are frequent.")]
    public bool RankTransform { get; init; }

    /// <summary>Where the Bayesian engine's belief about roughness comes from.</summary>
    [Setting(
        "The Bayesian engine's prior on roughness: one that prefers no variation, or the cross-validated one of Hansen et al. (2020).",
        Applies = Applies.WithBayes)]
    public RoughnessPrior RoughnessPrior { get; init; }

    /// <summary>Whether each parameter is one tensor product of direction and season, and not a sum of their effects.</summary>
    [Setting(
        "Make each parameter one tensor product of direction and season, on their interaction_knots, "
        + "in place of an effect of each and their interaction.")]
    public bool TensorProduct { get; init; }

    /// <summary>Whether the parameters have priors from what is known of other seas, or flat ones.</summary>
    [Setting("Whether the parameters, and above all the tail's shape, have priors from what is known of other seas. "
        + "If not, they are flat.")]
    public bool InformativePriors { get; init; } = true;
}
