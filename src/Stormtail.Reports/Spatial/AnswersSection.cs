using Stormtail.Reports.Figures;
using Stormtail.Reports.Pages;
using Stormtail.Spatial;
using Stormtail.Spatial.Answers;
using Stormtail.Spatial.Fitting;
using Stormtail.Spatial.Geometry;
using Stormtail.Spatial.Peaks;

namespace Stormtail.Reports.Spatial;

/// <summary>What the two families of model say in metres and years, side by side.</summary>
internal sealed class AnswersSection(SpatialResults results)
{
    private const int MostPeriods = 4, FieldsOnALine = 12, FieldsOnMaps = 3;

    private readonly SiteLayout layout = results.Layout;
    private readonly SpatialAnswer[] headline = results.Headline;

    // Fréchet values span decades.
    private readonly Scale peak = results.Peaks.Scale switch
    {
        PeakScale.Fitted => new("Storm peak Hs (m)"),
        PeakScale.Frechet => Scale.Log("Storm peak (Fréchet)"),
        _ => new("Storm peak (Laplace)"),
    };

    private Scale Across => new($"km from the reference site, toward {Numbers.Fixed(layout.Orientation)}°");

    private int[] Order => [.. Enumerable.Range(0, layout.Count).OrderBy(Position)];

    private string Given => headline[0].ReturnPeriod is { } period ? $"its {Numbers.Plain(period)}-year value" : "5 on the Laplace scale";

    public static Section? Create(SpatialResults results) => results.Headline.Length == 0 ? null : new AnswersSection(results).Create();

    private static string Period(SpatialAnswer answer) => answer.ReturnPeriod is { } years ? $"{Numbers.Plain(years)} year{(years == 1 ? "" : "s")}" : "";

    private Section Create() => new Section("How far a storm reaches")
        .Paragraph("The two families should agree within the record and part beyond it. In a max-stable model a rarer storm is as wide as a common one. In a conditional model with α below 1, "
            + "the rarer a storm the more local its peak. The record seldom decides between them: "
            + "the max-stable answer is the cautious one for many sites at once, and the conditional one for the chance that any site is hit.")
        .Figure(layout.IsTransect ? Profiles() : MedianMaps())
        .Table(PeakTable())
        .Figure(Chances())
        .Table(ChanceTable())
        .Figure(Fields());

    private double Position(int site) => layout.IsTransect ? layout.AlongAxis(site) - layout.AlongAxis(results.Reference) : layout.Distance(results.Reference, site);

    /// <summary>The answers of a few return periods from the shortest to the longest, the headline's among them.</summary>
    private IEnumerable<SpatialAnswer[]> ShownPeriods()
    {
        SpatialAnswer[][] all = [.. results.Answers.GroupBy(answer => answer.ReturnPeriod).Select(group => group.ToArray())];
        return all.Index().OrderBy(one => one.Item[0] == headline[0] || one.Index == 0 || one.Index == all.Length - 1 ? 0 : Math.Abs(Math.Log10(one.Item[0].ReturnPeriod!.Value) - 1) + 1)
            .Take(MostPeriods).OrderBy(one => one.Index).Select(one => one.Item);
    }

    private Figure Profiles()
    {
        double[] xs = [.. Order.Select(Position)];
        Panel Draw(SpatialAnswer[] answers)
        {
            Panel panel = new(Across, peak, Period(answers[0]));
            foreach (SpatialAnswer answer in answers)
            {
                IEnumerable<Interval> spread = Order.Select(site => answer.Associated[site]).Select(one => new Interval(one.Median.Estimate, one.P10, one.P90));
                panel.Curve(xs, spread, SpatialFigures.ColourOf(answer.Model), SpatialFigures.TitleOf(answer.Model));
            }

            return panel.Line(xs, Order.Select(site => answers[0].ReturnValues[site].Estimate), Palette.Ink, "The site's own return value", width: 1, dashed: true);
        }

        return new(
            "associated-peaks",
            $"Each site's peak when {results.Peaks.Reference.Name} has {(headline[0].ReturnPeriod is null ? Given : "its return value")}",
            "The median over such storms, and the range that eight in ten of them lie in.",
            [.. ShownPeriods().Select(Draw)]);
    }

    private Figure MedianMaps() => Maps(
        "associated-peaks",
        $"Each site's peak when {results.Peaks.Reference.Name} has {Given}",
        "The median over such storms, beside what each site would have if all had theirs at once.",
        [
            ("The site's own value", [.. headline[0].ReturnValues.Select(value => value.Estimate)]),
            .. headline.Select(answer => (SpatialFigures.TitleOf(answer.Model), answer.Associated.Select(one => one.Median.Estimate).ToArray())),
        ]);

