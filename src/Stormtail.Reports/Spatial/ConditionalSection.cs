using OxyPlot;
using Stormtail.Margins;
using Stormtail.Numerics;
using Stormtail.Reports.Figures;
using Stormtail.Reports.Pages;
using Stormtail.Spatial;
using Stormtail.Spatial.Conditional;
using Stormtail.Spatial.Fitting;
using Stormtail.Spatial.Geometry;

namespace Stormtail.Reports.Spatial;

/// <summary>The spatial conditional extremes models, with the figures of Shooter et al. (2019).</summary>
internal sealed class ConditionalSection(SpatialResults results, FittedDependence best)
{
    private const double LowestGiven = 3.5, HighestGiven = 4.5;
    private const int MostScatterPairs = 24, ProfileDraws = 1000;

    private static readonly (string Name, string Symbol, Func<LagParameters, double, double> Of)[] Curves =
        [("alpha", "α", (lag, _) => lag.Alpha), ("beta", "β", (lag, _) => lag.Beta), ("mu", "μ", (lag, centre) => lag.Mu(centre)), ("sigma", "σ", (lag, centre) => lag.Sigma(centre))];

    private readonly SiteLayout layout = results.Layout;
    private readonly SpatialConditionalModel model = (SpatialConditionalModel)best.Fit.Estimate;
    private readonly double[][] storms = [.. results.Survivals.Select(storm => Array.ConvertAll(storm, Laplace.FromSurvival))];
    private readonly RandomStream random = new RandomStream(results.Seed).Fork("figures");

    private IEnumerable<FittedDependence> Models => results.Models.Where(one => one.IsConditional);

    public static Section? Create(SpatialResults results) =>
        Array.Find(results.Preferred, model => model.IsConditional) is { } best ? new ConditionalSection(results, best).Create() : null;

    private Section Create()
    {
        ConditionalDesign design = model.Design;
        Section section = new Section("Spatial conditional extremes").Paragraph(
            $"On the Laplace scale, given a value x above the {Numbers.Plain(results.Settings.Threshold)} quantile at one site, a site at distance h has α(h) x + x^β(h) (μ(h) + σ(h) Z), where Z is a Gaussian field "
            + (design.IsAnchored ? "with powered exponential correlation, anchored at the conditioning site. " : "with exponential correlation. ")
            + $"The fit pools {design.ConditioningSites.Length} conditioning sites, under the {(design.HasKeefConstraints ? "Keef and gradient constraints" : "gradient constraint")}."
            + (design.IsAnisotropic ? " Distance is stretched by the fitted anisotropy." : ""));
        foreach (FittedDependence one in Models)
        {
            section.Figure(Parameters(one));
        }

        return section.Table(ParameterTable.Of("The other parameters of the conditional models", Models))
            .Figure(design.IsAnisotropic ? ByOrientation() : null).Figure(Moments()).Figure(Scatter()).Figure(Profiles());
    }

    /// <summary>Figures 3 and 6.</summary>
    private static Figure Parameters(FittedDependence fitted) => new(
        fitted.Name,
        $"{fitted.Title()}: parameters against distance",
        "Pooling counts each storm many times, so the raw 95% intervals are too narrow. The adjusted ones come from refitting to resampled storms and margins.",
        [
            .. Curves.Select(curve =>
            {
                ParameterEstimate[] knots = Array.FindAll(fitted.Parameters, parameter => parameter.Name == curve.Name);
                double[] distances = [.. knots.Select(knot => knot.DistanceKm!.Value)];
                return new Panel(SpatialFigures.Distance, curve.Name is "alpha" or "beta" ? new(curve.Symbol, 0, 1) : new(curve.Symbol))
                    .Band(distances, knots.Select(knot => knot.Adjusted.Lower), knots.Select(knot => knot.Adjusted.Upper), Palette.Blue, "Adjusted interval")
                    .Estimates(distances, knots.Select(knot => knot.Raw), Palette.Blue, "Estimate and raw interval");
            }),
        ])
    {
        PanelHeight = 200,
    };

    /// <summary>Figures 7 to 9: the parameters along transects of different orientations.</summary>
    private Figure ByOrientation() => new(
        "conditional-by-orientation",
        $"{best.Title()}: parameters along and across the storms",
        "The same model along the axis on which dependence reaches farthest and across it, with adjusted 95% intervals.",
        [.. Curves.Select(curve => Along(new(curve.Symbol), Orientations(), (lag, centre) => curve.Of(lag, centre)))])
    {
        PanelHeight = 200,
    };

    /// <summary>Figure 10.</summary>
    private Figure Moments()
    {
        (FittedDependence, double, OxyColor, string)[] lines = model.Design.IsAnisotropic
            ? Orientations()
            : [.. Models.Select(one => (one, layout.Orientation, one == best ? Palette.Blue : Palette.Green, one.Title()))];
        return new(
            "conditional-moments",
            "The field given 5 on the Laplace scale",
            "The mean and standard deviation at each distance, given about the 0.997 quantile at one site, with adjusted 95% intervals. Independence has mean 0 and deviation 1.41.",
            [
                Along(new("Mean"), lines, (lag, centre) => lag.Given(SpatialConditionalModel.ProfileLevel, centre).Mean),
                Along(new("Standard deviation"), lines, (lag, centre) => lag.Given(SpatialConditionalModel.ProfileLevel, centre).Deviation),
            ]);
    }

