using Stormtail.Reports.Figures;
using Stormtail.Reports.Pages;
using Stormtail.Spatial;

namespace Stormtail.Reports.Spatial;

/// <summary>The yearly chance that one storm exceeds the return value at several sites.</summary>
internal static class JointChances
{
    public static Figure Figure(SpatialResults results)
    {
        Panel Draw(SpatialAnswer[] answers)
        {
            IEnumerable<double> estimates = answers.SelectMany(answer => answer.Chances).Select(chance => chance.Estimate);
            double floor = estimates.Where(double.IsFinite).Min() / 2;
            double[] counts = Numbers.Spaced(1, results.Layout.Count, results.Layout.Count);
            Scale sites = new("At least this many sites", 1, results.Layout.Count);
            Panel panel = new(sites, Scale.Log("Yearly chance", floor), ShownPeriods.Title(answers[0]));
            foreach (SpatialAnswer answer in answers)
            {
                IEnumerable<Interval> chances = answer.Chances
                    .Select(chance => chance.Lower > floor ? chance : chance with { Lower = floor });
                panel.ModelCurve(counts, chances, answer.Model);
            }

            double chanceAtOneSite = 1 - Math.Exp(-1 / answers[0].ReturnPeriod!.Value);
            return panel.HorizontalLine(chanceAtOneSite, Palette.Grey, "Perfect dependence");
        }

        return new(
            "joint-exceedance",
            "The yearly chance that one storm exceeds the return value at several sites",
            "With 95% intervals. Under perfect dependence all sites would exceed their values together, as often as any one does.",
            [.. ShownPeriods.Of(results).Where(answers => answers[0].ReturnPeriod is not null).Select(Draw)]);
    }

    public static Table Table(SpatialResults results)
    {
        static Cell Heading(int least) => least == 1 ? "1 site" : $"{least} sites";

        IReadOnlyList<Cell> Row(SpatialAnswer answer) =>
        [
            Numbers.Plain(answer.ReturnPeriod),
            new(SpatialFigures.TitleOf(answer.Model), answer.Model == results.Choice.Recommended.Name ? "recommended" : ""),
            .. results.HeadlineCounts.Select(least => answer.Chances[least - 1].ToCell(value => Numbers.Plain(value, 2))),
        ];

        return new(
            "The yearly chance of a storm in which at least so many sites exceed their own return values",
            ["Years", "Model", .. results.HeadlineCounts.Select(Heading)],
            results.Answers.Where(answer => answer.ReturnPeriod is not null).OrderBy(answer => answer.ReturnPeriod).Select(Row))
        {
            Caption = "A dash marks a chance too small to estimate from the simulated storms.",
        };
    }
}