    private Table PeakTable()
    {
        string Format(double value) => results.Peaks.Scale == PeakScale.Fitted ? Numbers.Fixed(value, 2) : Numbers.Plain(value, 4);
        return new(
            $"{peak.Title} when {results.Peaks.Reference.Name} has {Given}",
            ["Site", "km", "Own value", .. headline.SelectMany(answer => new Cell[] { new(SpatialFigures.TitleOf(answer.Model), "median"), new("8 in 10 storms") })],
            Order.Select(IReadOnlyList<Cell> (site) =>
            [
                layout.Sites[site].Name, Numbers.Fixed(layout.Distance(results.Reference, site)), headline[0].ReturnValues[site].ToCell(Format),
                .. headline.Select(answer => answer.Associated[site]).SelectMany(one => new Cell[] { one.Median.ToCell(Format), $"{Format(one.P10)} to {Format(one.P90)}" }),
            ]))
        {
            Caption = "Under each value is its 95% interval, which holds the uncertainty of the margins and of the dependence.",
        };
    }

    private Figure Chances()
    {
        Panel Draw(SpatialAnswer[] answers)
        {
            double floor = answers.SelectMany(answer => answer.Chances).Select(chance => chance.Estimate).Where(double.IsFinite).Min() / 2;
            Panel panel = new(new("At least this many sites", 1, layout.Count), Scale.Log("Yearly chance", floor), Period(answers[0]));
            foreach (SpatialAnswer answer in answers)
            {
                IEnumerable<Interval> chances = answer.Chances.Select(chance => chance.Lower > floor ? chance : chance with { Lower = floor });
                panel.Curve(Numbers.Spaced(1, layout.Count, layout.Count), chances, SpatialFigures.ColourOf(answer.Model), SpatialFigures.TitleOf(answer.Model));
            }

            return panel.HorizontalLine(1 - Math.Exp(-1 / answers[0].ReturnPeriod!.Value), Palette.Grey, "Perfect dependence");
        }

        return new(
            "joint-exceedance",
            "The yearly chance that one storm exceeds the return value at several sites",
            "With 95% intervals. Under perfect dependence all sites would exceed their values together, as often as any one does.",
            [.. ShownPeriods().Where(answers => answers[0].ReturnPeriod is not null).Select(Draw)]);
    }

    private Table ChanceTable() => new(
        "The yearly chance of a storm in which at least so many sites exceed their own return values",
        ["Years", "Model", .. results.HeadlineCounts.Select(Cell (least) => least == 1 ? "1 site" : $"{least} sites")],
        results.Answers.Where(answer => answer.ReturnPeriod is not null).OrderBy(answer => answer.ReturnPeriod).Select(IReadOnlyList<Cell> (answer) =>
            [Numbers.Plain(answer.ReturnPeriod), SpatialFigures.TitleOf(answer.Model), .. results.HeadlineCounts.Select(least => answer.Chances[least - 1].ToCell(value => Numbers.Plain(value, 2)))]))
    {
        Caption = "A dash marks a chance too small to estimate from the simulated storms.",
    };

    private Figure Fields()
    {
        const string Caption = "Each is one storm's peaks. These and more are in fields.csv.";
        string title = $"Simulated storms in which {results.Peaks.Reference.Name} has {Given}";
        if (layout.IsTransect)
        {
            Extent range = Extent.Of(headline.SelectMany(answer => answer.Fields.Take(FieldsOnALine)).SelectMany(field => field));
            return new("simulated-fields", title, Caption,
            [
                .. headline.Select(answer => answer.Fields.Take(FieldsOnALine).Aggregate(
                    new Panel(Across, peak with { Min = range.Min - (0.02 * Math.Abs(range.Min)), Max = range.Max + (0.02 * Math.Abs(range.Max)) }, SpatialFigures.TitleOf(answer.Model)),
                    (panel, field) => panel.Line(Order.Select(Position), Order.Select(site => field[site]), SpatialFigures.ColourOf(answer.Model), width: 0.9))),
            ]);
        }

        return Maps("simulated-fields", title, Caption, [.. headline.SelectMany(answer => answer.Fields.Take(FieldsOnMaps).Select(field => (SpatialFigures.TitleOf(answer.Model), field)))]);
    }

    /// <summary>Fields of peaks on one colour scale.</summary>
    private Figure Maps(string name, string title, string caption, (string Title, double[] Peaks)[] fields)
    {
        ColourScale colours = ColourScale.Over(peak.IsLogarithmic ? "log₁₀ of the peak" : peak.Title, fields.SelectMany(field => field.Peaks).Select(peak.Straighten));
        double size = Math.Clamp(70 / Math.Sqrt(layout.Count), 5, 16);
        return new(name, title, caption, [.. fields.Select(field => SpatialFigures.Map(layout, field.Title).Sites(layout, field.Peaks.Select(peak.Straighten), colours, size))])
        {
            Columns = FieldsOnMaps,
            PanelHeight = 240,
        };
    }
}
