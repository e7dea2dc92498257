using Stormtail.Numerics;
using Stormtail.Storms;

namespace Stormtail.Criteria;

/// <summary>Counts the record's storms above levels of one variable, and works out how many the model expects in the time observed.</summary>
internal sealed class RecordedCounts
{
    // A month's share of storms that were seen is shrunk toward the whole record's, as if by this many storms.
    private const double WeightOfAllStorms = 5;

    // Levels are where the model expects this many storms in the record, and under half of all that it has there.
    private static readonly double[] ExpectedCounts = [50, 10, 2];

    private readonly LongTermDistribution distribution;
    private readonly CriteriaLayout layout;
    private readonly StormSet set;
    private readonly int variable;
    private readonly List<CountedStorm>[] counted;
    private readonly bool[] isInCoveredMonth;
    private readonly double[] sortedValues, yearsByMonth;

    public RecordedCounts(LongTermDistribution distribution, CriteriaLayout layout)
    {
        (this.distribution, this.layout) = (distribution, layout);
        set = distribution.Model.Storms;
        variable = distribution.CharacteristicVariable ?? 0;
        counted = set.ByTarget(layout, distribution.Counting);
        isInCoveredMonth = [.. set.Storms.Select(storm => distribution.Model.Covers(set.MonthOf(storm)))];
        sortedValues = Quantiles.Sorted(ValuesIn(layout.Targets[0]));
        yearsByMonth = [.. Enumerable.Range(0, 12).Select(set.YearsIn)];
    }

    /// <summary>The checks of one sector or season, at each level that has storms enough.</summary>
    public IEnumerable<ExceedanceCheck> ChecksIn(Target target)
    {
        ReturnCurve curve = distribution.Curves[target.Index]!;
        if (!curve.Support.IsSupported)
        {
            yield break;
        }

        RateCurves mean = distribution.MeanRates[target.Index];
        double usualYears = target.Months.Where(distribution.Model.Covers).Select(month => yearsByMonth[month]).DefaultIfEmpty().Average();
        double allStorms = usualYears * mean.RateOf(0, mean.Levels[0]);
        foreach (double count in ExpectedCounts.Where(count => 2 * count <= allStorms))
        {
            double level = BetweenRoundedValues(mean.LevelOf(0, count / usualYears));
            if (double.IsFinite(level) && level >= curve.Limits.LeastLevel && mean.RateOf(0, level) != 0)
            {
                yield return Check(curve, level);
            }
        }
    }

    private ExceedanceCheck Check(ReturnCurve curve, double level)
    {
        Target target = curve.Target;
        double years = YearsExposed(target, level);
        double[] means = Array.ConvertAll(curve.Rates.RatesOf(level), rate => years * rate);
        int observed = ValuesIn(target).Count(value => value > level);
        (int lower, int upper, double pValue) = PoissonMixture.Test(observed, means);
        return new(distribution.Variable.Name, target.Direction, target.Season, level, observed, means.Average(), lower, upper, pValue);
    }

    private IEnumerable<double> ValuesIn(Target target) =>
        from one in counted[target.Index]
        where isInCoveredMonth[one.Index] && one.Storm.IsSeenIn(target, variable)
        select distribution.IsOfDefining ? one.Largest : one.Storm.Values[variable];

    /// <summary>Each month counts for the time in which it was observed, and only for the storms that can be seen in it.</summary>
    private double YearsExposed(Target target, double level)
    {
        bool isAllSeen = set.Storms.All(storm => storm.IsSeenIn(target, variable));
        double ExpectedIn(int month)
        {
            double rate = distribution.MeanRates[layout[target.Sector, month + 1].Index].RateOf(0, level);
            return yearsByMonth[month] * rate * (isAllSeen ? 1 : SeenShare(target, month, level));
        }

        return target.Months.Sum(ExpectedIn) / distribution.MeanRates[target.Index].RateOf(0, level);
    }

    /// <summary>
    /// The share of a month's storms that have the value and, for a sector, a direction. Instruments fail more in large
    /// storms, so the share above the level leads where the level is one of size.
    /// </summary>
    private double SeenShare(Target target, int month, double level)
    {
        double from = set.Calendar.SeasonOfMonth(month + 1), to = set.Calendar.SeasonOfMonth(month + 2);
        bool IsInMonth(Storm storm) => !(storm.Season < from || storm.Season >= to);
        bool IsSeen(Storm storm) => storm.IsSeenIn(target, variable);

        Storm[] alike = [.. set.Storms.Where(storm => IsInMonth(storm) && (!distribution.IsOfDefining || storm.Peak > level))];
        double borrowed = WeightOfAllStorms * set.Storms.Count(IsSeen) / set.Storms.Count;
        return (alike.Count(IsSeen) + borrowed) / (alike.Length + WeightOfAllStorms);
    }

    /// <summary>Where values are rounded, only a level midway between two of them is exceeded as often as the true values do.</summary>
    private double BetweenRoundedValues(double level)
    {
        int below = Quantiles.CountBelow(sortedValues, level);
        bool isRounded = below >= 2 && below < sortedValues.Length && sortedValues[below - 2] == sortedValues[below - 1];
        return isRounded ? (sortedValues[below - 1] + sortedValues[below]) / 2 : level;
    }
}
