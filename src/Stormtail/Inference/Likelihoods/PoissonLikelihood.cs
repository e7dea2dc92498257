using System.Numerics;
using System.Runtime.CompilerServices;
using Stormtail.Numerics;

namespace Stormtail.Inference;

/// <summary>
/// Counts with a log rate as predictor (Hansen et al., 2020, eq. 10). With counts of one and waiting times as exposures
/// it is the likelihood of an exponential distribution.
/// </summary>
internal sealed class PoissonLikelihood(ReadOnlySpan<double> counts, ReadOnlySpan<double> exposures, ReadOnlySpan<double> weights = default)
    : Likelihood(counts.Length, weights)
{
    private readonly double[] counts = Kernels.Pad(counts, 0), exposures = Kernels.Pad(exposures, 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Evaluate(double[][] predictors, double[][] gradients)
    {
        Vector<double> sum = default;
        for (int i = 0; i < Weights.Length; i += Vector<double>.Count)
        {
            Vector<double> logRate = new(predictors[0], i), count = new(counts, i), weight = new(Weights, i);
            Vector<double> expected = new Vector<double>(exposures, i) * Elementary.Exp(logRate);
            sum += weight * ((count * logRate) - expected);
            (weight * (count - expected)).CopyTo(gradients[0], i);
        }

        return Vector.Sum(sum);
    }

    public override void Curvature(double[][] predictors, double[][] curvatures)
    {
        for (int i = 0; i < Count; i++)
        {
            curvatures[0][i] = Weights[i] * exposures[i] * Math.Exp(predictors[0][i]);
        }
    }
}
