namespace Stormtail.Cli.Tests;

[Collection(nameof(FinishedRun))]
public sealed class CompareCommandTests(FinishedRun run) : IDisposable
{
    private const string Header = "variable,direction,season,return_period,median,lower,upper,predictive,note\n";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void RowsAreMatchedAndJudged()
    {
        string first = Results("a", "hs,omni,all,1,8,7,9,8,\nhs,omni,all,100,10,9,12,11,\nhs,N,all,100,,,,,\"too few, here\"\ntp,omni,all,1,9,8,10,9,\n");
        string second = Results("b", "hs,omni,all,100,11,10.5,13,12,\nhs,omni,all,1,8.4,7.5,9,8.4,\nhs,N,all,100,99,98,999,99,\n");
        Outcome outcome = Tool.Run("compare", first, second, "--out", scratch["out"]).Succeeded();

        Assert.Equal(
            [
                "variable,direction,season,return_period,first_median,first_lower,first_upper,second_median,second_lower,second_upper,difference,agree,note",
                "hs,omni,all,1,8,7,9,8.4,7.5,9,0.4,yes,",
                "hs,omni,all,100,10,9,12,11,10.5,13,1,no,",
                "hs,N,all,100,,,,99,98,999,,,\"first: too few, here\"",
            ],
            File.ReadAllLines(scratch["out/comparison.csv"]));
        Assert.Contains("+10.0%  disagree", outcome.Output);
        Assert.Contains("1 of 2 omni", outcome.Output);
        Assert.Contains("these variables, so they are left out: tp.", outcome.Error);
        Assert.True(File.Exists(scratch["out/figures/comparison-return-levels.svg"]));
    }

    [Fact]
    public void TwoEnginesAreToldApartAndTheirResultsStay()
    {
        string bootstrap = scratch["bootstrap"];
        Tool.Run([
            "run", run.Data, "--out", bootstrap, "--engine", "bootstrap", "--variables", "hs", .. SmallStudy.Quick,
            "--set", "bootstrap.resamples=20", "--set", "bootstrap.thresholds=[0.6,0.8]", "--set", "bootstrap.jackknife_groups=5"]).Succeeded();
        Dictionary<string, string>[] quantiles = [.. SmallStudy.ReadTable(scratch["bootstrap/threshold-ensemble.csv"])
            .Where(row => row["direction"] == "omni" && row["season"] == "all" && row["years"] == "100")];
        Assert.Equal(["0.025", "0.368", "0.5", "0.975"], quantiles.Select(row => row["probability"]));
        Assert.All(quantiles, row => Assert.InRange(row.Number("estimate"), row.Number("lower"), row.Number("upper")));
        Assert.All(
            ["threshold-stability", "ensemble-distributions-sectors", "ensemble-distributions-months", "ensemble-map", "ensemble-months", "ensemble-validation", "ensemble-parameters", "ensemble-parameter-intervals"],
            name => Assert.DoesNotContain("NaN", File.ReadAllText(scratch[$"bootstrap/figures/{name}.svg"])));
        Assert.DoesNotContain("posterior", File.ReadAllText(scratch["bootstrap/report.html"]));

        string[] before = Directory.GetFiles(bootstrap, "*", SearchOption.AllDirectories);
        Outcome outcome = Tool.Run("compare", run["model.stormtail"], bootstrap, "--out", bootstrap).Succeeded();
        Assert.Matches("engine +\"bayes\" +\"bootstrap\"", outcome.Output);
        Assert.Contains("hs (m)", outcome.Output);
        Assert.DoesNotContain("\ndata ", outcome.Output);
        Assert.All(before, path => Assert.True(File.Exists(path), path));
    }

    [Fact]
    public void NamesStayText()
    {
        string results = Results("a", "<script>x</script>,omni,all,1,8,7,9,8,\n");
        Tool.Run("compare", results, results, "--out", scratch["out"]).Succeeded();
        string page = File.ReadAllText(scratch["out/comparison.html"]);
        Assert.Contains("&lt;script&gt;", page);
        Assert.DoesNotContain("<script>", page);
    }

    [Fact]
    public void WhatCannotBeComparedIsRefused()
    {
        string good = Results("good", "hs,omni,all,1,8,7,9,8,\n");
        Outcome With(string other) => Tool.Run("compare", good, other, "--out", scratch["out"]);

        With(scratch["nowhere"]).WasRefused("no return-values.csv", "nowhere");
        With(Results("other", "hs,omni,all,50,8,7,9,8,\n")).WasRefused("in common", "--return-periods");
        With(Results("edited", "hs,omni,all,1,8,7,9,8,\nhs,omni,all,5,high,7,9,8,\n")).WasRefused("line 3", "median is 'high'");
        With(Results("cut", "hs,omni,all,1,8")).WasRefused("line 2", "5 cells");
        With(Results("quote", "hs,omni,all,1,8,7,9,8,\"few")).WasRefused("line 2", "quotation mark");
        With(Results("basin", "1,60,2,hs,omni,all,1,8,7,9,8,\n", "site,latitude,longitude," + Header)).WasRefused("one site");
        File.WriteAllText(scratch["good/run.json"], "{");
        With(good).WasRefused("run.json is damaged");
        Assert.False(Directory.Exists(scratch["out"]));
    }

    private string Results(string name, string rows, string header = Header)
    {
        Directory.CreateDirectory(scratch[name]);
        File.WriteAllText(scratch[$"{name}/return-values.csv"], header + rows);
        return scratch[name];
    }
}
