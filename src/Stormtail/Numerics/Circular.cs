namespace Stormtail.Numerics;

/// <summary>Arithmetic on directions and seasons, in degrees.</summary>
internal static class Circular
{
    // The sine and arctangent bring 230° back as 229.99999999999997° on one system and as 230° on another, and those lie in
    // different bins and sectors. A mean is rounded to this many decimals, so that a direction on an edge stays on it.
    private const int DecimalsOfMean = 9;

    /// <summary>The same angle in [0, 360).</summary>
    public static double Wrap(double degrees)
    {
        double wrapped = degrees - (360 * Math.Floor(degrees / 360));
        return wrapped is >= 360 or < 0 ? 0 : wrapped;
    }

    /// <summary>The shortest turn from <paramref name="from"/> to <paramref name="to"/>, in [−180, 180).</summary>
    public static double Difference(double to, double from) => Wrap(to - from + 180) - 180;

    /// <summary>The weighted mean of the angles that are not NaN; NaN where there is none.</summary>
    public static double Mean(ReadOnlySpan<double> degrees, ReadOnlySpan<double> weights)
    {
        double north = 0, east = 0, total = 0;
        for (int i = 0; i < degrees.Length; i++)
        {
            if (!double.IsNaN(degrees[i]))
            {
                (double sin, double cos) = double.SinCosPi(degrees[i] / 180);
                east += weights[i] * sin;
                north += weights[i] * cos;
                total += weights[i];
            }
        }

        return total > 0 ? Wrap(Math.Round(double.RadiansToDegrees(Math.Atan2(east, north)), DecimalsOfMean)) : double.NaN;
    }
}
