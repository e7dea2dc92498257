using System.Text.Json;
using Stormtail.IO.Models;
using Stormtail.Simulation;

namespace Stormtail.Cli.Tests;

public sealed class PresetCommandTests : IDisposable
{
    private const string FewKnots = "covariates.direction.interaction_knots";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void APresetPutIntoAFileFromInitIsUsedNamedAndSaved()
    {
        string data = SmallStudy.WriteRecord(scratch["site.csv"], "hs", "direction", "surge");
        Tool.Run(["init", data, "--out", scratch["site.toml"], "--set", $"{FewKnots}=5", .. SmallStudy.Quick]).Succeeded();
        scratch.Write("site.toml", $"preset = \"hansen-2020\"\n{File.ReadAllText(scratch["site.toml"])}");

        Outcome outcome = Tool.Run("run", scratch["site.toml"], "--out", scratch["out"]).Succeeded();

        Assert.Contains($"; preset hansen-2020, overridden by {FewKnots}\n", outcome.Output);
        using JsonDocument run = JsonDocument.Parse(File.ReadAllText(scratch["out/run.json"]));
        Assert.Equal("hansen-2020", run.RootElement.GetProperty("preset").GetString());
        Assert.Equal([FewKnots], run.RootElement.GetProperty("preset_overrides").EnumerateArray().Select(key => key.GetString()));
        Assert.DoesNotContain("has no effect", outcome.Error);
        Assert.Contains("evolution.scaling = proportional divides by", outcome.Error);

        string report = File.ReadAllText(scratch["out/report.html"]);
        Assert.Contains($"overridden by {FewKnots}", report);
        Assert.Contains("one tensor product", report);
        Assert.DoesNotContain("Student t", report);
        Assert.True(File.Exists(scratch["out/figures/roughness-scores.svg"]));
        Assert.False(File.Exists(scratch["out/figures/roughness.svg"]));

        // The model file holds all that the preset changed.
        Tool.Run("report", scratch["out"]).Succeeded();
        Assert.Equal(report, File.ReadAllText(scratch["out/report.html"]));
    }

    [Fact]
    public void RandellsPresetGivesTheEnsembleOfCrestsAndThePapersFigures()
    {
        string data = SmallStudy.WriteRecord(scratch["site.csv"], "hs", "direction", "tp");
        string[] small = ["bootstrap.resamples=20", "bootstrap.jackknife_groups=5", "bootstrap.thresholds=0.5,0.7", $"{FewKnots}=5"];
        IEnumerable<string> changes = small.SelectMany(change => new[] { "--set", change });
        string[] options = ["--set", "preset=randell-2015", .. SmallStudy.Quick[2..], .. changes];
        Tool.Run(["run", data, "--out", scratch["out"], .. options]).Succeeded();

        string[] figures =
            ["storm-quantiles", "ensemble-thresholds", "threshold-stability-months", "ensemble-map-crest", "ensemble-months-crest"];
        Assert.All(figures, name => Assert.True(File.Exists(scratch[$"out/figures/{name}.svg"]), name));

        // The bootstrap threshold ensemble has both thresholds of each resample, where the predictive value has one.
        static bool IsYearlyCrest(Dictionary<string, string> row, string period) =>
            (row["variable"], row["direction"], row["season"], row[period]) == ("crest", "omni", "all", "1");
        double predictive = SmallStudy.ReadTable(scratch["out/return-values.csv"])
            .Single(row => IsYearlyCrest(row, "return_period")).Number("predictive");
        Dictionary<string, string> quantile = SmallStudy.ReadTable(scratch["out/threshold-ensemble.csv"])
            .Single(row => IsYearlyCrest(row, "years") && row["probability"] == "0.368");
        Assert.Equal(1, quantile.Number("bootstrap_ensemble") / predictive, 0.02);

        // Each threshold's own rates are in the model file.
        BootstrapFits saved = ModelFile.Open(scratch["out"]).ReadStudy().Leading.Bootstrap!;
        Assert.All(saved.All.SelectMany(fit => fit.Sizes.Models), threshold => Assert.NotNull(threshold.LogRate));
    }
}