    private (FittedDependence, double, OxyColor, string)[] Orientations()
    {
        double along = model.Correlation.Anisotropy.Orientation, across = (along + 90) % 180;
        return [(best, along, Palette.Blue, $"Along {Numbers.Fixed(along)}°"), (best, across, Palette.Red, $"Along {Numbers.Fixed(across)}°")];
    }

    /// <summary>A quantity against distance, as far as the knots reach along each orientation.</summary>
    private Panel Along(Scale scale, (FittedDependence Model, double Orientation, OxyColor Colour, string Label)[] lines, Func<LagParameters, double, double> quantity) =>
        lines.Aggregate(new Panel(SpatialFigures.Distance, scale), (panel, line) =>
        {
            double stretch = model.Correlation.Anisotropy.Distance(Displacement.Along(line.Orientation, 1)), extent = layout.Pairs.Max(pair => pair.Lag.Length);
            double[] distances = [.. model.Design.KnotsKm.Select(knot => Math.Min(extent, knot / stretch)).Distinct()];
            Interval At(double distance) => line.Model.Fit.Adjusted(draw => quantity(((SpatialConditionalModel)draw).At(Displacement.Along(line.Orientation, distance)), model.Design.Centre));
            return panel.Curve(distances, [.. distances.Select(At)], line.Colour, line.Label);
        });

    /// <summary>Figure 4.</summary>
    private Figure Scatter()
    {
        Panel Draw(EmpiricalDependence seen)
        {
            (double X, double Y, Displacement Lag)[] observed =
            [
                .. PairClass.Thin(seen.Pairs.Pairs, MostScatterPairs).SelectMany(pair => storms
                    .SelectMany(storm => new[] { (storm[pair.First], storm[pair.Second], pair.Lag), (storm[pair.Second], storm[pair.First], pair.Lag) }))
                    .Where(point => point.Item1 > 0 && !double.IsNaN(point.Item2)),
            ];
            (double X, double Y)[] simulated = [.. observed.Where(point => point.X > model.Design.Threshold).Select(point =>
            {
                double x = model.Design.Threshold + random.Exponential();
                (double mean, double deviation) = model.At(point.Lag).Given(x, model.Design.Centre);
                return (x, mean + (deviation * random.Normal()));
            })];
            return new Panel(new("At the conditioning site"), new("At the remote site"), SpatialFigures.Kilometres(seen.Pairs.DistanceKm))
                .Points(simulated.Select(point => point.X), simulated.Select(point => point.Y), Palette.Sky, "Simulated")
                .Points(observed.Select(point => point.X), observed.Select(point => point.Y), Palette.Ink, "The storms", size: 1.8)
                .VerticalLine(model.Design.Threshold, Palette.Grey, "Threshold");
        }

        return new(
            "conditional-scatter",
            "Pairs of sites, observed and simulated",
            "On the Laplace scale, with as many simulated points as there are observed ones above the threshold. The two clouds should have the same shape.",
            [.. SpatialFigures.NearMiddleFar(results.AtThreshold).Select(Draw)])
        {
            PanelHeight = 240,
        };
    }

    /// <summary>Figure 5, from each end of the longest line of sites, or where there is none from the reference site.</summary>
    private Figure Profiles()
    {
        ConditionalSimulator simulator = new(model, layout);
        int[][] lines = StraightLines.Of(layout) is [var longest, ..]
            ? [longest, [.. longest.Reverse()]]
            : [[.. Enumerable.Range(0, layout.Count).OrderBy(site => layout.Distance(results.Reference, site))]];
        Panel Draw(int[] line)
        {
            double[] distances = [.. line.Select(site => layout.Distance(line[0], site))];
            double[][] fields = [.. Enumerable.Range(0, ProfileDraws).Select(_ => new double[layout.Count])];
            foreach (double[] field in fields)
            {
                random.FillNormal(field);
                simulator.Transform(line[0], LowestGiven + (random.Exponential() % (HighestGiven - LowestGiven)), field);
            }

            Interval[] spread = [.. line.Select(site => Interval.Of(Quantiles.Of(fields.Select(field => field[site]), 0.5), fields.Select(field => field[site])))];
            Panel panel = new Panel(SpatialFigures.Distance, new("Laplace scale"), $"From {layout.Sites[line[0]].Name}").Curve(distances, spread, Palette.Blue, "Model: median and 95% of storms");
            foreach (double[] storm in storms.Where(storm => storm[line[0]] is >= LowestGiven and <= HighestGiven).Take(30))
            {
                panel.Line(distances, line.Select(site => storm[site]), Palette.Ink, "The storms", width: 0.7);
            }

            return fields.Take(2).Aggregate(panel, (drawn, field) => drawn.Line(distances, line.Select(site => field[site]), Palette.Red, "Simulated"));
        }

        return new(
            "conditional-profiles",
            "Storms across the sites, observed and simulated",
            "Storms with 3.5 to 4.5 on the Laplace scale at the first site. The observed ones should fill the band, and the simulated ones be about as smooth.",
            [.. lines.Select(Draw)]);
    }
}
