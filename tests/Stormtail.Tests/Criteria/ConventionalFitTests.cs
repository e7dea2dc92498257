using Stormtail.Criteria;
using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Storms;

namespace Stormtail.Tests.Criteria;

public sealed class ConventionalFitTests
{
    // Storms of the made-up climate come on 12 winter days a year, and their peaks are 4 m plus a standard exponential.
    private const double StormsPerYear = 12, Least = 4;
    private const int Years = 600;

    private static readonly double TrueValue = Least + Math.Log(100 * StormsPerYear);

    [Fact]
    public void ValuesAndProfileIntervalsMatchScipy()
    {
        Dictionary<string, double[]> scipy = TestData.ReadColumns(TestData.Fixture("conventional", "scipy.csv"));
        double[] Read(string name) => TestData.ReadColumns(TestData.Fixture("conventional", name))["value"];
        ExtremeSample maxima = new([.. Read("maxima.csv").Select(value => new Extreme(value, 1, 1))], Read("maxima.csv").Min(), 0, "");
        ExtremeSample peaks = new([.. Read("peaks.csv").Select(value => new Extreme(value, 1, 0))], 6, 40, "");

        Assert.Equal(8, scipy["value"].Length);
        foreach ((int row, double period) in scipy["return_period"].Index())
        {
            ConventionalMethod method = (ConventionalMethod)(int)scipy["method"][row];
            ConventionalFit fit = new(method, method.IsOfMaxima() ? maxima : peaks);
            double width = scipy["upper"][row] - scipy["lower"][row];

            Assert.Equal(scipy["value"][row], fit.LevelAt(period), 1e-3);
            Assert.Equal(scipy["lower"][row], fit.IntervalAt(period).Low, 0.01 * width);
            Assert.Equal(scipy["upper"][row], fit.IntervalAt(period).High, 0.01 * width);
        }
    }

    [Fact]
    public void HalfOfEveryWinterLostLeavesTheValuesWhereTheyWere()
    {
        // Losing every other calendar year takes one half of each winter. Ignoring that would lower the values by ln 2.
        (StormSet storms, SeaStateRecord record) = Winters(isLost: (year, _) => year % 2 == 0);
        RecordedPeaks peaks = RecordedPeaks.OfStorms(storms, record);

        Assert.InRange(peaks.Maxima().Extremes.Average(extreme => extreme.ClearYears), 0.45, 0.55);
        Assert.Equal(TrueValue, new ConventionalFit(ConventionalMethod.Gumbel, peaks.Maxima()).LevelAt(100), 0.4);
        Assert.Equal(TrueValue, new ConventionalFit(ConventionalMethod.Weibull, peaks.Peaks()).LevelAt(100), 0.4);
        Assert.Equal(Least + Math.Log(StormsPerYear), new ConventionalFit(ConventionalMethod.Gev, peaks.Maxima()).LevelAt(1), 0.15);
    }

    [Fact]
    public void AWinterIsOneSeasonAndLostSummersCostNothing()
    {
        (StormSet storms, SeaStateRecord record) = Winters(isLost: (year, month) => month is >= 4 and <= 7 && year % 3 > 0);
        ExtremeSample maxima = RecordedPeaks.OfStorms(storms, record).Maxima();
        IEnumerable<double> ofWinters = storms.Storms
            .GroupBy(storm => storms.Calendar.ToDate(storm.Seconds!.Value + (180 * RecordCalendar.SecondsPerDay)).Year)
            .Select(winter => winter.Max(storm => storm.Peak));

        Assert.Equal(ofWinters.Order(), maxima.Extremes.Select(extreme => extreme.Value).Order());
        Assert.InRange(Quantiles.Of(maxima.Extremes.Select(extreme => extreme.ClearYears), 0.1), 0.99, 1);
    }

    [Fact]
    public void ATableWithNoDatesGivesTheFitOfItsDatedStorms()
    {
        (StormSet storms, SeaStateRecord record) = Winters(isLost: (_, _) => false);
        StormPeakTable table = new(Years, [new(Variable.Hs, storms.Storms.Select(storm => storm.Peak))]);
        ExtremeSample undated = RecordedPeaks.OfStorms(storms, table).Maxima();
        double dated = new ConventionalFit(ConventionalMethod.Gumbel, RecordedPeaks.OfStorms(storms, record).Maxima()).LevelAt(100);

        Assert.Equal(Years, undated.Count, 0.002 * Years);
        Assert.Equal(dated, new ConventionalFit(ConventionalMethod.Gumbel, undated).LevelAt(100), 0.2);
    }

    [Fact]
    public void IntervalsCoverTheTruthAsOftenAsTheySay()
    {
        const int Samples = 200, Seasons = 40;
        RandomStream random = new(4);
        int covered = Enumerable.Range(0, Samples).Count(_ =>
        {
            Extreme[] maxima = [.. Enumerable.Range(0, Seasons).Select(_ => new Extreme(8 - Math.Log(random.Exponential()), 1, 1))];
            ValueRange interval = new ConventionalFit(ConventionalMethod.Gumbel, new(maxima, maxima.Min(one => one.Value), 0, "")).IntervalAt(100);
            return interval.Clamp(8 + Math.Log(100)) == 8 + Math.Log(100);
        });

        Assert.Equal(0.95 * Samples, covered, 3 * Math.Sqrt(0.95 * 0.05 * Samples));
    }

    [Fact]
    public void AStudyHasEveryMethodForEveryPeriodNearItsOwnValues()
    {
        IReadOnlyList<ConventionalValue> rows = SmallStudy.Results.ConventionalFits;
        double own = SmallStudy.Results.Find("hs", 1).Median!.Value;

        Assert.Equal(4 * 3, rows.Count);
        Assert.All(rows, row => Assert.InRange(row.Value!.Value, row.Lower!.Value, row.Upper!.Value));
        Assert.All(rows.Where(row => row.ReturnPeriod == 1), row => Assert.InRange(own, row.Lower!.Value, row.Upper!.Value));
    }

    /// <summary>A daily record whose storms come from November to February, less the months that are lost.</summary>
    private static (StormSet Storms, SeaStateRecord Record) Winters(Func<int, int, bool> isLost)
    {
        const double WinterDays = 120.25;
        RecordCalendar calendar = RecordCalendar.Standard;
        RandomStream random = new(2);
        long start = calendar.ToSeconds(1400, 7, 1);
        List<long> times = [];
        List<Storm> storms = [];
        for (long time = start; time < calendar.ToSeconds(1400 + Years, 7, 1); time += RecordCalendar.SecondsPerDay)
        {
            (int year, int month, _, _) = calendar.ToDate(time);
            if (isLost(year, month - 1))
            {
                continue;
            }

            times.Add(time);
            if (month is < 3 or > 10 && random.Uniform() < StormsPerYear / WinterDays)
            {
                double peak = Least + random.Exponential();
                storms.Add(new(double.NaN, calendar.SeasonOf(time), [peak], peak) { Seconds = time });
            }
        }

        SeaStateRecord record = new(calendar, [.. times], [new(Variable.Hs, times.Select(_ => 1.0))], null);
        return (new([Variable.Hs], storms, ObservedTime.Of(record, record.EveryRow), calendar), record);
    }
}
