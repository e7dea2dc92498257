using System.Numerics;
using System.Runtime.CompilerServices;
using Stormtail.Inference;
using Stormtail.Numerics;
using static Stormtail.Numerics.Kernels;

namespace Stormtail.Margins;

/// <summary>
/// Excesses with generalised Pareto distributions (Hansen et al., 2020, eq. 9). The predictors give the shape ξ, through
/// <see cref="ShapeOf"/>, and ln ζ* = ln ζ(1 + ξ), which are orthogonal.
/// </summary>
internal sealed class ParetoLikelihood(ReadOnlySpan<double> excesses, ReadOnlySpan<double> weights = default)
    : Likelihood(excesses.Length, weights)
{
    // The width of the bend by which the shape stays above −½. At ξ = −0.3 it differs from its predictor by 0.002.
    private const double Bend = 0.04;

    private readonly double[] excesses = Pad(excesses, 0);

    /// <summary>ξ: its predictor, bent to stay above −½, below which the information is infinite.</summary>
    public static double ShapeOf(double predictor) => (0.5 * (predictor + 0.5 + Hypotenuse(predictor + 0.5))) - 0.5;

    /// <summary>The distribution that two predictors stand for, for excesses that were divided by <paramref name="unit"/>.</summary>
    public static GeneralisedPareto DistributionOf(double shapePredictor, double logScale, double unit = 1)
    {
        double shape = ShapeOf(shapePredictor);
        return new(shape, unit * Math.Exp(logScale) / (1 + shape));
    }

    public override double LeastSafeLevel(int parameter) => parameter == 0 ? 0 : double.NegativeInfinity;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Evaluate(double[][] predictors, double[][] gradients)
    {
        // Two short loops run faster than one long one. The first leaves its results where the gradients will go.
        (double[] roots, double[] standardised) = (gradients[0], gradients[1]);
        Vector<double> sum = default, one = Vector<double>.One;
        for (int i = 0; i < Weights.Length; i += Vector<double>.Count)
        {
            Vector<double> above = new Vector<double>(predictors[0], i) + All(0.5);
            Vector<double> logScale = new(predictors[1], i), weight = new(Weights, i);
            Vector<double> root = Vector.SquareRoot((above * above) + All(Bend * Bend)), onePlusShape = (above + root + one) * 0.5;

            // An observation with no weight, such as one that is held out, may lie outside the support.
            Vector<long> isCounted = Vector.GreaterThan(weight, Vector<double>.Zero);
            Vector<double> excess = Vector.ConditionalSelect(isCounted, new Vector<double>(excesses, i), Vector<double>.Zero);
            (excess * onePlusShape * Elementary.Exp(-logScale)).CopyTo(standardised, i);
            root.CopyTo(roots, i);
            sum += weight * (Elementary.Log(onePlusShape) - logScale);
        }

        for (int i = 0; i < Weights.Length; i += Vector<double>.Count)
        {
            Vector<double> root = new(roots, i), z = new(standardised, i), weight = new(Weights, i);
            Vector<double> margin = (new Vector<double>(predictors[0], i) + All(0.5) + root) * 0.5;
            Vector<double> onePlusShape = margin + All(0.5), t = (margin - All(0.5)) * z;
            if (Vector.LessThanOrEqualAny(t, -one))
            {
                return double.NegativeInfinity;
            }

            Vector<double> logRatio = GeneralisedPareto.LogRatio(t), inverse = one / (one + t);
            sum -= weight * onePlusShape * z * logRatio;

            Vector<double> bend = GeneralisedPareto.LogRatioFall(t, logRatio, inverse), byShape = weight * margin / (root * onePlusShape);
            (weight * ((onePlusShape * z * inverse) - one)).CopyTo(gradients[1], i);
            (byShape * ((onePlusShape * z * ((z * bend) - (inverse * 2))) + one)).CopyTo(gradients[0], i);
        }

        return Vector.Sum(sum);
    }

    public override void Curvature(double[][] predictors, double[][] curvatures)
    {
        for (int i = 0; i < Count; i++)
        {
            double shape = ShapeOf(predictors[0][i]), slope = (shape + 0.5) / Hypotenuse(predictors[0][i] + 0.5);
            curvatures[0][i] = Weights[i] * slope * slope / ((1 + shape) * (1 + shape));

            // Near −½ a finite sample holds far less information than the expectation, which grows without bound.
            curvatures[1][i] = Weights[i] / Math.Max(1 + (2 * shape), 0.15);
        }
    }

    private static double Hypotenuse(double value) => Math.Sqrt((value * value) + (Bend * Bend));
}
