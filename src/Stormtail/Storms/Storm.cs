namespace Stormtail.Storms;

/// <summary>One historical storm.</summary>
/// <param name="Direction">Its characteristic direction; NaN where the record has none.</param>
/// <param name="Season">Its characteristic season; NaN where the record has none.</param>
/// <param name="Values">Its characteristic variables, in the order of <see cref="StormSet.Variables"/>; NaN where missing.</param>
/// <param name="Peak">The largest value of the defining variable on its trajectory.</param>
internal sealed record Storm(double Direction, double Season, double[] Values, double Peak)
{
    /// <summary>The characteristic value of the defining variable.</summary>
    public double Size => Values[0];

    /// <summary>Its characteristic time, in the record's calendar; null in a table of storm peaks.</summary>
    public long? Seconds { get; init; }

    /// <summary>Whether its direction was missing, and is that of a similar storm.</summary>
    public bool IsDirectionImputed { get; init; }

    /// <summary>Its value of each of <see cref="StormSet.Further"/>.</summary>
    public double[] Covariates { get; init; } = [];

    /// <summary>The one of <see cref="FurtherCovariates.Bins"/> in which it occurred; null where its season alone decides.</summary>
    public int? Bin { get; init; }

    /// <summary>Its sea states; null in a table of storm peaks.</summary>
    public Trajectory? Trajectory { get; init; }
}
