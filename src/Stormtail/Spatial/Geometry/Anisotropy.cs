namespace Stormtail.Spatial.Geometry;

/// <summary>
/// A stretch of the plane that keeps areas: the matrix exp([[Axial, Diagonal], [Diagonal, −Axial]]) in east and north.
/// Times the square of a scale, it is the Σ of a max-stable process. The default is isotropy.
/// </summary>
internal readonly record struct Anisotropy
{
    /// <summary>The bound on either coordinate in a fit, which allows axes in a ratio of 20.</summary>
    public const double Limit = 3;

    private readonly double coshLessOne, sinhAxial, sinhDiagonal;

    public Anisotropy(double axial, double diagonal)
    {
        double size = double.Hypot(axial, diagonal), share = size > 0 ? Math.Sinh(size) / size : 1;
        (coshLessOne, sinhAxial, sinhDiagonal) = (Math.Cosh(size) - 1, share * axial, share * diagonal);
    }

    public double EastEast => 1 + coshLessOne + sinhAxial;

    public double EastNorth => sinhDiagonal;

    public double NorthNorth => 1 + coshLessOne - sinhAxial;

    /// <summary>How many times farther dependence reaches along its long axis than across it.</summary>
    public double Ratio => 1 + coshLessOne + double.Hypot(sinhAxial, sinhDiagonal);

    /// <summary>The long axis, in degrees clockwise from north, from 0 up to 180.</summary>
    public double Orientation => ((double.RadiansToDegrees(Math.Atan2(sinhDiagonal, -sinhAxial)) / 2) + 180) % 180;

    /// <summary>The length of a step once the stretch is undone, in km.</summary>
    public double Distance(Displacement lag) => Math.Sqrt(SquaredDistance(lag));

    public double SquaredDistance(Displacement lag) =>
        (NorthNorth * lag.East * lag.East) - (2 * EastNorth * lag.East * lag.North) + (EastEast * lag.North * lag.North);
}
