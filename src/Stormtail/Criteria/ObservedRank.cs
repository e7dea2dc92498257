using Stormtail.Inference;
using Stormtail.Numerics;
using Stormtail.Storms;

namespace Stormtail.Criteria;

/// <summary>The record's storm of one rank in a season, with a 95% band from resampling the storms (Randell et al., 2015, §4.3).</summary>
/// <param name="Target">The season, for all directions.</param>
/// <param name="Years">How many times the record holds that season.</param>
/// <param name="Rank">1 for the largest.</param>
/// <param name="Level">The storm's largest value in the season.</param>
/// <param name="Lower">The lower end of the band.</param>
/// <param name="Upper">Its upper end.</param>
internal sealed record ObservedRank(Target Target, double Years, int Rank, double Level, double Lower, double Upper)
{
    private const int Resamples = 1000;

    private static readonly int[] Ranks = [1, 2, 3, 5, 10, 20, 50, 100];

    /// <summary>Some ranks in the upper half of the storms of the whole year and of each month.</summary>
    public static ObservedRank[] Of(LongTermDistribution distribution, CriteriaLayout layout, RandomStream random)
    {
        StormSet set = distribution.Model.Storms;
        Target[] targets = [.. layout.Targets.Take(13).Where(target => distribution.Curves[target.Index]!.Support.IsSupported)];
        List<(double Level, int Storm)>[] maxima = [.. layout.Targets.Select(_ => new List<(double, int)>())];
        StormPassage passage = new(layout, set);
        foreach ((int index, Storm storm) in set.Storms.Index())
        {
            bool bySeaState = distribution.Counting == Counting.BySeaState;
            if (bySeaState)
            {
                passage.Follow(storm.Trajectory!, storm.Direction, storm.Season);
            }

            foreach (int target in bySeaState ? passage.Targets : passage.TargetsAt(storm.Direction, storm.Season))
            {
                maxima[target].Add((bySeaState ? storm.Trajectory![0][passage.HighestIn(target)] : storm.Peak, index));
            }
        }

        Array.ForEach(maxima, storms => storms.Sort((first, second) => second.CompareTo(first)));
        (Target Target, int Rank)[] wanted = [.. from target in targets from rank in Ranks where 2 * rank <= maxima[target.Index].Count select (target, rank)];
        double[][] resampled = [.. Enumerable.Range(0, Resamples).Select(_ => Resampling.Bootstrap(set.Storms.Count, random))
            .Select(copies => Array.ConvertAll(wanted, one => LevelOf(maxima[one.Target.Index], copies, one.Rank)))];
        double YearsOf(Target target) =>
            target.Months.Where(distribution.Model.Covers).Average(month => set.Observed.YearsIn(set.Calendar.SeasonOfMonth(month + 1), set.Calendar.SeasonOfMonth(month + 2)));

        return [.. wanted.Select((one, index) =>
        {
            double[] levels = Quantiles.Sorted(resampled.Select(resample => resample[index]));
            return new ObservedRank(one.Target, YearsOf(one.Target), one.Rank, maxima[one.Target.Index][one.Rank - 1].Level, Quantiles.OfSorted(levels, 0.025), Quantiles.OfSorted(levels, 0.975));
        })];
    }

    private static double LevelOf(List<(double Level, int Storm)> falling, double[] copies, int rank)
    {
        double passed = 0;
        return falling.FirstOrDefault(one => (passed += copies[one.Storm]) >= rank, falling[^1]).Level;
    }
}
