using Stormtail.Criteria;
using Stormtail.Spatial.Choice;
using Stormtail.Spatial.Geometry;
using Stormtail.Spatial.MaxStable;
using Stormtail.Spatial.Peaks;

namespace Stormtail.Spatial;

/// <summary>Everything that a spatial study found.</summary>
internal sealed record SpatialResults
{
    public required SpatialSettings Settings { get; init; }

    public required int Seed { get; init; }

    /// <summary>The study's preset with any keys that override it; null where it has none.</summary>
    public string? Preset { get; init; }

    /// <summary>The peaks at the sites that were used.</summary>
    public required SitePeaks Peaks { get; init; }

    public required SiteLayout Layout { get; init; }

    /// <summary>The reference site's place in the layout.</summary>
    public required int Reference { get; init; }

    /// <summary>Each storm's probabilities of exceedance at the sites; NaN where a site has no peak.</summary>
    public required double[][] Survivals { get; init; }

    /// <summary>The diagnostics by level, then distance.</summary>
    public required EmpiricalDependence[] ByLevel { get; init; }

    /// <summary>Those at the conditional models' threshold.</summary>
    public EmpiricalDependence[] AtThreshold => Array.FindAll(ByLevel, one => one.Level == Settings.Threshold);

    /// <summary>The diagnostics at that threshold by orientation, then distance; none on a transect.</summary>
    public required EmpiricalDependence[] ByOrientation { get; init; }

    /// <summary>The levels at which the models' χ is judged.</summary>
    public required double[] JudgedLevels { get; init; }

    public required ModelChoice Choice { get; init; }

    public FittedDependence[] Models => Choice.Models;

    public required TransectScale[] Transects { get; init; }

    /// <summary>The answers by model, then return period.</summary>
    public required SpatialAnswer[] Answers { get; init; }

    /// <summary>Each model's answer for the return period nearest to 100 years.</summary>
    public SpatialAnswer[] Headline => HeadlineOf(Answers);

    /// <summary>The numbers of sites whose joint chances a summary shows.</summary>
    public int[] HeadlineCounts =>
        [.. new[] { 1, 2, (Layout.Count + 3) / 4, (Layout.Count + 1) / 2, ((3 * Layout.Count) + 3) / 4, Layout.Count }.Distinct().Order()];

    public required IReadOnlyList<Finding> Findings { get; init; }

    public required IReadOnlyList<(string Stage, double Seconds)> Timings { get; init; }

    public static SpatialAnswer[] HeadlineOf(SpatialAnswer[] answers) => Array.FindAll(
        answers, answer => (answer.ReturnPeriod ?? 1) == ReturnPeriods.Nearest(answers.Select(other => other.ReturnPeriod ?? 1)));
}
