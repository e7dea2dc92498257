using Stormtail.Numerics;

namespace Stormtail.Records;

/// <summary>The rows in which a variable has a value, and the time that each of them stands for.</summary>
internal sealed class Sampling
{
    // The local step is the median over this many values: long enough to ignore gaps, short enough to follow a change.
    private const int Block = 48;

    private readonly Lazy<double[]> seasons;

    /// <param name="calendar">The record's calendar.</param>
    /// <param name="seconds">The time of each of its rows.</param>
    /// <param name="rows">The rows that have a value.</param>
    public Sampling(RecordCalendar calendar, long[] seconds, int[] rows)
    {
        (Rows, Hours) = (rows, new double[rows.Length]);
        seasons = new(() => Array.ConvertAll(rows, row => calendar.SeasonOf(seconds[row])));
        if (rows.Length < 2)
        {
            return;
        }

        // Each row's gap is to the next, so the last has none.
        int gaps = rows.Length - 1;
        double Gap(int index) => (seconds[rows[index + 1]] - seconds[rows[index]]) / 3600.0;

        SortedDictionary<double, double> hoursByStep = [];
        double[] near = new double[Math.Min(Block, gaps)];
        for (int start = 0; start < rows.Length; start += Block)
        {
            for (int i = 0, from = Math.Min(start, gaps - near.Length); i < near.Length; i++)
            {
                near[i] = Gap(from + i);
            }

            double step = Quantiles.AtRank(near, (near.Length - 1) / 2), rounded = RoundStep(step);
            double covered = hoursByStep.GetValueOrDefault(rounded);
            for (int i = start; i < Math.Min(start + Block, rows.Length); i++)
            {
                Hours[i] = i < gaps && Gap(i) < 1.5 * step ? Gap(i) : step;
                covered += Hours[i];
            }

            hoursByStep[rounded] = covered;
        }

        StepHours = hoursByStep.MaxBy(entry => entry.Value).Key;
    }

    public int[] Rows { get; }

    /// <summary>The time that each of <see cref="Rows"/> covers: up to the next value, or one local step before a gap.</summary>
    public double[] Hours { get; }

    /// <summary>The season of each of <see cref="Rows"/>.</summary>
    public double[] Seasons => seasons.Value;

    /// <summary>The step that covers the most time; 0 where there are fewer than two values.</summary>
    public double StepHours { get; }

    /// <summary>The values that a column of the record has in <see cref="Rows"/>. Where those are all, it is shared, not copied.</summary>
    public double[] Pick(double[] column) => Rows.Length == column.Length ? column : Array.ConvertAll(Rows, row => column[row]);

    /// <summary>Rounds jitter away: to ten minutes for steps near an hour or longer, else to the minute or second.</summary>
    private static double RoundStep(double hours)
    {
        double perHour = hours > 0.9 ? 6 : hours > 0.1 ? 60 : 3600;
        return Math.Round(hours * perHour) / perHour;
    }
}
