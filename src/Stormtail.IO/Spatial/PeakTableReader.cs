using Stormtail.IO.Reading;
using Stormtail.IO.Reading.Tables;
using Stormtail.Numerics;
using Stormtail.Spatial;
using Stormtail.Spatial.Geometry;
using Stormtail.Spatial.Peaks;

namespace Stormtail.IO.Spatial;

/// <summary>
/// Reads a table of storm peaks: a row for each storm, a column for each site, and perhaps a season, a direction for all
/// sites, and directions for each.
/// </summary>
internal static class PeakTableReader
{
    private const double HighestHs = 30, MostStormsAYear = 366;

    // Angles may run from -180° to 180° or from 0° to 360°.
    private const double LowestAngle = -180, HighestAngle = 360;

    private static readonly string[] MissingWords = ["", "na", "n/a", "nan", "null"];

    // Columns that describe the storm, and so are not expected to be sites.
    private static readonly string[] StormColumns = ["direction", "season", "time", "storm"];

    public static SitePeaks Read(RawTable table, PlacedSites list, SpatialSettings settings, double? years)
    {
        bool isHs = settings.Margins == PeakScale.Fitted;
        SiteMatch[] matches = [.. list.Sites.Select(site => SiteMatch.Of(site, table, list))];
        if (matches.All(match => match.Column is null))
        {
            string labels = Wording.List(table.Labels.Select(label => label.Name));
            throw new InputException($"{table.Name} has the columns {labels}, and none is a site of {list.Path}. "
                + "Give a table with a column for each site, or add a 'file' column to the sites.");
        }

        CheckYears(table, isHs, years);
        double[]? directions = isHs ? Angles(table, PlacedSites.Find(table, "direction")) : null;
        double[]? seasons = isHs ? Angles(table, PlacedSites.Find(table, "season")) : null;
        if (seasons is not null && Array.FindIndex(seasons, double.IsNaN) is >= 0 and int row)
        {
            throw new InputException($"{table.Place(row)}: the storm has no season. Give every storm one, or remove the season column.");
        }

        double least = isHs ? 0 : double.MinValue;
        double most = isHs ? HighestHs : double.MaxValue;
        SiteColumn ColumnOf(SiteMatch match) =>
            new(match.Site, Values(table, match.Column!, least, most), isHs ? Angles(table, match.Directions) ?? directions : null);

        SiteColumn[] columns = [.. matches.Where(match => match.Column is not null).Select(ColumnOf)];
        Site reference = ChooseReference(columns, list, settings);
        string[] absent = [.. matches.Where(match => match.Column is null).Select(match => match.Site.Name)];
        string[] unplaced = Unplaced(table, matches);
        return new(columns, list.IsGeographic, reference)
        {
            Scale = settings.Margins,
            Seasons = seasons,
            Rates = years is { } length ? [.. Enumerable.Repeat(1 / length, table.Count)] : null,
            IsSynthetic = Comments.SaySynthetic(table.Preamble),
            Findings =
            [
                .. LeftOut(absent, $"These sites have no column in {table.Name}"),
                .. LeftOut(unplaced, $"These columns are no sites of {list.Path}"),
            ],
        };
    }

    private static void CheckYears(RawTable table, bool isHs, double? years)
    {
        if (isHs && years is null)
        {
            throw new InputException($"{table.Name} is a table of storm peaks. Give the years that it covers with input.years, "
                + "or its scale with spatial.margins if it is already transformed.");
        }

        double? rowsAYear = table.Count / years;
        if (rowsAYear > MostStormsAYear)
        {
            throw new InputException(Invariant($"{table.Name} has {rowsAYear:0} rows a year, too many to be separate storms. ")
                + "Check input.years, or give sea states as a file for each site.");
        }
    }

    private static double[]? Angles(RawTable table, RawColumn? column) =>
        column is null ? null : Array.ConvertAll(Values(table, column, LowestAngle, HighestAngle), Circular.Wrap);

    private static Site ChooseReference(SiteColumn[] columns, PlacedSites list, SpatialSettings settings)
    {
        int fullest = columns.Max(column => column.Count);
        bool IsHalfFull(Site site) => 2 * Array.Find(columns, column => column.Site == site)!.Count >= fullest;

        return PlacedSites.ChooseReference([.. columns.Select(column => column.Site)], list.IsGeographic, settings.Reference, IsHalfFull);
    }

    /// <summary>The names of the columns that are not all text, and belong neither to a site nor to the storm.</summary>
    private static string[] Unplaced(RawTable table, SiteMatch[] matches) =>
    [
        .. table.Columns
            .Except(matches.SelectMany(match => new[] { match.Column, match.Directions }).OfType<RawColumn>())
            .Where(column => column.TextRows.Count < column.Count)
            .Select(column => column.Label.Name)
            .Except(StormColumns, StringComparer.OrdinalIgnoreCase),
    ];

    private static Finding[] LeftOut(string[] names, string reason) =>
        names.Length == 0 ? [] : [new(FindingCodes.SiteLeftOut, $"{reason} and are left out: {Wording.List(names)}.")];

    private static double[] Values(RawTable table, RawColumn column, double least, double most)
    {
        double[] values = column.Numbers.ToArray();
        for (int row = 0; row < values.Length; row++)
        {
            bool isUnreadable = double.IsNaN(values[row]) && !IsMissing(column, row);
            bool isOutOfRange = values[row] < least || values[row] > most;
            if (isUnreadable || isOutOfRange)
            {
                throw BadCell(table, column, row, least, most);
            }
        }

        return values;
    }

    private static bool IsMissing(RawColumn column, int row) =>
        MissingWords.Contains(column.Cell(row).Trim(), StringComparer.OrdinalIgnoreCase);

    private static InputException BadCell(RawTable table, RawColumn column, int row, double least, double most)
    {
        string range = most < double.MaxValue ? Invariant($" from {least} to {most}") : "";
        string hint = most == HighestHs ? " For transformed data, give spatial.margins." : "";
        return new InputException($"{table.Place(row)}: {Wording.Quote(column.Label.Name)} is {Wording.Quote(column.Cell(row))}. "
            + $"Give a number{range}, or leave the cell empty where it is missing.{hint}");
    }

    /// <summary>A site of the list, with its columns of peaks and of directions if the table has them.</summary>
    private sealed record SiteMatch(Site Site, RawColumn? Column, RawColumn? Directions)
    {
        public static SiteMatch Of(Site site, RawTable table, PlacedSites list) =>
            new(site, PlacedSites.Find(table, site.Name), SiteDirections.Find(table, site, list.Sites));
    }
}
