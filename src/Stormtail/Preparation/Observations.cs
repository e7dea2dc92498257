using Stormtail.Numerics;
using Stormtail.Records;

namespace Stormtail.Preparation;

/// <summary>The values that one variable has in a record, in time order and without the missing ones.</summary>
internal sealed class Observations
{
    // Peaks further apart than this belong to different storms.
    private const double StormHours = 72;

    private readonly int rowsInRecord;

    private Observations(Variable variable, RecordCalendar calendar, int[] rows, long[] seconds, double[] values, int rowsInRecord) =>
        (Variable, Calendar, Rows, Seconds, Values, this.rowsInRecord) = (variable, calendar, rows, seconds, values, rowsInRecord);

    public Variable Variable { get; }

    public RecordCalendar Calendar { get; }

    /// <summary>Each value's row in the record.</summary>
    public int[] Rows { get; }

    public long[] Seconds { get; }

    public double[] Values { get; }

    public int Count => Rows.Length;

    public static Observations Of(SeaStateRecord record, Series series) =>
        Of(series.Variable, record.Calendar, record.Seconds, series.Data);

    /// <summary>From a column that has NaN where it has no value. One with no NaN is shared, not copied.</summary>
    public static Observations Of(Variable variable, RecordCalendar calendar, long[] seconds, double[] column)
    {
        int[] rows = Missing.RowsPresent(column);
        long[] times = rows.Length == column.Length ? seconds : Array.ConvertAll(rows, row => seconds[row]);
        return new(variable, calendar, rows, times, Missing.ValuesPresent(column), column.Length);
    }

    public double HoursBetween(int first, int last) => (Seconds[last] - Seconds[first]) / 3600.0;

    /// <summary>A value's time, to the minute.</summary>
    public string TimeOf(int index) => Calendar.Format(Seconds[index])[..^3];

    /// <summary>The record's series with other values in the place of these.</summary>
    public Series ToSeries(double[] values)
    {
        double[] column = new double[rowsInRecord];
        Array.Fill(column, double.NaN);
        for (int index = 0; index < Count; index++)
        {
            column[Rows[index]] = values[index];
        }

        return Series.Adopt(Variable, column);
    }

    /// <summary>The indices of the largest values that are each the highest for days around, the largest first.</summary>
    public int[] LargestPeaks(int count) =>
        [.. Enumerable.Range(0, Count).Where(IsPeak).OrderByDescending(index => Values[index]).Take(count)];

    private bool IsPeak(int index)
    {
        for (int before = index - 1; before >= 0 && HoursBetween(before, index) < StormHours; before--)
        {
            if (Values[before] >= Values[index])
            {
                return false;
            }
        }

        for (int after = index + 1; after < Count && HoursBetween(index, after) < StormHours; after++)
        {
            if (Values[after] > Values[index])
            {
                return false;
            }
        }

        return Values[index] > 0;
    }
}
