using Stormtail.Criteria;
using Stormtail.Numerics;
using Stormtail.Simulation;
using Stormtail.Storms;

namespace Stormtail.Reports.Sections;

/// <summary>The record's storms, counted in sectors and months exactly as one long-term distribution counts its own.</summary>
internal sealed class StormHistory
{
    private readonly StormModel model;
    private readonly List<double>[] values;
    private readonly int[,] counts;
    private readonly double[] monthYears, monthWeights;

    private StormHistory(LongTermDistribution distribution, CriteriaLayout layout)
    {
        model = distribution.Model;
        StormSet set = model.Storms;
        StormPassage passage = new(layout, set);
        values = [.. layout.Targets.Select(_ => new List<double>())];
        counts = new int[layout.Targets.Count, 12];
        bool bySeaState = distribution.Counting == Counting.BySeaState;
        foreach (Storm storm in set.Storms)
        {
            if (bySeaState)
            {
                passage.Follow(storm.Trajectory!, storm.Direction, storm.Season);
            }

            int month = Enumerable.Range(2, 11).Count(next => set.Calendar.SeasonOfMonth(next) <= storm.Season);
            foreach (int target in bySeaState ? passage.Targets : passage.TargetsAt(storm.Direction, storm.Season))
            {
                values[target].Add(bySeaState ? storm.Trajectory![0][passage.HighestIn(target)] : storm.Peak);
                counts[target, layout.Targets[target].Months is [int only] ? only : month]++;
            }
        }

        double large = Quantiles.Of(values[0], 0.9);
        monthYears = [.. Enumerable.Range(1, 12).Select(month => set.Observed.YearsIn(set.Calendar.SeasonOfMonth(month), set.Calendar.SeasonOfMonth(month + 1)))];
        monthWeights = [.. Enumerable.Range(1, 12).Select(month => distribution.Curves[layout[null, month].Index]!.Rates)
            .Select(rates => 1e-9 + Enumerable.Range(0, rates.Members).Average(member => rates.RateOf(member, large)))];
    }

    /// <summary>The history of the variable that defines a distribution's storms; null for a response, which was not observed.</summary>
    public static StormHistory? Of(LongTermDistribution distribution, CriteriaLayout layout) =>
        distribution.Variable == distribution.Model.Storms.Defining || distribution.Variable == StormCriteria.HsPeak ? new(distribution, layout) : null;

    /// <summary>Each storm's largest value in a target, the largest first.</summary>
    public double[] Largest(Target target) => [.. values[target.Index].OrderDescending()];

    /// <summary>The years observed, each month weighted by its share of the large storms: a missing winter counts for more than a summer.</summary>
    public double Years(Target target) => target.Months.Sum(month => monthWeights[month] * monthYears[month]) / target.Months.Sum(month => monthWeights[month]);

    /// <summary>The storms a year in a target, each month's counted against the time observed in that month.</summary>
    public double Rate(Target target) => target.Months.Sum(month => !model.Covers(month) ? 0 : counts[target.Index, month] / monthYears[month]);

    /// <summary>The return period at which the storm of a rank, from 1, is plotted: the median one, since its rate is gamma distributed.</summary>
    public double PeriodOf(int rank, Target target) => Years(target) / (rank - (1.0 / 3));
}
