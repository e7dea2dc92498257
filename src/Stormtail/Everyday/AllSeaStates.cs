using System.Numerics.Tensors;
using Stormtail.Records;

namespace Stormtail.Everyday;

/// <summary>A whole record, calm and storm alike, ready to be counted.</summary>
internal sealed class AllSeaStates(SeaStateRecord record)
{
    private readonly byte[] monthOfRow = Array.ConvertAll(record.Seconds, seconds => (byte)(record.Calendar.ToDate(seconds).Month - 1));

    // Most hindcasts have every value of every variable, and all of those share one set of weights.
    private TimeWeights? ofEveryRow;

    public SeaStateRecord Record => record;

    /// <summary>The rows in which all of some series have a value, and how long each lasts.</summary>
    public Sampling Having(params IReadOnlyList<Series> series)
    {
        series = [.. series.Where(HasGaps)];
        if (series.Count == 0)
        {
            return record.EveryRow;
        }

        if (series.Count == 1)
        {
            return record.SamplingOf(series[0]);
        }

        // A sum is NaN wherever any of its terms is.
        double[] sum = new double[record.Count];
        foreach (Series one in series)
        {
            TensorPrimitives.Add<double>(sum, one.Data, sum);
        }

        return record.SamplingOf(sum);
    }

    /// <summary>Weights the rows in which all of some series have a value.</summary>
    public TimeWeights Weigh(params IReadOnlyList<Series> series)
    {
        Sampling sampling = Having(series);
        return sampling.Rows.Length == record.Count
            ? ofEveryRow ??= Weigh(sampling.Rows, sampling.Hours)
            : Weigh(sampling.Rows, sampling.Hours);
    }

    public TimeWeights Weigh(int[] rows, double[] hours) => new(record.Calendar, monthOfRow, rows, hours);

    private static bool HasGaps(Series series) => TensorPrimitives.IsNaNAny<double>(series.Data);
}
