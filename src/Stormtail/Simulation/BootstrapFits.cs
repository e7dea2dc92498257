using Stormtail.Covariates;
using Stormtail.Inference;
using Stormtail.Margins;

namespace Stormtail.Simulation;

/// <summary>The rate of storms and the threshold ensemble of their sizes, in one sample of storms.</summary>
internal sealed record EnsembleFit(ISurface LogRate, ThresholdEnsemble Sizes);

/// <summary>What the bootstrap engine fits besides a model's members: every threshold in every sample, for BCa intervals.</summary>
/// <param name="Scale">The scale of the sizes' thresholds.</param>
/// <param name="Original">The fit to the original sample.</param>
/// <param name="Resamples">The fit to each bootstrap resample that did not fail, in the order of the members.</param>
/// <param name="Jackknife">The fits with each group of storms left out.</param>
internal sealed record BootstrapFits(
    QuantileScale Scale, EnsembleFit Original, IReadOnlyList<EnsembleFit> Resamples, IReadOnlyList<EnsembleFit> Jackknife)
{
    /// <summary>The thresholds' non-exceedance probabilities.</summary>
    public IReadOnlyList<double> Probabilities => [.. Original.Sizes.Models.Select(model => model.Probability)];

    /// <summary>The original sample's fit, then the resamples', then the jackknife's.</summary>
    public IReadOnlyList<EnsembleFit> All => [Original, .. Resamples, .. Jackknife];

    /// <summary>A model of storm sizes alone, for each threshold of a fit.</summary>
    public IEnumerable<Member> MembersOf(EnsembleFit fit) =>
        from threshold in Enumerable.Range(0, fit.Sizes.Models.Count)
        let logRate = fit.Sizes.Models[threshold].LogRate ?? fit.LogRate
        select new Member(logRate, [new ThresholdMargin(Scale, fit.Sizes, threshold)], Dependence: null);

    /// <summary>The interval of a statistic, given its value for each of <see cref="All"/>.</summary>
    public BcaInterval IntervalOf(double[] statistics) =>
        BcaInterval.Of(statistics[0], statistics[1..^Jackknife.Count], statistics[^Jackknife.Count..]);
}
