namespace Stormtail.Spatial;

/// <summary>One site of a spatial study.</summary>
/// <param name="Name">Its name in the tables.</param>
/// <param name="DistanceKm">Its distance from the reference site.</param>
public sealed record SpatialSite(string Name, double DistanceKm);

/// <summary>χ at one distance: the chance that a site exceeds its threshold, given that another does.</summary>
/// <param name="DistanceKm">The mean distance of the pairs of sites.</param>
/// <param name="Observed">What the storms show.</param>
/// <param name="Modelled">What each of <see cref="SpatialSummary.Models"/> gives.</param>
public sealed record ChiAtDistance(double DistanceKm, Interval Observed, IReadOnlyList<Interval> Modelled);

/// <summary>The main results of a spatial study. The parameters and diagnostics of every model are in its folder.</summary>
public sealed class SpatialSummary
{
    private readonly SpatialResults results;

    internal SpatialSummary(SpatialResults results)
    {
        this.results = results;
        Sites = [.. results.Layout.Sites.Select((site, index) => new SpatialSite(site.Name, results.Layout.Distance(results.Reference, index)))];
        Models = [.. results.Choice.Answering.Select(model => model.Name)];
        Chi =
        [
            .. results.AtThreshold.Select((seen, distance) =>
                new ChiAtDistance(seen.Pairs.DistanceKm, seen.Chi, [.. results.Choice.Answering.Select(model => model.Chi[distance])])),
        ];
    }

    /// <summary>The settings of the study.</summary>
    public SpatialSettings Settings => results.Settings;

    /// <summary>The sites that were used, in the order of each answer's values.</summary>
    public IReadOnlyList<SpatialSite> Sites { get; }

    /// <summary>The site whose storms were taken, and whose return value is given in the answers.</summary>
    public SpatialSite Reference => Sites[results.Reference];

    /// <summary>The number of storms.</summary>
    public int StormCount => results.Peaks.StormCount;

    /// <summary>Whether the storms are made up.</summary>
    public bool IsSynthetic => results.Peaks.IsSynthetic;

    /// <summary>
    /// The models from which the answers come. The best of each family come first. They are followed by the conditional one without
    /// the Keef constraints, where those bind, and by the recommended one, where it is none of these.
    /// </summary>
    public IReadOnlyList<string> Models { get; }

    /// <summary>The one of <see cref="Models"/> to use, by how its χ follows the storms' own at the highest levels of the record.</summary>
    public string Recommended => results.Choice.Recommended.Name;

    /// <summary>Which model to use and why, in a few sentences.</summary>
    public string Advice => results.Choice.Advice;

    /// <summary>How dependence fades with distance, at the threshold of the settings.</summary>
    public IReadOnlyList<ChiAtDistance> Chi { get; }

    /// <summary>The answers by model, then by return period.</summary>
    public IReadOnlyList<SpatialAnswer> Answers => results.Answers;

    /// <summary>Each model's answer for the return period nearest to 100 years.</summary>
    public IReadOnlyList<SpatialAnswer> Headline => results.Headline;

    /// <summary>A few numbers of sites, from one to all, whose joint chances sum up an answer.</summary>
    public IReadOnlyList<int> HeadlineCounts => results.HeadlineCounts;

    /// <summary>What may make the results less sure than their intervals say.</summary>
    public IReadOnlyList<Finding> Findings => results.Findings;
}
