using Stormtail.Criteria;
using Stormtail.Inference;
using Stormtail.Reports.Figures;
using Stormtail.Reports.Pages;
using Stormtail.Simulation;

namespace Stormtail.Reports.Site;

/// <summary>The bootstrap engine's own results for the leading variable (Randell et al., 2015).</summary>
internal static class BootstrapSection
{
    private const string Ensembles =
        "The threshold ensemble is the fit to the record itself, averaged over its thresholds, and its intervals are bias-corrected and "
        + "accelerated (BCa). The bootstrap threshold ensemble averages over the resamples too, so it holds both kinds of uncertainty.";

    public static Section? Create(ReportContext context)
    {
        if (context.Results.Bootstrap is not { } criteria)
        {
            return null;
        }

        BootstrapFits fits = criteria.Fits;
        int failed = context.Study.Settings.Bootstrap.Resamples - fits.Resamples.Count;
        Section section = new Section("Threshold ensemble and bootstrap")
            .Paragraph(Prose.Join(
                $"{context.LeadingModel.Storms.Defining.Short()} was fitted at "
                    + $"{Prose.Count(fits.Probabilities.Count, "threshold")} in the record,",
                $"in {Prose.Count(fits.Resamples.Count, "resample")} of its storms ({failed} more failed)",
                $"and in {Prose.Count(fits.Jackknife.Count, "jackknife sample")}.",
                Ensembles))
            .Table(Maxima(context, criteria));
        IEnumerable<Figure?> ofCrests = [];
        if (criteria.Crest is { } crests)
        {
            section.Table(Maxima(context, crests));
            ofCrests = new EnsembleFigures(context, crests).Figures;
        }

        return new EnsembleFigures(context, criteria).Figures
            .Concat(ofCrests)
            .Concat(ThresholdMapFigures.Of(context.LeadingModel, fits))
            .Concat(new ThresholdParameterFigures(context, fits).Figures)
            .Aggregate(section, (before, figure) => before.Figures(figure));
    }

    private static Table Maxima(ReportContext context, BootstrapCriteria criteria)
    {
        Func<double?, string> format = criteria.Distribution.Format();
        Cell CellOf(BcaInterval one) => Cells.Interval(double.IsFinite(one.Estimate) ? one.Estimate : null, one.Lower, one.Upper, format);
        PeriodRow[] Rows(double probability)
        {
            EnsembleQuantile At(int period) =>
                criteria.Quantiles.First(row => row.Years == context.Period(period) && row.Probability == probability);

            return
            [
                new(new(Numbers.Percent(probability, 1), "threshold ensemble"), period => CellOf(At(period).ThresholdEnsemble)),
                new(new("", "bootstrap threshold ensemble"), period => format(At(period).BootstrapEnsemble)),
            ];
        }

        return context.ByPeriod(
            $"Quantiles of the largest {criteria.Distribution.Variable.Label()} in each period, for all directions and the whole year",
            "Quantile",
            BootstrapCriteria.TabledProbabilities.SelectMany(Rows),
            "Below each estimate is its 95% BCa interval. The 36.8% quantile corresponds to the return value. "
                + "The file threshold-ensemble.csv has every sector and month.");
    }
}
