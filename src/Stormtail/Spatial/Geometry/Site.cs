namespace Stormtail.Spatial.Geometry;

/// <summary>A named place.</summary>
/// <param name="Name">What the tables call it.</param>
/// <param name="East">Its longitude in degrees, or its x in km.</param>
/// <param name="North">Its latitude in degrees, or its y in km.</param>
internal sealed record Site(string Name, double East, double North);

/// <summary>The step from one site to another, in km.</summary>
internal readonly record struct Displacement(double East, double North)
{
    public double Length => Math.Sqrt((East * East) + (North * North));

    /// <summary>The axis that it lies along, in degrees clockwise from north, from 0 up to 180.</summary>
    public double Orientation => (double.RadiansToDegrees(Math.Atan2(East, North)) + 360) % 180;

    public static Displacement Along(double orientation, double length)
    {
        (double sine, double cosine) = Math.SinCos(double.DegreesToRadians(orientation));
        return new(length * sine, length * cosine);
    }
}

/// <summary>Two sites, by their places in a <see cref="SiteLayout"/>.</summary>
internal readonly record struct SitePair(int First, int Second, Displacement Lag);
