namespace Stormtail.Spatial.Geometry;

/// <summary>Distances on a spherical Earth, between sites in degrees.</summary>
internal static class GreatCircle
{
    public const double EarthRadiusKm = 6371.0088;

    /// <summary>The distance and the initial heading from one site to another: their azimuthal equidistant projection.</summary>
    public static Displacement Between(Site from, Site to)
    {
        (double sinFrom, double cosFrom) = Math.SinCos(double.DegreesToRadians(from.North));
        (double sinTo, double cosTo) = Math.SinCos(double.DegreesToRadians(to.North));
        (double sinTurn, double cosTurn) = Math.SinCos(double.DegreesToRadians(to.East - from.East));
        Displacement heading = new(cosTo * sinTurn, (cosFrom * sinTo) - (sinFrom * cosTo * cosTurn));
        double distance = EarthRadiusKm * Math.Atan2(heading.Length, (sinFrom * sinTo) + (cosFrom * cosTo * cosTurn));
        return heading.Length > 0 ? new(distance * heading.East / heading.Length, distance * heading.North / heading.Length) : new(0, distance);
    }

    /// <summary>The point beneath the centre of mass of some sites.</summary>
    public static Site Centre(IEnumerable<Site> sites)
    {
        double x = 0, y = 0, z = 0;
        foreach (Site site in sites)
        {
            double latitude = double.DegreesToRadians(site.North), longitude = double.DegreesToRadians(site.East);
            x += Math.Cos(latitude) * Math.Cos(longitude);
            y += Math.Cos(latitude) * Math.Sin(longitude);
            z += Math.Sin(latitude);
        }

        return new("centre", double.RadiansToDegrees(Math.Atan2(y, x)), double.RadiansToDegrees(Math.Atan2(z, double.Hypot(x, y))));
    }
}
