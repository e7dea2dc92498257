using Stormtail.Reports.Figures;
using Stormtail.Reports.Pages;
using Stormtail.Spatial;

namespace Stormtail.Reports.Spatial;

/// <summary>The dependence that the storms themselves show.</summary>
internal static class DiagnosticsSection
{
    private static readonly TailMeasure[] Measures =
    [
        new("χ", seen => seen.Chi),
        new("χ-bar", seen => seen.ChiBar),
        new("η", seen => seen.Eta),
    ];

    public static Section Create(SpatialResults results) => new Section("Dependence in the record").Figure(TailDependence(results));

    private static Figure TailDependence(SpatialResults results)
    {
        EmpiricalDependence[] seen = results.AtThreshold;
        double[] distances = [.. seen.Select(one => one.Pairs.DistanceKm)];
        string threshold = Numbers.Plain(results.Settings.Threshold);
        Panel AgainstDistance(TailMeasure measure) =>
            new Panel(SpatialFigures.Distance, new(measure.Symbol, Max: 1), $"At the {threshold} quantile")
                .Estimates(distances, seen.Select(measure.Of), Palette.Ink);

        Panel AgainstLevel(TailMeasure measure)
        {
            Panel panel = new(new("Quantile", Max: 1), new(measure.Symbol, Max: 1), "By level");
            foreach ((int index, EmpiricalDependence shown) in SpatialFigures.NearMiddleFar(seen).Index())
            {
                EmpiricalDependence[] levels = Array.FindAll(results.ByLevel, one => one.Pairs == shown.Pairs);
                string label = SpatialFigures.Kilometres(shown.Pairs.DistanceKm);
                panel.Curve(levels.Select(one => one.Level), levels.Select(measure.Of), Palette.Series(index), label);
            }

            return panel;
        }

        string caption = Prose.Join(
            "χ is the chance that one site exceeds a level given that another does.",
            "If χ levels off as the level rises and χ-bar and η approach 1, the sites are asymptotically dependent,",
            "as max-stable models assume. If χ keeps falling and η stays below 1, they are not.",
            "Independent sites have χ-bar = 0 and η = 0.5. The 95% intervals come from resampling storms.");
        return new(
            "tail-dependence",
            "Tail dependence against distance and level",
            caption,
            [.. Measures.Select(AgainstDistance), .. Measures.Select(AgainstLevel)]);
    }

    /// <summary>A measure of tail dependence, and how to get it from a class of pairs.</summary>
    private sealed record TailMeasure(string Symbol, Func<EmpiricalDependence, Interval> Of);
}
