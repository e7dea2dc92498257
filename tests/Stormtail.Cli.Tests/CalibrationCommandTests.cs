using System.Globalization;
using System.Text.Json;
using Stormtail.IO;
using Stormtail.IO.Exports;
using Stormtail.Numerics;
using Stormtail.Preparation;
using Stormtail.Records;
using Stormtail.Studies;

namespace Stormtail.Cli.Tests;

/// <summary>Calibration and conversion from the files to the results, and back out of the model.</summary>
public sealed class CalibrationCommandTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ACalibratedRunNamesItsBasisAndItsModelGivesTheSameValuesWithoutTheBuoy()
    {
        string buoy = WriteBuoy(), site = SmallStudy.WriteRecord(scratch["site.csv"], "hs", "wind_speed");
        string[] settings =
        [
            $"calibration.measurements={buoy}", "calibration.hold_out=1985",
            "conversion.from.wind_height=10", "conversion.to.wind_height=100",
        ];
        Outcome run = Tool.Run(
            ["run", site, "--out", scratch["out"], .. SmallStudy.Quick, .. settings.SelectMany(key => new[] { "--set", key })]).Succeeded();

        Assert.Contains("at 100 m, averaging time unknown", run.Output);
        Assert.Contains("wind_speed,m/s,\"at 100 m, averaging time unknown\"", File.ReadAllLines(scratch["out/variables.csv"]));
        string[] peaks = File.ReadLines(scratch["out/calibration-match.csv"])
            .Single(line => line.StartsWith("hs,held_out,peak_ratio", StringComparison.Ordinal)).Split(',');
        Assert.Equal([1 / 1.2, 1], [Number(peaks[4]), Number(peaks[5])], (expected, found) => Math.Abs(expected - found) < 0.01);
        Assert.Contains("Calibration of Hs", File.ReadAllText(scratch["out/report.html"]));
        using JsonDocument origin = JsonDocument.Parse(File.ReadAllText(scratch["out/run.json"]));
        Assert.Equal(
            [site, buoy], origin.RootElement.GetProperty("inputs").EnumerateArray().Select(input => input.GetProperty("path").GetString()));

        File.Delete(buoy);
        SavedResults.Save(SavedResults.Load(scratch["out"]), scratch["again"]);
        foreach (string table in new[] { "return-values.csv", "calibration-factors.csv", "calibration-match.csv", "variables.csv" })
        {
            Assert.Equal(File.ReadAllText(scratch[$"out/{table}"]), File.ReadAllText(scratch[$"again/{table}"]));
        }
    }

    [Fact]
    public void ABasinsShardsBelongToThePassesThatItWasCalibratedWith()
    {
        string grid = SmallStudy.WriteGrid(scratch["grid.nc"]);
        string WritePasses(double height) => scratch.Write("passes.csv", "time,lat,lon,swh\n" + string.Concat(
            from pass in Enumerable.Range(0, 400)
            let time = new DateTime(1980, 1, 1).AddHours(pass * 101)
            select FormattableString.Invariant($"{time:s},{60 + (0.1 * (pass * 7 % 11))},-0.5,{height + (0.01 * pass)}\n")));
        string[] lastShard = ["basin", grid, "--out", scratch["out"], "--shard", "5/5"];
        Outcome Run(string passes) => Tool.Run([.. lastShard, "--set", $"calibration.measurements={passes}", .. SmallStudy.Quick]);

        Run(WritePasses(1)).Succeeded();

        // The checksums that tell shards apart are those that run.json lists.
        Run(WritePasses(10)).WasRefused("passes.csv' is new or has changed");
    }

    [Fact]
    public void MeasurementsThatAreMissingOrOfOnePlaceInABasinAreRefused()
    {
        string grid = SmallStudy.WriteGrid(scratch["grid.nc"]);

        Tool.Run("basin", grid, "--out", scratch["out"], "--set", $"calibration.measurements={WriteBuoy()}")
            .WasRefused("one place", "calibration.stated");
        Tool.Run("run", grid, "--at", "61,0", "--set", $"calibration.measurements={scratch["none.csv"]}")
            .WasRefused("calibration.measurements", "none.csv");
    }

    [RealDataFact]
    public void TheTutorialsCalibrationHoldsInTheYearsThatItLeavesOut()
    {
        MetoceanRecord era5 = RecordReader.Read(new InputSettings { Files = [TestData.Real("era5-portugal")], At = [39.5, -9.5] });
        SeaStateRecord buoy = (SeaStateRecord)RecordReader.Read(TestData.Real("nazare-buoy.xlsx"));
        double Miss(string years)
        {
            PreparedRecord prepared = Study.Prepare(era5, new() { Calibration = new() { Measured = buoy, HoldOut = [years] } });
            VariableCalibration hs = prepared.Details<CalibrationDetail>().Single().Variables[0];
            MatchStatistic point = MatchStatistic.Of(hs.HeldOut!, hs.Discrepancy).Single(row => row.Key == "q99");
            return Math.Abs((point.After / point.Measured!.Value) - 1);
        }

        // The tutorial leaves out the first pair. The last misses by 6%, since the buoy stood unusually far above ERA5 in 2020.
        double[] misses = [Miss("2015/2016"), Miss("2017/2018"), Miss("2019/2020")];
        Assert.InRange(misses[0], 0, 0.05);
        Assert.InRange(misses.Average(), 0, 0.05);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>A buoy that reads a fifth above the small study's record.</summary>
    private string WriteBuoy()
    {
        SeaStateRecord sea = (SeaStateRecord)RecordReader.Read(SmallStudy.WriteRecord(scratch["sea.csv"], "hs"));
        RecordExport.Write(
            File.Create(scratch["buoy.csv"]), sea.Edit(Variable.Hs, (_, hs) => 1.2 * hs), "A buoy for a test", Workers.Single);
        return scratch["buoy.csv"];
    }
}
