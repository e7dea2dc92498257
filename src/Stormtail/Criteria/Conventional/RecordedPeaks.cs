using Stormtail.Records;
using Stormtail.Storms;
using static System.FormattableString;

namespace Stormtail.Criteria;

/// <summary>A record's independent peaks of one variable, and the two samples of them that conventional fits use.</summary>
internal sealed class RecordedPeaks
{
    // The middle of the usual one to five, and never so few that two parameters cannot be fitted.
    private const double PeaksPerYear = 3;
    private const int LeastPeaks = 30;

    // The maximum of less than this share of a season's storminess tells of ordinary storms, not of the tail.
    private const double LeastCoverage = 1.0 / 3;

    // A peak that is less likely than this to be its year's largest is left out of the maxima of a table.
    private const double LeastChance = 1e-3;

    // High waters of one storm, or of one spring tide, are within this time of each other.
    private const long SeparationSeconds = 3 * RecordCalendar.SecondsPerDay;

    // Among this many a year, even the calmest season has its maximum.
    private const double SeriesPeaksPerYear = 15;

    private readonly Peak[] falling;
    private readonly double[] yearsByMonth;
    private readonly Timeline? timeline;

    private RecordedPeaks(IEnumerable<Peak> peaks, StormSet storms, Timeline? timeline)
    {
        falling = [.. peaks.Where(peak => storms.Covers(peak.Month)).OrderByDescending(peak => peak.Value)];
        yearsByMonth = [.. Enumerable.Range(0, 12).Select(month => storms.Covers(month) ? storms.YearsIn(month) : 0)];
        this.timeline = timeline;
    }

    private int PeakCount => Math.Min(falling.Length - 1, Math.Max(LeastPeaks, (int)Math.Round(PeaksPerYear * yearsByMonth.Average())));

    /// <summary>The peaks of the storms that a variable defines.</summary>
    public static RecordedPeaks OfStorms(StormSet storms, MetoceanRecord record)
    {
        Timeline? timeline = record is SeaStateRecord seaStates && record.Find(storms.Defining) is { } series ? new(seaStates, series) : null;
        return new(storms.Storms.Select(storm => new Peak(storm.Peak, storms.MonthOf(storm), storm.Seconds ?? 0)), storms, timeline);
    }

    /// <summary>The peaks of a series that defines no storms, such as a water level, which was observed when some storms' variable was.</summary>
    public static RecordedPeaks OfSeries(SeaStateRecord record, Series series, StormSet storms)
    {
        SortedSet<long> taken = [];
        List<Peak> peaks = [];
        int wanted = Math.Max(2 * LeastPeaks, (int)(SeriesPeaksPerYear * record.ObservedYears));

        // Only the highest few rows are ever taken from the queue. Of equal values the earlier comes first.
        PriorityQueue<int, (double, int)> highest = new(
            Enumerable.Range(0, record.Count).Where(row => !double.IsNaN(series.Data[row])).Select(row => (row, (-series.Data[row], row))));
        while (highest.TryDequeue(out int row, out _))
        {
            long time = record.Seconds[row];
            if (taken.GetViewBetween(time - SeparationSeconds, time + SeparationSeconds).Count == 0)
            {
                taken.Add(time);
                peaks.Add(new(series.Data[row], record.Calendar.ToDate(time).Month - 1, time));
            }

            if (peaks.Count == wanted)
            {
                break;
            }
        }

        return new(peaks, storms, new(record, series));
    }

    /// <summary>The highest peaks, over a threshold midway between two different values, which rounding makes matter.</summary>
    public ExtremeSample Peaks()
    {
        double next = falling[PeakCount].Value;
        Peak[] above = Array.FindAll(falling, peak => peak.Value > next);
        double threshold = above.Length == 0 ? next : (above[^1].Value + next) / 2;
        double years = above.Length / above.Sum(peak => 1 / yearsByMonth[peak.Month]);
        string description = Invariant($"{above.Length} peaks above {threshold:G3}");
        return new([.. above.Select(peak => new Extreme(peak.Value, 1, 0))], threshold, years, description);
    }

