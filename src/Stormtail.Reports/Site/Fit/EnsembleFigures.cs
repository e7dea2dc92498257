using OxyPlot;
using Stormtail.Criteria;
using Stormtail.Inference;
using Stormtail.Reports.Figures;

namespace Stormtail.Reports.Site;

/// <summary>The threshold ensemble's distributions, stability and validation (Randell et al., 2015, figures 4 to 6, S6 and S7).</summary>
internal sealed class EnsembleFigures(ReportContext context, BootstrapCriteria criteria)
{
    private readonly CriteriaLayout layout = context.Layout;
    private readonly string label = criteria.Distribution.Variable.Label(), years = Numbers.Plain(criteria.Years);
    private readonly ILookup<int, EnsembleQuantile> quantiles =
        criteria.Quantiles.Where(row => row.Years == criteria.Years).ToLookup(row => row.Target.Index);

    // A response's figures are told apart from those of the storms' size by its name.
    private readonly bool isResponse = !criteria.Distribution.IsOfDefining;

    public IEnumerable<Figure?> Figures => isResponse ? BySectorAndMonth() :
    [
        Stability(),
        context.LeadingModel.Storms.HasSeason ? StabilityByMonth() : null,
        Distributions("all directions and each sector", "sectors", layout.Targets.Where(target => target.Index % layout.SeasonCount == 0)),
        context.LeadingModel.Storms.HasSeason ? Distributions("each month", "months", layout.Targets.Skip(1).Take(12)) : null,
        .. BySectorAndMonth(),
        Validation(),
    ];

    private string Subject => isResponse ? criteria.Distribution.Variable.InSentence() : "value";

    private string Suffix => isResponse ? $"-{criteria.Distribution.Variable.FilePart()}" : "";

    /// <summary>A line through some estimates, in their BCa band.</summary>
    public static Panel Estimates(Panel panel, double[] xs, IEnumerable<BcaInterval> intervals, string label)
    {
        BcaInterval[] all = [.. intervals];
        return panel
            .Band(xs, all.Select(one => one.Lower), all.Select(one => one.Upper), Palette.Blue, "95% BCa interval")
            .Line(xs, all.Select(one => one.Estimate), Palette.Blue, label);
    }

    private static Panel OuterLimits(Panel panel, double[] xs, IEnumerable<BcaInterval> low, IEnumerable<BcaInterval> high) => panel
        .Line(xs, low.Select(one => one.Lower), Palette.Blue, "Outer BCa limits of the 2.5% and 97.5% quantiles", 1, dashed: true)
        .Line(xs, high.Select(one => one.Upper), Palette.Blue, null, 1, dashed: true);

    private BcaInterval QuantileIn(int? sector, int month, double probability) =>
        quantiles[layout[sector, month].Index].First(row => row.Probability == probability).ThresholdEnsemble;

    private Figure?[] BySectorAndMonth() => [Map(), context.LeadingModel.Storms.HasDirection ? Months() : null];

    /// <summary>The return value at each threshold, in all directions.</summary>
    /// <param name="month">1 for January, and 0 for the whole year.</param>
    private Panel ByThreshold(int month)
    {
        double[] thresholds = [.. criteria.Fits.Probabilities];
        double[][] levels = criteria.LevelsByThreshold[month];
        double[] own = Array.ConvertAll(levels, ofFits => ofFits[0]);
        Spread[] spreads = Array.ConvertAll(levels, ofFits => Spread.Of(ofFits.Skip(1).Take(criteria.Fits.Resamples.Count)));
        (double[] lowest, double[] highest) = ([.. spreads.Select(one => one.Lowest)], [.. spreads.Select(one => one.Highest)]);
        string title = month == 0 ? "" : CriteriaLayout.MonthNames[month - 1];
        return new Panel(new("Threshold's non-exceedance probability"), new($"{years}-year {label}"), title)
            .Whiskers(thresholds, lowest, highest, Palette.Sky, "Central 95% of resamples", 2)
            .Whiskers(thresholds, spreads.Select(one => one.Low), spreads.Select(one => one.High), Palette.Blue, "Central 50%", 7)
            .Line(thresholds, spreads.Select(one => one.Median), Palette.Red, "Their median", 1.2)
            .Points(thresholds, own, Palette.Ink, "The record itself", month == 0 ? 6 : 4);
    }

    private Figure StabilityByMonth() => new(
        "threshold-stability-months",
        $"The {years}-year value at each threshold, month by month",
        "For all directions. A month that drifts by more than its spread has a tail that the lower thresholds do not describe. "
            + "A month that the record does not cover is left out.",
        [.. Enumerable.Range(1, 12).Where(month => double.IsFinite(QuantileIn(null, month, 0.5).Estimate)).Select(ByThreshold)]);

    private Figure Stability()
    {
        double[] own = [.. criteria.LevelsByThreshold[0].Select(levels => levels[0])];
        string caption = "For all directions and the whole year. "
            + $"The value goes from {criteria.Distribution.WithUnit(own[0])} at the lowest "
            + $"threshold to {criteria.Distribution.WithUnit(own[^1])} at the highest. "
            + "A drift at the low thresholds that is large beside the spread calls for higher bootstrap.thresholds.";
        return new("threshold-stability", $"The {years}-year value at each threshold", caption, [ByThreshold(0)]) { PanelHeight = 250 };
    }

