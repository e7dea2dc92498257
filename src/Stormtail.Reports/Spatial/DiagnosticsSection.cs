using Stormtail.Reports.Figures;
using Stormtail.Reports.Pages;
using Stormtail.Spatial;
using Stormtail.Spatial.Fitting;

namespace Stormtail.Reports.Spatial;

/// <summary>The dependence that the storms themselves show, and how the models follow it.</summary>
internal static class DiagnosticsSection
{
    private static readonly (string Symbol, Func<EmpiricalDependence, Interval> Of)[] Measures = [("χ", seen => seen.Chi), ("χ-bar", seen => seen.ChiBar), ("η", seen => seen.Eta)];

    public static Section Create(SpatialResults results)
    {
        EmpiricalDependence[] seen = results.AtThreshold;
        double[] distances = [.. seen.Select(one => one.Pairs.DistanceKm)];
        string threshold = Numbers.Plain(results.Settings.Threshold);
        Panel AgainstDistance((string Symbol, Func<EmpiricalDependence, Interval> Of) measure) =>
            new Panel(SpatialFigures.Distance, new(measure.Symbol, Max: 1), $"At the {threshold} quantile").Estimates(distances, seen.Select(measure.Of), Palette.Ink);

        Panel AgainstLevel((string Symbol, Func<EmpiricalDependence, Interval> Of) measure) => SpatialFigures.NearMiddleFar(seen).Index().Aggregate(
            new Panel(new("Quantile", Max: 1), new(measure.Symbol, Max: 1), "By level"),
            (panel, shown) =>
            {
                EmpiricalDependence[] levels = Array.FindAll(results.ByLevel, one => one.Pairs == shown.Item.Pairs);
                return panel.Curve(levels.Select(one => one.Level), levels.Select(measure.Of), Palette.Series(shown.Index), SpatialFigures.Kilometres(shown.Item.Pairs.DistanceKm));
            });

        Panel Fitted(IGrouping<bool, FittedDependence> family) => family.Aggregate(
            new Panel(SpatialFigures.Distance, new("χ", 0, 1), family.Key ? "Conditional extremes" : "Max-stable processes"),
            (panel, model) => results.Preferred.Contains(model)
                ? panel.Curve(distances, model.Chi, SpatialFigures.ColourOf(model.Name), model.Title())
                : panel.Line(distances, model.Chi.Select(chi => chi.Estimate), SpatialFigures.ColourOf(model.Name), model.Title(), width: 1.1, dashed: results.HasAnisotropicVersion(model)))
            .Estimates(distances, seen.Select(one => one.Chi), Palette.Ink, "The storms");

        return new Section("Dependence in the record")
            .Figure(new(
                "tail-dependence",
                "Tail dependence against distance and level",
                "χ is the chance that one site exceeds a level given that another does. If χ levels off as the level rises and χ-bar and η approach 1, the sites are asymptotically dependent, "
                + "as max-stable models assume. If χ keeps falling and η stays below 1, they are not. Independent sites have χ-bar = 0 and η = 0.5. The 95% intervals come from resampling storms.",
                [.. Measures.Select(AgainstDistance), .. Measures.Select(AgainstLevel)]))
            .Figure(new(
                "fitted-chi",
                $"Fitted and observed χ at the {threshold} quantile",
                "A model should pass through the storms' 95% intervals. The one that gives each family's answers has its own interval shaded.",
                [.. results.Models.GroupBy(model => model.IsConditional).Select(Fitted)]));
    }
}
