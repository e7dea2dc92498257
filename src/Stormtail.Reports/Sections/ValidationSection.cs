using Stormtail.Criteria;
using Stormtail.Reports.Figures;
using Stormtail.Reports.Pages;

namespace Stormtail.Reports.Sections;

/// <summary>The model against the record that it was fitted to.</summary>
internal static class ValidationSection
{
    public static Section Create(ReportContext context)
    {
        Section section = new("Does the model fit?");
        IEnumerable<Figure> OfOthers(LongTermDistribution distribution) => TailFigures.Of(context, distribution).Take(1);
        IEnumerable<Figure> figures =
        [
            .. new[] { context.HsPeak, context.Hs }.Distinct().SelectMany(distribution => TailFigures.Of(context, distribution)),
            .. context.Design.Where(distribution => distribution.Model != context.Waves).SelectMany(OfOthers),
            .. ResidualFigures.Of(context),
        ];
        return figures.Aggregate(section, (page, figure) => page.Figures(figure));
    }
}
