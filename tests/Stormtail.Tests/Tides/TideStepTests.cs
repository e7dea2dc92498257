using Stormtail.Numerics;
using Stormtail.Preparation;
using Stormtail.Records;
using Stormtail.Synthetic;

namespace Stormtail.Tests.Tides;

public sealed class TideStepTests
{
    private const double Mean = 2.5;

    private static readonly long[] Seconds = XTide.Times(2001, 4);
    private static readonly double[] Tide = XTide.Predict(Seconds);
    private static readonly double[] Surge = Weather(1);
    private static readonly double[] Level = [.. Tide.Zip(Surge, (tide, surge) => Mean + tide + surge)];

    private static readonly TideSettings Stated = new()
    {
        Constituents = [.. XTide.Site.Select(term => new TidalConstituent { Name = term.Name, Amplitude = term.Amplitude, Phase = term.Phase })],
    };

    [Fact]
    public void AFittedAStatedAndATabledTideLeaveTheSameSurge()
    {
        double[] column = Array.ConvertAll(Tide, tide => Mean + tide);
        StepResult[] results =
        [
            Split(Record((Variable.WaterLevel, Level))),
            Split(Record((Variable.WaterLevel, Level)), Stated),
            Split(Record((Variable.WaterLevel, Level), (Variable.Tide, column))),
        ];

        Assert.All(results, result =>
        {
            LevelTide level = (LevelTide)result.Detail!;
            Assert.Empty(result.Findings);
            Assert.False(level.IsSkew);
            Assert.Equal(Mean, level.MeanLevel, 0.05);
            Assert.InRange(Distance(result.Record.Find(Variable.Surge)!.Data, Surge), 0, 0.05);
            Assert.InRange(level.HighestTide - level.MeanLevel, Tide.Max() - 0.03, Tide.Max() + 0.2);
            Assert.Equal(
                result.Record.Find(Variable.Surge)!.Data, result.Record.Find(Variable.NegativeSurge)!.Data.Select(value => -value));
        });
    }

    [Fact]
    public void ASurgeThatTheRecordBringsIsKeptAsItIs()
    {
        StepResult result = Split(Record((Variable.WaterLevel, Level), (Variable.Surge, Surge)));

        Assert.Equal(Surge, result.Record.Find(Variable.Surge)!.Data);
        Assert.Equal(Mean, ((LevelTide)result.Detail!).MeanLevel, 0.002);
    }

    [Fact]
    public void ALevelThatIsOnlyAPredictionHasNoSurge()
    {
        StepResult result = Split(Record((Variable.WaterLevel, Array.ConvertAll(Tide, tide => Math.Round(tide, 2)))));

        Assert.Null(result.Record.Find(Variable.Surge));
        Assert.True(((LevelTide)result.Detail!).HasTide);
    }

    [Fact]
    public void AGaugeReadBetweenABuoysTimesStillGivesEachSeaStateASurge()
    {
        long[] seconds = [.. Seconds.SelectMany(time => new[] { time, time + 1200 })];
        double[] level =
            [.. Level.SelectMany(value => new[] { value, double.NaN })], hs = [.. Level.SelectMany(_ => new[] { double.NaN, 1 })];
        SeaStateRecord record = new(RecordCalendar.Standard, seconds, [new(Variable.Hs, hs), new(Variable.WaterLevel, level)], null);

        double[] surge = Split(record).Record.Find(Variable.Surge)!.Data;

        Assert.Equal(double.Lerp(surge[1000], surge[1002], 1.0 / 3), surge[1001], 1e-12);
    }

    [Fact]
    public void ConstituentsInAnotherTimeZoneAreFound()
    {
        TideSettings anHourOut =
            new() { Constituents = [.. Stated.Constituents.Select(one => one with { Phase = (one.Phase + 29) % 360 })] };

        Assert.Equal("tide", Assert.Single(Split(Record((Variable.WaterLevel, Level)), anHourOut).Findings).Code);
    }

    [Fact]
    public void AMeasuredLevelGivenAsTheTideIsFound() =>
        Assert.Equal("tide-uncertain", Assert.Single(Split(Record((Variable.Tide, Level))).Findings).Code);

    [Fact]
    public void LevelsSixHoursApartAreLeftAsTheyAreWithAFinding()
    {
        StepResult result = Split(Record((Variable.WaterLevel, [.. Level.Select((value, row) => row % 6 == 0 ? value : double.NaN)])));

        Assert.Null(result.Detail);
        Assert.Equal("tide-uncertain", Assert.Single(result.Findings).Code);
    }

    [Theory]
    [InlineData(LevelZero.Record, Mean)]
    [InlineData(LevelZero.MeanSeaLevel, 0)]
    public void TheDatumMovesTheLevelsAndNotTheSurge(LevelZero zero, double mean)
    {
        SeaStateRecord record = Record((Variable.WaterLevel, Level), (Variable.Surge, Surge));

        StepResult result = Split(record, Stated, new() { Datum = "CD", Zero = zero, Offset = 1.25, SeaLevelRise = 0.4 });

        LevelTide level = (LevelTide)result.Detail!;
        Assert.Equal(("CD", 0.4), (level.Datum, level.Rise));
        Assert.Equal(mean + 1.25, level.MeanLevel, 0.002);
        Assert.Equal(Level[7] - Mean + mean + 1.25, result.Record.Find(Variable.WaterLevel)!.Data[7], 0.002);
        Assert.Equal(0, ((LevelTide)Split(record, Stated, new() { Zero = LevelZero.LowestTide }).Detail!).LowestTide, 1e-9);
    }

