using System.Numerics;
using System.Runtime.CompilerServices;
using static Stormtail.Numerics.Kernels;

namespace Stormtail.Numerics;

/// <summary>The generalised Pareto distribution of an excess, stable as the shape passes through zero.</summary>
/// <param name="Shape">ξ.</param>
/// <param name="Scale">ζ, in the unit of the excess.</param>
internal readonly record struct GeneralisedPareto(double Shape, double Scale)
{
    /// <summary>Below this size a series replaces a quotient that would lose digits.</summary>
    public const double SeriesLimit = 1e-3;

    /// <summary>ln(1 + t)/t. The framework's LogP1 is plain Log(1 + t), which loses a small t.</summary>
    public static double LogRatio(double t) => Math.Abs(t) < SeriesLimit
        ? 1 + (t * (-0.5 + (t * ((1.0 / 3) + (t * (-0.25 + (t * 0.2)))))))
        : Math.Log(1 + t) / t;

    /// <inheritdoc cref="LogRatio(double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> LogRatio(Vector<double> t) => Vector.ConditionalSelect(
        Vector.LessThan(Vector.Abs(t), All(SeriesLimit)),
        All(1) + (t * (All(-0.5) + (t * (All(1.0 / 3) + (t * (All(-0.25) + (t * 0.2))))))),
        Elementary.Log(All(1) + t) * (All(1) / t));

    /// <summary>Minus the derivative of ln(1 + t)/t, given that ratio and 1/(1 + t).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> LogRatioFall(Vector<double> t, Vector<double> logRatio, Vector<double> inverse) =>
        Vector.ConditionalSelect(
            Vector.LessThan(Vector.Abs(t), All(SeriesLimit)),
            All(0.5) + (t * (All(-2.0 / 3) + (t * (All(0.75) - (t * 0.8))))),
            (logRatio - inverse) * (All(1) / t));

    /// <summary>(exp(t) − 1)/t.</summary>
    public static double ExpRatio(double t) => Math.Abs(t) < SeriesLimit
        ? 1 + (t * (0.5 + (t * ((1.0 / 6) + (t * ((1.0 / 24) + (t / 120)))))))
        : (Math.Exp(t) - 1) / t;

    public double Survival(double excess)
    {
        double z = excess / Scale, t = Shape * z;
        return t <= -1 || double.IsPositiveInfinity(z) ? 0 : Math.Exp(-z * LogRatio(t));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Survival(Vector<double> excess)
    {
        Vector<double> z = excess * (1 / Scale), t = z * Shape;
        Vector<long> inside = Vector.GreaterThan(t, All(-1));
        Vector<double> exponent = Vector.MaxNative(-z * LogRatio(Vector.ConditionalSelect(inside, t, All(1))), All(-700));
        return Vector.ConditionalSelect(inside, Elementary.Exp(exponent), Vector<double>.Zero);
    }

    public double Density(double excess) => Survival(excess) is > 0 and double survival ? survival / (Scale + (Shape * excess)) : 0;

    /// <summary>The excess that is exceeded with a probability in (0, 1].</summary>
    public double InverseSurvival(double probability)
    {
        double exponential = -Math.Log(probability);
        return Scale * exponential * ExpRatio(Shape * exponential);
    }
}
