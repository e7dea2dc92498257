namespace Stormtail.Everyday;

/// <summary>The distribution in time of one variable over some sea states.</summary>
internal sealed class TimeDistribution
{
    private readonly double[] values;
    private readonly WeightedRow[] rows;

    private TimeDistribution(double[] sortedValues, WeightedRow[] rows)
    {
        (values, this.rows) = (sortedValues, rows);
        double sum = 0, squares = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            Weight += rows[i].Weight;
            sum += rows[i].Weight * values[i];
        }

        Mean = sum / Weight;
        for (int i = 0; i < rows.Length; i++)
        {
            squares += rows[i].Weight * (values[i] - Mean) * (values[i] - Mean);
        }

        Deviation = Math.Sqrt(squares / Weight);
    }

    /// <summary>The share of the year that the sea states stand for.</summary>
    public double Weight { get; }

    /// <summary>The sea states, in the rising order of their values.</summary>
    public IReadOnlyList<WeightedRow> Rows => rows;

    /// <summary>The largest value; NaN where there are no sea states, like every statistic here.</summary>
    public double Maximum => values.Length == 0 ? double.NaN : values[^1];

    public double Minimum => values.Length == 0 ? double.NaN : values[0];

    public double Mean { get; }

    public double Deviation { get; }

    /// <param name="rows">The sea states. Those without a value are left out.</param>
    /// <param name="data">The variable's value in every row of the record.</param>
    public static TimeDistribution Of(ReadOnlySpan<WeightedRow> rows, double[] data)
    {
        (double[] values, WeightedRow[] sorted, int count) = (new double[rows.Length], new WeightedRow[rows.Length], 0);
        foreach (WeightedRow row in rows)
        {
            (values[count], sorted[count]) = (data[row.Row], row);
            count += double.IsNaN(data[row.Row]) ? 0 : 1;
        }

        Array.Resize(ref values, count);
        Array.Resize(ref sorted, count);
        Array.Sort(values, sorted);
        return new(values, sorted);
    }

    /// <summary>The distributions of some groups of the sea states, which need no sorting again.</summary>
    /// <param name="groups">How many groups there are.</param>
    /// <param name="groupOf">A sea state's group.</param>
    public TimeDistribution[] Split(int groups, Func<WeightedRow, int> groupOf)
    {
        int[] ofRows = Array.ConvertAll(rows, groupOf.Invoke), counts = new int[groups];
        Array.ForEach(ofRows, group => counts[group]++);
        double[][] splitValues = Array.ConvertAll(counts, count => new double[count]);
        WeightedRow[][] splitRows = Array.ConvertAll(counts, count => new WeightedRow[count]);
        for (int i = rows.Length - 1; i >= 0; i--)
        {
            (int group, int place) = (ofRows[i], --counts[ofRows[i]]);
            (splitValues[group][place], splitRows[group][place]) = (values[i], rows[i]);
        }

        return [.. splitValues.Zip(splitRows, (ownValues, ownRows) => new TimeDistribution(ownValues, ownRows))];
    }

    /// <summary>The least value that the variable is at or below for a share of the time.</summary>
    public double Quantile(double share)
    {
        double below = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            below += rows[i].Weight;
            if (below >= share * Weight)
            {
                return values[i];
            }
        }

        return Maximum;
    }

    /// <summary>The share of the time for which the variable is above each of some rising levels.</summary>
    public double[] SharesAbove(IReadOnlyList<double> levels)
    {
        double[] shares = new double[levels.Count];
        double above = 0;
        int next = rows.Length - 1;
        for (int level = levels.Count - 1; level >= 0; level--)
        {
            for (; next >= 0 && values[next] > levels[level]; next--)
            {
                above += rows[next].Weight;
            }

            shares[level] = above / Weight;
        }

        return shares;
    }
}