    private Figure Distributions(string where, string name, IEnumerable<Target> targets) => new(
        $"ensemble-distributions-{name}",
        $"The largest value in {years} years, in {where}",
        "The band is the 95% BCa interval of each quantile of the threshold ensemble. "
            + "The bootstrap threshold ensemble holds the uncertainty of sampling too, which widens it.",
        [.. targets.Select(Distribution)]);

    private Panel Distribution(Target target)
    {
        EnsembleQuantile[] rows = [.. quantiles[target.Index]];
        EnsembleQuantile[] bounded = Array.FindAll(rows, row => double.IsFinite(row.ThresholdEnsemble.Lower + row.ThresholdEnsemble.Upper));
        double[] probabilities = Array.ConvertAll(rows, row => row.Probability);
        return new Panel(new(label), new("Probability", 0, 1), target.IsAllYear ? target.Direction : target.Season)
            .Area(
                [.. bounded.Select(row => row.ThresholdEnsemble.Lower), .. bounded.Select(row => row.ThresholdEnsemble.Upper).Reverse()],
                [.. bounded.Select(row => row.Probability), .. bounded.Select(row => row.Probability).Reverse()],
                Palette.Blue,
                "95% BCa interval")
            .Line(rows.Select(row => row.ThresholdEnsemble.Estimate), probabilities, Palette.Blue, "Threshold ensemble")
            .Line(rows.Select(row => row.BootstrapEnsemble), probabilities, Palette.Red, "Bootstrap threshold ensemble", dashed: true);
    }

    private Figure? Map()
    {
        IReadOnlyList<string> sectors = layout.SectorNames;
        double Median(int sector, int month) => QuantileIn(sector, month + 1, 0.5).Estimate;

        double[] medians = [.. Enumerable.Range(0, 12 * sectors.Count).Select(cell => Median(cell / 12, cell % 12)).Where(double.IsFinite)];
        if (medians.Length == 0)
        {
            return null;
        }

        Panel panel = new Panel(Scale.Categories("Sector", sectors), Scale.Season)
            .Heat(
                Numbers.Spaced(-0.5, sectors.Count - 0.5, sectors.Count + 1),
                Numbers.Spaced(0, 360, 13),
                Median,
                ColourScale.Over(label, medians));
        string caption = Prose.Join(
            $"From the threshold ensemble. The highest is {criteria.Distribution.WithUnit(medians.Max())}.",
            medians.Length < 12 * sectors.Count ? "A blank cell has no value." : "");
        return new($"ensemble-map{Suffix}", $"The median of the largest {Subject} in {years} years, by sector and month", caption, [panel])
        {
            PanelHeight = 280,
        };
    }

    private Figure Months()
    {
        IReadOnlyList<string> sectors = layout.SectorNames;
        double[] places = Numbers.Spaced(0, sectors.Count - 1, sectors.Count);
        Panel InMonth(int month)
        {
            Panel panel = new(Scale.Categories("", sectors), new(label), CriteriaLayout.MonthNames[month - 1]);
            void Draw(Func<int, int?> sectorAt, OxyColor colour, string where)
            {
                foreach (double probability in (double[])[0.025, 0.5, 0.975])
                {
                    BcaInterval[] across = [.. sectors.Select((_, place) => QuantileIn(sectorAt(place), month, probability))];
                    bool isMedian = probability == 0.5;
                    string name = isMedian ? $"{where}: median" : "2.5% and 97.5% quantiles";
                    panel.Band(places, across.Select(one => one.Lower), across.Select(one => one.Upper), colour, opacity: 0.15)
                        .Line(places, across.Select(one => one.Estimate), colour, name, isMedian ? 1.6 : 1, dashed: !isMedian);
                }
            }

            Draw(sector => sector, Palette.Blue, "Sector");
            Draw(_ => null, Palette.Red, "All directions");
            return panel;
        }

        return new(
            $"ensemble-months{Suffix}",
            $"The largest {Subject} in {years} years in each sector, month by month",
            "From the threshold ensemble. Each quantile has its 95% BCa interval as a band. "
                + "No sector's median can exceed that for all directions.",
            [.. Enumerable.Range(1, 12).Select(InMonth)]);
    }

    private Figure Validation()
    {
        List<RankCheck>[] seasons =
            [.. criteria.Ranks.GroupBy(check => check.Observed.Target.Index).Select(checks => checks.ToList())];
        int inside = criteria.Ranks.Count(check => check.Observed.Level >= check.Low.Lower && check.Observed.Level <= check.High.Upper);
        return new(
            "ensemble-validation",
            "The record's largest storms against the threshold ensemble",
            "Each storm counts by its largest value in the season, and rank 1 is the largest. "
                + "The model is for a record as long as the real "
                + $"one. The record lies between the dashed lines at {inside} of {seasons.Sum(checks => checks.Count)} ranks.",
            [.. seasons.Select(checks =>
            {
                Target target = checks[0].Observed.Target;
                double[] ranks = [.. checks.Select(check => (double)check.Observed.Rank)];
                Panel panel = new(Scale.Log("Rank"), new(label), target.IsAllYear ? "All year" : target.Season);
                Estimates(panel, ranks, checks.Select(check => check.Median), "Model's median");
                return OuterLimits(panel, ranks, checks.Select(check => check.Low), checks.Select(check => check.High))
                    .Whiskers(
                        ranks,
                        checks.Select(check => check.Observed.Lower),
                        checks.Select(check => check.Observed.Upper),
                        Palette.Ink,
                        null,
                        1)
                    .Points(ranks, checks.Select(check => check.Observed.Level), Palette.Ink, "Record, with its 95% bootstrap band", 4);
            })]);
    }
}