    /// <summary>The maximum of each storm season, with the share of the season's storminess that was observed.</summary>
    public ExtremeSample Maxima()
    {
        Extreme[] maxima = timeline is null ? MaximaOfAnyYears() : MaximaOfSeasons(timeline);
        string description = timeline is null
            ? Invariant($"the maxima of {yearsByMonth.Average():0.#} years, over all ways to deal the undated storms among them")
            : Invariant($"the maxima of {maxima.Length} storm seasons");
        return new(maxima, maxima.Select(extreme => extreme.Value).DefaultIfEmpty().Min(), 0, description);
    }

    /// <summary>Where storms have no dates, the k-th largest is its year's maximum if none of the k − 1 larger came in that year.</summary>
    private Extreme[] MaximaOfAnyYears()
    {
        double elsewhere = Math.Max(0, 1 - (1 / yearsByMonth.Average()));
        return [.. falling.Select((peak, rank) => new Extreme(peak.Value, Math.Pow(elsewhere, rank), 1)).TakeWhile(one => one.Weight > LeastChance)];
    }

    private Extreme[] MaximaOfSeasons(Timeline observed)
    {
        double[] storminess = Storminess();
        double Around(int month) => storminess[(month + 11) % 12] + storminess[month] + storminess[(month + 1) % 12];

        // A season begins in the calmest part of the year, so that no winter is cut in two.
        int firstMonth = Enumerable.Range(0, 12).MinBy(Around);
        int SeasonOf(int year, int month) => month < firstMonth ? year - 1 : year;
        int SeasonAt(long seconds) => SeasonOf(observed.Record.Calendar.ToDate(seconds).Year, observed.Record.Calendar.ToDate(seconds).Month - 1);

        ILookup<int, double> coverage = observed.SharesOfMonths().ToLookup(one => SeasonOf(one.Year, one.Month), one => one.Share * storminess[one.Month]);
        return
        [
            .. from peak in falling.DistinctBy(peak => SeasonAt(peak.Seconds))
               let share = Math.Min(1, coverage[SeasonAt(peak.Seconds)].Sum())
               where share >= LeastCoverage
               select new Extreme(peak.Value, 1, share),
        ];
    }

    /// <summary>Each month's share of the yearly rate of the highest peaks. One that had none by chance keeps a little.</summary>
    private double[] Storminess()
    {
        const double PeaksBorrowed = 0.25;
        Peak[] highest = falling[..PeakCount];
        double[] rates = [.. yearsByMonth.Select((years, month) => years > 0 ? (highest.Count(peak => peak.Month == month) + PeaksBorrowed) / years : 0)];
        return Array.ConvertAll(rates, rate => rate / rates.Sum());
    }

    /// <summary>A peak's value, its month from 0, and its time, which means nothing where there is no timeline.</summary>
    private readonly record struct Peak(double Value, int Month, long Seconds);

    private readonly record struct ObservedMonth(int Year, int Month, double Share);

    /// <summary>When a series was observed.</summary>
    private sealed record Timeline(SeaStateRecord Record, Series Series)
    {
        public IEnumerable<ObservedMonth> SharesOfMonths()
        {
            Sampling sampling = Record.SamplingOf(Series.Data);
            for (int index = 0; index < sampling.Rows.Length;)
            {
                (int year, int month, _, _) = Record.Calendar.ToDate(Record.Seconds[sampling.Rows[index]]);
                int days = Record.Calendar.DaysInMonth(year, month);
                long end = Record.Calendar.ToSeconds(year, month, 1) + (days * RecordCalendar.SecondsPerDay);
                double hours = 0;
                for (; index < sampling.Rows.Length && Record.Seconds[sampling.Rows[index]] < end; index++)
                {
                    hours += ObservedTime.CoveredHours(Record, sampling, index);
                }

                yield return new(year, month - 1, hours / (24 * days));
            }
        }
    }
}
