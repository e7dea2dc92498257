namespace Stormtail.Spatial.Geometry;

/// <summary>
/// A line of sites so evenly spaced that all pairs the same number of steps apart, a lag, may be taken as at one distance.
/// </summary>
/// <remarks>
/// That holds when every pair is within <see cref="PairClass.DistinctRatio"/> of the mean distance of its lag: no pair is then moved by
/// as much as a model can tell apart. A line that lacks a site is not even, since one of its steps is twice the others.
/// </remarks>
internal sealed class EvenSpacing
{
    // A model has four parameters for each lag, and a longer line would have too many to fit.
    private const int MostLags = 30;

    private readonly int[] places;
    private readonly double[] lagsKm;

    private EvenSpacing(SiteLayout layout)
    {
        int[] inOrder = [.. Enumerable.Range(0, layout.Count).OrderBy(layout.AlongAxis)];
        places = [.. Enumerable.Range(0, layout.Count).Select(site => Array.IndexOf(inOrder, site))];
        lagsKm = [0, .. Classes(layout.Pairs).Select(lag => lag.DistanceKm)];
    }

    /// <summary>The spacing of some sites; null unless they are evenly spaced on a line.</summary>
    public static EvenSpacing? Of(SiteLayout layout)
    {
        if (!layout.IsTransect || layout.Count - 1 > MostLags)
        {
            return null;
        }

        EvenSpacing spacing = new(layout);
        bool IsNearItsLag(SitePair pair) =>
            Math.Abs(Math.Log(pair.Lag.Length / spacing.DistanceKm(pair.First, pair.Second))) <= Math.Log(PairClass.DistinctRatio);

        // On a line that doubles back, more steps need not be farther.
        bool isRising = spacing.lagsKm.Zip(spacing.lagsKm[1..]).All(lags => lags.Second > (1 + PairClass.SameDistance) * lags.First);
        return isRising && layout.Pairs.All(IsNearItsLag) ? spacing : null;
    }

    /// <summary>The mean distance of the pairs that are as many steps apart as these two sites.</summary>
    public double DistanceKm(int one, int other) => lagsKm[Steps(one, other)];

    /// <summary>A class for each lag that some of the pairs have, the nearest first.</summary>
    public PairClass[] Classes(IEnumerable<SitePair> pairs) =>
        [.. pairs.GroupBy(pair => Steps(pair.First, pair.Second)).OrderBy(lag => lag.Key).Select(lag => new PairClass([.. lag]))];

    private int Steps(int one, int other) => Math.Abs(places[one] - places[other]);
}
