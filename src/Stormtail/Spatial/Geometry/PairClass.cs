namespace Stormtail.Spatial.Geometry;

/// <summary>Pairs of sites at about one distance, whose evidence is pooled.</summary>
/// <param name="Pairs">The pairs.</param>
/// <param name="Orientation">The middle of the 45° of orientations that they lie in; null for all.</param>
internal sealed record PairClass(SitePair[] Pairs, double? Orientation = null)
{
    /// <summary>Distances within this share of each other count as one.</summary>
    public const double SameDistance = 0.01;

    /// <summary>Distances must differ by this factor for a model to tell them apart.</summary>
    public const double DistinctRatio = 1.15;

    private const int MostClasses = 12, MostLags = 30;

    // A class's average over this many of its pairs is as good as that over all.
    private const int MostAveraged = 40;

    private readonly SitePair[] averaged = Thin(Pairs, MostAveraged);

    public double DistanceKm { get; } = Pairs.Average(pair => pair.Lag.Length);

    /// <summary>A class for each lag of an evenly spaced line, and otherwise the classes by distance.</summary>
    public static PairClass[] Of(SiteLayout layout, SitePair[] pairs) =>
        EvenSpacing.Of(layout)?.Classes(pairs) ?? ByDistance(pairs, layout.Count);

    /// <summary>A class for each distance where there are few; else classes that widen with distance.</summary>
    public static PairClass[] ByDistance(IEnumerable<SitePair> pairs, int sites)
    {
        PairClass[] distinct = Distinct(pairs);
        if (distinct.Length <= Math.Clamp(sites - 1, MostClasses, MostLags))
        {
            return distinct;
        }

        double least = Math.Sqrt(distinct[0].DistanceKm), width = (Math.Sqrt(distinct[^1].DistanceKm) - least) / (MostClasses - 1e-6);
        IEnumerable<IGrouping<int, PairClass>> bins = distinct.GroupBy(one => (int)((Math.Sqrt(one.DistanceKm) - least) / width));
        return [.. bins.Select(bin => new PairClass([.. bin.SelectMany(one => one.Pairs)]))];
    }

    /// <summary>Classes by distance within each of the orientations 0°, 45°, 90° and 135°.</summary>
    public static PairClass[] ByOrientation(IEnumerable<SitePair> pairs) =>
    [
        .. pairs.GroupBy(pair => 45.0 * ((int)Math.Round(pair.Lag.Orientation / 45) % 4)).OrderBy(group => group.Key)
            .SelectMany(group => ByDistance(group, sites: 0).Select(one => one with { Orientation = group.Key })),
    ];

    /// <summary>All the pairs, or as many as allowed, spread evenly over their distances.</summary>
    public static SitePair[] Thin(SitePair[] pairs, int most)
    {
        SitePair[] sorted = [.. pairs.OrderBy(pair => pair.Lag.Length)];
        return pairs.Length <= most ? pairs : [.. Enumerable.Range(0, most).Select(i => sorted[(int)((i + 0.5) * sorted.Length / most)])];
    }

    /// <summary>A class for each distance, in rising order.</summary>
    public static PairClass[] Distinct(IEnumerable<SitePair> pairs)
    {
        List<List<SitePair>> classes = [];
        foreach (SitePair pair in pairs.OrderBy(pair => pair.Lag.Length))
        {
            if (classes.Count == 0 || pair.Lag.Length > (1 + SameDistance) * classes[^1][0].Lag.Length)
            {
                classes.Add([]);
            }

            classes[^1].Add(pair);
        }

        return [.. classes.Select(members => new PairClass([.. members]))];
    }

    /// <summary>The mean over the pairs of some function of their step.</summary>
    public double Average(Func<Displacement, double> quantity) => averaged.Average(pair => quantity(pair.Lag));
}
