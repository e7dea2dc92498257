using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Simulation;

namespace Stormtail.Criteria;

/// <summary>Collects one variable's <see cref="BootstrapCriteria"/>, a batch of fits at a time. Targets may run in parallel.</summary>
internal sealed class EnsembleTallies
{
    private const int Months = 12;

    private static readonly double[] CheckedProbabilities = [0.025, 0.5, 0.975];

    private static readonly double[] DrawnProbabilities =
        [.. BootstrapCriteria.TabledProbabilities.Concat([0.01, 0.05, 0.1, 0.2, 0.65, 0.8, 0.9, 0.95, 0.99]).Order()];

    private readonly LongTermDistribution distribution;
    private readonly ObservedRank[] observed;
    private readonly CriteriaRequest request;
    private readonly QuantileTally[] maxima, ranks;
    private readonly ILookup<int, QuantileTally> talliesOfTarget;
    private readonly double[][][] levelsByThreshold;
    private readonly double drawnYears;
    private readonly int thresholds;

    /// <param name="distribution">The variable, of a model with <see cref="StormModel.Bootstrap"/> fits.</param>
    /// <param name="observed">The record's storms to compare with the model's.</param>
    /// <param name="request">The targets and the return periods.</param>
    public EnsembleTallies(LongTermDistribution distribution, ObservedRank[] observed, CriteriaRequest request)
    {
        (this.distribution, this.observed, this.request) = (distribution, observed, request);
        BootstrapFits fits = distribution.Model.Bootstrap!;
        LevelGrid levels = distribution.Curves[0]!.Rates.Levels;
        (thresholds, drawnYears) = (fits.Probabilities.Count, ReturnPeriods.Nearest(request.Periods));
        maxima =
        [
            .. from target in request.Layout.Targets
               from years in request.Periods
               let isDrawn = years == drawnYears && (target.Sector is null || target.IsAllYear)
               let probabilities = isDrawn ? DrawnProbabilities : BootstrapCriteria.TabledProbabilities
               select new QuantileTally(fits, levels, target, years, 1, probabilities),
        ];
        ranks = Array.ConvertAll(observed, one => new QuantileTally(fits, levels, one.Target, one.Years, one.Rank, CheckedProbabilities));
        talliesOfTarget = maxima.Concat(ranks).ToLookup(tally => tally.Target.Index);

        double[][] OfSeason(int _) => [.. fits.Probabilities.Select(_ => new double[fits.All.Count])];
        levelsByThreshold = [.. Enumerable.Range(0, 1 + Months).Select(OfSeason)];
    }

    public Variable Variable => distribution.Variable;

    /// <param name="batch">The places of some fits in <see cref="BootstrapFits.All"/>.</param>
    /// <param name="target">The direction and season.</param>
    /// <param name="curves">The rates there under every threshold of the first fit, then of the next.</param>
    public void Add(int[] batch, Target target, RateCurves curves)
    {
        foreach (QuantileTally tally in talliesOfTarget[target.Index])
        {
            tally.Add(batch, EnsembleMaximum.Of(curves, thresholds, tally.Years, tally.Rank));
        }

        // The first targets are all directions in the whole year and in each month.
        if (target.Index >= levelsByThreshold.Length)
        {
            return;
        }

        for (int member = 0; member < curves.Members; member++)
        {
            levelsByThreshold[target.Index][member % thresholds][batch[member / thresholds]] = curves.LevelOf(member, 1 / drawnYears);
        }
    }

    public BootstrapCriteria Result()
    {
        EnsembleQuantile[] RowsOf(int index) =>
            maxima[index].Rows(distribution.Values[maxima[index].Target.Index][index % request.Periods.Count]);

        return new(
            distribution,
            drawnYears,
            [.. request.Workers.Map(maxima.Length, RowsOf).SelectMany(rows => rows)],
            [.. observed.Zip(ranks, (one, tally) => new RankCheck(one, tally.Interval(0), tally.Interval(1), tally.Interval(2)))],
            levelsByThreshold);
    }
}
