using Stormtail.Covariates;
using Stormtail.Inference;
using Stormtail.Records;
using Stormtail.Reports.Figures;
using Stormtail.Reports.Pages;

namespace Stormtail.Reports.Site;

/// <summary>How the roughness was chosen (Hansen et al., 2020, figure 3), and whether the sampling converged.</summary>
internal static class SamplingSection
{
    private const int Listed = 8, Bins = 14, CurvePoints = 60;
    private const double RowHeight = 160;

    public static Section Create(ReportContext context)
    {
        Variable leading = context.LeadingModel.Storms.Defining;

        // A fit's name begins with that of its variable.
        FitDiagnostics[] ofLeading =
            [.. context.LeadingModel.Diagnostics.Where(fit => fit.Name.StartsWith($"{leading.Name} ", StringComparison.Ordinal))];
        SampledFit[] sampled =
        [
            .. from model in context.Study.Models.Concat(context.Study.DirectEstimates.Select(direct => direct.Model))
               from fit in model.Diagnostics
               where fit.Traces.Count > 0
               orderby fit.IsPoor descending, fit.RHat descending
               select new SampledFit(model.Storms.Defining, fit),
        ];

        // A model of an earlier release has no scores of its cross-validation.
        bool hasPrior = context.Results.Settings.Covariates.RoughnessPrior == RoughnessPrior.PenalisedComplexity;
        FitDiagnostics[] unscored = Array.FindAll(ofLeading, fit => fit.Validation is null);
        return new Section("Roughness and convergence")
            .Figures(ValidatedRoughnessFigure.Of(leading.InSentence(), ofLeading))
            .Figures(Roughness(leading, unscored, hasPrior))
            .Table(Convergence(sampled))
            .Figures(Traces(leading, ofLeading, [.. sampled.Select(one => one.Fit).Where(fit => fit.IsPoor)]));
    }

    private static Table Convergence(SampledFit[] sampled)
    {
        static Cell[] Row(SampledFit one) =>
        [
            new(one.Fit.Name, IsFlagged: one.Fit.IsPoor),
            one.StormsOf.Short(),
            Numbers.Fixed(one.Fit.RHat, 3),
            Numbers.Fixed(one.Fit.EffectiveDraws),
            Numbers.Percent(one.Fit.Acceptance),
        ];

        int poor = sampled.Count(one => one.Fit.IsPoor);
        return new(
            sampled.Length > Listed ? "The fits that converged least well" : "Convergence of each fit",
            ["Fit", "Storms of", "R-hat", "Effective draws", "Moves accepted"],
            sampled.Take(Math.Max(Listed, poor)).Select(Row))
        {
            Caption = $"Of {sampled.Length} fits, {(poor == 0 ? "none" : poor)} converged poorly. "
                + "R-hat compares independent check chains, and is below 1.1 where they agree. "
                + "The other two columns describe those chains: "
                + "how many independent draws they are worth, and how often they moved.",
        };
    }

    private static Figure Traces(Variable leading, FitDiagnostics[] ofLeading, FitDiagnostics[] poor)
    {
        static Panel Draw(FitDiagnostics fit, ParameterTrace trace)
        {
            Panel panel = new(new("Draw"), new(trace.Parameter), fit.Name);
            foreach ((int index, double[] chain) in trace.Chains.Index())
            {
                panel.Line(Numbers.Spaced(1, chain.Length, chain.Length), chain, Palette.Series(index), $"Chain {index + 1}", 0.9);
            }

            return panel;
        }

        FitDiagnostics[] fits = [.. ofLeading.Union(poor).Where(fit => fit.Traces.Count > 0)];
        return new(
            "traces",
            $"Check chains of {leading.InSentence()}{(poor.Length > 0 ? " and of the poor fits" : "")}",
            "Independent chains from scattered starts, each following one parameter's predictor, averaged over the storms. Chains that "
                + $"overlap like noise about one level have an R-hat of 1, and these have {Prose.Range(fits.Select(fit => fit.RHat), 2)}.",
            [.. fits.SelectMany(fit => fit.Traces.Select(trace => Draw(fit, trace)))])
        {
            PanelHeight = RowHeight,
        };
    }

    private static Figure Roughness(Variable leading, FitDiagnostics[] fits, bool hasPrior) => new(
        "roughness",
        $"The roughness of the surfaces of {leading.InSentence()}",
        "How much each parameter may vary along each covariate. Every member has its own value, so this choice is part of the intervals. "
            + "A narrow peak means that the data settle the amount, and the further left it lies the flatter the surface.",
        [.. fits.SelectMany(fit => fit.Roughness.Select(term => Histogram(fit, term, hasPrior)))])
    {
        PanelHeight = RowHeight,
    };

    /// <summary>A histogram of the logarithm, under the exponential prior's density of the same where that was used.</summary>
    private static Panel Histogram(FitDiagnostics fit, RoughnessDraws term, bool hasPrior)
    {
        double[] logarithms = [.. term.Deviations.Select(Math.Log10).Where(double.IsFinite)];

        // From a tenth of its mean to four times it, the view holds nine tenths of the prior.
        (double low, double high) =
            Extent.Of([.. logarithms, Math.Log10(term.PriorMean / 10), Math.Log10(4 * term.PriorMean)]).Widened(0.05);
        double width = (high - low) / Bins;
        double Percentage(double edge) => 100.0 * logarithms.Count(value => value >= edge && value < edge + width) / logarithms.Length;
        double Prior(double value) => 100 * width * Math.Log(10) * value / term.PriorMean * Math.Exp(-value / term.PriorMean);

        double[] starts = Numbers.Spaced(low, high - width, Bins);
        double[] corners = [.. starts.SelectMany(start => new[] { Math.Pow(10, start), Math.Pow(10, start + width) })];
        double[] heights = [.. starts.SelectMany(start => Enumerable.Repeat(Percentage(start), 2))];
        double[] curve = [.. Numbers.Spaced(low, high, CurvePoints).Select(logarithm => Math.Pow(10, logarithm))];
        Panel panel = new Panel(Scale.Log(term.Term, curve[0], curve[^1]), new("Members (%)", 0), fit.Name)
            .Band(corners, new double[corners.Length], heights, Palette.Blue, "Members' standard deviation of the term", 0.6);
        return hasPrior && term.PriorMean > 0 ? panel.Line(curve, curve.Select(Prior), Palette.Red, "Prior", 1.3) : panel;
    }

    private sealed record SampledFit(Variable StormsOf, FitDiagnostics Fit);
}