    [Fact]
    public void ASurgeThatBringsTheTideForwardIsMeasuredAsSkewSurge()
    {
        // Deeper water carries the tide faster: here by an hour for a metre of surge. The high waters are then tide plus surge still.
        long[] shifted = [.. Seconds.Select((time, row) => Math.Clamp(time + (long)(3600 * Surge[row]), Seconds[0], Seconds[^1]))];
        double[] level = [.. XTide.Predict(shifted).Zip(Surge, (tide, surge) => tide + surge)];
        double Highest(StepResult result) => Quantiles.Of(result.Record.Find(Variable.Surge)!.Data, 0.995);

        StepResult automatic = Split(Record((Variable.WaterLevel, level)));
        StepResult plain = Split(Record((Variable.WaterLevel, level)), new() { Surge = SurgeMeasure.Residual });

        double truth = Quantiles.Of(Surge, 0.995);
        Assert.True(((LevelTide)automatic.Detail!).IsSkew);
        Assert.Equal(truth, Highest(automatic), 0.08 * truth);
        Assert.True(Highest(plain) > 1.2 * truth);
    }

    [Fact]
    public void IndependentWeatherIsNotTakenForInteraction() => Assert.All(
        Enumerable.Range(10, 30), seed =>
            Assert.False(TidalCycles.AreUneven(new TidalCycles(Seconds, Tide, Weather(seed)).CountPeaksByPhase())));

    [Theory]
    [InlineData(0, 1, false)]
    [InlineData(0, 24, false)]
    [InlineData(0.02, 1, false)]
    [InlineData(0.15, 1, true)]
    [InlineData(1, 6, true)]
    public void ATideInTheSurgeIsFoundAndWeatherIsNot(double shareOfTide, int stepHours, bool isFound)
    {
        double[] surge = [.. Surge.Select((value, row) => row % stepHours == 0 ? value + (shareOfTide * Tide[row]) : double.NaN)];

        Assert.Equal(
            isFound ? ["tide"] : [], new TideDetection().Apply(Record((Variable.Surge, surge))).Findings.Select(finding => finding.Code));
    }

    [Fact]
    public void ACurrentsTideIsTakenFromItsComponentsAndItsMeanFlowStays()
    {
        double[] north = Weather(2);
        SeaStateRecord Meter(double shareOfTide)
        {
            CurrentVector[] current =
                [.. Tide.Select((tide, row) => new CurrentVector(0.2 + Surge[row], north[row]).Plus(shareOfTide * tide, 0))];
            return Record(
                (Variable.CurrentSpeed, Array.ConvertAll(current, vector => vector.Speed)),
                (Variable.CurrentDirection, Array.ConvertAll(current, vector => vector.Direction)));
        }

        double[] EastOf(MetoceanRecord record) => [.. record.Find(Variable.ResidualCurrent)!.Data.Zip(
            record.Find(Variable.ResidualCurrentDirection)!.Data, (speed, direction) => CurrentVector.Of(speed, direction).East - 0.2)];

        StepResult fitted = new CurrentTideStep(new(), Workers.Single).Apply(Meter(0.5));
        HarmonicTerm m2 = ((CurrentTide)fitted.Detail!).East.Terms.Single(term => term.Constituent.Name == "M2");
        Assert.Equal(0.75, m2.Amplitude, 0.005);
        Assert.Equal(32, m2.Phase, 0.5);
        Assert.InRange(Distance(EastOf(fitted.Record), Surge), 0, 0.05);
        Assert.Null(new CurrentTideStep(new(), Workers.Single).Apply(Meter(0)).Detail);

        // Stated constituents are taken out of a record that holds them, and not out of one that does not.
        CurrentTideStep stated =
            new(
                new() { Constituents = [.. Stated.Constituents.Select(one => one with { Variable = TidalVariable.CurrentEast })] },
                Workers.Single);
        Assert.All([Meter(0), Meter(1)], meter => Assert.InRange(Distance(EastOf(stated.Apply(meter).Record), Surge), 0, 0.01));
    }

    [Theory]
    [InlineData("M22", "S2", "no known constituent")]
    [InlineData("LAM2", "lda2", "twice")]
    public void FaultyConstituentsAreRefused(string first, string second, string message)
    {
        TideSettings settings = new() { Constituents = [.. new[] { first, second }.Select(name => new TidalConstituent { Name = name, Amplitude = 1, Phase = 0 })] };

        Assert.Contains(
            message, Assert.Throws<InputException>(() => Settings.SettingRules.Validate(settings)).Message, StringComparison.Ordinal);
    }

    private static double[] Weather(int seed)
    {
        SmoothNoise noise = new(new(seed), 10);
        return Array.ConvertAll(Seconds, _ => 0.25 * noise.Next());
    }

    private static double Distance(double[] first, double[] second) =>
        Math.Sqrt(first.Zip(second, (one, other) => (one - other) * (one - other)).Average());

    private static SeaStateRecord Record(params (Variable Variable, double[] Values)[] columns) =>
        new(RecordCalendar.Standard, Seconds, columns.Select(column => new Series(column.Variable, column.Values)), null);

    private static StepResult Split(SeaStateRecord record, TideSettings? tide = null, WaterLevelSettings? levels = null) =>
        new LevelTideStep(tide ?? new(), levels ?? new()).Apply(record);
}
