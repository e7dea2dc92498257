using CsCheck;
using Stormtail.Criteria;
using Stormtail.Numerics;
using Stormtail.Preparation;
using Stormtail.Records;
using Stormtail.Studies;
using Stormtail.Synthetic;

namespace Stormtail.Tests.Preparation;

/// <summary>Makes a hindcast and an instrument from one known sea, and sees whether calibration gets that sea back.</summary>
public sealed class CalibrationTests
{
    private const int Year = RandomWeather.HoursPerYear;

    private static readonly SeaStateRecord Sea =
        new RandomWeather(7).Record(10).Only(Variable.Hs, Variable.Tp, Variable.Direction, Variable.WindSpeed);
    private static readonly SeaStateRecord Buoy =
        Sea.Only(Variable.Hs).KeepRows(row => row >= 5 * Year).WithNoise(Variable.Hs, 0.08, new(1));
    private static readonly SeaStateRecord Low = Sea.Edit(Variable.Hs, (_, hs) => Math.Pow(hs, 0.9));

    [Fact]
    public void ALowHindcastWithErrorsOfItsOwnGetsBackTheStormsOfYearsThatWereNotMeasured()
    {
        // A regression would take this scatter for a reason to lower the storms. Higher quantiles rest on a few, and are the benchmark's.
        SmoothNoise error = new(new(2), 6);
        MetoceanRecord calibrated =
            Calibrate(Low.Edit(Variable.Hs, (_, hs) => hs * Math.Exp(0.1 * error.Next())), new() { Measured = Buoy }).Record;

        Assert.All([0.5, 0.9, 0.99], probability => Assert.Equal(1, EarlyRatio(calibrated, Variable.Hs, probability), 0.03));
    }

    [Fact]
    public void NoiseInTheBuoyIsEstimatedAndDoesNotInflateTheStorms()
    {
        SeaStateRecord noisy = Sea.Only(Variable.Hs).WithNoise(Variable.Hs, 0.15, new(3));
        PreparedRecord allowed =
            Calibrate(Sea, new() { Measured = noisy }), ignored = Calibrate(Sea, new() { Measured = noisy, Noise = 0 });

        Assert.Matches(@"noise of 1[45]\.\d%", allowed.Steps[^1].Description);
        Assert.Equal(1, EarlyRatio(allowed.Record, Variable.Hs, 0.999), 0.015);
        Assert.True(EarlyRatio(ignored.Record, Variable.Hs, 0.999) > 1.04);
    }

    [Fact]
    public void AHindcastWhoseStormsAreTooSmoothGetsBackTheirPeaks()
    {
        double[] truth = Sea.Find(Variable.Hs)!.Data;
        SeaStateRecord smooth = Sea.Edit(Variable.Hs, (row, _) => truth[Math.Max(0, row - 12)..Math.Min(truth.Length, row + 13)].Average());
        static double MeanPeak(MetoceanRecord record) => record.Find(Variable.Hs)!.Data.Chunk(Year / 4).Average(season => season.Max());

        Assert.True(MeanPeak(smooth) / MeanPeak(Sea) < 0.9);
        Assert.Equal(1, MeanPeak(Calibrate(smooth, new() { Measured = Buoy }).Record) / MeanPeak(Sea), 0.03);
    }

    [Fact]
    public void DirectionIsFollowedOnlyWhereTheRecordErrsByIt()
    {
        double[] directions = Sea.Find(Variable.Direction)!.Data, truth = Sea.Find(Variable.Hs)!.Data;
        SeaStateRecord lopsided = Sea.Edit(Variable.Hs, (row, hs) => hs * (0.85 + (0.1 * double.SinPi(directions[row] / 180))));
        double Error(bool isDirectional) => Calibrate(lopsided, new() { Measured = Buoy, Directional = isDirectional }).Record
            .Find(Variable.Hs)!.Data.Zip(truth, (hs, real) => Math.Abs(hs - real)).Sum() / truth.Sum();

        Assert.True(Error(true) < Error(false) / 2);
        Assert.Contains("does not follow direction", Calibrate(Low, new() { Measured = Buoy }).Steps[^1].Description);
    }

    [Fact]
    public void AnHourlyBuoyOffTheHourIsAveragedToAThreeHourlyRecord()
    {
        SeaStateRecord late = new(Sea.Calendar, [.. Sea.Seconds.Select(time => time + 1200)], [Sea.Find(Variable.Hs)!], null);
        Matches matches = Detail(Calibrate(Low.KeepRows(row => row % 3 == 0), new() { Measured = late })).Fitted!;

        Assert.Equal(Sea.Seconds[30], matches.Seconds[10]);
        Assert.Equal(Math.Sqrt(Sea.Find(Variable.Hs)!.Data[29..32].Average(hs => hs * hs)), matches.Measured[10], 1e-12);
    }

