using Stormtail.IO;
using Stormtail.Numerics;
using Stormtail.Studies;

namespace Stormtail.Cli.Tests;

public class TailOptionTests
{
    [Fact]
    public void TheTailsOptionsReachTheTablesTheReportAndTheSavedModel()
    {
        using ScratchFolder scratch = new();
        RandomStream random = new(1);
        scratch.Write("peaks.csv", "direction,season,hs\n" + string.Concat(Enumerable.Range(0, 400).Select(_ =>
            FormattableString.Invariant($"{random.Uniform(0, 359):0.0},{random.Uniform(0, 359):0.0},{2 + random.Gamma(1.5):0.000}\n"))));
        string study = scratch.Write("study.toml", """
            return_periods = [10]
            input = { files = ["peaks.csv"], years = 20 }
            simulation = { members = 20, storms = 1000 }
            covariates = { basis = "voronoi" }
            margins = { threshold = "estimated", tail_share = "spline" }
            scores = { folds = 2, options = ["covariates.basis=adaptive margins.upper_threshold=0.5,0.7"] }
            """);

        Outcome outcome = Tool.Run("run", study, "--out", scratch["out"]).Succeeded();
        StudyResults saved = SavedResults.Load(scratch["out"]);
        SavedResults.Save(saved, scratch["again"]);

        string[] rows = File.ReadAllLines(scratch["out/tail-scores.csv"]);
        Assert.Equal("option,rule,score,standard_error,difference,difference_error,exceedances,note", rows[0]);
        Assert.Equal(5, rows.Length);
        Assert.Matches(@"^this study,log,[\d.]+,[\d.]+,0,0,\d+,whole storms held out$", rows[1]);
        Assert.StartsWith("\"covariates.basis=adaptive margins.upper_threshold=0.5,0.7\",crps,", rows[4]);
        Assert.Contains("Held-out tail scores", outcome.Output);
        Assert.Contains("Comparison of tail models", File.ReadAllText(scratch["out/report.html"]));
        Assert.All(
            ["voronoi-cells", "estimated-threshold", "tail-share", "tail-scores"],
            figure => Assert.DoesNotContain("NaN", File.ReadAllText(scratch[$"out/figures/{figure}.svg"])));
        foreach (string name in new[] { "return-values.csv", "tail-scores.csv", "model.stormtail" })
        {
            Assert.Equal(File.ReadAllBytes(scratch[$"out/{name}"]), File.ReadAllBytes(scratch[$"again/{name}"]));
        }
    }
}
