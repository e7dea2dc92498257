using Stormtail.IO.Reading.Tables;

namespace Stormtail.IO.Reading.Times;

/// <summary>Reads a column of dates in text, deciding the order of day, month and year on all of it.</summary>
internal static class WrittenDates
{
    /// <param name="column">The column.</param>
    /// <param name="table">Its table.</param>
    /// <param name="context">The reading.</param>
    /// <param name="hasTime">Whether any date has a time of day other than midnight.</param>
    public static TimeAxis Read(RawColumn column, RawTable table, ReadContext context, out bool hasTime)
    {
        WrittenDate[] dates = Parse(column, table, context);
        hasTime = Array.Exists(dates, date => date.HasTime && date.Seconds != 0);
        int open = Array.FindIndex(dates, date => date.Shape > DateShape.Certain);
        DateOrder stated = context.Settings.DateOrder != DateOrder.Auto ? context.Settings.DateOrder : OrderInHeading(column.Label);
        DateOrder[] orders = open < 0 ? [DateOrder.YearFirst]
            : stated != DateOrder.Auto ? [stated]
            : dates[open].Shape == DateShape.ShortWithName ? [DateOrder.DayFirst, DateOrder.YearFirst]
            : dates[open].Shape == DateShape.YearLast ? [DateOrder.DayFirst, DateOrder.MonthFirst]
            : [DateOrder.DayFirst, DateOrder.MonthFirst, DateOrder.YearFirst];
        (DateOrder Order, TimeAxis? Times, int BadRow)[] trials = [.. orders.Select(order => (order, InOrder(dates, order, out int badRow), badRow))];
        (DateOrder Order, TimeAxis Times, int Jumps)[] possible = [.. trials.Where(trial => trial.Times is not null)
            .Select(trial => (trial.Order, trial.Times!, open < 0 ? 0 : CountJumps(trial.Times!.Seconds)))];
        if (possible.Length == 0)
        {
            (DateOrder order, _, int row) = trials.MaxBy(trial => trial.BadRow);
            throw new InputException($"{table.Place(row)} has the date {Wording.Quote(column.Cell(row))}, which does not exist" + (open < 0
                ? ". Correct it."
                : $" with {Describe(order)}, the order of {(stated == DateOrder.Auto ? "the rows above" : "this column")}. Write all dates one way, or check input.date_order."));
        }

        // With a day mistaken for the year, each midnight jumps by a year: no record looks like that.
        if (possible.Length > 1 && possible[^1].Order == DateOrder.YearFirst && possible[^1].Jumps != possible[..^1].Min(trial => trial.Jumps))
        {
            possible = possible[^1].Jumps < possible[..^1].Min(trial => trial.Jumps) ? possible[^1..] : possible[..^1];
        }

        bool isDayFirstByCustom = open >= 0 && (dates[open].HasDots || dates[open].Shape == DateShape.ShortWithName) && possible[0].Order == DateOrder.DayFirst;
        if (possible.Any(trial => !trial.Times.Seconds.AsSpan().SequenceEqual(possible[0].Times.Seconds))
            && !(isDayFirstByCustom && possible[0].Jumps == possible.Min(trial => trial.Jumps)))
        {
            int row = Math.Max(open, possible[0].Times.Seconds.AsSpan().CommonPrefixLength(possible[1].Times.Seconds) % dates.Length);
            throw new InputException(
                $"{table.Place(row)} has the date {Wording.Quote(column.Cell(row))}, and no date in the column shows whether it has {string.Join(" or ", possible.Select(trial => Describe(trial.Order)))}. Set input.date_order to day_first, month_first or year_first.");
        }

        if (open >= 0)
        {
            context.Account.Note($"Dates were read with {Describe(possible[0].Order)}.");
        }

        return possible[0].Times;
    }

    private static WrittenDate[] Parse(RawColumn column, RawTable table, ReadContext context)
    {
        WrittenDate[] dates = new WrittenDate[column.Count];
        IReadOnlyList<int> rows = column.TextRows;
        for (int index = 0; index < rows.Count; index++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<char> text = column.Text(index);
            if (!DateText.TryParse(text, out dates[rows[index]]))
            {
                dates[rows[index]] = text.IsEmpty || !char.IsAsciiDigit(text[0]) ? default : throw NoDate(rows[index]);
            }
        }

        int number = rows.Count < column.Count ? column.Numbers.IndexOfAnyExcept(double.NaN) : -1;
        return number < 0 ? dates : throw NoDate(number);

        InputException NoDate(int row) => new(
            $"{table.Place(row)} has {Wording.Quote(column.Cell(row))} in the column {Wording.Quote(column.Label.Name)}, which is not a date and time. Write it as 2024-01-31 18:00, or remove the line.");
    }

    /// <summary>The order that a heading such as "Date (dd/mm/yyyy)" states.</summary>
    private static DateOrder OrderInHeading(ColumnLabel label)
    {
        string letters = string.Concat((label.Name + label.Unit).Where(char.IsLetter)).ToLowerInvariant();
        bool Has(string pattern) => letters.Contains(pattern, StringComparison.Ordinal);
        return Has("ddmmyy") ? DateOrder.DayFirst : Has("mmddyy") ? DateOrder.MonthFirst : Has("yymmdd") && !Has("yyyy") ? DateOrder.YearFirst : DateOrder.Auto;
    }

    private static string Describe(DateOrder order) =>
        order == DateOrder.DayFirst ? "the day first" : order == DateOrder.MonthFirst ? "the month first" : "the year first";

    private static TimeAxis? InOrder(WrittenDate[] dates, DateOrder order, out int badRow)
    {
        Func<int, int> century = Calendars.CenturyRule(dates
            .Where(date => date.Shape >= DateShape.Short).Select(date => order == DateOrder.YearFirst ? date.First : date.Third));
        CalendarDate DateAt(int row)
        {
            WrittenDate date = dates[row];
            return (date.Shape, order) switch
            {
                (DateShape.None, _) => default,
                (DateShape.Certain, _) => new(date.First, date.Second, date.Third, date.Seconds),
                (_, DateOrder.YearFirst) => new(century(date.First), date.Second, date.Third, date.Seconds),
                (DateShape.YearLast or DateShape.Short, DateOrder.MonthFirst) =>
                    new(date.Shape == DateShape.Short ? century(date.Third) : date.Third, date.First, date.Second, date.Seconds),
                _ => new(date.Shape == DateShape.YearLast ? date.Third : century(date.Third), date.Second, date.First, date.Seconds),
            };
        }

        return Calendars.ToTimes(dates.Length, DateAt, out badRow);
    }

    private static int CountJumps(long[] seconds)
    {
        const long Jump = 20 * 86_400;
        long[] times = [.. seconds.Where(time => time != TimeAxis.None)];
        return Enumerable.Range(1, Math.Max(0, times.Length - 1)).Count(row => Math.Abs(times[row] - times[row - 1]) > Jump);
    }
}
