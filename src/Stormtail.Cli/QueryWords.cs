using System.Globalization;
using Stormtail.Criteria;

namespace Stormtail.Cli;

/// <summary>Sectors and months as a user types them.</summary>
internal static class QueryWords
{
    /// <summary>A sector's limits; null for all directions.</summary>
    public static (double From, double To)? ParseSector(string? text, CriteriaLayout layout)
    {
        if (text is null || Matches(text, CriteriaLayout.Omni))
        {
            return null;
        }

        // The compass points mean the usual eight sectors even in a study that has others.
        foreach (CriteriaLayout named in (CriteriaLayout[])[layout, new(new CriteriaSettings { Sectors = 8 })])
        {
            if (named.SectorNames.ToList().FindIndex(name => Matches(text, name)) is >= 0 and int sector)
            {
                return named.Edges.Count == 1 ? null : (named.Edges[sector], named.Edges[(sector + 1) % named.Edges.Count]);
            }
        }

        return text.Split('-', ':', ',') is [var first, var second]
            && double.TryParse(first, NumberStyles.Float, CultureInfo.InvariantCulture, out double from)
            && double.TryParse(second, NumberStyles.Float, CultureInfo.InvariantCulture, out double to)
                ? (from, to)
                : throw new InputException($"--sector cannot be '{text}'. Give two directions going clockwise, as in 300-030, or one of: omni, {string.Join(", ", layout.SectorNames)}.");
    }

    /// <summary>Months from 1; null for the whole year. A range may run over the new year.</summary>
    public static int[]? ParseMonths(string? text, CriteriaLayout layout)
    {
        if (text is null || Matches(text, CriteriaLayout.AllYear))
        {
            return null;
        }

        if (layout.Targets.FirstOrDefault(target => Matches(text, target.Season)) is { } season)
        {
            return [.. season.Months.Select(month => month + 1)];
        }

        int MonthOf(string word) => Enumerable.Range(1, 12).FirstOrDefault(month =>
            (int.TryParse(word, CultureInfo.InvariantCulture, out int number) && number == month)
            || Matches(word, CriteriaLayout.MonthNames[month - 1])
            || Matches(word, CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName(month))) is > 0 and int found
                ? found
                : throw new InputException($"--months {text}: '{word}' is not a month. Give names or numbers, as in May-Aug or 12,1,2.");

        return [.. text.Split(',', '+').Select(range => range.Split('-', 2)).SelectMany(ends =>
            Enumerable.Range(MonthOf(ends[0]) - 1, ((MonthOf(ends[^1]) - MonthOf(ends[0]) + 12) % 12) + 1).Select(month => (month % 12) + 1))];
    }

    private static bool Matches(string text, string name) => text.Trim().Equals(name, StringComparison.OrdinalIgnoreCase);
}