    [Fact]
    public void PassesAreTakenNearTheSiteAloneAndAnOutlierInEachDoesNoHarm()
    {
        // A pass every 53 hours has nine points 22 km apart. Those far from the site are of a sea that is twice as high.
        (int Row, int Point)[] points =
            [.. Enumerable.Range(0, Sea.Count / 53).SelectMany(pass => Enumerable.Range(-4, 9).Select(point => (53 * pass, point)))];
        RandomStream random = new(4);
        double Seen((int Row, int Point) at) =>
            Sea.Find(Variable.Hs)!.Data[at.Row] * (Math.Abs(at.Point) > 2 ? 2 : 1 + (0.03 * random.Normal()));
        Measurements passes = new(
            Sea.Calendar,
            [.. points.Select(at => Sea.Seconds[at.Row] + 600 + (3 * at.Point))],
            [.. points.Select(at => 50 + (0.2 * at.Point))],
            [.. points.Select(_ => 359.9)],
            [new(Variable.Hs, points.Select(at => at.Point == 1 ? 25 : Seen(at)))],
            new())
        {
            ArePasses = true,
        };

        CalibrationSettings settings = new() { Loaded = new(passes, "") };
        Assert.Equal(
            1, EarlyRatio(Calibrate(Low.WithSource(new() { Latitude = 50, Longitude = 0 }), settings).Record, Variable.Hs, 0.99), 0.03);
        Assert.Contains("calibration.radius_km", Refusal(Low.WithSource(new() { Latitude = 50, Longitude = 3 }), settings));
        Assert.Contains("input.at", Refusal(Low, settings));
    }

    [Fact]
    public void AWindIsCalibratedAtTheHeightOfTheRecord()
    {
        WindProfile profile = new(null);
        SeaStateRecord mast =
            Sea.Only(Variable.WindSpeed).Edit(Variable.WindSpeed, (_, speed) => profile.Convert(speed, new(10, 60), new(4, 60)));
        MetoceanRecord weak = Sea.Edit(Variable.WindSpeed, (_, speed) => 0.9 * speed).WithSource(new() { WindHeight = 10 });

        Assert.Equal(1, EarlyRatio(Calibrate(weak, new() { Measured = mast, WindHeight = 4 }).Record, Variable.WindSpeed, 0.99), 0.005);
        Assert.Contains(
            Calibrate(weak, new() { Measured = mast }).Findings, finding => finding.Message.Contains("calibration.wind_height"));
    }

    [Fact]
    public void TimeThatIsHeldOutCannotMoveTheFitAndAMissThereIsAFinding()
    {
        SeaStateRecord drifting = Buoy.Edit(Variable.Hs, (row, hs) => row >= 4 * Year + 24 ? 1.3 * hs : hs);
        PreparedRecord steady = Calibrate(Low, new() { Measured = Buoy, HoldOut = ["1989"], Noise = 0.08 });
        PreparedRecord drifted = Calibrate(Low, new() { Measured = drifting, HoldOut = ["1989"], Noise = 0.08 });

        Assert.Equal(steady.Record.Find(Variable.Hs)!.Data, drifted.Record.Find(Variable.Hs)!.Data);
        Assert.Empty(steady.Findings);
        Assert.Contains("held out", Assert.Single(drifted.Findings).Message);
    }

    [Fact]
    public void MeasurementsThatCannotCarryACalibrationAreRefusedWithTheReason()
    {
        double[] truth = Sea.Find(Variable.Hs)!.Data;
        double storm = Quantiles.Of(truth, 0.95);
        string For(SeaStateRecord measured) => Refusal(Low, new() { Measured = measured });

        Assert.Contains("too little", For(Buoy.KeepRows(row => row < 1000)));
        Assert.Contains("too few storms", For(Sea.KeepRows(row => truth[row] < storm)));
        Assert.Contains("do not follow the record", For(new RandomWeather(7).Record(3, sample: 1)));
        Assert.Contains("calibration.units.hs", For(Buoy.Edit(Variable.Hs, (_, hs) => hs / 0.3048)));
    }

