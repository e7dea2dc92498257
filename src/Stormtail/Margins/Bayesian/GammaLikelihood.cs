using System.Numerics;
using System.Runtime.CompilerServices;
using Stormtail.Inference;
using Stormtail.Numerics;
using static Stormtail.Numerics.Kernels;

namespace Stormtail.Margins;

/// <summary>Positive values with gamma distributions; the predictors are ln μ and ln α (Hansen et al., 2020, eq. 7).</summary>
internal sealed class GammaLikelihood : Likelihood
{
    private readonly double[] values, logValues;

    public GammaLikelihood(ReadOnlySpan<double> values, ReadOnlySpan<double> weights = default)
        : base(values.Length, weights)
    {
        this.values = Pad(values, 1);
        logValues = Array.ConvertAll(this.values, Math.Log);
    }

    /// <summary>The expected log-likelihood of values that are known only by their means and the means of their logarithms.</summary>
    public static GammaLikelihood OfExpected(ReadOnlySpan<double> values, ReadOnlySpan<double> logValues, ReadOnlySpan<double> weights)
    {
        GammaLikelihood likelihood = new(values, weights);
        logValues.CopyTo(likelihood.logValues);
        return likelihood;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Evaluate(double[][] predictors, double[][] gradients)
    {
        // Two short loops run faster than one long one. The first leaves its results where the gradients will go.
        (double[] ratios, double[] shapes) = (gradients[0], gradients[1]);
        for (int i = 0; i < Weights.Length; i += Vector<double>.Count)
        {
            (new Vector<double>(values, i) * Elementary.Exp(-new Vector<double>(predictors[0], i))).CopyTo(ratios, i);
            Elementary.Exp(new(predictors[1], i)).CopyTo(shapes, i);
        }

        Vector<double> sum = default, one = Vector<double>.One;
        for (int i = 0; i < Weights.Length; i += Vector<double>.Count)
        {
            Vector<double> logMean = new(predictors[0], i), logShape = new(predictors[1], i), shape = new(shapes, i);
            Vector<double> weight = new(Weights, i), logValue = new(logValues, i), ratio = new(ratios, i);

            // ln Γ and its derivative by Stirling's series at α + 6, where α(α + 1)…(α + 5) = q(q + 4)(q + 6).
            Vector<double> q = shape * (shape + All(5)), product = q * (q + All(4)) * (q + All(6));
            Vector<double> slope = ((shape * 2) + All(5)) * ((q * ((q * 3) + All(20))) + All(24));
            Vector<double> z = shape + All(6), logZ = Elementary.Log(z), r = one / z, r2 = r * r;
            Vector<double> logGamma = ((z - All(0.5)) * logZ) - z + All(MathNet.Numerics.Constants.LogSqrt2Pi) - Elementary.Log(product)
                + (r * (All(1.0 / 12) + (r2 * (All(-1.0 / 360) + (r2 * (All(1.0 / 1260) - (r2 * (1.0 / 1680))))))));
            Vector<double> digamma = logZ - (r * 0.5) - (slope / product)
                - (r2 * (All(1.0 / 12) + (r2 * (All(-1.0 / 120) + (r2 * (All(1.0 / 252) - (r2 * (1.0 / 240))))))));

            Vector<double> kernel = logShape - logMean + logValue - ratio;
            sum += weight * ((shape * kernel) - logValue - logGamma);
            (weight * shape * (ratio - one)).CopyTo(gradients[0], i);
            (weight * shape * (kernel + one - digamma)).CopyTo(gradients[1], i);
        }

        return Vector.Sum(sum);
    }

    public override void Curvature(double[][] predictors, double[][] curvatures)
    {
        for (int i = 0; i < Count; i++)
        {
            double shape = Math.Exp(predictors[1][i]);
            curvatures[0][i] = Weights[i] * shape;
            curvatures[1][i] = Weights[i] * Math.Clamp(shape * ((shape * GammaDistribution.Trigamma(shape)) - 1), 0.5, 1);
        }
    }
}
