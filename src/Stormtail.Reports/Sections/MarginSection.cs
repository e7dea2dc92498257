using Stormtail.Covariates;
using Stormtail.Margins;
using Stormtail.Records;
using Stormtail.Reports.Pages;
using Stormtail.Simulation;

namespace Stormtail.Reports.Sections;

/// <summary>The fitted rate and margins (Hansen et al., 2020, figures 7 and 8).</summary>
internal static class MarginSection
{
    // Members have different thresholds, so their tail scales are compared at one level, which this share of storms exceeds.
    private const double CommonShare = 0.1;

    public static Section Create(ReportContext context)
    {
        Section section = new Section("The marginal model").Paragraph(
            "The rate of storms and the distribution of their size change smoothly with direction and season, where the record has them. Above a threshold the size follows a generalised Pareto tail, "
            + "whose shape ξ decides the rarest values: below zero the tail has an upper end, and above zero it has none.");
        section.Table(Parameters(context));
        foreach (StormModel model in context.Study.Models)
        {
            context.Workers.Cancellation.ThrowIfCancellationRequested();
            (ParameterMaps maps, Parameter[] parameters, Variable variable) = (new(model), [.. ParametersOf(model)], model.Storms.Defining);
            if (maps.HasMaps)
            {
                section.Figure(new(
                    $"margin-surfaces-{variable.FilePart()}",
                    $"Parameters for storms of {variable.Long()}",
                    "The ensemble's mean. Surfaces should be smooth, and highest where the record's largest storms come. The shape ξ is held near a constant unless the data insist. "
                    + "Where there are hardly any storms, the other parameters only continue their neighbours.",
                    [.. parameters.Select(maps.Map)])
                {
                    PanelHeight = 165,
                });
            }

            foreach (Covariate covariate in context.CovariatesOf(model).Where(_ => model == context.Waves || !maps.HasMaps))
            {
                section.Figure(new(
                    $"margin-by-{covariate.Name}-{variable.FilePart()}",
                    $"Parameters for storms of {variable.Long()} against {covariate.Name}{maps.Held(covariate)}",
                    "The ensemble's median and its central 50% and 95%. Bands should be narrow where storms are many. A change is real where no level line fits inside the band.",
                    [.. parameters.Select(parameter => maps.Slice(parameter, covariate))])
                {
                    PanelHeight = 150,
                });
            }

            foreach (CovariateAxis axis in model.Storms.Further.Axes)
            {
                section.Figure(new(
                    $"margin-by-covariate-{variable.FilePart()}",
                    $"Parameters for storms of {variable.Long()} against {axis.Name}{maps.Held(null)}",
                    "The ensemble's median and its central 50% and 95%. An effect is real where no level line fits inside the band."
                    + (axis.IsPosition ? " Sizes are measured from the site's own storm threshold, so the differences between the sites' thresholds do not show." : ""),
                    [.. parameters.Select(parameter => maps.Slice(parameter, axis))])
                {
                    PanelHeight = 150,
                });
            }
        }

        ParameterMaps waves = new(context.Waves);
        return !waves.HasMaps ? section : section.Figures(new(
            "margin-medians",
            "The median of each other variable in wave storms",
            "Each characteristic variable has a distribution of its own at every direction and season. Its median should repeat the pattern of the record's storms, without their noise.",
            [.. context.Waves.Storms.Variables.Index().Skip(1).Select(entry =>
                waves.Map(new(entry.Item.Short(), entry.Item.Unit, (member, at) => member.Margins[entry.Index].At(at).InverseSurvival(0.5))))]));
    }

    private static Table Parameters(ReportContext context)
    {
        Cell[] Row(StormModel model)
        {
            ParameterMaps maps = new(model);
            Cell CellOf(Parameter parameter) => maps.At(parameter, maps.Stormiest) is var spread
                ? Cells.Interval(spread.Median, spread.Lowest, spread.Highest, value => Numbers.Fixed(value, 2))
                : "";
            return [new(model.Storms.Defining.Label(), maps.Held(null).Trim()), Numbers.Fixed(model.Storms.Storms.Count), .. Tail(model.Storms.Defining).Select(CellOf)];
        }

        return new("The upper tail where the largest storms come", ["Storms of", "Storms", .. Tail(Variable.Hs).Select(parameter => parameter.Title)], [.. context.Study.Models.Select(Row)])
        {
            Caption = $"The scale is that of the excess over the 90% quantile. {Cells.Intervals}",
        };
    }

    private static IEnumerable<Parameter> ParametersOf(StormModel model)
    {
        (string per, int parts) = (model.Storms.HasDirection, model.Storms.HasSeason) switch
        {
            (true, true) => ("per 45° and month", 8 * 12),
            (true, false) => ("per 45° and year", 8),
            _ => ("per month", 12),
        };
        yield return new("Storm rate", per, (member, at) => Math.Exp(member.LogRate.At(at)) / parts);
        if (model.Members.All(member => member.Margins[0] is ThreePartMargin))
        {
            GammaBulk Bulk(Member member) => ((ThreePartMargin)member.Margins[0]).Bulk;
            yield return new("Bulk mean", model.Storms.Defining.Label("mean"), (member, at) => Bulk(member).At(at) is var bulk ? bulk.Origin + (bulk.Scale * bulk.Shape) : 0);
            yield return new("Bulk shape", "α", (member, at) => Bulk(member).At(at).Shape);
        }

        foreach (Parameter parameter in Tail(model.Storms.Defining))
        {
            yield return parameter;
        }
    }

    private static Parameter[] Tail(Variable variable) =>
    [
        new("90% quantile", variable.Label("level"), (member, at) => member.Margins[0].At(at).InverseSurvival(CommonShare)),
        new("Tail scale", variable.Label("ζ"), (member, at) => ScaleAtCommonLevel(member.Margins[0].At(at))),
        new("Tail shape", "ξ", (member, at) => member.Margins[0].At(at).Tail.Shape),
    ];

    private static double ScaleAtCommonLevel(LocalMargin margin) => margin.Tail.Scale * Math.Pow(margin.TailShare / CommonShare, margin.Tail.Shape);
}
