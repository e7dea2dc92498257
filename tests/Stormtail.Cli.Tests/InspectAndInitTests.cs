using System.Text.Json;
using Stormtail.IO;

namespace Stormtail.Cli.Tests;

public sealed class InspectAndInitTests : IDisposable
{
    private const string Buoy = """
        Date;Time;Hs (cm);Tm;Dir;Flag;SST
        30.01.2001;00:00;100;5;350;0;8
        30.01.2001;01:00;200;5;10;0;8
        30.01.2001;02:00;900;5;90;1;8
        30.01.2001;03:00;-999;5;-999;0;8
        30.01.2001;04:00;300;5;340;0;8
        30.01.2001;05:00;400;5;20;0;8
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void InspectSaysWhatWasTakenIgnoredDroppedAndConverted()
    {
        string text = Tool.Run("inspect", folder.Write("buoy.csv", Buoy)).Succeeded().Output;
        Assert.All(
            ["2001-01-30 00:00 to 2001-01-30 05:00, from Date, Time", "Step      1 h", "2 h from 2001-01-30 02:00", "m from cm", "'Tm': a period of unknown kind", "'SST': not recognised", "-999 in 'Hs (cm)'", "quality flag marks as bad"],
            phrase => Assert.Contains(phrase, text));
    }

    [Fact]
    public void InspectPrintsJsonAndNothingElse()
    {
        JsonElement json = JsonElement.Parse(Tool.Run("inspect", folder.Write("buoy.csv", Buoy), "--json").Succeeded().Output), hs = json.GetProperty("variables").GetProperty("hs");
        Assert.Equal(["2001-01-30T00:00:00", "2001-01-30T05:00:00", "1"], "start end step_hours".Split(' ').Select(key => json.GetProperty(key).ToString()));
        Assert.Equal(4 / 8765.82, json.GetProperty("observed_years").GetDouble(), 1e-12);
        Assert.Equal(["Hs (cm)", "m", "4", "1", "4", "2.5"], "column unit count min max mean".Split(' ').Select(key => hs.GetProperty(key).ToString()));
        Assert.Equal(1, double.CosPi(json.GetProperty("variables").GetProperty("direction").GetProperty("mean").GetDouble() / 180), 1e-9);
    }

    [Fact]
    public void InspectTakesAPointYearsAndAnyKey()
    {
        string grid = TestData.Fixture("reading", "grid-cdf2.nc"), peaks = folder.Write("peaks.csv", "height\n5\n6\n");
        Tool.Run("inspect", grid).WasRefused("--at");
        Assert.Contains("Position  59.5N 1W", Tool.Run("inspect", grid, "--at", "59.5,-1").Succeeded().Output);
        Tool.Run("inspect", peaks, "--years", "3").WasRefused("input.columns.hs");
        Assert.Contains("2 storm peaks", Tool.Run("inspect", peaks, "--years", "3", "--set", "input.columns.hs=height").Succeeded().Output);
    }

    [Fact]
    public void InitWritesAStudyThatReadsTheSameRecordAndOverwritesNothing()
    {
        string data = folder.Write("buoy.csv", Buoy.Replace("SST", "\"S\u001b[0m\"\"T\"")), study = folder["site.toml"];
        Tool.Run("init", data, "--out", study, "--depth", "40").Succeeded();
        StudyFile loaded = StudyFile.Load(study);
        Assert.Equal(("Hs (cm)", "Dir", 40), (loaded.Input.Columns["hs"], loaded.Input.Columns["direction"], loaded.Settings.Depth));
        Assert.Contains("files = [\"buoy.csv\"]", File.ReadAllText(study));
        Assert.Equal(Tool.Run("inspect", data, "--json").Output, Tool.Run("inspect", study, "--json").Succeeded().Output);
        Tool.Run("init", data, "--out", study).WasRefused("exists");
        Tool.Run("init", data, "--out", data).WasRefused(".toml");
    }
}
