using System.Numerics;
using Stormtail.IO.Reading;

namespace Stormtail.IO.Basins;

/// <summary>A site from which another takes strength, and how near it lies, from 1 to 0.</summary>
internal readonly record struct Neighbour(int Site, double Nearness);

/// <summary>
/// Which sites of a basin lend strength to which. Sites close together only repeat one another's storms, so on a fine grid the lenders are
/// an evenly thinned set. The work for one site is then bounded however many there are. All follows from the positions alone.
/// </summary>
internal sealed class BasinNeighbours
{
    private const double EarthRadius = 6371;

    // Lenders a quarter of the radius apart come to about this many within it. They are put closer while they stay within this number.
    private const int MostLenders = 48;
    private const double WidestSpacing = 0.25, ClosestSpacing = 1.0 / 64;

    // This much land on the way leaves 1/e of the weight: an islet costs little, and a peninsula nearly all.
    private const double LandKilometres = 20;

    private readonly IReadOnlyList<BasinSite> sites;
    private readonly LandMask? land;
    private readonly double radius;
    private readonly Vector3[] places;
    private readonly int[] lenders;

    /// <param name="sites">The sites. One without a position has no neighbours.</param>
    /// <param name="grid">The grid whose other cells are land; null where nothing is known of land.</param>
    /// <param name="radius">The distance in kilometres at which the weight is 0.</param>
    public BasinNeighbours(IReadOnlyList<BasinSite> sites, BasinGrid? grid, double radius)
    {
        (this.sites, this.radius) = (sites, radius);
        land = grid is null ? null : new(grid);
        places = [.. sites.Select(site => site.Position is { } point ? PlaceOf(point) : Vector3.NaN)];
        lenders = Thinned(WidestSpacing * radius);
        int placed = sites.Count(site => site.Position is not null);
        for (double spacing = WidestSpacing / Math.Sqrt(2); spacing >= ClosestSpacing && lenders.Length < placed; spacing /= Math.Sqrt(2))
        {
            int[] closer = Thinned(spacing * radius);
            if (closer.Any(site => Within(closer, site, radius).Count() > MostLenders))
            {
                break;
            }

            lenders = closer;
        }
    }

    /// <summary>
    /// A site's neighbours, in the order of the sites. Nearness falls as 1 − (distance/radius)², and with the land between.
    /// </summary>
    public Neighbour[] Of(int site)
    {
        Neighbour At(int other)
        {
            double distance = sites[site].Position!.KilometresTo(sites[other].Position!);
            double overLand = distance * (land?.ShareBetween(site, other) ?? 0);
            return new(other, (1 - Math.Pow(distance / radius, 2)) * Math.Exp(-overLand / LandKilometres));
        }

        return [.. Within(lenders, site, radius).Where(other => other != site).Select(At).Where(neighbour => neighbour.Nearness > 0)];
    }

    /// <summary>A point in kilometres from the centre of the Earth. Chords between such are quick, and close enough to choose by.</summary>
    private static Vector3 PlaceOf(SeaPoint point)
    {
        (double north, double outward) = double.SinCosPi(point.Latitude / 180);
        (double east, double across) = double.SinCosPi(point.Longitude / 180);
        return (float)EarthRadius * new Vector3((float)(outward * across), (float)(outward * east), (float)north);
    }

    private IEnumerable<int> Within(IEnumerable<int> candidates, int site, double kilometres) =>
        candidates.Where(other => Vector3.DistanceSquared(places[site], places[other]) < kilometres * kilometres);

    /// <summary>Each site in turn is kept, unless one that was kept lies within the spacing.</summary>
    private int[] Thinned(double spacing)
    {
        List<int> kept = [];
        for (int site = 0; site < sites.Count; site++)
        {
            if (sites[site].Position is not null && !Within(kept, site, spacing).Any())
            {
                kept.Add(site);
            }
        }

        return [.. kept];
    }
}
