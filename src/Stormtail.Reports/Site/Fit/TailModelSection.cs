using Stormtail.Covariates;
using Stormtail.Inference;
using Stormtail.Margins;
using Stormtail.Numerics;
using Stormtail.Reports.Figures;
using Stormtail.Reports.Pages;
using Stormtail.Simulation;
using Stormtail.Studies;

namespace Stormtail.Reports.Site;

/// <summary>What the optional parts of the leading variable's tail made of the data. A study with none has no such section.</summary>
internal sealed class TailModelSection(StormModel model)
{
    private const double RowHeight = 220;

    private readonly Margin[] margins = [.. model.Members.Select(member => member.Margins[0])];
    private readonly string leading = model.Storms.Defining.InSentence();

    /// <summary>A quantity of a margin at a place on an axis, from the locations a few degrees before it, at it and after it.</summary>
    private delegate double LocalQuantity(Margin margin, Location before, Location at, Location after);

    public static Section? Create(ReportContext context)
    {
        StudySettings settings = context.Results.Settings;
        if (settings.Engine == Engine.Bootstrap)
        {
            return null;
        }

        TailModelSection figures = new(context.LeadingModel);
        return new Section("Options of the tail's model")
            .Figure(settings.Covariates.Basis == CovariateBasis.Adaptive ? figures.Steps() : null)
            .Figure(settings.Covariates.Basis == CovariateBasis.Voronoi ? figures.Cells() : null)
            .Figure(settings.Margins.Threshold == ThresholdChoice.Estimated ? figures.Threshold(settings.Margins) : null)
            .Figure(settings.Margins.TailShare == TailShareForm.Spline ? figures.Share() : null);
    }

    /// <summary>A sentence for each option in use, to follow the account of the margins.</summary>
    public static string Describe(StudySettings settings) => settings.Engine == Engine.Bootstrap ? "" : Prose.Join(
        settings.Covariates.Basis switch
        {
            CovariateBasis.Adaptive => "The splines' roughness adapts locally, which allows sharp steps.",
            CovariateBasis.Voronoi =>
                $"{(settings.Margins.LinkedTail ? "Beyond following the bulk, the" : "The")} upper tail's shape and scale are constant "
                    + "in Voronoi cells, whose number and places are sampled.",
            _ => "",
        },
        settings.Margins.Threshold == ThresholdChoice.Estimated ? "The threshold's probability is estimated, under a beta prior." : "",
        settings.Margins.TailShare == TailShareForm.Spline ? "The share of storms above the threshold is a spline of the covariates." : "");

    private Figure Steps()
    {
        Profile[] profiles = Profiles(
            "Change over 10° (log %)",
            (margin, before, _, after) => 100 * (margin.Surfaces!.BulkLogMean.At(after) - margin.Surfaces.BulkLogMean.At(before)));
        string caption = "The change in the log of the bulk's mean over ten degrees or about ten days, averaged over any other covariate. "
            + $"Its median runs from {Prose.Range(profiles.SelectMany(profile => profile.Medians), 0)}%. "
            + "Adaptive roughness keeps it near zero where the data allow, and lets it spike at the edge of a land shadow.";
        return Of("adaptive-roughness", $"Where the size of storms of {leading} changes quickly", caption, profiles);
    }

    private Figure Share()
    {
        Profile[] profiles = Profiles(
            "Fitted share / nominal share",
            (margin, _, at, _) => margin.At(at).TailShare / (1 - margin.ThresholdProbability(at)));
        string caption = "As a multiple of the share that the bulk's quantile would give, averaged over any other covariate. "
            + $"Its median runs from {Prose.Range(profiles.SelectMany(profile => profile.Medians), 2)}. "
            + "Where it departs from 1, the spline makes up for a threshold that lies too low or too high.";
        return Of("tail-share", $"The share of storms of {leading} above the threshold", caption, profiles);
    }

    private static Figure Of(string name, string title, string caption, Profile[] profiles) =>
        new(name, title, caption, Array.ConvertAll(profiles, profile => profile.Panel)) { PanelHeight = RowHeight };

    private Figure Threshold(MarginSettings settings)
    {
        const int Bins = 20, CurvePoints = 120;
        ThresholdPrior prior = ThresholdPrior.Of(settings.UpperThreshold);
        double width = (prior.Greatest - prior.Least) / Bins;
        double[] draws = ResidualFigures.Thresholds(model);
        double Density(double middle) => draws.Count(draw => Math.Abs(draw - middle) < width / 2) / (width * draws.Length);

        double[] middles = Numbers.Spaced(prior.Least + (width / 2), prior.Greatest - (width / 2), Bins);
        double[] line = Numbers.Spaced(prior.Least, prior.Greatest, CurvePoints);
        Panel panel = new Panel(new("Probability of the bulk below the threshold", prior.Least, prior.Greatest), new("Density", 0))
            .Bars(middles, middles.Select(Density), 0.9 * width, Palette.Blue, "Posterior")
            .Line(line, line.Select(probability => Math.Exp(prior.LogDensity(probability))), Palette.Ink, "Prior", dashed: true);
        Spread spread = Spread.Of(draws);
        string caption = $"The members' thresholds have a median probability of {Numbers.Fixed(spread.Median, 2)}, and 95% lie from "
            + $"{Prose.Range([spread.Lowest, spread.Highest], 2)}. A posterior like the prior means that the data do not "
            + "single out a threshold.";
        return new("estimated-threshold", $"The estimated threshold of {leading}", caption, [panel]) { PanelHeight = RowHeight };
    }

