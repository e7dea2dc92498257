using Stormtail.IO.Reading;
using Stormtail.IO.Reading.Lists;
using Stormtail.Studies;

namespace Stormtail.IO.Basins;

/// <summary>One site of a basin.</summary>
/// <param name="Name">Its name in the results.</param>
/// <param name="Position">Where it is, if known.</param>
/// <param name="Depth">Its own water depth, if given.</param>
/// <param name="File">Its own file, folder or wildcard; null for a point of the basin's grid.</param>
internal sealed record BasinSite(string Name, SeaPoint? Position, double? Depth = null, string? File = null)
{
    /// <summary>What a reader of its results must know about its row in the list, or null.</summary>
    public Finding? Doubt { get; init; }

    /// <summary>The settings of its own study. A basin keeps no scores.</summary>
    public StudySettings SettingsFrom(StudySettings basin) => basin with { Depth = Depth ?? basin.Depth, Scores = new() };
}

/// <summary>Reads a table with a row for each site: file, and optionally site, latitude, longitude and depth.</summary>
internal static class BasinList
{
    /// <returns>The sites; none where the table has no column of files, and so is no list.</returns>
    public static List<BasinSite> Read(string path, CancellationToken cancellation)
    {
        if (ListOfSites.Read(path, cancellation) is not { Columns.File: not null } table)
        {
            return [];
        }

        Finding? doubt = DoubtAboutDepth(table, path);
        List<BasinSite> sites = [];
        HashSet<string> names = [];
        foreach (ListRow row in table.Rows)
        {
            sites.Add(SiteIn(row, table) with { Doubt = doubt });
            if (!names.Add(sites[^1].Name))
            {
                throw new InputException(
                    $"{row.Place}: a site named '{sites[^1].Name}' is already listed. Give each its own name in a 'site' column.");
            }
        }

        return sites;
    }

    private static BasinSite SiteIn(ListRow row, ListOfSites table)
    {
        string file = table.FileIn(row);
        SeaPoint? position = (table.LatitudeIn(row), table.LongitudeIn(row)) switch
        {
            (double latitude, double longitude) => SeaPoint.At(latitude, longitude),
            (null, null) => null,
            _ => throw new InputException($"{row.Place}: the site has half a position. Give both latitude and longitude, or neither."),
        };
        return new(table.NameIn(row) ?? position?.Name ?? Path.GetFileNameWithoutExtension(file), position, table.DepthIn(row), file);
    }

    /// <summary>A depth under a heading that is not known would leave the crests too low.</summary>
    private static Finding? DoubtAboutDepth(ListOfSites table, string path)
    {
        string unread = table.Columns.Depths.Count == 0 ? Wording.List(table.UnreadNumbers) : "";
        string message = $"The numbers under {unread} in {Path.GetFileName(path)} were not read. "
            + "If they are the water depth, name that column 'depth'.";
        return unread.Length > 0 ? new(FindingCodes.DoubtfulColumn, message) : null;
    }
}
