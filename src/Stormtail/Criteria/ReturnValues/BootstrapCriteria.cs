using Stormtail.Inference;
using Stormtail.Records;
using Stormtail.Responses;
using Stormtail.Simulation;

namespace Stormtail.Criteria;

/// <summary>One quantile of the largest value in a number of years. Numbers that the data cannot support are not finite.</summary>
/// <param name="Target">The direction and season.</param>
/// <param name="Years">The length of time.</param>
/// <param name="Probability">The quantile's non-exceedance probability.</param>
/// <param name="ThresholdEnsemble">q̃(p) of the original sample, and its BCa interval (Randell et al., 2015, §3.6).</param>
/// <param name="BootstrapEnsemble">q̆(p), over every threshold of every resample (§4.5).</param>
/// <param name="Note">Why numbers are missing, or what limits them.</param>
internal sealed record EnsembleQuantile(
    Target Target, double Years, double Probability, BcaInterval ThresholdEnsemble, double BootstrapEnsemble, string Note);

/// <summary>What the model expects of the storm of one rank in a record as long as the real one, beside what was seen (Figure 4).</summary>
/// <param name="Observed">The record's storm.</param>
/// <param name="Low">The model's 2.5% quantile of it.</param>
/// <param name="Median">Its median.</param>
/// <param name="High">Its 97.5% quantile.</param>
internal sealed record RankCheck(ObservedRank Observed, BcaInterval Low, BcaInterval Median, BcaInterval High);

/// <summary>
/// The threshold-ensemble results for Hs, which need every threshold of every resample where the tables need one of each.
/// </summary>
/// <param name="Distribution">The variable, and its rows in the tables.</param>
/// <param name="Years">The study's return period nearest to a century, for which quantiles are close enough together to draw.</param>
/// <param name="Quantiles">By target, return period and probability.</param>
/// <param name="Ranks">For all directions, in the whole year and in each month.</param>
/// <param name="LevelsByThreshold">
/// For the whole year and then each month, and for each threshold, the omni return value in each of
/// <see cref="BootstrapFits.All"/> (Figure S6).
/// </param>
internal sealed record BootstrapCriteria(
    LongTermDistribution Distribution,
    double Years,
    IReadOnlyList<EnsembleQuantile> Quantiles,
    IReadOnlyList<RankCheck> Ranks,
    double[][][] LevelsByThreshold)
{
    // Rates take about 110 KB a model, so models are evaluated about this many at a time.
    private const int ModelsAtOnce = 144;

    /// <summary>The quantiles that are given everywhere. For a single model, the one at 1/e is the return value.</summary>
    public static IReadOnlyList<double> TabledProbabilities { get; } = [0.025, 1 / Math.E, 0.5, 0.975];

    public BootstrapFits Fits => Distribution.Model.Bootstrap!;

    /// <summary>The same for crests (Figure S7), with no ranks, as none are recorded; null where the study has no crests.</summary>
    public BootstrapCriteria? Crest { get; init; }

    /// <param name="storms">The criteria of a model with <see cref="StormModel.Bootstrap"/> fits.</param>
    /// <param name="request">The request that they were made for.</param>
    public static BootstrapCriteria Of(StormCriteria storms, CriteriaRequest request)
    {
        LongTermDistribution sizes = storms.Distributions.First();
        EnsembleTallies[] variables =
        [
            new(sizes, ObservedRank.Of(sizes, request.Layout, request.Random.Fork("ranks")), request),
            .. storms.Distributions
                .Where(one => one.Variable == ResponseSet.Crest)
                .Select(crests => new EnsembleTallies(crests, [], request)),
        ];

        BootstrapFits fits = sizes.Model.Bootstrap!;
        IReadOnlyList<EnsembleFit> all = fits.All;
        int[][] batches = [.. Enumerable.Range(0, all.Count).Chunk(Math.Max(1, ModelsAtOnce / fits.Probabilities.Count))];
        Member[] MembersOf(int[] batch) => [.. batch.SelectMany(fit => fits.MembersOf(all[fit]))];
        foreach ((int[] batch, Func<Variable, Target, RateCurves> curvesOf) in batches.Zip(storms.CurvesOf(batches.Select(MembersOf))))
        {
            request.Workers.For(request.Layout.Targets.Count, index =>
            {
                Target target = request.Layout.Targets[index];
                Array.ForEach(variables, tallies => tallies.Add(batch, target, curvesOf(tallies.Variable, target)));
            });
        }

        return variables[0].Result() with { Crest = variables.ElementAtOrDefault(1)?.Result() };
    }
}
