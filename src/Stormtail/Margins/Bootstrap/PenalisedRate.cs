using Stormtail.Covariates;
using Stormtail.Inference;
using Stormtail.Storms;

namespace Stormtail.Margins;

/// <summary>Fits the Poisson rate of all storms to any resample of them, by penalised likelihood. It is shared by all threads.</summary>
internal sealed class PenalisedRate
{
    private readonly StormRate bins;
    private readonly int[] binOfStorm;
    private readonly SplineModel model;
    private readonly PenalisedFit original;

    public PenalisedRate(StormSet storms, SplineBasis basis)
    {
        bins = new(storms, basis);
        binOfStorm = [.. storms.Storms.Select(bins.BinOf)];
        model = StormRate.ModelOf(storms, basis);
        original = RoughnessSearch.Balance(LikelihoodOf(Resampling.Original(binOfStorm.Length), kept: 1));
    }

    /// <summary>The log rate of the original sample.</summary>
    public ISurface Original => model.Surface(original.Coefficients, 0);

    /// <summary>The log rate, as <see cref="StormRate"/> defines it, with so many copies of each storm.</summary>
    public ISurface Fit(double[] copies) => Fit(copies, copies.Average());

    /// <summary>
    /// Gives each threshold a Poisson rate of the storms above it and another of those below it, in place of a share of the rate of all
    /// storms (Randell et al., 2015, §3.2).
    /// </summary>
    /// <param name="ensemble">The models of the storms' sizes.</param>
    /// <param name="scale">The scale of their thresholds.</param>
    /// <param name="sizes">Every storm's size.</param>
    /// <param name="copies">How many times each storm is in the resample.</param>
    public ThresholdEnsemble WithOwnRates(ThresholdEnsemble ensemble, QuantileScale scale, MarginSample sizes, double[] copies)
    {
        ThresholdModel WithRates(ThresholdModel threshold, int index)
        {
            ThresholdMargin margin = new(scale, ensemble, index);
            bool IsAbove(int storm) => sizes.Values[storm] > margin.At(sizes.Locations[storm]).TailThreshold;

            double[] exceeding = [.. copies.Select((count, storm) => count > 0 && IsAbove(storm) ? count : 0)];
            ISurface above = Fit(exceeding, copies.Average());
            ISurface below = Fit([.. copies.Zip(exceeding, (all, some) => all - some)], copies.Average());
            return threshold with
            {
                Share = new LogisticSurface(LinearSurface.Difference(above, below)),
                LogRate = new LogSumSurface(above, below),
            };
        }

        return ensemble with { Models = [.. ensemble.Models.Select(WithRates)] };
    }

    private SplineSurface Fit(double[] copies, double kept) =>
        model.Surface(RoughnessSearch.Choose(LikelihoodOf(copies, kept), original).Coefficients, 0);

    /// <summary>Cross-validation leaves out a bin at a time, and with it all copies of its storms; in a pool, whole storms.</summary>
    /// <param name="copies">How many times each storm counts.</param>
    /// <param name="kept">The share of the record's storms that the sample has, and so of the time for which it stands.</param>
    private SplineLikelihood LikelihoodOf(double[] copies, double kept)
    {
        double[] counts = new double[bins.Locations.Length];
        for (int storm = 0; storm < copies.Length; storm++)
        {
            counts[binOfStorm[storm]] += copies[storm];
        }

        PoissonLikelihood likelihood = new(counts, Array.ConvertAll(bins.Exposures, exposure => exposure * kept));
        return new(model, bins.Locations, likelihood) { CountedStorms = bins.Counted(copies) };
    }
}
