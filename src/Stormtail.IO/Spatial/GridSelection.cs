using Stormtail.IO.Reading;
using Stormtail.Numerics;
using Stormtail.Spatial;
using Stormtail.Spatial.Geometry;

namespace Stormtail.IO.Spatial;

/// <summary>Picks the points of a grid that lie along a transect or within a box. Both take the shorter way round the Earth.</summary>
internal static class GridSelection
{
    private const double Rounding = 1e-4;

    // In units of the grid's longer step: how far a point may be from the line to stand for it, and to be exactly on it.
    private const double NearLine = 0.6, OnLine = 0.03;

    public static SeaPoint[] Choose(IReadOnlyList<SeaPoint> sea, SpatialSettings settings, List<string> warnings)
    {
        SeaPoint[] chosen = settings.Transect is { } transect
            ? [.. Along(sea, Ends("--transect", transect), warnings).Where((_, index) => index % settings.Stride == 0)]
            : Thin(settings.Box is { } box ? Within(sea, Ends("--box", box), margin: Rounding) : [.. sea], settings.Stride);
        return chosen.Length > 0 ? chosen : throw new InputException(
            Invariant($"The {(settings.Transect is null ? "box" : "transect")} has no sea point: the data lie at latitudes {sea.Min(point => point.Latitude)} to {sea.Max(point => point.Latitude)} ")
            + Invariant($"and longitudes {sea.Min(point => point.Longitude)} to {sea.Max(point => point.Longitude)}. Latitude comes first, and west and south are negative."));
    }

    private static (Site From, Site To) Ends(string option, string text) =>
        text.Split(':') is [var first, var second] && SiteList.ParsePlace(first) is { } from && SiteList.ParsePlace(second) is { } to
            ? (from, to with { East = from.East + Circular.Difference(to.East, from.East) })
            : throw new InputException($"{option} cannot be {Wording.Quote(text)}. Give two places in degrees as LAT,LON:LAT,LON, such as 36,-10.5:42,-10.5.");

    private static SeaPoint[] Within(IEnumerable<SeaPoint> sea, (Site From, Site To) corners, double margin) => [.. sea.Where(point =>
        Math.Abs(point.Latitude - ((corners.From.North + corners.To.North) / 2)) <= (Math.Abs(corners.To.North - corners.From.North) / 2) + margin
        && Math.Abs(Circular.Difference(point.Longitude, (corners.From.East + corners.To.East) / 2)) <= (Math.Abs(corners.To.East - corners.From.East) / 2) + margin)];

    private static SeaPoint[] Thin(SeaPoint[] points, int stride)
    {
        HashSet<double> Kept(Func<SeaPoint, double> coordinate) => [.. points.Select(coordinate).Distinct().Order().Where((_, index) => index % stride == 0)];
        (HashSet<double> rows, HashSet<double> columns) = (Kept(point => point.Latitude), Kept(point => point.Longitude));
        return Array.FindAll(points, point => rows.Contains(point.Latitude) && columns.Contains(point.Longitude));
    }

    /// <summary>The points on a line that is straight in latitude and longitude, or where it passes between them, the nearest.</summary>
    private static SeaPoint[] Along(IReadOnlyList<SeaPoint> sea, (Site From, Site To) line, List<string> warnings)
    {
        SeaPoint[] near = Within(sea, line, margin: 3);
        if (near.Length < 2)
        {
            return near;
        }

        // Within a grid the nearest point lies one short step away, and the fourth nearest about one long step.
        SeaPoint[] probes = [.. near.Where((_, index) => index % (1 + (near.Length / 40)) == 0)];
        double[][] distances = [.. probes.Select(probe => Quantiles.Sorted(near.Select(probe.KilometresTo)))];
        double shortStep = Quantiles.Of(distances.Select(sorted => sorted[1]), 0.5);
        double longStep = Math.Min(Quantiles.Of(distances.Select(sorted => sorted[Math.Min(4, sorted.Length - 1)]), 0.2), 2.5 * shortStep);

        double east = line.To.East - line.From.East, north = line.To.North - line.From.North;
        SeaPoint At(double share) => SeaPoint.At(line.From.North + (share * north), line.From.East + (share * east));
        double squeeze = Math.Pow(double.CosPi((line.From.North + line.To.North) / 360), 2);
        double ShareOf(SeaPoint point) => Math.Clamp(
            ((squeeze * east * Circular.Difference(point.Longitude, line.From.East)) + (north * (point.Latitude - line.From.North))) / Math.Max(1e-12, (squeeze * east * east) + (north * north)), 0, 1);
        double Offset(SeaPoint point) => point.KilometresTo(At(ShareOf(point))) / longStep;

        near = [.. near.Where(point => Offset(point) <= NearLine).OrderBy(ShareOf)];
        int steps = (int)Math.Clamp(Math.Round(At(0).KilometresTo(At(1)) / shortStep), 1, 100_000);
        SeaPoint?[] nearest = [.. Enumerable.Range(0, steps + 1).Select(step => At((double)step / steps))
            .Select(place => near.Where(point => point.KilometresTo(place) <= longStep).MinBy(point => Math.Round(point.KilometresTo(place), 3)))];
        if (near.Length > 0 && nearest.Count(point => point is null) is > 0 and int dry)
        {
            warnings.Add(Invariant($"About {100.0 * dry / nearest.Length:0}% of the transect lies on land or outside the data, and has no sites."));
        }

        SeaPoint[] exact = Array.FindAll(near, point => Offset(point) <= OnLine), beside = [.. nearest.OfType<SeaPoint>().Distinct()];
        return 2 * exact.Length > beside.Length ? exact : beside;
    }
}
