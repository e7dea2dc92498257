using System.Numerics.Tensors;
using Stormtail.Numerics;
using Stormtail.Records;

namespace Stormtail.Preparation;

/// <summary>
/// A tide predicted for nineteen years. They hold the 18.6-year cycle of the moon's node, and bring its phases back to the same
/// dates, so their extremes are the highest and lowest astronomical tide and every season has its share of springs and neaps.
/// </summary>
internal sealed class TideTable
{
    public const int FirstYear = 2020, Years = 19;

    // A quarter of an hour misses the top of a half-daily wave by at most 0.2% of its amplitude.
    public const int StepsPerHour = 4;

    // Springs and neaps come round in this many hours, so a time within half of it is in the same season at any of their phases.
    public const double SpringNeapHours = 354.3671;

    private static readonly double HoursPerYear = RecordCalendar.Standard.HoursPerYear;

    private readonly float[] values;

    public TideTable(double[] predicted)
    {
        values = Array.ConvertAll(predicted, value => (float)value);
        (Lowest, Highest) = (TensorPrimitives.Min<double>(predicted), TensorPrimitives.Max<double>(predicted));
    }

    public static long StartSeconds { get; } = RecordCalendar.Standard.ToSeconds(FirstYear, 1, 1);

    public static double Hours => Years * HoursPerYear;

    public IReadOnlyList<float> Values => values;

    public double Lowest { get; }

    public double Highest { get; }

    /// <summary>The times of the table.</summary>
    public static long[] Times()
    {
        long[] times = new long[(int)(Hours * StepsPerHour)];
        for (int step = 0; step < times.Length; step++)
        {
            times[step] = StartSeconds + (step * (3600L / StepsPerHour));
        }

        return times;
    }

    /// <summary>A random time in a season of any of the years, in hours from the table's start.</summary>
    public static double DrawTime(double season, RandomStream random) =>
        ((random.Index(Years) + (season / 360)) * HoursPerYear) + ((random.Uniform() - 0.5) * SpringNeapHours);

    /// <summary>The tide at the table's nearest time. Past either end the table starts again.</summary>
    public double At(double hours)
    {
        int step = (int)Math.Floor((hours * StepsPerHour) + 0.5);
        return values[(uint)step < (uint)values.Length ? step : ((step % values.Length) + values.Length) % values.Length];
    }
}
