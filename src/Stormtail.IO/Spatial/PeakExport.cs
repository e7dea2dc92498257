using Stormtail.IO.Results;
using Stormtail.Spatial.Peaks;

namespace Stormtail.IO.Spatial;

/// <summary>Writes sites and their storm peaks as the two tables that <c>spatial --sites</c> reads. Both close the stream.</summary>
internal static class PeakExport
{
    public const string SitesName = "sites-used.csv", PeaksName = "storm-peaks.csv";

    public static void WriteSites(Stream stream, SitePeaks peaks)
    {
        using CsvWriter table = new(stream, peaks.IsGeographic ? ["site", "latitude", "longitude", "storms"] : ["site", "x", "y", "storms"]);
        foreach (SiteColumn column in peaks.Columns)
        {
            (double first, double second) = peaks.IsGeographic ? (column.Site.North, column.Site.East) : (column.Site.East, column.Site.North);
            table.Text(column.Site.Name).Number(first, "R").Number(second, "R").Count(column.Count).EndRow();
        }
    }

    /// <summary>
    /// The direction is that at the reference site. A site with other directions, or none, has a column for them at the end.
    /// </summary>
    public static void WritePeaks(Stream stream, SitePeaks peaks)
    {
        stream.Write(peaks.IsSynthetic ? "# Synthetic storm peaks. They describe no real sea.\n"u8 : []);
        double[]? shared = peaks.Columns.Single(column => column.Site == peaks.Reference).Directions;
        double[] unknown = [.. Enumerable.Repeat(double.NaN, peaks.StormCount)];
        IEnumerable<SiteColumn> differing = peaks.Columns.Where(column => !(column.Directions ?? unknown).SequenceEqual(shared ?? unknown));
        (string Name, double[]? Values)[] all =
        [
            ("season", peaks.Seasons),
            ("direction", shared),
            .. peaks.Columns.Select(column => (column.Site.Name, column.Values)),
            .. differing.Select(column => (SiteDirections.HeadingOf(column.Site), column.Directions ?? unknown)),
        ];
        (string Name, double[]? Values)[] columns = Array.FindAll(all, column => column.Values is not null);
        using CsvWriter table = new(stream, [peaks.Times is null ? "storm" : "time", .. columns.Select(column => column.Name)]);
        for (int storm = 0; storm < peaks.StormCount; storm++)
        {
            table.Text(peaks.Times?[storm] ?? Invariant($"{storm + 1}"));
            Array.ForEach(columns, column => table.Number(column.Values![storm]));
            table.EndRow();
        }
    }
}
