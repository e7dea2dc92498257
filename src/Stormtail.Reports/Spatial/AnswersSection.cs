using Stormtail.Reports.Figures;
using Stormtail.Reports.Pages;
using Stormtail.Spatial;
using Stormtail.Spatial.Geometry;

namespace Stormtail.Reports.Spatial;

/// <summary>What the two families of model say in metres and years, side by side.</summary>
internal sealed class AnswersSection(SpatialResults results)
{
    private const int FieldsOnALine = 12, FieldsOnMaps = 3;

    // The room left beyond the lowest and the highest simulated peak, as a share of each.
    private const double AxisRoom = 0.02;

    // A site's dot shrinks as the sites crowd, so that together they cover about the same area of a map.
    private const double LoneDotSize = 70, SmallestDot = 5, LargestDot = 16;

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

    private string Given =>
        headline[0].ReturnPeriod is { } period ? $"its {Numbers.Plain(period)}-year value" : "5 on the Laplace scale";

    public static Section? Create(SpatialResults results) => results.Headline.Length == 0 ? null : new AnswersSection(results).Create();

    private Section Create() => new Section("How far a storm reaches")
        .Paragraph(Prose.Join(
            "The two families should agree within the record and part beyond it.",
            "In a max-stable model a rarer storm is as wide as a common one.",
            "In a conditional model with α below 1, the rarer a storm the more local its peak.",
            "Where the record does not decide between them, the max-stable answer is the cautious one for many sites at once,",
            "and the conditional one for the chance that any site is hit.",
            results.Choice.Keef?.Unconstrained is null
                ? ""
                : "The unconstrained model is the conditional one without the Keef constraints."))
        .Figure(layout.IsTransect ? Profiles() : MedianMaps())
        .Table(PeakTable())
        .Figure(JointChances.Figure(results))
        .Table(JointChances.Table(results))
        .Figure(Fields());

    private double Position(int site) => layout.IsTransect
        ? layout.AlongAxis(site) - layout.AlongAxis(results.Reference)
        : layout.Distance(results.Reference, site);

    private Figure Profiles()
    {
        double[] xs = [.. Order.Select(Position)];
        Panel Draw(SpatialAnswer[] answers)
        {
            Panel panel = new(Across, peak, ShownPeriods.Title(answers[0]));
            foreach (SpatialAnswer answer in answers)
            {
                IEnumerable<Interval> spread = Order
                    .Select(site => answer.Associated[site])
                    .Select(one => new Interval(one.Median.Estimate, one.P10, one.P90));
                panel.ModelCurve(xs, spread, answer.Model);
            }

            IEnumerable<double> ownValues = Order.Select(site => answers[0].ReturnValues[site].Estimate);
            return panel.Line(xs, ownValues, Palette.Ink, "The site's own return value", width: 1, dashed: true);
        }

        string given = headline[0].ReturnPeriod is null ? Given : "its return value";
        return new(
            "associated-peaks",
            $"Each site's peak when {results.Peaks.Reference.Name} has {given}",
            "The median over such storms, and the range that eight in ten of them lie in.",
            [.. ShownPeriods.Of(results).Select(Draw)]);
    }

    private Figure MedianMaps()
    {
        static MappedField Medians(SpatialAnswer answer) =>
            new(SpatialFigures.TitleOf(answer.Model), [.. answer.Associated.Select(one => one.Median.Estimate)]);

        MappedField ownValues = new("The site's own value", [.. headline[0].ReturnValues.Select(value => value.Estimate)]);
        return Maps(
            "associated-peaks",
            $"Each site's peak when {results.Peaks.Reference.Name} has {Given}",
            "The median over such storms, beside what each site would have if all had theirs at once.",
            [ownValues, .. headline.Select(Medians)]);
    }

    private Table PeakTable()
    {
        string Format(double value) => results.Peaks.Scale == PeakScale.Fitted ? Numbers.Fixed(value, 2) : Numbers.Plain(value, 4);

        static Cell[] Headings(SpatialAnswer answer) => [new(SpatialFigures.TitleOf(answer.Model), "median"), new("8 in 10 storms")];

        Cell[] MedianAndRange(AssociatedPeak one) => [one.Median.ToCell(Format), $"{Format(one.P10)} to {Format(one.P90)}"];

        IReadOnlyList<Cell> Row(int site) =>
        [
            layout.Sites[site].Name,
            Numbers.Fixed(layout.Distance(results.Reference, site)),
            headline[0].ReturnValues[site].ToCell(Format),
            .. headline.SelectMany(answer => MedianAndRange(answer.Associated[site])),
        ];

        return new(
            $"{peak.Title} when {results.Peaks.Reference.Name} has {Given}",
            ["Site", "km", "Own value", .. headline.SelectMany(answer => Headings(answer))],
            Order.Select(Row))
        {
            Caption = "Under each value is its 95% interval, which holds the uncertainty of the margins and of the dependence.",
        };
    }

    private Figure Fields()
    {
        const string Caption = "Each is one storm's peaks. These and more are in fields.csv.";
        string title = $"Simulated storms in which {results.Peaks.Reference.Name} has {Given}";
        if (layout.IsTransect)
        {
            return new("simulated-fields", title, Caption, FieldsAlongTransect());
        }

        IEnumerable<MappedField> fields = headline.SelectMany(answer => answer.Fields
            .Take(FieldsOnMaps)
            .Select(field => new MappedField(SpatialFigures.TitleOf(answer.Model), field)));
        return Maps("simulated-fields", title, Caption, [.. fields]);
    }

    /// <summary>A panel of simulated storms for each model, all on one scale.</summary>
    private Panel[] FieldsAlongTransect()
    {
        Extent range = Extent.Of(headline.SelectMany(answer => answer.Fields.Take(FieldsOnALine)).SelectMany(field => field));
        Scale shared = peak with
        {
            Min = range.Min - (AxisRoom * Math.Abs(range.Min)),
            Max = range.Max + (AxisRoom * Math.Abs(range.Max)),
        };
        Panel Draw(SpatialAnswer answer)
        {
            Panel panel = new(Across, shared, SpatialFigures.TitleOf(answer.Model));
            foreach (double[] field in answer.Fields.Take(FieldsOnALine))
            {
                panel.Line(Order.Select(Position), Order.Select(site => field[site]), SpatialFigures.ColourOf(answer.Model), width: 0.9);
            }

            return panel;
        }

        return [.. headline.Select(Draw)];
    }

    /// <summary>Fields of peaks on one colour scale.</summary>
    private Figure Maps(string name, string title, string caption, MappedField[] fields)
    {
        string legend = peak.IsLogarithmic ? "log₁₀ of the peak" : peak.Title;
        ColourScale colours = ColourScale.Over(legend, fields.SelectMany(field => field.Peaks).Select(peak.Straighten));
        double size = Math.Clamp(LoneDotSize / Math.Sqrt(layout.Count), SmallestDot, LargestDot);
        Panel Draw(MappedField field) =>
            SpatialFigures.Map(layout, field.Title).Sites(layout, field.Peaks.Select(peak.Straighten), colours, size);

        return new(name, title, caption, [.. fields.Select(Draw)])
        {
            Columns = FieldsOnMaps,
            PanelHeight = 240,
        };
    }

    /// <summary>What one map shows: a peak for each site.</summary>
    private sealed record MappedField(string Title, double[] Peaks);
}
