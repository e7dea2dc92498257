using Stormtail.IO.Reading;
using Stormtail.IO.Reading.Lists;
using Stormtail.IO.Reading.Tables;
using Stormtail.Spatial.Geometry;
using Stormtail.Spatial.Peaks;

namespace Stormtail.IO.Spatial;

/// <summary>A table of sites: a name, a position and perhaps a data file for each.</summary>
/// <param name="Path">The table's file.</param>
/// <param name="Sites">The sites.</param>
/// <param name="IsGeographic">Whether they are in degrees, not km.</param>
/// <param name="Files">Each site's data as a full path; null where the table has no such column.</param>
internal sealed record PlacedSites(string Path, Site[] Sites, bool IsGeographic, string[]? Files)
{
    // Sites farther apart than this on a plane are surely in metres.
    private const double WidestKm = 20_000;

    /// <summary>Reads the table that spatial.sites names.</summary>
    public static PlacedSites Read(string path, CancellationToken cancellation) => Of(ListOfSites.Read(path, cancellation), path);

    /// <summary>Reads a table if it lists sites with their files; otherwise gives null.</summary>
    public static PlacedSites? ReadIfOfFiles(string path, CancellationToken cancellation) =>
        ListOfSites.Read(path, cancellation) is { Columns.File: not null } table ? Of(table, path) : null;

    /// <summary>The column with a name, in any case.</summary>
    public static RawColumn? Find(RawTable table, string name) =>
        table.Columns.FirstOrDefault(column => column.Label.Name.Trim().Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The site that spatial.reference names or is nearest to, or else the most central of the candidates.</summary>
    public static Site ChooseReference(IReadOnlyList<Site> sites, bool isGeographic, string? wanted, Func<Site, bool>? isCandidate = null)
    {
        if (wanted is null)
        {
            SiteLayout layout = new([.. sites.Where(isCandidate ?? (_ => true))], isGeographic);
            return layout.Sites[layout.Central];
        }

        if (sites.FirstOrDefault(site => site.Name.Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase)) is { } named)
        {
            return named;
        }

        return isGeographic && MapLine.ParsePlace(wanted) is { } place
            && sites.MinBy(site => Globe.Between(place, site).Length) is { } nearest
            && Globe.Between(place, nearest).Length <= SeaPoint.FurthestKilometres
            ? nearest
            : throw new InputException(
                $"spatial.reference {Wording.Quote(wanted)} is none of the sites{(isGeographic ? ", nor a LAT,LON near one" : "")}. "
                + $"Choose from {Wording.List(sites.Select(site => site.Name))}.");
    }

    private static PlacedSites Of(ListOfSites? table, string path)
    {
        bool isGeographic = table?.Columns is { Latitude: not null, Longitude: not null };
        if (table?.Columns.Name is null || !(isGeographic || table.Columns is { X: not null, Y: not null }))
        {
            string found = table is null ? "no header that is known" : $"the columns {Wording.List(table.Headings)}";
            throw new InputException(
                $"{path} has {found}. A table of sites needs 'site', and either 'latitude' and 'longitude' or 'x' and 'y' in km.");
        }

        SiteScreening.CheckCount(table.Rows.Count, []);
        HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);
        string NameIn(ListRow row) => table.NameIn(row) is { } name && seen.Add(name) ? name : throw new InputException(
            $"{row.Place}: the name {Wording.Quote(table.NameIn(row))} is empty or used twice. Give each site a name of its own.");
        Site[] sites = [.. table.Rows.Select(row => isGeographic ? OnGlobe(NameIn(row), row, table) : OnPlane(NameIn(row), row, table))];
        double width = sites.Max(site => double.Hypot(site.East - sites[0].East, site.North - sites[0].North));
        if (!isGeographic && width > WidestKm)
        {
            throw new InputException(Invariant($"The sites of {path} are {width:0} km apart. Give x and y in km, not metres."));
        }

        return new(path, sites, isGeographic, table.Columns.File is null ? null : [.. table.Rows.Select(table.FileIn)]);
    }

    private static Site OnGlobe(string name, ListRow row, ListOfSites table) =>
        (table.LongitudeIn(row), table.LatitudeIn(row)) is (double east, double north)
        ? new(name, east, north)
        : throw new InputException($"{row.Place}: {name} has no position. Give its latitude and longitude.");

    private static Site OnPlane(string name, ListRow row, ListOfSites table) =>
        new(name, table.KilometresIn(row, table.Columns.X!), table.KilometresIn(row, table.Columns.Y!));
}
