namespace Stormtail.Dependence;

/// <summary>The smallest and the largest of a set of residuals.</summary>
internal readonly record struct ResidualRange(double Smallest, double Largest)
{
    /// <summary>The range of no residuals.</summary>
    public static ResidualRange Empty => new(double.PositiveInfinity, double.NegativeInfinity);

    public ResidualRange Including(double residual) => new(Math.Min(Smallest, residual), Math.Max(Largest, residual));
}

/// <summary>
/// The constraints of Keef, Papastathopoulos and Tawn (2013, theorem 1) on the conditional extremes model
/// Y = a x + x^b Z: beyond a level v, no quantile of Y may pass that of perfect positive or negative dependence.
/// </summary>
internal static class KeefConstraints
{
    // At b = 0 the constraints can hold with equality, which rounding must not turn into a breach.
    private const double Slack = 1e-9;

    /// <summary>Whether a and b are admissible, judged at the smallest and the largest residual.</summary>
    /// <param name="a">The slope.</param>
    /// <param name="b">The power.</param>
    /// <param name="level">v, on the Laplace scale: the largest conditioning value, or more.</param>
    /// <param name="residuals">The range of (y − a x)/x^b, not standardised.</param>
    /// <param name="positive">The range of y − x, the residuals under perfect positive dependence.</param>
    /// <param name="negative">The range of y + x, those under perfect negative dependence.</param>
    public static bool Hold(double a, double b, double level, ResidualRange residuals, ResidualRange positive, ResidualRange negative) =>
        StaysBelow(a, b, level, residuals.Largest, positive.Largest)
        && StaysBelow(a, b, level, residuals.Smallest, positive.Smallest)
        && StaysBelow(-a, b, level, -residuals.Smallest, -negative.Smallest)
        && StaysBelow(-a, b, level, -residuals.Largest, -negative.Largest);

    /// <summary>Whether a x + x^b z is at most x + z⁺ for every x from v on: the theorem's first case, at one residual.</summary>
    public static bool StaysBelow(double a, double b, double v, double z, double zPositive)
    {
        if (!(a <= 1))
        {
            return false;
        }

        double power = Math.Pow(v, b - 1);
        if (a > 1 - (power * z) + (zPositive / v) + Slack)
        {
            return false;
        }

        // Where the gap still narrows at v, it must be positive at its narrowest too.
        return a <= 1 - (b * z * power)
            || (b < 1 && ((1 - (1 / b)) * Math.Pow(b * z, 1 / (1 - b)) * Math.Pow(1 - a, -b / (1 - b))) + zPositive > 0);
    }
}
