using Stormtail.Covariates;

namespace Stormtail.Margins;

/// <summary>One variable's models in one sample of storms, one for each threshold (Randell et al., 2015, §3.1).</summary>
/// <param name="Quantiles">The quantile regressions on the variable's <see cref="QuantileScale"/>, by rising probability.</param>
/// <param name="LogShortfall">The log of the mean shortfall below the middle threshold, by which all shortfalls are divided.</param>
/// <param name="Models">What lies above and below each threshold.</param>
internal sealed record ThresholdEnsemble(IReadOnlyList<ISurface> Quantiles, ISurface LogShortfall, IReadOnlyList<ThresholdModel> Models)
{
    /// <summary>The most thresholds that an ensemble may have.</summary>
    public const int MostThresholds = 40;

    /// <summary>
    /// Gives the thresholds at a location and returns their mean. They are sorted, so that they cannot cross
    /// (Chernozhukov, Fernández-Val and Galichon, 2010).
    /// </summary>
    public static double Rearrange(IReadOnlyList<ISurface> quantiles, in Location location, Span<double> thresholds)
    {
        double sum = 0;
        for (int i = 0; i < thresholds.Length; i++)
        {
            double quantile = quantiles[i].At(location);
            int place = i;
            for (; place > 0 && thresholds[place - 1] > quantile; place--)
            {
                thresholds[place] = thresholds[place - 1];
            }

            thresholds[place] = quantile;
            sum += quantile;
        }

        return sum / thresholds.Length;
    }
}

/// <summary>A variable's distribution above and below one threshold.</summary>
/// <param name="Probability">τ, the non-exceedance probability at which the threshold aims.</param>
/// <param name="Share">The rate of exceedances as a share of that of all storms.</param>
/// <param name="Shape">The predictor of ξ.</param>
/// <param name="LogScale">ln σ(1 + ξ), in the <see cref="QuantileScale.Unit"/>, apart from what follows the thresholds.</param>
/// <param name="ScaleSlope">How fast that rises with the mean of the ensemble's standardised thresholds.</param>
/// <param name="Shortfalls">The storms below the threshold.</param>
internal sealed record ThresholdModel(
    double Probability, ISurface Share, ISurface Shape, ISurface LogScale, double ScaleSlope, ShortfallTable Shortfalls)
{
    /// <summary>The log of the sum of its own rates above and below the threshold; null where it takes the rate of all storms.</summary>
    public ISurface? LogRate { get; init; }
}
