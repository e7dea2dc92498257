using Stormtail.Covariates;
using Stormtail.Criteria;
using Stormtail.Inference;
using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Storms;
using Stormtail.Studies;
using Stormtail.Tests.Studies;

namespace Stormtail.Tests.Covariates;

public class ColumnCovariateTests
{
    private const int Years = 40, StepsPerMonth = 240;

    private static readonly double[] Weather = KnownSea.Weather(7, Years);

    // A skewed monthly index: low values last far longer than high ones, which a rate without exposure would take for an effect.
    private static readonly double[] Monthly = [.. Enumerable.Range(0, (Weather.Length / StepsPerMonth) + 1).Select(month => 2 * Math.Pow(new RandomStream(month).Uniform(), 2))];
    private static readonly Series Index = new(KnownSea.Index, Weather.Select((_, step) => step % StepsPerMonth == 0 ? Monthly[step / StepsPerMonth] : double.NaN));

    [Theory]
    [InlineData(1.6, 2016, Engine.Bayes)]
    [InlineData(0.2, 1984, Engine.Bootstrap)]
    public void ValuesAtAStatedIndexAndYearAreTheTrueOnes(double index, double year, Engine engine)
    {
        static double LogFactor(double index, double year) => (0.1 * index) + (0.004 * (year - KnownSea.FirstYear));

        SeaStateRecord record = KnownSea.Record(
            KnownSea.Heights(Weather, step => LogFactor(Monthly[step / StepsPerMonth], KnownSea.FirstYear + ((double)step / KnownSea.StepsPerYear))), Index);

        StudyResults results = Study.Run(record, With(("year", new() { At = year }), ("index", new() { At = index })) with
        {
            Engine = engine,
            Bootstrap = new() { Resamples = 20, Thresholds = [0.6, 0.8], JackknifeGroups = 5 },
        });

        // The two climates are 31% apart.
        ReturnValue value = results.Find("hs", 1);
        Assert.Equal(1, value.Median!.Value / (KnownSea.TrueLevel(1) * Math.Exp(LogFactor(index, year))), 0.06);
        Assert.Equal(FormattableString.Invariant($"at index = {index} and year = {year}"), value.Note);
        Assert.Equal(value, results.Query("hs").LevelAt(1));
        Assert.StartsWith("All values are for a climate that stays at index", results.Warnings[0], StringComparison.Ordinal);
        Assert.DoesNotContain(results.ReturnValues, row => row.Variable == "index");

        // The record is compared with the model over all of its own years and indices.
        Assert.DoesNotContain(results.Warnings, warning => warning.StartsWith("Validation failed", StringComparison.Ordinal));
        TrajectoryCheck length = results.Trajectories.Value[0];
        Assert.Equal(1, length.Simulated.Mean / length.Observed.Mean, 0.08);
    }

    [Fact]
    public void AnIndexThatIsRarelyHighButHasNoEffectLeavesTheRateAlone()
    {
        FittedStudy study = Study.Fit(KnownSea.Record(KnownSea.Heights(Weather), Index), With(("index", new() { At = 1.8 })), new(null));

        StormSet storms = study.Leading.Storms;
        double rate = study.Leading.Members.Average(member => Enumerable.Range(0, 12).Average(month => Math.Exp(member.LogRate.At(study.Leading.Locate(0, (30 * month) + 15)))));
        Assert.Equal(1, rate * Years / storms.Storms.Count, 0.07);
        Assert.Equal(storms.Observed.Years, storms.Further.Bins.Sum(bin => bin.Years), 1e-9);
    }

    [Fact]
    public void APeriodicCovariateIsKnownInLaterCycles()
    {
        const double Period = 8, Amplitude = 0.15;
        const int Records = 4;
        (double Crest, double Trough)[] levels = [.. Enumerable.Range(7, Records).Select(seed =>
        {
            SeaStateRecord record = KnownSea.Record(KnownSea.Heights(KnownSea.Weather(seed, Years), step => Amplitude * double.CosPi(2.0 * step / (Period * KnownSea.StepsPerYear))));
            double LogLevel(double cycles) => Math.Log(Study.Run(record, With(("year", new() { At = KnownSea.FirstYear + (cycles * Period), Period = Period }))).Find("hs", 1).Median!.Value);

            return (LogLevel(10), LogLevel(10.5));
        })];

        // The model must do as well as counting. A record has 40 storms above the 1-year value, which gives their rate to 1/√40,
        // and so the value to this. The amplitude of a cosine is known √2 times less well than its middle.
        double error = Math.Log(KnownSea.TrueLevel(2) / KnownSea.TrueLevel(1)) / Math.Log(2) / Math.Sqrt(Years);
        Assert.All(levels, level => Assert.Equal(Math.Log(KnownSea.TrueLevel(1)), (level.Crest + level.Trough) / 2, 3 * error));
        Assert.Equal(Amplitude, levels.Average(level => (level.Crest - level.Trough) / 2), 3 * error * Math.Sqrt(2.0 / Records));
    }

    [Fact]
    public void CovariatesThatCannotGiveAnAnswerAreRefused()
    {
        static void Refused(string phrase, MetoceanRecord record, string name, double at) =>
            Assert.Contains(phrase, Assert.Throws<InputException>(() => Study.Run(record, With((name, new() { At = at })))).Message, StringComparison.Ordinal);

        Series heights = KnownSea.Heights(Weather[..(3 * KnownSea.StepsPerYear)]);
        SeaStateRecord With3Years(Func<int, double> index) => KnownSea.Record(heights, new(KnownSea.Index, Enumerable.Range(0, heights.Data.Length).Select(index)));

        Refused("runs from 1980 to 1983", With3Years(step => step), "year", 2050);
        Refused("Choose from: year, index", With3Years(step => step), "nao", 0);
        Refused("is 1 throughout", With3Years(_ => 1), "index", 1);
        Refused("has no value at 1981-02", With3Years(step => step < KnownSea.StepsPerYear ? step : double.NaN), "index", 1);
        Refused("a variable of the sea state", With3Years(step => step), "hs", 3);
        Refused("needs a time series", new StormPeakTable(3, [heights]), "year", 1981);
    }

    [Fact]
    public void TheCurvatureOfAFourDimensionalBasisIsStoredAsABand()
    {
        long Entries(int directionKnots)
        {
            CovariateAxis Position(string name, int index) => new(name, index, false, [0, 1], new() { Knots = 4, Degree = 1 }) { IsPosition = true, Stated = 0 };

            SplineBasis basis = SplineBasis.Of([
                CovariateAxis.Direction(new() { InteractionKnots = directionKnots }), CovariateAxis.Season(new()), Position("longitude", 2), Position("latitude", 3)]);
            ProfileMatrix matrix = new SplineModel(basis, [new("mean", 0, 1, 1, 1)]).NewMatrix();
            Assert.Equal("direction × season × longitude × latitude", basis.Terms[^1].Name);
            return matrix.Entries.Length;
        }

        // The whole triangle would grow nearly fourfold, to 5.4 million entries.
        Assert.InRange(Entries(48), Entries(24), 2.7 * Entries(24));
        Assert.InRange(Entries(48), 0, 1_600_000);
    }

    private static StudySettings With(params (string Name, ColumnCovariate Settings)[] columns) =>
        KnownSea.Quick with { Covariates = new() { Columns = columns.ToDictionary(column => column.Name, column => column.Settings) } };
}
