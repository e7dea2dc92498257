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
        original = RoughnessSearch.Balance(LikelihoodOf(Resampling.Original(binOfStorm.Length)));
    }

    /// <summary>The log rate of the original sample.</summary>
    public ISurface Original => model.Surface(original.Coefficients, 0);

    /// <summary>The log rate, as <see cref="StormRate"/> defines it, with so many copies of each storm.</summary>
    public ISurface Fit(double[] copies) => model.Surface(RoughnessSearch.Choose(LikelihoodOf(copies), original).Coefficients, 0);

    /// <summary>Cross-validation leaves out a bin at a time, and with it all copies of its storms; in a pool, whole storms.</summary>
    private SplineLikelihood LikelihoodOf(double[] copies)
    {
        // A sample with a share of the storms left out stands for that much less time.
        double[] counts = new double[bins.Locations.Length];
        double kept = copies.Average();
        for (int storm = 0; storm < copies.Length; storm++)
        {
            counts[binOfStorm[storm]] += copies[storm];
        }

        PoissonLikelihood likelihood = new(counts, Array.ConvertAll(bins.Exposures, exposure => exposure * kept));
        return new(model, bins.Locations, likelihood) { CountedStorms = bins.Counted(copies) };
    }
}
