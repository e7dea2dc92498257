using Stormtail.IO.Reading.Files;
using Stormtail.IO.Reading.Merging;
using Stormtail.IO.Reading.Tables;

namespace Stormtail.IO.Reading;

/// <summary>Reads the record of one site. The nearest grid point is tried first, and the sea is searched only if that is land.</summary>
internal static class SiteReader
{
    public static ReadResult Read(InputSettings settings, CancellationToken cancellation)
    {
        ReadContext context = new(settings, cancellation);
        List<InputFile> files = InputFiles.Expand(settings.Files, context.Account);
        ReadingAccount start = context.Account.Copy();
        SeaPoint? asked = context.Choices.At;
        List<RawTable> tables = FileFormats.ReadTables(files, [asked], context)[0];
        if (FindPoint(tables, context) is { } point)
        {
            context = new(settings, cancellation) { Account = start };
            tables = FileFormats.ReadTables(files, [point], context)[0];
            tables.RemoveAll(table => SiteChoice.HasHs(table, context) && table.Point is not null
                && (asked is null || table.Point.KilometresTo(asked) < point.KilometresTo(asked)) && table.Point.KilometresTo(point) > 1);
            context.Account.Use("station", point.Name, "");
            if (asked is null)
            {
                context.Account.Note($"Read the point {point.Description}.");
            }
        }

        return new ReadResult(RecordBuilder.Build(tables, context), [.. files.Select(file => file.Path)], context.Account);
    }

    /// <summary>The point to read instead, or null if the tables are the right ones.</summary>
    private static SeaPoint? FindPoint(List<RawTable> tables, ReadContext context)
    {
        RawTable[] waves = [.. tables.Where(table => SiteChoice.HasHs(table, context))];
        if (waves.Length == 0 || !tables.Exists(table => table.IsOneOfMany))
        {
            return null;
        }

        string name = waves[0].Name;
        if (context.Choices.At is { } asked && context.Settings.Station is null)
        {
            SeaPoint? nearest = waves.Select(table => table.Point).OfType<SeaPoint>().MinBy(asked.KilometresTo);
            return nearest is null || nearest.KilometresTo(asked) > SeaPoint.FurthestKilometres
                || waves.Any(table => table.Point == nearest
                && table.Columns.Any(column => SiteChoice.IsHs(column.Label, context) && SiteChoice.HasWaves(column.Numbers)))
                ? null
                : PointSet.OpenNear(context.Settings, asked, context.Cancellation).Points.MinBy(asked.KilometresTo) ?? throw new InputException(
                    Invariant($"{name} has no sea point within {SeaPoint.FurthestKilometres} km of {asked.Position}. Check --at: latitude comes first, and west and south are negative."));
        }

        if (!waves.Any(table => table.IsOneOfMany))
        {
            return waves[0].Point ?? throw new InputException(
                $"{tables.First(table => table.IsOneOfMany).Name} holds several points. Choose one with --at LAT,LON.");
        }

        IReadOnlyList<SeaPoint> points = PointSet.Open(context.Settings, context.Cancellation).Points;
        string[] stations = [.. points.Where(point => point.Name != point.Position).Select(point => point.Name)];
        return points.Count == 0 ? throw new InputException($"{name} has no point with both waves and a latitude and longitude. Check the file.")
            : context.Settings.Station is { } station
            ? points.FirstOrDefault(point => point.Name.Equals(station, StringComparison.OrdinalIgnoreCase)) ?? throw new InputException(
                $"input.station is {Wording.Quote(station)}, but {name} has {(stations.Length > 0 ? $"the stations {Wording.List(stations)}" : "no named stations. Use --at LAT,LON")}.")
            : points is [var only] ? only
            : throw new InputException(Invariant(
                $"{name} holds {points.Count} sea points, at latitudes {points.Min(point => point.Latitude)} to {points.Max(point => point.Latitude)} and longitudes {points.Min(point => point.Longitude)} to {points.Max(point => point.Longitude)}. Choose one, as with --at {points[points.Count / 2].Latitude},{points[points.Count / 2].Longitude}")
                + (stations.Length > 0 ? $", or set input.station to one of {Wording.List(stations)}." : "."));
    }
}
