using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics;
using MathNet.Numerics.RootFinding;
using Stormtail.Numerics;

namespace Stormtail.Spatial.Conditional;

/// <summary>The generalised Gaussian, or delta-Laplace, distribution with mean 0 and variance 1, for shapes δ from 1 to 3.</summary>
/// <remarks>
/// The density is δ exp(−w)/(2 s Γ(1/δ)), with w = |z/s|^δ and s² = Γ(1/δ)/Γ(3/δ). So w has a gamma distribution of shape 1/δ.
/// δ = 2 is the normal distribution, and δ = 1 is Laplace's. The normal score of z is the normal value with the same probability.
/// </remarks>
/// <param name="Shape">δ.</param>
internal readonly record struct GeneralisedGaussian(double Shape)
{
    public const double NormalShape = 2;

    // Values are scored so many at a time, in three short loops, which run faster than one long one.
    private const int Stretch = 128;

    // Added to a value's size so that zero has a logarithm.
    private const double Tiny = 1e-100;

    // A search looks a little beyond the bounds of the shape.
    private static readonly CubicAxis Shapes = new(0.95, 3.05, 0.025);

    // ln w. Below this range a score is proportional to z, and above it the probability underflows.
    private static readonly CubicAxis LogExponents = new(-14, 6.25, 0.125);

    // The log of a score, up to a score of 9, which no simulation passes.
    private static readonly CubicAxis LogScores = new(-7, 2.25, 0.125);

    // A likelihood or a simulation needs millions of scores, each an incomplete gamma function and a normal quantile.
    private static readonly Lazy<CubicTable> ScoreOverValue = new(() => new(Shapes, LogExponents, ExactScoreOverValue));
    private static readonly Lazy<CubicTable> ValueOverScore = new(() => new(Shapes, LogScores, ExactValueOverScore));

    public bool IsNormal => Shape == NormalShape;

    private double LogScale => 0.5 * (GammaDistribution.LogGamma(1 / Shape) - GammaDistribution.LogGamma(3 / Shape));

    public double Survival(double value)
    {
        if (IsNormal)
        {
            return SpecialFunctions.Erfc(value / Constants.Sqrt2) / 2;
        }

        double exponent = Math.Exp(Shape * (Math.Log(Math.Abs(value)) - LogScale));
        double beyond = SpecialFunctions.GammaUpperRegularized(1 / Shape, exponent) / 2;
        return value > 0 ? beyond : 1 - beyond;
    }

    /// <summary>The value that has a normal score.</summary>
    public double FromScore(double score) => IsNormal ? score : score * ValueOverScore.Value.At(Shape, Math.Log(Math.Abs(score)));

    /// <summary>Replaces values by their normal scores, and gives the log of the Jacobian: the sum of ln f(z) − ln φ(score).</summary>
    /// <param name="values">The values, a whole number of vectors.</param>
    /// <param name="mask">1 for each value that counts toward the Jacobian, and 0 for the others.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ToScores(double[] values, double[] mask)
    {
        CubicAxis axis = LogExponents;
        Span<double> ratios = stackalloc double[axis.Count];
        ScoreOverValue.Value.FillRow(Shape, ratios);
        double logScale = LogScale;
        Span<double> logExponents = stackalloc double[Stretch];
        Span<double> found = stackalloc double[Stretch];
        Vector<double> constant = new(Math.Log(Shape / 2) - logScale - GammaDistribution.LogGamma(1 / Shape) + Constants.LogSqrt2Pi);
        Vector<double> sum = default;
        for (int start = 0; start < values.Length; start += Stretch)
        {
            int count = Math.Min(Stretch, values.Length - start);
            for (int i = 0; i < count; i += Vector<double>.Count)
            {
                Vector<double> size = Vector.Abs(new Vector<double>(values, start + i)) + new Vector<double>(Tiny);
                (Shape * (Elementary.Log(size) - new Vector<double>(logScale))).CopyTo(logExponents[i..]);
            }

            for (int i = 0; i < count; i++)
            {
                found[i] = logExponents[i] > axis.Highest ? Extend(ratios, logExponents[i]) : axis.At(logExponents[i]).Of(ratios);
            }

            for (int i = 0; i < count; i += Vector<double>.Count)
            {
                Vector<double> score = new Vector<double>(values, start + i) * new Vector<double>(found[i..]);
                Vector<double> exponent = Elementary.Exp(new Vector<double>(logExponents[i..]));
                score.CopyTo(values, start + i);
                sum += new Vector<double>(mask, start + i) * (constant - exponent + (0.5 * score * score));
            }
        }

        return Vector.Sum(sum);
    }

    private static double ExactScoreOverValue(double shape, double logExponent)
    {
        GeneralisedGaussian distribution = new(shape);
        double value = Math.Exp(distribution.LogScale + (logExponent / shape));
        return distribution.ExactScore(value) / value;
    }

    private static double ExactValueOverScore(double shape, double logScore)
    {
        // A value is within a factor of eight of its score for all these shapes and scores. The upper limit keeps w from underflow.
        const double Widest = 8;
        GeneralisedGaussian distribution = new(shape);
        double score = Math.Exp(logScore);
        double highest = Math.Min(Widest, Math.Exp(distribution.LogScale + (LogExponents.Highest / shape) - logScore));
        return Brent.FindRoot(ratio => (distribution.ExactScore(ratio * score) / score) - 1, 1 / Widest, highest, accuracy: 1e-9);
    }

    private double ExactScore(double value) => Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * Survival(value));

    /// <summary>Beyond the table a score grows as the root of w, where the table's last ratio would make it grow as z.</summary>
    private double Extend(ReadOnlySpan<double> ratios, double logExponent) =>
        LogExponents.At(logExponent).Of(ratios) * Math.Exp((0.5 - (1 / Shape)) * (logExponent - LogExponents.Highest));
}
