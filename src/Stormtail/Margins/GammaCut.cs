using Stormtail.Numerics;

namespace Stormtail.Margins;

/// <summary>
/// Where a gamma distribution of any shape has a given probability below it. A member asks for this at every storm, so it
/// is interpolated, to about seven digits, in a table over ln α whose entries are worked out when first needed.
/// </summary>
internal sealed class GammaCut
{
    /// <summary>The range of ln α within which a bulk is kept.</summary>
    public const double LeastLogShape = -1.6, GreatestLogShape = 8;

    private const double Step = 0.05;

    private readonly double[] quantiles, densities;

    public GammaCut(double probability)
    {
        Probability = probability;
        quantiles = new double[(int)((GreatestLogShape - LeastLogShape) / Step) + 5];
        densities = new double[quantiles.Length];
    }

    public double Probability { get; }

    /// <summary>The quantile x of the distribution with unit scale, and x times the density there.</summary>
    public (double Quantile, double ScaledDensity) At(double logShape)
    {
        double position = (logShape - LeastLogShape) / Step;
        int first = (int)position;
        double t = position - first, inner = t * (t - 1), outer = (t + 1) * (t - 2);
        ReadOnlySpan<double> weights = [-inner * (t - 2) / 6, outer * (t - 1) / 2, -outer * t / 2, inner * (t + 1) / 6];
        double quantile = 0, density = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            int node = first + i;
            if (Volatile.Read(ref quantiles[node]) == 0)
            {
                Fill(node);
            }

            quantile += weights[i] * quantiles[node];
            density += weights[i] * densities[node];
        }

        return (quantile, density);
    }

    // Threads that race here write the same values.
    private void Fill(int node)
    {
        GammaDistribution gamma = new(Math.Exp(LeastLogShape + ((node - 1) * Step)));
        double quantile = gamma.Quantile(Probability);
        densities[node] = gamma.ScaledDensity(quantile);
        Volatile.Write(ref quantiles[node], quantile);
    }
}
