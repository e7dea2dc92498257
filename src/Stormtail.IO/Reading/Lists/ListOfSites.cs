using Stormtail.IO.Reading.Meaning;
using Stormtail.IO.Reading.Tables;

namespace Stormtail.IO.Reading.Lists;

/// <summary>A list of sites, for a basin or a spatial study: the name, position, depth and file of each, where it gives them.</summary>
internal sealed class ListOfSites
{
    private const double ShallowestMetres = 0.5, DeepestMetres = 11_000;

    private readonly ListTable table;
    private readonly string folder;

    private ListOfSites(ListTable table, string path)
    {
        (this.table, folder) = (table, Path.GetDirectoryName(Path.GetFullPath(path))!);
        Columns = new SiteColumns(table.Labels);
        if (Columns.Depths is [_, _, ..] depths)
        {
            throw new InputException(
                $"{path} has several columns of depth, {Wording.List(depths.Select(label => label.Name))}. Name the water's own 'depth'.");
        }
    }

    public SiteColumns Columns { get; }

    public IReadOnlyList<ListRow> Rows => table.Rows;

    public IEnumerable<string> Headings => table.Labels.Select(label => label.Name);

    /// <summary>The columns that have numbers and no known meaning.</summary>
    public IEnumerable<string> UnreadNumbers => table.Labels.Except(Columns.Known)
        .Where(label => label.Name.Length > 0 && Rows.Any(row => NumberText.IsNumber(Text(row, label))))
        .Select(label => label.Name);

    /// <returns>Null where no row has a heading that a list of sites would.</returns>
    public static ListOfSites? Read(string path, CancellationToken cancellation) =>
        ListTable.Read(path, labels => new SiteColumns(labels).Known.Count(), cancellation) is { } table ? new(table, path) : null;

    /// <summary>The site's name, or null.</summary>
    public string? NameIn(ListRow row) =>
        Accents.Compose(Wording.Printable(Text(row, Columns.Name)).Trim()) is { Length: > 0 } name ? name : null;

    /// <summary>The site's data as a full path. A list that was written on Windows reads anywhere.</summary>
    public string FileIn(ListRow row) => Text(row, Columns.File) is { Length: > 0 } file && !file.Any(char.IsControl)
        ? Path.GetFullPath(file.Replace('\\', Path.DirectorySeparatorChar), folder)
        : throw new InputException($"{row.Place}: the site has no file. Give a file, folder or wildcard, relative to the table.");

    public double? LatitudeIn(ListRow row) => Degrees(row, Columns.Latitude, "latitude", -90, 90);

    public double? LongitudeIn(ListRow row) => Degrees(row, Columns.Longitude, "longitude", -180, 360);

    /// <summary>A coordinate on a plane, in km.</summary>
    public double KilometresIn(ListRow row, ColumnLabel label)
    {
        const double MetresPerKilometre = 1000;
        double value = table.Number(Text(row, label), double.IsFinite, $"{row.Place}: {label.Name}");
        return double.IsNaN(value)
            ? throw new InputException($"{row.Place}: {label.Name} is {Wording.Quote(Text(row, label))}. Give a number of km.")
            : value * (SiteColumns.UnitOf(label)?.Factor ?? MetresPerKilometre) / MetresPerKilometre;
    }

    /// <summary>The water depth in metres, from a number in its column's unit or with one of its own; null where none is given.</summary>
    public double? DepthIn(ListRow row)
    {
        if (Columns.Depths is not [var label] || Text(row, label) is var text && Cells.IsBlank(text))
        {
            return null;
        }

        int end = text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        Unit? unit = end < text.Length ? Units.Find(text[end..]) : DepthUnit(label, row);
        double factor = unit?.Dimension == Dimension.Length ? unit.Factor : double.NaN;
        bool IsPossible(double written) => written * factor is >= ShallowestMetres and <= DeepestMetres;
        double depth = factor * table.Number(text[..end], IsPossible, $"{row.Place}: depth");
        return !double.IsNaN(depth) ? depth : throw new InputException(
            $"{row.Place}: depth is {Wording.Quote(text)}. "
            + Invariant($"Give metres from {ShallowestMetres} to {DeepestMetres}, or leave it empty."));
    }

    private static string Text(ListRow row, ColumnLabel? label) => label is null ? "" : row[label.Number - 1];

    /// <summary>
    /// Metres, unless the heading says otherwise. A bracket that is neither a unit nor a datum may be a unit that is not known.
    /// </summary>
    private static Unit DepthUnit(ColumnLabel label, ListRow row)
    {
        Heading heading = Heading.Parse(label.Name);
        bool isPlain = Cells.IsBlank(label.Unit) && !heading.Words.Contains("fathoms")
            && heading.Asides.SelectMany(words => words).All(word => word is "m" or "below" or "to" || Interpretation.SuitsLevel(word));
        return SiteColumns.UnitOf(label) ?? (isPlain ? Units.Metres : throw new InputException(
            $"{row.Place}: the unit of {Wording.Quote(label.Name)} is not known. Give the depth in m or ft."));
    }

    /// <summary>Reads 55.2, 2.5 W or 55° 12' N; null for an empty cell.</summary>
    private double? Degrees(ListRow row, ColumnLabel? label, string name, double least, double most)
    {
        if (label is null || Text(row, label) is var text && Cells.IsBlank(text))
        {
            return null;
        }

        (string positive, string negative) = name == "latitude" ? ("N", "S") : ("E", "W");
        string letters = string.Concat(text.Where(letter => positive[0] == letter || negative[0] == letter));
        bool isNegated = letters.Length > 0 ? letters == negative : SiteColumns.CountsBackward(label);
        string[] parts = text.Trim(positive[0], negative[0])
            .Split([' ', '°', 'º', '\'', '′', '"', '″', ':'], StringSplitOptions.RemoveEmptyEntries);
        double value = parts.Length == 1 ? table.Number(parts[0], degrees => Math.Abs(degrees) <= most, $"{row.Place}: {name}")
            : Sexagesimal(parts);

        // "-2.5 W" is west too.
        value = isNegated && letters.Length > 0 ? -Math.Abs(value) : value * (isNegated ? -1 : 1);
        return value >= least && value <= most && letters.Length <= 1 ? value : throw new InputException(Invariant(
            $"{row.Place}: {name} is {Wording.Quote(text)}. Give degrees from {least} to {most}, with west and south negative."));
    }

    /// <summary>Degrees, minutes and perhaps seconds; NaN if the parts are not these.</summary>
    private static double Sexagesimal(string[] parts)
    {
        const double Base = 60;
        double[] numbers = [.. parts.Select(
            part => NumberText.TryParse(part.Replace(',', '.'), '.', out double value) ? value : double.NaN)];
        if (numbers.Length is not (2 or 3) || !double.IsInteger(numbers[0]) || !numbers[1..].All(part => part is >= 0 and < Base))
        {
            return double.NaN;
        }

        double size = numbers.Select((part, index) => Math.Abs(part) / Math.Pow(Base, index)).Sum();
        return char.IsAsciiDigit(parts[0][0]) || parts[0][0] == '+' ? size : -size;
    }
}
