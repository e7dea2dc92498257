using Stormtail.IO.Reading.Meaning;
using Stormtail.IO.Reading.Tables;
using Stormtail.Records;

namespace Stormtail.IO.Reading.Merging;

/// <summary>Keeps the data of one site, where the files, or the rows of one table, come from several.</summary>
internal static class SiteChoice
{
    // A buoy may be moored a few kilometres from where it lay before.
    private const double SameKilometres = 1, NearKilometres = 25;

    // A name in fewer rows is more likely a slip than a station.
    private const int FewestRowsOfStation = 5;

    public static bool HasHs(RawTable table, ReadContext context) => table.Columns.Any(column => IsHs(column.Label, context));

    public static bool IsHs(ColumnLabel label, ReadContext context) => context.Settings.Columns.TryGetValue(Variable.Hs.Name, out string? named)
        ? UserChoices.Matches(named, label)
        : Vocabulary.Recognise(label)?.Variable == Variable.Hs;

    /// <summary>Whether there is a wave height among the values. Models mark land as missing, 0, or a code.</summary>
    public static bool HasWaves(ReadOnlySpan<double> heights)
    {
        foreach (double height in heights)
        {
            if (height is > 0.001 and < 999)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Leaves out the tables of other sites than the one nearest to the place asked for.</summary>
    public static List<RawTable> AmongTables(List<RawTable> tables, ReadContext context, out SeaPoint? site)
    {
        RawTable[] placed = [.. tables.Where(table => table.Point is not null && HasHs(table, context))];
        SeaPoint? asked = context.Choices.At;
        RawTable? nearest = asked is null ? placed.FirstOrDefault() : placed.MinBy(table => table.Point!.KilometresTo(asked));
        site = nearest?.Point;
        if (site is not { } point)
        {
            return tables;
        }

        RawTable[] here = [.. placed.Where(table => table.Point!.KilometresTo(point) <= SameKilometres)];
        RawTable[] elsewhere = [.. placed.Where(table => table.Point!.KilometresTo(point) > SameKilometres)];
        RawTable[] others = [.. elsewhere.Where(table => table.Point!.KilometresTo(point) > NearKilometres || (table.Times is null ? asked is not null : here.Any(near => Overlap(near, table))))];
        if (asked is null && others.Length > 0)
        {
            throw new InputException($"{nearest!.Name} is from {point.Position} and {others[0].Name} from {others[0].Point!.Position}. Name the files of one site, or choose one with --at.");
        }

        if (asked is not null)
        {
            point.ReportAsNearestTo(asked, nearest!.Name, context.Account);
        }

        context.Account.Warn("Files from other places, not read", others.Length, others.FirstOrDefault()?.Name);
        foreach (RawTable table in tables.Except(others, ReferenceEqualityComparer.Instance).Cast<RawTable>().Where(table => table.Point?.KilometresTo(point) > SameKilometres).DistinctBy(table => table.Point))
        {
            context.Account.Warn(Invariant($"{table.Name} is from {table.Point!.Position}, {table.Point.KilometresTo(point):0.0} km from the site, and was read as part of its record."));
        }

        return [.. tables.Except(others, ReferenceEqualityComparer.Instance).Cast<RawTable>()];
    }

    /// <summary>Keeps the rows of one station or position, and gives the table that position.</summary>
    public static RawTable AmongRows(RawTable table, List<RawColumn> taken, ReadContext context)
    {
        RawColumn? Find(ColumnRole role) => table.Columns.FirstOrDefault(column => Vocabulary.RoleOf(column.Label) == role && !context.Choices.Names(column.Label));
        (RawColumn? stations, RawColumn? latitudes, RawColumn? longitudes) = (Find(ColumnRole.Station), Find(ColumnRole.Latitude), Find(ColumnRole.Longitude));
        if (table.Times is not { Seconds: var seconds } || (stations is null && (latitudes is null || longitudes is null)))
        {
            return table;
        }

        RawColumn? heights = table.Columns.FirstOrDefault(column => IsHs(column.Label, context));
        bool IsPlaced(int row) => latitudes is not null && longitudes is not null && Math.Abs(latitudes.Numbers[row]) <= 90 && Math.Abs(longitudes.Numbers[row]) <= 360;
        (double, double) PositionOf(int row) => IsPlaced(row) ? (latitudes!.Numbers[row], longitudes!.Numbers[row]) : default;
        int[] rows = [.. Enumerable.Range(0, table.Count).Where(row => heights is null || heights.Numbers[row] is >= 0 and < 9000)];
        string[] names = stations is null ? [] : [.. rows.Select(stations.Cell).Where(name => name.Length > 0).Distinct()];
        bool timesRepeat = (names.Length > 1 || rows.DistinctBy(PositionOf).Skip(1).Any()) && 4 * rows.DistinctBy(row => seconds[row]).Count() < 3 * rows.Length;
        Func<int, bool>? keeps = null;
        if (stations is not null && context.Settings.Station is { } station)
        {
            string name = names.FirstOrDefault(name => name.Equals(station, StringComparison.OrdinalIgnoreCase))
                ?? throw new InputException($"input.station is {Wording.Quote(station)}, but {table.Name} has the stations {Wording.List(names)}.");
            keeps = row => stations.Cell(row) == name;
            context.Account.Use("station", stations.Label.Name, "");
        }
        else if (timesRepeat || (names.Length > 1 && rows.CountBy(stations!.Cell).Count(entry => entry.Key.Length > 0 && entry.Value >= FewestRowsOfStation) > 1))
        {
            int[] placed = [.. rows.Where(IsPlaced).DistinctBy(PositionOf)];
            if (context.Choices.At is { } asked && placed.Length > 0)
            {
                int nearest = placed.MinBy(row => asked.KilometresTo(latitudes!.Numbers[row], longitudes!.Numbers[row]));
                keeps = names.Length > 1 ? row => stations!.Cell(row) == stations.Cell(nearest) : row => PositionOf(row) == PositionOf(nearest);
            }
            else
            {
                throw new InputException(names.Length > 1
                    ? $"{table.Name} holds the stations {Wording.List(names)}. Choose one with input.station{(placed.Length > 0 ? " or --at" : "")}."
                    : Invariant($"{table.Name} holds {placed.Length} points. Choose one with --at LAT,LON."));
            }
        }

        taken.AddRange(new[] { keeps is null ? null : stations, latitudes, longitudes }.OfType<RawColumn>());
        int[] located = [.. rows.Where(row => IsPlaced(row) && keeps?.Invoke(row) != false).OrderBy(PositionOf)];
        if (located.Length > 0)
        {
            (double latitude, double longitude) = PositionOf(located[located.Length / 2]);
            SeaPoint point = SeaPoint.At(latitude, longitude);
            table = table with { Point = point };
            int[] far = [.. located.Where(row => heights is not null && point.KilometresTo(latitudes!.Numbers[row], longitudes!.Numbers[row]) > NearKilometres)];
            context.Account.Warn(Invariant($"Rows whose position is more than {NearKilometres} km from {point.Position}, kept"), far.Length, far.Length > 0 ? table.Place(far.Min()) : null);
            context.Account.Use("position", $"{latitudes!.Label.Name}, {longitudes!.Label.Name}", "");
        }

        return keeps is null ? table : Keep(table, keeps, taken);
    }

    private static RawTable Keep(RawTable table, Func<int, bool> keeps, List<RawColumn> taken)
    {
        int[] rows = [.. Enumerable.Range(0, table.Count).Where(keeps)];
        RawColumn[] columns = [.. table.Columns.Select(column => column.Pick(rows, column.Label))];
        taken.AddRange([.. columns.Where((_, index) => taken.Contains(table.Columns[index]))]);
        Func<int, string> place = table.Place;
        return table with { Columns = columns, Place = row => place(rows[row]), Times = table.Times! with { Seconds = [.. rows.Select(row => table.Times.Seconds[row])] } };
    }

    private static bool Overlap(RawTable one, RawTable other) => one.Times is { Seconds: [_, ..] first } && other.Times is { Seconds: [_, ..] second }
        && Math.Max(Math.Min(first[0], first[^1]), Math.Min(second[0], second[^1])) < Math.Min(Math.Max(first[0], first[^1]), Math.Max(second[0], second[^1]));
}
