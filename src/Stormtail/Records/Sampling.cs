namespace Stormtail.Records;

/// <summary>The rows in which a variable has a value, and the time that each of them stands for.</summary>
internal sealed class Sampling
{
    // The local step is the median over this many values: long enough to ignore gaps, short enough to follow a change.
    private const int Block = 48;

    /// <param name="record">The record.</param>
    /// <param name="series">The variable, or null for every row.</param>
    public Sampling(SeaStateRecord record, Series? series)
    {
        Rows = [.. Enumerable.Range(0, record.Count).Where(row => series is null || !double.IsNaN(series.Data[row]))];
        Hours = new double[Rows.Length];
        if (Rows.Length < 2)
        {
            return;
        }

        double[] gaps = new double[Rows.Length - 1];
        for (int i = 0; i < gaps.Length; i++)
        {
            gaps[i] = (record.Seconds[Rows[i + 1]] - record.Seconds[Rows[i]]) / 3600.0;
        }

        SortedDictionary<double, double> hoursByStep = [];
        for (int start = 0; start < Rows.Length; start += Block)
        {
            int from = Math.Max(0, Math.Min(start, gaps.Length - Block));
            double[] near = gaps[from..Math.Min(from + Block, gaps.Length)];
            Array.Sort(near);
            double step = near[(near.Length - 1) / 2], rounded = RoundStep(step);
            for (int i = start; i < Math.Min(start + Block, Rows.Length); i++)
            {
                Hours[i] = i < gaps.Length && gaps[i] < 1.5 * step ? gaps[i] : step;
                hoursByStep[rounded] = hoursByStep.GetValueOrDefault(rounded) + Hours[i];
            }
        }

        StepHours = hoursByStep.MaxBy(entry => entry.Value).Key;
    }

    public int[] Rows { get; }

    /// <summary>The time that each of <see cref="Rows"/> covers: up to the next value, or one local step before a gap.</summary>
    public double[] Hours { get; }

    /// <summary>The step that covers the most time; 0 where there are fewer than two values.</summary>
    public double StepHours { get; }

    /// <summary>Rounds jitter away: to ten minutes for steps near an hour or longer, else to the minute or second.</summary>
    private static double RoundStep(double hours)
    {
        double perHour = hours > 0.9 ? 6 : hours > 0.1 ? 60 : 3600;
        return Math.Round(hours * perHour) / perHour;
    }
}
