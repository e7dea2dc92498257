using Stormtail.IO.Reading;
using Stormtail.IO.Reading.Tables;

namespace Stormtail.IO.Basins;

/// <summary>One site of a basin.</summary>
/// <param name="Name">Its name in the results.</param>
/// <param name="Position">Where it is, if known.</param>
/// <param name="Depth">Its own water depth, if given.</param>
/// <param name="File">Its own file, folder or wildcard; null for a point of the basin's grid.</param>
internal sealed record BasinSite(string Name, SeaPoint? Position, double? Depth = null, string? File = null);

/// <summary>Reads a table with a row for each site: file, and optionally site, latitude, longitude and depth.</summary>
internal static class SiteList
{
    /// <returns>The sites, or null where the table has no file column and so is no list.</returns>
    public static BasinSite[]? Read(string path, CancellationToken cancellation)
    {
        RawTable table = TableReader.Read(path, cancellation);
        RawColumn? Find(params string[] names) => table.Columns.FirstOrDefault(column => names.Contains(column.Label.Name.Trim(), StringComparer.OrdinalIgnoreCase));

        if (Find("file", "files", "path") is not { } files)
        {
            return null;
        }

        (RawColumn? names, RawColumn? depths) = (Find("site", "name", "station"), Find("depth"));
        (RawColumn? latitudes, RawColumn? longitudes) = (Find("latitude", "lat"), Find("longitude", "lon"));
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        HashSet<string> taken = [];
        return [.. Enumerable.Range(0, table.Count).Select(row =>
        {
            InputException Fault(string message) => new($"{table.Place(row)}: {message}");
            double? Number(RawColumn? column, double least, double most) => column is null || column.Cell(row).Length == 0 ? null
                : column.Numbers[row] is var value && value >= least && value <= most ? value
                : throw Fault(Invariant($"{column.Label.Name} is '{column.Cell(row)}'. Give a number from {least} to {most}, or leave it empty."));

            string file = files.Cell(row) is { Length: > 0 } text && !text.Contains('\0') ? text : throw Fault("the file is missing. Give one for every site.");
            SeaPoint? position = (Number(latitudes, -90, 90), Number(longitudes, -180, 360)) switch
            {
                (double latitude, double longitude) => SeaPoint.At(latitude, longitude),
                (null, null) => null,
                _ => throw Fault("the site has half a position. Give both latitude and longitude, or neither."),
            };
            string name = names?.Cell(row) is { Length: > 0 } given ? given : position?.Name ?? Path.GetFileNameWithoutExtension(file);
            return taken.Add(name)
                ? new BasinSite(name, position, Number(depths, 0.5, 11000), Path.GetFullPath(file, folder))
                : throw Fault($"a site named '{name}' is already listed. Give each its own name in a 'site' column.");
        })];
    }
}
