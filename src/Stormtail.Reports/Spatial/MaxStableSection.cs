using Stormtail.Reports.Figures;
using Stormtail.Reports.Pages;
using Stormtail.Spatial;
using Stormtail.Spatial.Choice;
using Stormtail.Spatial.MaxStable;

namespace Stormtail.Reports.Spatial;

/// <summary>The max-stable processes, against the storms by distance and orientation.</summary>
internal static class MaxStableSection
{
    // The axis of θ ends a little above the highest interval, and never far above the θ of independent sites.
    private const double IndependentCoefficient = 2, HighestCoefficient = 2.1, Headroom = 0.05;

    // Over half a turn, these give a tick every 45° and a point of the curve every 3°.
    private const int OrientationTicks = 5, CurvePoints = 61;

    public static Section? Create(SpatialResults results)
    {
        FittedDependence[] models = Array.FindAll(results.Models, model => !model.IsConditional);
        if (models.Length == 0)
        {
            return null;
        }

        double quantile = results.Settings.Censoring;
        string censoring = quantile > 0 ? $"censored at the {Numbers.Plain(quantile)} quantile" : "uncensored";
        return new Section("Max-stable processes")
            .Paragraph(Prose.Join(
                $"Fitted on the unit Fréchet scale by pairwise likelihood, {censoring}.",
                "The raw intervals come from a Markov chain that passes through the margins' ensemble,",
                "and the adjusted ones from refitting to resampled storms and margins."))
            .Table(ParameterTable.Of("Parameters of the max-stable processes", models))
            .Figure(ExtremalCoefficients(results, models))
            .Figure(results.Layout.IsTransect ? null : Scales(results));
    }

    private static Figure ExtremalCoefficients(SpatialResults results, FittedDependence[] models)
    {
        (int Index, EmpiricalDependence Seen)[] classes = [.. results.AtThreshold.Concat(results.ByOrientation).Index()];
        double highest = classes
            .Select(one => one.Seen.ExtremalCoefficient.Upper)
            .Where(double.IsFinite)
            .DefaultIfEmpty(IndependentCoefficient)
            .Max();
        Scale coefficient = new("θ", 1, Math.Min(HighestCoefficient, Headroom + highest));
        Panel Draw(IGrouping<double?, (int Index, EmpiricalDependence Seen)> group)
        {
            double[] distances = [.. group.Select(one => one.Seen.Pairs.DistanceKm)];
            string title = group.Key is { } axis ? $"Along {Numbers.Fixed(axis)}°" : "All pairs";
            Panel panel = new(SpatialFigures.Distance, coefficient, title);
            foreach (FittedDependence model in models)
            {
                IEnumerable<double> fitted = group.Select(one => model.ExtremalCoefficients[one.Index].Estimate);
                bool isDashed = results.HasAnisotropicVersion(model);
                panel.Line(distances, fitted, SpatialFigures.ColourOf(model.Name), model.Title(), width: 1.2, dashed: isDashed);
            }

            return panel.Estimates(distances, group.Select(one => one.Seen.ExtremalCoefficient), Palette.Ink, "The storms");
        }

        string caption = Prose.Join(
            "θ is how many independent sites a pair is worth: 1 when they move as one, 2 when independent.",
            $"The storms' own is at the {Numbers.Plain(results.Settings.Threshold)} quantile, with its 95% interval.");
        return new(
            "extremal-coefficients",
            "Extremal coefficient against distance" + (results.Layout.IsTransect ? "" : " and orientation"),
            caption,
            [.. classes.GroupBy(one => one.Seen.Pairs.Orientation).Select(Draw)]);
    }

    private static Figure Scales(SpatialResults results)
    {
        static bool IsAnisotropicSmith(FittedDependence model) =>
            model.Fit.Estimate is MaxStableModel { Family: MaxStableFamily.Smith, Anisotropy: not null };

        Scale orientation = new("Orientation (° clockwise from north)", -5, 185)
        {
            Ticks = [.. Numbers.Spaced(0, 180, OrientationTicks).Select(angle => new Tick(angle, Numbers.Fixed(angle)))],
        };
        Panel panel = new(orientation, new("Range (km)", 0));
        if (Array.Find(results.Models, IsAnisotropicSmith) is { } plane)
        {
            double[] angles = Numbers.Spaced(0, 180, CurvePoints);
            Interval[] ranges = [.. angles.Select(angle => plane.Fit.Adjusted(model => ((MaxStableModel)model).RangeAlong(angle)))];
            panel.Curve(angles, ranges, SpatialFigures.ColourOf(plane.Name), plane.Title());
        }

        IEnumerable<double> orientations = results.Transects.Select(line => line.Orientation);
        panel.Estimates(orientations, results.Transects.Select(line => line.RangeKm), Palette.Ink, "One line of sites");
        string caption = Prose.Join(
            "Smith's process fitted to each straight line of sites alone, and to all sites at once, with adjusted 95% intervals.",
            "Parallel lines that disagree show that dependence varies from place to place, which no model here allows.");
        return new("transect-scales", "The scale of dependence along each transect", caption, [panel]);
    }
}
