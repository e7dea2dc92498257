using System.Globalization;
using Stormtail.IO.Reading;
using Stormtail.IO.Reading.Text;

namespace Stormtail.IO.Basins;

/// <summary>One site of a basin.</summary>
/// <param name="Name">Its name in the results.</param>
/// <param name="Position">Where it is, if known.</param>
/// <param name="Depth">Its own water depth, if given.</param>
/// <param name="File">Its own file, folder or wildcard; null for a point of the basin's grid.</param>
internal sealed record BasinSite(string Name, SeaPoint? Position, double? Depth = null, string? File = null);

/// <summary>
/// Reads a CSV file with a row for each site: file, and optionally site, latitude, longitude and depth. Its cells are
/// taken as text, since it may have no number at all and a site may be named 007.
/// </summary>
internal static class BasinList
{
    private static readonly string[] FileColumns = ["file", "files", "path"];

    /// <returns>The sites; none where the file has no such header, and so is no list.</returns>
    public static List<BasinSite> Read(string path, CancellationToken cancellation)
    {
        using FileStream stream = File.OpenRead(path);
        using LineReader lines = new(stream, path, cancellation);
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!, header = NextLine(lines) ?? "";
        LineSplitter splitter = new(header.FirstOrDefault(letter => letter is ',' or ';' or '\t', ','));
        string[] columns = Array.ConvertAll(splitter.Split(header), name => name.Trim().ToLowerInvariant());
        List<BasinSite> sites = [];
        HashSet<string> names = [];
        while (columns.Any(FileColumns.Contains) && NextLine(lines) is { } line)
        {
            string place = $"{Paths.ForUser(path)}, line {lines.Number}";
            BasinSite site = ParseRow(columns, splitter.Split(line), place, folder);
            sites.Add(names.Add(site.Name) ? site : throw new InputException($"{place}: a site named '{site.Name}' is already listed. Give each its own name in a 'site' column."));
        }

        return sites;
    }

    private static string? NextLine(LineReader lines)
    {
        while (lines.TryRead(out ReadOnlySpan<char> line))
        {
            if (line.Trim(" \t,;\uFEFF") is [not '#', ..])
            {
                return line.ToString();
            }
        }

        return null;
    }

    private static BasinSite ParseRow(string[] columns, string[] cells, string place, string folder)
    {
        InputException Fault(string message) => new($"{place}: {message}");

        string? Cell(params string[] names) =>
            cells.ElementAtOrDefault(Array.FindIndex(columns, column => names.Contains(column)))?.Trim() is { Length: > 0 } text ? text : null;

        double? Number(double least, double most, params string[] names) => Cell(names) is not { } text ? null
            : double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value >= least && value <= most ? value
            : throw Fault(Invariant($"{names[0]} is '{text}'. Give a number from {least} to {most}, or leave it empty."));

        if (cells.Skip(columns.Length).Any(cell => cell.Trim().Length > 0))
        {
            throw Fault($"the row has {cells.Length} cells and the header has {columns.Length}. Put quotes around a cell that holds the separator.");
        }

        string file = Cell(FileColumns) is { } given && !given.Any(char.IsControl) ? given : throw Fault("the file is missing. Give one for every site.");
        SeaPoint? position = (Number(-90, 90, "latitude", "lat"), Number(-180, 360, "longitude", "lon", "long")) switch
        {
            (double latitude, double longitude) => SeaPoint.At(latitude, longitude),
            (null, null) => null,
            _ => throw Fault("the site has half a position. Give both latitude and longitude, or neither."),
        };
        return new(
            Cell("site", "name", "station", "id") ?? position?.Name ?? Path.GetFileNameWithoutExtension(file),
            position,
            Number(0.5, 11000, "depth", "depth_m", "depth (m)", "water_depth"),
            Path.GetFullPath(file, folder));
    }
}
