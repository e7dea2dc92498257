namespace Stormtail.Cli.Tests;

public sealed class RicherModelTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void MarkovTrajectoriesAndAnIndexReachTheReportTheQueryAndTheCatalogue()
    {
        string record = SmallStudy.WriteRecord(scratch["site.csv"], "hs", "tp");
        File.WriteAllLines(record, [.. File.ReadLines(record).Where(line => line[0] != '#').Select((line, row) => $"{line},{(row == 0 ? "NAO" : (row / 240 * 7 % 5) - 2)}")]);
        Run(record, "--set", "evolution.model=markov", "--set", "input.columns.nao=NAO", "--set", "covariates.columns.nao.at=1");

        Assert.Contains("at nao = 1", QueryGivesTheTablesRow("hmax"));
        Assert.Contains("nao", File.ReadLines(scratch["results/storms.csv"]).First().Split(','));
        Assert.Contains("model = \"markov\"", File.ReadAllText(scratch["results/study.toml"]));
        Assert.Equal(1, Stormtail.IO.StudyFile.Load(scratch["results/study.toml"]).Settings.Covariates.Columns["nao"].At);

        // A matched storm is stretched, and a Markov one keeps the record's step.
        Tool.Run("simulate", scratch["results"], "--years", "2", "--out", scratch["storms.csv"]).Succeeded();
        Assert.Equal([3], SmallStudy.ReadTable(scratch["storms.csv"]).Select(row => row.Number("duration_hours")).Distinct());

        string report = File.ReadAllText(scratch["results/report.html"]);
        Assert.Contains("Markov extremal process of order 2", report);
        Assert.Contains("against nao", report);
        Assert.True(File.Exists(scratch["results/figures/evolution-storm-length.svg"]));
    }

    [Fact]
    public void ABlockOfAGridIsPooledForOneSiteButNotForABasin()
    {
        string grid = SmallStudy.WriteGrid(scratch["grid.nc"]);

        Outcome run = Run(grid, "--at", "60,0", "--set", "input.pool=3", "--no-report");

        Assert.Contains("at 60, 1 are not pooled", run.Error);
        Assert.Equal(4, Stormtail.IO.Models.ModelFile.Open(scratch["results"]).ReadStudy().Leading.Storms.Further.Sites);
        QueryGivesTheTablesRow("hs");
        Tool.Run("basin", grid, "--set", "input.pool=3", "--out", scratch["basin"]).WasRefused("input.pool");
    }

    private Outcome Run(params string[] arguments) => Tool.Run(["run", .. arguments, .. SmallStudy.Quick, "--out", scratch["results"]]).Succeeded();

    private string QueryGivesTheTablesRow(string variable)
    {
        string row = Tool.Run("query", scratch["results"], "--variable", variable, "--return-period", "100", "--csv").Succeeded().Output.Split('\n')[1];
        Assert.Equal(File.ReadLines(scratch["results/return-values.csv"]).Single(line => line.StartsWith($"{variable},omni,all,100,", StringComparison.Ordinal)), row);
        return row;
    }
}
