using Stormtail.Records;

namespace Stormtail.Everyday;

/// <summary>Some rows of a record, each weighted by the share of an average year that it stands for.</summary>
/// <remarks>
/// A row that lasts h hours in calendar month m has the weight (h / H_m) · L_m, where H_m is all the time that the rows cover
/// in that month and L_m is the month's share of the year. A buoy that was off for two winters, or that once reported more
/// often, therefore shows the same climate as one that was not.
/// </remarks>
internal sealed class TimeWeights
{
    // With less of a month than this in the whole record, a few days' weather would stand for all of it.
    private const double LeastShareOfMonth = 0.5;

    private const int MonthsInYear = 12;

    /// <param name="calendar">The record's calendar.</param>
    /// <param name="monthOfRow">The month of every row of the record, 0 for January.</param>
    /// <param name="rows">The rows to weight.</param>
    /// <param name="hours">How long each of those lasts.</param>
    public TimeWeights(RecordCalendar calendar, byte[] monthOfRow, int[] rows, double[] hours)
    {
        double[] observed = new double[MonthsInYear];
        int[] counts = new int[MonthsInYear];
        for (int i = 0; i < rows.Length; i++)
        {
            counts[monthOfRow[rows[i]]]++;
            observed[monthOfRow[rows[i]]] += hours[i];
        }

        double[] lengths = [.. Enumerable.Range(1, MonthsInYear).Select(month => calendar.SeasonOfMonth(month + 1) - calendar.SeasonOfMonth(month))];
        bool[] isCovered = [.. observed.Zip(lengths, (seen, degrees) => seen >= LeastShareOfMonth * degrees / 360 * calendar.HoursPerYear)];
        double coveredLength = lengths.Where((_, month) => isCovered[month]).Sum();

        Rows = new WeightedRow[counts.Where((_, month) => isCovered[month]).Sum()];
        double[] perHour = [.. observed.Select((seen, month) => lengths[month] / coveredLength / seen)];
        for (int i = 0, next = 0; i < rows.Length; i++)
        {
            byte month = monthOfRow[rows[i]];
            if (isCovered[month])
            {
                Rows[next++] = new(rows[i], month, hours[i] * perHour[month]);
            }
        }

        MissingMonths = [.. Enumerable.Range(0, MonthsInYear).Where(month => !isCovered[month])];
    }

    /// <summary>The rows of the months that are covered, in time order. Their weights add up to 1.</summary>
    public WeightedRow[] Rows { get; }

    /// <summary>The months that the rows do not cover, 0 for January.</summary>
    public IReadOnlyList<int> MissingMonths { get; }

    /// <summary>What a reader must know of a figure for some months; empty where all of them are covered.</summary>
    public string NoteFor(IReadOnlyList<int> months)
    {
        string[] missing = [.. months.Intersect(MissingMonths).Select(month => Criteria.CriteriaLayout.MonthNames[month])];
        return missing.Length == 0 ? "" : $"the record does not cover {string.Join(", ", missing)}";
    }
}

/// <summary>A row of a record, its month (0 for January), and the share of the year that it stands for.</summary>
internal readonly record struct WeightedRow(int Row, byte Month, double Weight);
