namespace Stormtail.Cli.Tests;

/// <summary>One shared basin on the small grid, each of whose points has the same sea states in another order of years.</summary>
public sealed class SharedBasin : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public SharedBasin()
    {
        string grid = SmallStudy.WriteGrid(scratch["grid.nc"], hasOwnStorms: true);
        Outcome = Tool.Run(["basin", grid, "--out", scratch["results"], "--set", "basin.shared=true", .. SmallStudy.Quick]).Succeeded();
    }

    internal Outcome Outcome { get; }

    public string this[string name] => scratch[$"results/{name}"];

    public void Dispose() => scratch.Dispose();
}

public sealed class SharedBasinTests(SharedBasin basin) : IClassFixture<SharedBasin>, IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void TheTablesAndTheReportSayHowStrengthWasShared()
    {
        ILookup<string, Dictionary<string, string>> sites = SmallStudy.ReadTable(basin["sites.csv"]).ToLookup(row => row["status"]);

        Assert.All(sites["done"], row => Assert.InRange(row.Number("neighbours"), 2, 3));
        Assert.All(sites["done"], row => Assert.InRange(row.Number("effective_sites"), 1.05, 4));
        Assert.Equal("", Assert.Single(sites["failed"])["neighbour_weight"]);
        Assert.Contains("shared with its neighbours within 600 km", basin.Outcome.Output);
        Assert.Contains("Sharing between sites", File.ReadAllText(basin["report.html"]));
        Assert.DoesNotContain("no effect", basin.Outcome.Error);
    }

    [Fact]
    public void RunAtAPointGivesItsRowsAndKeepsWhatWasSharedInItsModel()
    {
        Outcome run = Tool.Run("run", basin["study.toml"], "--at", "60,-1", "--out", scratch["one"], "--no-report").Succeeded();

        Assert.DoesNotContain("no effect", run.Error);
        Assert.Equal(
            File.ReadLines(scratch["one/return-values.csv"]).Skip(1).Select(line => "60N 1W,60,-1," + line),
            File.ReadLines(basin["return-values.csv"]).Where(line => line.StartsWith("60N 1W,", StringComparison.Ordinal)));
        Assert.True(IO.Models.ModelFile.Open(scratch["one"]).Settings.Margins.SharedTails![0].Middle.Weight > 0);
    }

    [Fact]
    public void ShardsInAnyOrderAndWithLostSurveysGiveTheSameBytes()
    {
        Outcome Run(params string[] more) => Tool.Run(["basin", basin["study.toml"], "--out", scratch["out"], "--no-report", .. more]);

        Run("--shard", "3/5", "--threads", "1").Succeeded();
        File.WriteAllText(scratch["out/shards/000001.aid"], "cut short");
        File.Delete(scratch["out/shards/000002.aid"]);

        // Those two, and the first shard's own site, which it did not need as a neighbour.
        Assert.Contains("Surveying 3 neighbours", Run().Succeeded().Error);
        Assert.All(
            ["return-values.csv", "sites.csv", "return-values.nc"],
            name => Assert.Equal(File.ReadAllBytes(basin[name]), File.ReadAllBytes(scratch[$"out/{name}"])));
    }

    [Fact]
    public void WhereNothingCanBeSharedTheUserIsTold()
    {
        string copies = SmallStudy.WriteGrid(scratch["copies.nc"]), buoy = SmallStudy.WriteRecord(scratch["buoy.csv"], "hs");
        Outcome Run(string command, string file, params string[] more) =>
            Tool.Run([command, file, "--out", scratch[command], "--no-report", "--set", "basin.shared=true", .. SmallStudy.Quick, .. more]);

        Assert.Contains("basin.shared changed nothing", Run("basin", copies).Succeeded().Error);
        Assert.Contains("basin.shared has no effect here", Run("run", buoy).Succeeded().Error);
        Run("basin", copies, "--engine", "bootstrap").WasRefused("the bootstrap engine takes none");
        Run("run", copies, "--at", "60,-1", "--set", "input.pool=2").WasRefused("basin.shared and input.pool");
    }
}
