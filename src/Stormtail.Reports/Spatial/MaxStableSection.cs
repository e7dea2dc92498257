using Stormtail.Reports.Figures;
using Stormtail.Reports.Pages;
using Stormtail.Spatial;
using Stormtail.Spatial.MaxStable;

namespace Stormtail.Reports.Spatial;

/// <summary>The max-stable processes, against the storms by distance and orientation.</summary>
internal static class MaxStableSection
{
    public static Section? Create(SpatialResults results)
    {
        FittedDependence[] models = Array.FindAll(results.Models, model => !model.IsConditional);
        double censoring = results.Settings.Censoring;
        return models.Length == 0 ? null : new Section("Max-stable processes")
            .Paragraph($"Fitted on the unit Fréchet scale by pairwise likelihood, {(censoring > 0 ? $"censored at the {Numbers.Plain(censoring)} quantile" : "uncensored")}. "
                + "The raw intervals come from a Markov chain that passes through the margins' ensemble, and the adjusted ones from refitting to resampled storms and margins.")
            .Table(ParameterTable.Of("Parameters of the max-stable processes", models))
            .Figure(ExtremalCoefficients(results, models))
            .Figure(results.Layout.IsTransect ? null : Scales(results));
    }

    private static Figure ExtremalCoefficients(SpatialResults results, FittedDependence[] models)
    {
        (int Index, EmpiricalDependence Seen)[] classes = [.. results.AtThreshold.Concat(results.ByOrientation).Index()];
        Scale coefficient = new("θ", 1, Math.Min(2.1, 0.05 + classes.Select(one => one.Seen.ExtremalCoefficient.Upper).Where(double.IsFinite).DefaultIfEmpty(2).Max()));
        Panel Draw(IGrouping<double?, (int Index, EmpiricalDependence Seen)> group)
        {
            double[] distances = [.. group.Select(one => one.Seen.Pairs.DistanceKm)];
            Panel panel = new(SpatialFigures.Distance, coefficient, group.Key is { } axis ? $"Along {Numbers.Fixed(axis)}°" : "All pairs");
            foreach (FittedDependence model in models)
            {
                IEnumerable<double> fitted = group.Select(one => model.ExtremalCoefficients[one.Index].Estimate);
                panel.Line(distances, fitted, SpatialFigures.ColourOf(model.Name), model.Title(), width: 1.2, dashed: results.HasAnisotropicVersion(model));
            }

            return panel.Estimates(distances, group.Select(one => one.Seen.ExtremalCoefficient), Palette.Ink, "The storms");
        }

        return new(
            "extremal-coefficients",
            "Extremal coefficient against distance" + (results.Layout.IsTransect ? "" : " and orientation"),
            $"θ is how many independent sites a pair is worth: 1 when they move as one, 2 when independent. The storms' own is at the {Numbers.Plain(results.Settings.Threshold)} quantile, with its 95% interval.",
            [.. classes.GroupBy(one => one.Seen.Pairs.Orientation).Select(Draw)]);
    }

    private static Figure Scales(SpatialResults results)
    {
        Panel panel = new(new("Orientation (° clockwise from north)", -5, 185) { Ticks = [.. Numbers.Spaced(0, 180, 5).Select(angle => new Tick(angle, Numbers.Fixed(angle)))] }, new("Range (km)", 0));
        if (Array.Find(results.Models, model => model.Fit.Estimate is MaxStableModel { Family: MaxStableFamily.Smith, Anisotropy: not null }) is { } plane)
        {
            double[] angles = Numbers.Spaced(0, 180, 61);
            panel.Curve(angles, [.. angles.Select(angle => plane.Fit.Adjusted(model => ((MaxStableModel)model).RangeAlong(angle)))], SpatialFigures.ColourOf(plane.Name), plane.Title());
        }

        return new(
            "transect-scales",
            "The scale of dependence along each transect",
            "Smith's process fitted to each straight line of sites alone, and to all sites at once, with adjusted 95% intervals. Parallel lines that disagree show that dependence varies from place to place, which no model here allows.",
            [panel.Estimates(results.Transects.Select(line => line.Orientation), results.Transects.Select(line => line.RangeKm), Palette.Ink, "One line of sites")]);
    }
}
