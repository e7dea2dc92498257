using Stormtail.Reports.Pages;

namespace Stormtail.Reports.Sections;

/// <summary>The first screen: the site, the record, the design table and the warnings.</summary>
internal static class SummarySection
{
    public static Section Create(ReportContext context) => new Section("")
        .Table(new(
            "Design values, all directions and all year",
            ["Return period (years)", .. context.Results.Distributions[0].Values[0].Select(value => Numbers.Plain(value.ReturnPeriod))],
            context.Results.Distributions.Select(distribution => (Cell[])[
                distribution.Variable.Label(),
                .. distribution.Values[0].Select(value => new Cell(Numbers.Fixed(value.Median, 1), $"{Numbers.Fixed(value.Lower, 1)} to {Numbers.Fixed(value.Upper, 1)}"))])))
        .Warnings(context.Results.Warnings);
}
