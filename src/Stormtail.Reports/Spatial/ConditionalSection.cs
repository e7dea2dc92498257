using OxyPlot;
using Stormtail.Reports.Figures;
using Stormtail.Reports.Pages;
using Stormtail.Spatial;
using Stormtail.Spatial.Choice;
using Stormtail.Spatial.Conditional;
using Stormtail.Spatial.Fitting;
using Stormtail.Spatial.Geometry;

namespace Stormtail.Reports.Spatial;

/// <summary>The spatial conditional extremes models, with the figures of Shooter et al. (2019).</summary>
internal sealed class ConditionalSection(SpatialResults results, FittedDependence best)
{
    private const string Generalised =
        "In the generalised model Z is instead generalised Gaussian, with a shape δ that is 2 for a normal and 1 for a Laplace "
        + "distribution. Every parameter there follows a formula that ends in independence.";

    private static readonly ParameterCurve[] Curves =
    [
        new("alpha", "α", (lag, _) => lag.Alpha),
        new("beta", "β", (lag, _) => lag.Beta),
        new("mu", "μ", (lag, centre) => lag.Mu(centre)),
        new("sigma", "σ", (lag, centre) => lag.Sigma(centre)),
        new("delta", "δ", (lag, _) => lag.Shape),
    ];

    private readonly SiteLayout layout = results.Layout;
    private readonly SpatialConditionalModel model = (SpatialConditionalModel)best.Fit.Estimate;

    private IEnumerable<FittedDependence> Models => results.Models.Where(one => one.IsConditional);

    public static Section? Create(SpatialResults results) =>
        Array.Find(results.Choice.Preferred, model => model.IsConditional) is { } best
            ? new ConditionalSection(results, best).Create()
            : null;

    private Section Create()
    {
        Section section = new Section("Spatial conditional extremes").Paragraph(Introduction());
        foreach (FittedDependence one in Models)
        {
            section.Figure(Parameters(one));
        }

        SimulationFigures simulated = new(results, model);
        return section
            .Table(ParameterTable.Of("The other parameters of the conditional models", Models))
            .Figure(model.Design.IsAnisotropic ? ByOrientation() : null)
            .Figure(Moments())
            .Figure(simulated.Scatter())
            .Figure(simulated.Profiles());
    }

    private string Introduction()
    {
        ConditionalDesign design = model.Design;
        string correlation = design.IsAnchored
            ? "powered exponential correlation, anchored at the conditioning site"
            : "exponential correlation";
        string constraints = design.HasKeefConstraints ? "Keef and gradient constraints" : "gradient constraint";
        return Prose.Join(
            $"On the Laplace scale, given a value x above the {Numbers.Plain(results.Settings.Threshold)} quantile at one site,",
            $"a site at distance h has α(h) x + x^β(h) (μ(h) + σ(h) Z), where Z is a Gaussian field with {correlation}.",
            $"The fit pools {design.ConditioningSites.Length} conditioning sites, under the {constraints}.",
            design.IsAnisotropic ? "Distance is stretched by the fitted anisotropy." : "",
            Models.Any(one => one.Fit.Estimate is SpatialConditionalModel { Fading: not null }) ? Generalised : "",
            $"The figures of simulated storms are those of {best.Name}.");
    }

    private static IEnumerable<ParameterCurve> CurvesOf(FittedDependence fitted) =>
        Curves.Where(curve => fitted.Parameters.Any(parameter => parameter.Name == curve.Name));

