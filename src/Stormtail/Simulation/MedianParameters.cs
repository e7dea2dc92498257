using Stormtail.Covariates;
using Stormtail.Margins;
using Stormtail.Numerics;

namespace Stormtail.Simulation;

/// <summary>
/// The medians over a threshold ensemble at one location, each model's adjusted to the lowest threshold (Randell et al., 2015,
/// §3.4). The rate is rescaled by (1 − τ̃)/(1 − τ), which the paper prints in a form that holds only at τ̃ = ½.
/// </summary>
/// <param name="Threshold">ψ, the lowest threshold.</param>
/// <param name="Rate">ρ̃, the exceedances that a year would have if every direction and season were like this one.</param>
/// <param name="Scale">σ̃.</param>
/// <param name="Shape">ξ̃.</param>
internal readonly record struct MedianParameters(double Threshold, double Rate, double Scale, double Shape)
{
    public static MedianParameters Of(QuantileScale scale, EnsembleFit fit, in Location location)
    {
        IReadOnlyList<ThresholdModel> models = fit.Sizes.Models;
        Span<double> rates = stackalloc double[models.Count];
        Span<double> scales = stackalloc double[models.Count];
        Span<double> shapes = stackalloc double[models.Count];
        double reference = 0;
        for (int index = 0; index < models.Count; index++)
        {
            ParetoTailedMargin margin = new ThresholdMargin(scale, fit.Sizes, index).At(location);
            reference = index == 0 ? margin.TailThreshold : reference;
            double rateAbove = Math.Exp((models[index].LogRate ?? fit.LogRate).At(location)) * margin.TailShare;
            rates[index] = rateAbove * (1 - models[0].Probability) / (1 - models[index].Probability);
            scales[index] = margin.Tail.Scale + (margin.Tail.Shape * (reference - margin.TailThreshold));
            shapes[index] = margin.Tail.Shape;
        }

        return new(reference, Median(rates), Median(scales), Median(shapes));
    }

    private static double Median(Span<double> values)
    {
        values.Sort();
        return Quantiles.OfSorted(values, 0.5);
    }
}
