using Stormtail.IO.Reading.Tables;
using Stormtail.Records;

namespace Stormtail.IO.Reading.Times;

/// <summary>A date and the seconds from its start; the default value marks a row with no time.</summary>
internal readonly record struct CalendarDate(int Year, int Month, int Day, int Seconds);

/// <summary>Turns a whole column of dates into times.</summary>
internal static class Calendars
{
    /// <summary>Far enough for any climate model, and near enough that seconds stay exact.</summary>
    public const int LastYear = 999_999;

    /// <summary>The times in the standard calendar or, if there is a 30 February and no 31st, in that of 360 days.</summary>
    /// <returns>Null if a date does not exist; <paramref name="badRow"/> is then the first.</returns>
    public static TimeAxis? ToTimes(int count, Func<int, CalendarDate> dateAt, out int badRow)
    {
        if (ToTimes(RecordCalendar.Standard, count, dateAt, out badRow) is { } standard)
        {
            return standard;
        }

        bool EndsFebruary(int day) => Enumerable.Range(0, count).Any(row => dateAt(row) is { Month: 2 } date && date.Day == day);
        return dateAt(badRow) is { Month: 2, Day: 29 or 30 } && EndsFebruary(29) && EndsFebruary(30)
            ? ToTimes(new RecordCalendar(CalendarKind.Days360), count, dateAt, out _)
            : null;
    }

    public static bool Exists(RecordCalendar calendar, int year, int month, int day) =>
        year is >= 0 and <= LastYear && month is >= 1 and <= 12 && day >= 1 && day <= calendar.DaysInMonth(year, month);

    /// <summary>
    /// Gives two-digit years their century, so that they make the shortest unbroken period and end before 2050.
    /// </summary>
    public static Func<int, int> CenturyRule(IEnumerable<int> years)
    {
        int[] present = [.. years.Where(year => year is >= 0 and < 100).Distinct().Order()];
        if (present.Length == 0)
        {
            return year => year;
        }

        int last = present[Enumerable.Range(0, present.Length).MaxBy(i => (present[(i + 1) % present.Length] - present[i] + 99) % 100)];
        int century = last < 50 ? 2000 : 1900;
        return year => year is < 0 or >= 100 ? year : year + century - (year > last ? 100 : 0);
    }

    private static TimeAxis? ToTimes(RecordCalendar calendar, int count, Func<int, CalendarDate> dateAt, out int badRow)
    {
        long[] seconds = new long[count];
        (CalendarDate Date, long Start) day = (default, TimeAxis.None);
        for (badRow = 0; badRow < count; badRow++)
        {
            CalendarDate date = dateAt(badRow);
            if (date == default)
            {
                seconds[badRow] = TimeAxis.None;
                continue;
            }

            if (date.Day != day.Date.Day || date.Month != day.Date.Month || date.Year != day.Date.Year || day.Start == TimeAxis.None)
            {
                if (!Exists(calendar, date.Year, date.Month, date.Day))
                {
                    return null;
                }

                day = (date, calendar.ToSeconds(date.Year, date.Month, date.Day));
            }

            seconds[badRow] = day.Start + date.Seconds;
        }

        return new TimeAxis(calendar, seconds);
    }
}