    /// <summary>Figures 3 and 6.</summary>
    private static Figure Parameters(FittedDependence fitted)
    {
        string estimate = fitted.Fit.Chain is null ? "Estimate" : "Estimate and raw interval";
        Panel Draw(ParameterCurve curve)
        {
            ParameterEstimate[] knots = Array.FindAll(fitted.Parameters, parameter => parameter.Name == curve.Name);
            double[] distances = [.. knots.Select(knot => knot.DistanceKm!.Value)];
            IEnumerable<double> lower = knots.Select(knot => knot.Adjusted.Lower);
            IEnumerable<double> upper = knots.Select(knot => knot.Adjusted.Upper);
            Scale scale = curve.Name is "alpha" or "beta" ? new(curve.Symbol, 0, 1) : new(curve.Symbol);
            return new Panel(SpatialFigures.Distance, scale)
                .Band(distances, lower, upper, Palette.Blue, "Adjusted interval")
                .Estimates(distances, knots.Select(knot => knot.Raw), Palette.Blue, estimate);
        }

        string caption = Prose.Join(
            "Pooling counts each storm many times, so the raw 95% intervals are too narrow.",
            "The adjusted ones come from refitting to resampled storms and margins.");
        return new(fitted.Name, $"{fitted.Title()}: parameters against distance", caption, [.. CurvesOf(fitted).Select(Draw)])
        {
            PanelHeight = 200,
        };
    }

    /// <summary>Figures 7 to 9: the parameters along transects of different orientations.</summary>
    private Figure ByOrientation() => new(
        "conditional-by-orientation",
        $"{best.Title()}: parameters along and across the storms",
        "The same model along the axis on which dependence reaches farthest and across it, with adjusted 95% intervals.",
        [.. CurvesOf(best).Select(curve => Along(new(curve.Symbol), Orientations(), curve.Of))])
    {
        PanelHeight = 200,
    };

    /// <summary>Figure 10.</summary>
    private Figure Moments()
    {
        const double Level = SpatialConditionalModel.ProfileLevel;
        ModelLine LineOf(FittedDependence one) => new(one, layout.Orientation, SpatialFigures.ColourOf(one.Name), one.Title());

        ModelLine[] lines = model.Design.IsAnisotropic ? Orientations() : [.. Models.Select(LineOf)];
        string caption = Prose.Join(
            "The mean and standard deviation at each distance, given about the 0.997 quantile at one site, with adjusted 95% intervals.",
            "Independence has mean 0 and deviation 1.41.");
        return new(
            "conditional-moments",
            "The field given 5 on the Laplace scale",
            caption,
            [
                Along(new("Mean"), lines, (lag, centre) => lag.Given(Level, centre).Mean),
                Along(new("Standard deviation"), lines, (lag, centre) => lag.Given(Level, centre).Deviation),
            ]);
    }

    private ModelLine[] Orientations()
    {
        double along = model.Correlation.Anisotropy.Orientation;
        double across = (along + 90) % 180;
        return
        [
            new(best, along, Palette.Blue, $"Along {Numbers.Fixed(along)}°"),
            new(best, across, Palette.Red, $"Along {Numbers.Fixed(across)}°"),
        ];
    }

    /// <summary>A quantity against distance, as far as the knots reach along each orientation.</summary>
    private Panel Along(Scale scale, ModelLine[] lines, Func<LagParameters, double, double> quantity)
    {
        Interval At(ModelLine line, double distance)
        {
            Displacement lag = Displacement.Along(line.Orientation, distance);
            return line.Model.Fit.Adjusted(draw => quantity(((SpatialConditionalModel)draw).At(lag), model.Design.Centre));
        }

        Panel panel = new(SpatialFigures.Distance, scale);
        double extent = layout.Pairs.Max(pair => pair.Lag.Length);
        foreach (ModelLine line in lines)
        {
            double stretch = model.Correlation.Anisotropy.Distance(Displacement.Along(line.Orientation, 1));
            double[] distances = [.. model.Design.KnotsKm.Select(knot => Math.Min(extent, knot / stretch)).Distinct()];
            Interval[] values = [.. distances.Select(distance => At(line, distance))];
            panel = SpatialFigures.IsUnconstrained(line.Model.Name)
                ? panel.ModelCurve(distances, values, line.Model.Name)
                : panel.Curve(distances, values, line.Colour, line.Label);
        }

        return panel;
    }

    /// <summary>A parameter that varies with distance, and how to get it from a lag's parameters and the design's centre.</summary>
    private sealed record ParameterCurve(string Name, string Symbol, Func<LagParameters, double, double> Of);

    /// <summary>A model along one orientation, as a line in a panel.</summary>
    private sealed record ModelLine(FittedDependence Model, double Orientation, OxyColor Colour, string Label);
}
