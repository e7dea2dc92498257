namespace Stormtail.Covariates;

/// <summary>How the parameters of the model may vary with direction and season.</summary>
public sealed record CovariateSettings
{
    /// <summary>The form of the surfaces.</summary>
    [Setting("splines are equally rough everywhere; adaptive splines allow sharp steps, such as a land shadow; voronoi gives the upper tail a shape and a scale in each of a random number of cells.")]
    public CovariateBasis Basis { get; init; }

    /// <summary>The splines in direction.</summary>
    [Setting("The splines in direction.")]
    public AxisSettings Direction { get; init; } = new() { Knots = 24, InteractionKnots = 8, PenaltyOrder = 1 };

    /// <summary>The splines in season.</summary>
    [Setting("The splines in season.")]
    public AxisSettings Season { get; init; } = new();

    /// <summary>Whether knots are spaced evenly in the rank of each covariate instead of its value.</summary>
    [Setting("Space the knots evenly among the storms instead of around the circle, so that they are closer where storms are frequent.")]
    public bool RankTransform { get; init; }
}
