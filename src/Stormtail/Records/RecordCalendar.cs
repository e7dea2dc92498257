using System.Globalization;

namespace Stormtail.Records;

/// <summary>The calendars of hindcasts and climate models.</summary>
internal enum CalendarKind
{
    /// <summary>Gregorian, extended back to year 0.</summary>
    Standard,
    NoLeap,
    AllLeap,
    Days360,
}

/// <summary>Turns dates into seconds since the start of year 1 of a calendar, and back.</summary>
internal readonly record struct RecordCalendar(CalendarKind Kind)
{
    public const long SecondsPerDay = 86_400;

    private static readonly int[] CommonMonthStarts = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

    public static RecordCalendar Standard => default;

    public double DaysPerYear => Kind switch
    {
        CalendarKind.NoLeap => 365,
        CalendarKind.AllLeap => 366,
        CalendarKind.Days360 => 360,
        _ => 365.2425,
    };

    public double HoursPerYear => 24 * DaysPerYear;

    public int DaysInMonth(int year, int month) => DaysBeforeMonth(year, month + 1) - DaysBeforeMonth(year, month);

    /// <summary>The start of a day, which the caller has checked to exist.</summary>
    public long ToSeconds(int year, int month, int day) =>
        (DaysBeforeYear(year) + DaysBeforeMonth(year, month) + day - 1) * SecondsPerDay;

    public (int Year, int Month, int Day, int SecondOfDay) ToDate(long seconds)
    {
        long days = FloorDivide(seconds, SecondsPerDay);
        int year = YearOf(days), dayOfYear = (int)(days - DaysBeforeYear(year)), month = 1 + (dayOfYear / 31);
        if (dayOfYear >= DaysBeforeMonth(year, month + 1))
        {
            month++;
        }

        return (year, month, dayOfYear - DaysBeforeMonth(year, month) + 1, (int)(seconds - (days * SecondsPerDay)));
    }

    /// <summary>The fraction of the calendar year times 360.</summary>
    public double SeasonOf(long seconds)
    {
        int year = YearOf(FloorDivide(seconds, SecondsPerDay));
        long start = DaysBeforeYear(year);
        return 360.0 * (seconds - (start * SecondsPerDay)) / ((DaysBeforeYear(year + 1) - start) * SecondsPerDay);
    }

    /// <summary>The season at which a month starts in an average year; month 13 gives 360.</summary>
    public double SeasonOfMonth(int month) => Kind == CalendarKind.Days360
        ? 30 * (month - 1)
        : 360 * (CommonMonthStarts[month - 1] + (month > 2 ? DaysPerYear - 365 : 0)) / DaysPerYear;

    /// <summary>The same date in UTC, or the same fraction of the year where this calendar has dates that real years lack.</summary>
    /// <exception cref="InputException">The year lies outside those that a <see cref="DateTime"/> can hold.</exception>
    public DateTime ToDateTime(long seconds)
    {
        (int year, int month, int day, int second) = ToDate(seconds);
        if (year < DateTime.MinValue.Year || year > DateTime.MaxValue.Year)
        {
            throw new InputException($"The record's time {Format(seconds)} cannot be given as a DateTime, whose years run from 1 to 9999.");
        }

        if (Kind is CalendarKind.Standard or CalendarKind.NoLeap)
        {
            return new DateTime(year, month, day, 0, 0, 0, DateTimeKind.Utc).AddSeconds(second);
        }

        double days = SeasonOf(seconds) / 360 * (DateTime.IsLeapYear(year) ? 366 : 365);
        return new DateTime(year, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddDays(days);
    }

    /// <summary>ISO 8601, to the second.</summary>
    public string Format(long seconds)
    {
        (int year, int month, int day, int second) = ToDate(seconds);
        return string.Create(
            CultureInfo.InvariantCulture, $"{year:D4}-{month:D2}-{day:D2}T{second / 3600:D2}:{second / 60 % 60:D2}:{second % 60:D2}");
    }

    private static long FloorDivide(long value, long divisor) => (value / divisor) - (value % divisor < 0 ? 1 : 0);

    private int YearOf(long days)
    {
        int year = 1 + (int)Math.Floor(days / DaysPerYear);
        return days < DaysBeforeYear(year) ? year - 1 : days >= DaysBeforeYear(year + 1) ? year + 1 : year;
    }

    private long DaysBeforeYear(int year)
    {
        long past = year - 1;
        return Kind == CalendarKind.Standard
            ? (365 * past) + FloorDivide(past, 4) - FloorDivide(past, 100) + FloorDivide(past, 400)
            : (long)DaysPerYear * past;
    }

    private int DaysBeforeMonth(int year, int month)
    {
        bool leap = Kind == CalendarKind.AllLeap
            || (Kind == CalendarKind.Standard && year % 4 == 0 && (year % 100 != 0 || year % 400 == 0));
        return Kind == CalendarKind.Days360 ? 30 * (month - 1) : CommonMonthStarts[month - 1] + (leap && month > 2 ? 1 : 0);
    }
}
