using Stormtail.Criteria;
using Stormtail.Numerics;
using Stormtail.Storms;

namespace Stormtail.Reports.Sections;

/// <summary>The record's storms, counted in sectors and months exactly as one long-term distribution counts its own.</summary>
internal sealed class StormHistory
{
    private readonly List<double>[] values;
    private readonly double[] monthYears, monthWeights;

    private StormHistory(LongTermDistribution distribution, CriteriaLayout layout)
    {
        StormSet set = distribution.Model.Storms;
        StormPassage passage = new(layout, set);
        values = [.. layout.Targets.Select(_ => new List<double>())];
        foreach (Storm storm in set.Storms)
        {
            if (distribution.Counting == Counting.ByStorm)
            {
                Array.ForEach(passage.TargetsAt(storm.Direction, storm.Season), target => values[target].Add(storm.Peak));
                continue;
            }

            passage.Follow(storm.Trajectory!, storm.Direction, storm.Season);
            foreach (int target in passage.Targets)
            {
                values[target].Add(storm.Trajectory![0][passage.HighestIn(target)]);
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

    /// <summary>The years observed, for storms of any size.</summary>
    public double YearsForAll(Target target) => target.Months.Average(month => monthYears[month]);

    /// <summary>The return period at which the storm of a rank, from 1, is plotted: the median one, since its rate is gamma distributed.</summary>
    public double PeriodOf(int rank, Target target) => Years(target) / (rank - (1.0 / 3));
}
