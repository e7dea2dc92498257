using System.Text.RegularExpressions;

namespace Stormtail.Cli.Tests;

/// <summary>One basin run on the small grid, which tests read and never change.</summary>
public sealed class FinishedBasin : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public FinishedBasin()
    {
        Grid = SmallStudy.WriteGrid(scratch["grid.nc"]);
        Outcome = Tool.Run(["basin", Grid, "--out", scratch["results"], .. SmallStudy.Quick]).Succeeded();
    }

    public string Grid { get; }

    internal Outcome Outcome { get; }

    public string this[string name] => scratch[$"results/{name}"];

    public void Dispose() => scratch.Dispose();

    internal void AssertSameTablesIn(string folder) =>
        Assert.All(["return-values.csv", "sites.csv", "return-values.nc"], name => Assert.Equal(File.ReadAllBytes(this[name]), File.ReadAllBytes(Path.Combine(folder, name))));
}

[CollectionDefinition(nameof(FinishedBasin))]
public sealed class FinishedBasinDefinition : ICollectionFixture<FinishedBasin>;

[Collection(nameof(FinishedBasin))]
public sealed class BasinTests(FinishedBasin basin) : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void APointHasTheRowsOfRunAtThatPoint()
    {
        Tool.Run("run", basin["study.toml"], "--at", "60,-1", "--out", scratch["one"], "--no-report").Succeeded();
        Assert.Equal(
            File.ReadLines(scratch["one/return-values.csv"]).Select((line, row) => (row == 0 ? "site,latitude,longitude," : "60N 1W,60,-1,") + line),
            File.ReadLines(basin["return-values.csv"]).Where((line, row) => row == 0 || line.StartsWith("60N 1W,", StringComparison.Ordinal)));
    }

    [Fact]
    public void ASiteWithAPeriodHasTheRowsOfRunThoughItWorksOutLess()
    {
        string buoy = SmallStudy.WriteRecord(scratch["buoy.csv"], "hs", "direction", "tp");
        Tool.Run(["run", buoy, "--out", scratch["one"], "--no-report", .. SmallStudy.Quick]).Succeeded();
        Tool.Run(["basin", scratch.Write("list.csv", "site,file\na,buoy.csv"), "--out", scratch["out"], "--no-report", .. SmallStudy.Quick])
            .Succeeded();

        Assert.Equal(
            File.ReadLines(scratch["one/return-values.csv"]).Skip(1).Select(line => "a,,," + line),
            File.ReadLines(scratch["out/return-values.csv"]).Skip(1));
    }

    [Fact]
    public void LandIsLeftOutAndABadSiteIsRecordedEverywhere()
    {
        List<Dictionary<string, string>> sites = SmallStudy.ReadTable(basin["sites.csv"]);
        Assert.Equal(["61N 1W done", "61N 0E done", "60N 1W done", "60N 0E done", "60N 1E failed"], sites.Select(row => $"{row["site"]} {row["status"]}"));
        Assert.Contains("storms", sites[^1]["note"]);
        Assert.Equal(sites[^1]["note"], SmallStudy.ReadTable(basin["return-values.csv"]).First(row => row["site"] == "60N 1E")["note"]);
        Assert.Contains("warning: 1 of 5 sites could not be analysed", basin.Outcome.Error);
        Assert.Contains("Sites that could not be analysed", File.ReadAllText(basin["report.html"]));
        Assert.True(File.Exists(basin["figures/basin-sectors.svg"]));
    }

    [NcdumpFact]
    public void NcdumpFindsEachValueOfTheTableInItsCell()
    {
        string dump = ChildProcess.Run(scratch.Root, ["ncdump", "-v", "latitude,longitude,hs_upper", basin["return-values.nc"]]).Succeeded().Output;
        Assert.Contains("float hs_upper(direction_index, season_index, return_period, latitude, longitude)", dump);
        Assert.Contains("hs_upper:coordinates = \"direction season\"", dump);
        Assert.DoesNotMatch(@"char (\w+)\(\1,", dump);
        Assert.Contains("latitude = 60, 61 ;", dump);
        string[] cells = Regex.Match(dump, "hs_upper =([^;]*);").Groups[1].Value.Split(',', StringSplitOptions.TrimEntries);
        ILookup<string, Dictionary<string, string>> bySite = SmallStudy.ReadTable(basin["return-values.csv"]).Where(row => row["variable"] == "hs").ToLookup(row => row["site"]);
        string[] sites = ["60N 1W", "60N 0E", "60N 1E", "61N 1W", "61N 0E", "land"];
        Assert.Equal(sites.Length * 5 * 13 * 2, cells.Length);
        Assert.All(cells.Index(), cell =>
        {
            Dictionary<string, string>? row = bySite[sites[cell.Index % sites.Length]].ElementAtOrDefault(cell.Index / sites.Length);
            Assert.True(row is null || row["upper"].Length == 0
                ? cell.Item == "_"
                : Math.Abs(row.Number("upper") - double.Parse(cell.Item, System.Globalization.CultureInfo.InvariantCulture)) < 1e-4);
        });
    }

    [Fact]
    public void ShardsResumeAndMergeToTheSameBytesAndNeverMix()
    {
        Outcome Run(params string[] more) => Tool.Run(["basin", basin["study.toml"], "--out", scratch["out"], "--no-report", .. more]);

        Run("--shard", "2/2", "--threads", "1").Succeeded();
        Assert.False(File.Exists(scratch["out/return-values.csv"]));
        Run("--merge").WasRefused("2 of the 5 sites are not done");
        Run("--seed", "2").WasRefused("seed = 1 then, seed = 2 now");

        Run("--shard", "1/5").Succeeded();
        File.WriteAllText(scratch["out/shards/000005.piece"], "cut short");
        Assert.Contains("Analysing 2 sites", Run().Succeeded().Error);
        basin.AssertSameTablesIn(scratch["out"]);
    }

    [Fact]
    public void AListMixesOwnFilesAndGridPointsAndKeepsNamesAsText()
    {
        SmallStudy.WriteRecord(scratch["list/data/buoy.csv"], "hs", "direction", "t02");
        string list = scratch.Write("list/sites.csv", $"""
            Site,Latitude,Longitude,Depth,File
            =1+1 <script>,58,2,30,data/buoy.csv
            near,60.1,359,,"{basin.Grid}"
            far,10,10,,"{basin.Grid}"
            lost,,,,absent.csv
            """);
        Tool.Run(["basin", list, "--out", scratch["out"], .. SmallStudy.Quick]).Succeeded();

        List<Dictionary<string, string>> sites = SmallStudy.ReadTable(scratch["out/sites.csv"]), rows = SmallStudy.ReadTable(scratch["out/return-values.csv"]);
        Assert.Equal(["'=1+1 <script> 30 done", "near  done", "far  failed", "lost  failed"], sites.Select(row => $"{row["site"]} {row["depth"]} {row["status"]}"));
        Assert.Contains("60N 1W, 11.1 km away", sites[1]["note"]);
        Assert.Equal(
            SmallStudy.ReadTable(basin["return-values.csv"]).Where(row => row["site"] == "60N 1W").Select(row => row["median"]),
            rows.Where(row => row["site"] == "near").Select(row => row["median"]));
        Assert.Contains("&lt;script&gt;", File.ReadAllText(scratch["out/report.html"]));
        Assert.DoesNotContain("<script>", File.ReadAllText(scratch["out/report.html"]));
    }

    [Fact]
    public void WhereEverySiteFailsTheRunIsRefusedAndCanBeMended()
    {
        Tool.Run("basin", basin.Grid, "--out", scratch["out"], "--variables", "surge").WasRefused("No site could be analysed", "surge");
        Assert.Empty(scratch.Snapshot(""));
    }

    [Theory]
    [InlineData("site,file\na,a.csv\na,b.csv", "", "line 3: a site named 'a'")]
    [InlineData("site,lat,lon,file\na,95,0,a.csv", "", "line 2: latitude is '95'")]
    [InlineData("time,hs\n2000-01-01,1", "", "nor a list of sites")]
    [InlineData("", "--shard 0/2", "i from 1 to n")]
    [InlineData("", "--shard 1/2 --slurm", "cannot be used together")]
    [InlineData("", "--partition main", "only with --slurm")]
    public void BadListsAndOptionsGetOneMessage(string list, string options, string expected) =>
        Tool.Run(["basin", scratch.Write("sites.csv", list), "--out", scratch["out"], .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]).WasRefused(expected);
}