    private Figure Cells()
    {
        int[] CountsOf(Func<MarginSurfaces, ISurface> surface) =>
            Array.ConvertAll(margins, margin => ((VoronoiSurface)surface(margin.Surfaces!)).Values.Length);

        (int[] ofShape, int[] ofScale) = (CountsOf(tail => tail.TailShape), CountsOf(tail => tail.TailLogScale));
        List<Panel> panels = [CellCounts("Shape", ofShape), CellCounts("Scale", ofScale)];
        if (model.Storms.HasDirection && model.Storms.HasSeason)
        {
            panels.Add(Departures("Shape: mean departure", "ξ", (tail, location) => tail.TailShape.At(location)));
            panels.Add(Departures("Scale: mean departure", "%", (tail, location) => 100 * tail.TailLogScale.At(location)));
        }

        string caption = "The cells hold what the tail does beyond following the bulk. "
            + $"The shape has {Numbers.Fixed(ofShape.Average(), 1)} "
            + $"on average and the scale {Numbers.Fixed(ofScale.Average(), 1)}, where the prior expects "
            + $"{Numbers.Fixed(1 / (1 - VoronoiChain.CellOdds), 1)}. A posterior like the prior means that the data ask for nothing more.";
        string title = $"The Voronoi cells of the tail of {leading}";
        return new("voronoi-cells", title, caption, panels) { Columns = 2, PanelHeight = RowHeight };
    }

    private static Panel CellCounts(string title, int[] counts)
    {
        const int LeastInView = 15;
        static double Prior(double number) => (1 - VoronoiChain.CellOdds) * Math.Pow(VoronoiChain.CellOdds, number - 1);

        int most = Math.Max(LeastInView, counts.Max());
        double[] numbers = Numbers.Spaced(1, most, most);
        return new Panel(new("Number of cells", 0, most + 1), new("Probability", 0), title)
            .Bars(numbers, numbers.Select(number => counts.Average(count => count == number ? 1 : 0)), 0.85, Palette.Blue, "Posterior")
            .Line(numbers, numbers.Select(Prior), Palette.Ink, "Prior", dashed: true);
    }

    private Panel Departures(string title, string unit, Func<MarginSurfaces, Location, double> value)
    {
        double[] means = SurfaceMap.Evaluate(model, 1, location => [margins.Average(margin => value(margin.Surfaces!, location))])[0];
        double mean = means.Where(double.IsFinite).Average();
        double[] departures = Array.ConvertAll(means, one => one - mean);
        return SurfaceMap.Draw(model, title, "", departures, ColourScale.Diverging(unit, departures));
    }

    /// <summary>A profile along direction and one along season, as far as the storms have them.</summary>
    private Profile[] Profiles(string title, LocalQuantity quantity)
    {
        Profile?[] profiles =
        [
            model.Storms.HasDirection ? Along(Scale.Direction(), title, quantity, (along, across) => model.Locate(along, across)) : null,
            model.Storms.HasSeason ? Along(Scale.Season, title, quantity, (along, across) => model.Locate(across, along)) : null,
        ];
        return [.. profiles.OfType<Profile>()];
    }

    private Profile Along(Scale axis, string title, LocalQuantity quantity, Func<double, double, Location> locate)
    {
        const double HalfStep = 5;
        double[] angles = Numbers.Spaced(0, 360, 121), others = Numbers.Spaced(22.5, 337.5, 8);
        Spread SpreadAt(double angle)
        {
            Location[] Line(double shift) => Array.ConvertAll(others, other => locate(Circular.Wrap(angle + shift), other));

            (Location[] before, Location[] at, Location[] after) = (Line(-HalfStep), Line(0), Line(HalfStep));
            return Spread.Of(
                margins.Select(margin => at.Select((place, index) => quantity(margin, before[index], place, after[index])).Average()));
        }

        Spread[] spreads = Array.ConvertAll(angles, SpreadAt);
        return new(new Panel(axis, new(title)).Bands(angles, spreads), Array.ConvertAll(spreads, spread => spread.Median));
    }

    private sealed record Profile(Panel Panel, double[] Medians);
}
