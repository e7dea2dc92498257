using Stormtail.Criteria;
using Stormtail.Spatial.Geometry;
using Stormtail.Storms;
using static System.FormattableString;

namespace Stormtail.Spatial.Peaks;

/// <summary>Leaves out the sites that no model could use, and refuses a study with too little left.</summary>
internal static class SiteScreening
{
    public const int MostSites = 200;

    /// <summary>A site or a pair says something of a level only if so many of its storms are expected above it.</summary>
    public const int LeastExceedances = 15;

    private const int LeastSites = 3, MostListed = 6, LeastMissedInMonth = 10;
    private const double SamePlaceKm = 0.01;

    // A margin cannot be fitted to fewer different values, and fewer equal ones can be chance.
    private const int LeastValues = 10;

    /// <summary>The peaks without the sites that have too few of them, or that repeat another site.</summary>
    public static SitePeaks Screen(SitePeaks peaks, double threshold)
    {
        CheckCount(peaks.Columns.Count, []);
        SiteLayout layout = peaks.CreateLayout();
        List<int> kept = [];
        List<Finding> leftOut = [];
        foreach (int site in Enumerable.Range(0, layout.Count).OrderBy(site => layout.Sites[site] != peaks.Reference))
        {
            SiteColumn column = peaks.Columns[site];
            string? reason = FindShortage(column, threshold)
                ?? kept.Select(other => FindRepeat(column, peaks.Columns[other], layout.Distance(site, other))).OfType<string>().FirstOrDefault();
            if (reason is null)
            {
                kept.Add(site);
                continue;
            }

            if (column.Site == peaks.Reference)
            {
                throw new InputException(
                    $"The reference site {column.Site.Name} cannot be used: {reason}. "
                    + "Use a longer record, a lower spatial.threshold or another spatial.reference.");
            }

            leftOut.Add(new(FindingCodes.SiteLeftOut, $"{column.Site.Name} is left out: {reason}."));
        }

        CheckCount(kept.Count, leftOut);
        SiteColumn[] columns = [.. kept.Order().Select(site => peaks.Columns[site])];
        return peaks with { Columns = columns, Findings = [.. peaks.Findings, .. leftOut, .. MissedMonths(columns, peaks.Seasons ?? [])] };
    }

    /// <summary>The pairs of sites that saw enough of the same storms to say how they go together.</summary>
    public static SitePair[] OverlappingPairs(SitePeaks peaks, SiteLayout layout, double threshold)
    {
        int needed = LeastStorms(threshold);
        SitePair[] pairs = Array.FindAll(
            layout.Pairs, pair => InCommon(peaks.Columns[pair.First], peaks.Columns[pair.Second]).Count() >= needed);
        if (pairs.Length > 0 && pairs.Max(pair => pair.Lag.Length) > PairClass.DistinctRatio * pairs.Min(pair => pair.Lag.Length))
        {
            return pairs;
        }

        if (pairs.Length == layout.Pairs.Length)
        {
            throw new InputException(
                "The sites are all about equally far apart, so they cannot show how dependence fades with distance. "
                + "Add a nearer or a farther site.");
        }

        throw new InputException(
            $"Only {pairs.Length} of the {layout.Pairs.Length} pairs of sites have {needed} storms in common: "
            + "too few to show how dependence fades with distance. Use records that overlap more.");
    }

    /// <summary>Refuses too few or too many sites.</summary>
    /// <param name="sites">Their number.</param>
    /// <param name="leftOut">Why there are no more.</param>
    public static void CheckCount(int sites, IReadOnlyList<Finding> leftOut)
    {
        if (sites > MostSites)
        {
            throw new InputException(
                $"There are {sites} sites, and a spatial study takes at most {MostSites}. "
                + "Choose a spatial.transect or a smaller spatial.box, or thin a grid with spatial.stride.");
        }

        if (sites < LeastSites)
        {
            string advice = $"A spatial study needs at least {LeastSites} sites, and there {(sites == 1 ? "is" : "are")} {sites}. "
                + "Add sites, or widen the transect or box.";
            throw new InputException(string.Join(' ', [.. Finding.MessagesOf(leftOut.Take(MostListed)), advice]));
        }
    }

    /// <summary>The first few of some names.</summary>
    public static string List(IReadOnlyList<string> names) =>
        string.Join(", ", names.Take(MostListed)) + (names.Count > MostListed ? $" and {names.Count - MostListed} more" : "");

    private static string? FindShortage(SiteColumn column, double threshold)
    {
        int needed = LeastStorms(threshold);
        if (column.Count < needed)
        {
            return Invariant($"it has a peak in only {column.Count} storms, and {needed} are needed at a threshold of {threshold}");
        }

        int different = column.Values.Where(value => !double.IsNaN(value)).Distinct().Count();
        return different < LeastValues ? $"its peaks have fewer than {LeastValues} different values" : null;
    }

    private static string? FindRepeat(SiteColumn column, SiteColumn other, double distanceKm)
    {
        if (distanceKm < SamePlaceKm)
        {
            return $"it is at the same place as {other.Site.Name}";
        }

        int[] storms = [.. InCommon(column, other)];
        bool isCopy = storms.Length >= LeastValues && storms.All(storm => column.Values[storm] == other.Values[storm]);
        return isCopy ? $"it has the same peaks as {other.Site.Name}" : null;
    }

    /// <summary>The storms in which both sites have a peak.</summary>
    private static IEnumerable<int> InCommon(SiteColumn one, SiteColumn other) =>
        Enumerable.Range(0, one.Values.Length).Where(storm => !double.IsNaN(one.Values[storm] + other.Values[storm]));

    /// <summary>The sites that saw none of a month's storms, where their margins can only be interpolated.</summary>
    private static IEnumerable<Finding> MissedMonths(SiteColumn[] columns, double[] seasons)
    {
        ILookup<int, int> byMonth = Enumerable.Range(0, seasons.Length).ToLookup(storm => Math.Min(11, (int)(seasons[storm] / 30)));
        string MissedBy(SiteColumn column) => string.Join(", ", CriteriaLayout.MonthNames.Where((_, month) =>
            byMonth[month].Count() >= LeastMissedInMonth && byMonth[month].All(storm => double.IsNaN(column.Values[storm]))));

        return from sites in columns.GroupBy(MissedBy, column => column.Site.Name)
               where sites.Key.Length > 0
               select new Finding(
                   FindingCodes.UncoveredMonths,
                   $"At {List([.. sites])}, no storm of {sites.Key} has a peak. "
                       + "Those months are taken from the others, so return values there may be far off.");
    }

    private static int LeastStorms(double threshold) => Math.Max(StormSet.LeastStorms, (int)Math.Round(LeastExceedances / (1 - threshold)));
}