    [Fact]
    public void StatedFactorsAreAppliedAsWrittenAndPeriodsKeepTheSteepness()
    {
        SeaStateRecord fromEast = Sea.Edit(Variable.Direction, (_, _) => 45);
        MetoceanRecord calibrated = Calibrate(fromEast, Stating(new() { Factor = 0.9, Exponent = 1.1, BySector = [1, 1.21, 1, 1] })).Record;
        (double hs, double tp) = (Sea.Find("hs")!.Data[5], Sea.Find("tp")!.Data[5]);

        Assert.Equal(0.9 * Math.Pow(hs, 1.1) * 1.1, calibrated.Find("hs")!.Data[5], 1e-12);
        Assert.Equal(
            WavePeriods.Steepness(hs, tp), WavePeriods.Steepness(calibrated.Find("hs")!.Data[5], calibrated.Find("tp")!.Data[5]), 1e-12);
    }

    [Fact]
    public void PooledNeighboursTakeTheFactorsOfTheSiteAndKeepTheirDifferenceFromIt()
    {
        SeaStateRecord site = Sea.Edit(Variable.Hs, (_, hs) => 0.8 * hs), sheltered = Sea.Edit(Variable.Hs, (_, hs) => 0.6 * hs);
        SeaStateRecord pooled = (SeaStateRecord)Calibrate(site.WithNeighbours([sheltered]), new() { Measured = Buoy }).Record;

        Assert.Equal(0.75, EarlyRatio(pooled.Neighbours[0], Variable.Hs, 0.99), 0.01);
    }

    [Fact]
    public void AnUncertainFactorWidensEveryIntervalByItsOwnVariance()
    {
        const double Uncertainty = 0.15;
        StudySettings small =
            new() { ReturnPeriods = [1], Simulation = new() { Members = 200, Storms = 4000 }, Criteria = new() { Sectors = 1 } };
        StudyResults Run(double doubt) =>
            Study.Run(Sea.Only(Variable.Hs, Variable.Tp), small with { Calibration = Stating(new() { Uncertainty = doubt }) });
        (StudyResults exact, StudyResults unsure) = (Run(0), Run(Uncertainty));
        static double Deviation(ReturnValue value) => Math.Log(value.Upper!.Value / value.Lower!.Value) / (2 * 1.96);
        double Added(string name) => Math.Sqrt(Math.Pow(Deviation(unsure.Find(name, 1)), 2) - Math.Pow(Deviation(exact.Find(name, 1)), 2));

        Assert.All(["hs", "hmax", "crest", "hmax_direct"], name => Assert.Equal(Uncertainty, Added(name), 0.02));
        Assert.Equal(Uncertainty / 2, Added("tp"), 0.01);
        Assert.Equal(1, unsure.Find("hs", 1).Median!.Value / exact.Find("hs", 1).Median!.Value, 0.015);
    }

    [Fact]
    public void EveryDrawOfTheErrorRisesAndCanBeUndone()
    {
        IReadOnlyList<CalibrationError> errors = Detail(Calibrate(Low, new() { Measured = Buoy.KeepRows(row => row < Year) })).Errors;
        Gen.Select(Gen.Int[0, errors.Count - 1], Gen.Double[-1, 40], Gen.Double[0.001, 5]).Sample(
            (draw, value, more) =>
            {
                double[] both = new double[2];
                errors[draw].ToCalibrated([errors[draw].ToTrue(value) / 2, errors[draw].ToTrue(value + more) / 2], 2, both);
                Assert.Equal([value, value + more], both, (expected, found) => Math.Abs(expected - found) < 1e-9);
                Assert.Equal(value, errors[draw].ToCalibrated(errors[draw].ToTrue(value)), 1e-9);
            },
            seed: "0N0XIzNsQ0O2",
            threads: 1);
    }

    private static CalibrationSettings Stating(StatedCalibration hs) =>
        new() { Stated = new Dictionary<string, StatedCalibration> { ["hs"] = hs } };

    private static PreparedRecord Calibrate(MetoceanRecord record, CalibrationSettings settings) =>
        PreparedRecord.Of(record, [new Calibration(settings, new(), seed: 1, Workers.Single)]);

    private static string Refusal(MetoceanRecord record, CalibrationSettings settings) =>
        Assert.Throws<InputException>(() => Calibrate(record, settings)).Message;

    private static VariableCalibration Detail(PreparedRecord prepared) =>
        Assert.Single(Assert.Single(prepared.Details<CalibrationDetail>()).Variables);

    /// <summary>A quantile of the first five years as a share of the true sea's.</summary>
    private static double EarlyRatio(MetoceanRecord record, Variable variable, double probability) =>
        Quantiles.Of(record.Find(variable)!.Data[..(5 * Year)], probability)
        / Quantiles.Of(Sea.Find(variable)!.Data[..(5 * Year)], probability);
}
