using Stormtail.Spatial.Conditional;
using Stormtail.Spatial.Fitting;
using Stormtail.Spatial.Geometry;
using Stormtail.Spatial.MaxStable;

namespace Stormtail.Spatial.Choice;

/// <summary>A fitted model, and what it says of the pairs of sites that the diagnostics pool.</summary>
/// <param name="Fit">The fit.</param>
/// <param name="Chi">Its χ at the threshold, for each of <see cref="SpatialResults.AtThreshold"/>.</param>
/// <param name="ExtremalCoefficients">
/// A max-stable model's θ for each of those, then for each of <see cref="SpatialResults.ByOrientation"/>.
/// </param>
/// <param name="Verdict">How its χ follows the storms' own at the highest levels.</param>
internal sealed record FittedDependence(SpatialFit Fit, Interval[] Chi, Interval[] ExtremalCoefficients, ChiVerdict Verdict)
{
    public string Name => Fit.Name;

    public bool IsConditional => Fit.Estimate is SpatialConditionalModel;

    public ParameterEstimate[] Parameters { get; } = Fit.Parameters();

    public static FittedDependence Of(SpatialFit fit, EmpiricalDependence[] atThreshold, EmpiricalDependence[] byOrientation, ChiTest test)
    {
        Interval Chi(EmpiricalDependence seen) => fit.Adjusted(model => seen.Pairs.Average(lag => model.Chi(lag, 1 - seen.Level)));

        Interval Theta(PairClass pairs) => fit.Adjusted(model => pairs.Average(((MaxStableModel)model).ExtremalCoefficient));

        Interval[] thetas = fit.Estimate is MaxStableModel ? [.. atThreshold.Concat(byOrientation).Select(seen => Theta(seen.Pairs))] : [];
        return new(fit, [.. atThreshold.Select(Chi)], thetas, test.Judge(fit.Estimate));
    }
}
