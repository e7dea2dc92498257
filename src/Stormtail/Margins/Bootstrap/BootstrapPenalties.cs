using Stormtail.Inference;

namespace Stormtail.Margins;

/// <summary>
/// The penalties from which the bootstrap engine's search for roughness starts. The deviations of the levels are too wide to matter,
/// except that they keep a fit to a few storms finite.
/// </summary>
internal static class BootstrapPenalties
{
    /// <summary>How far the slope of the tail's scale on the thresholds may stray, as a share of its centre, for a storm's size.</summary>
    public const double SizeSlopeLatitude = 0.15;

    /// <summary>The deviation of the level of ξ, which is ten times what a record of decades leaves of it.</summary>
    public const double ShapeRidge = 0.5;

    /// <summary>The deviation of that slope for a variable that only comes with storms.</summary>
    private const double AssociatedSlopeDeviation = 0.25;

    public static ParameterPrior Threshold { get; } =
        new("threshold", Level: 0, LevelDeviation: 10, EffectDeviation: 0.3, InteractionDeviation: 0.05);

    public static ParameterPrior Shortfall { get; } = new("log shortfall rate", Level: 0, LevelDeviation: 5, EffectDeviation: 0.1);

    public static ParameterPrior Odds { get; } = new("log odds", Level: 0, LevelDeviation: 10, EffectDeviation: 0.05);

    /// <summary>The generalised Pareto tail. The usual roughness of its shape, over that of its scale, is the paper's κ.</summary>
    public static ParameterPrior[] Tail(QuantileScale scale, bool definesStorms, MarginSettings settings)
    {
        ParameterPrior[] linked =
        [
            new("shape", Level: 0, ShapeRidge, settings.ShapeVariation) { FlatDeviation = Priors.Flat },
            new("log scale", Level: 0, LevelDeviation: 10, EffectDeviation: 0.07, InteractionDeviation: 0.02)
            {
                Slopes = [ScaleOnThresholds(scale, definesStorms) with { FlatDeviation = Priors.Flat }],
            },
        ];
        return settings.LinkedTail ? linked : Priors.Unlinked(linked);
    }

    /// <summary>
    /// The scale grows with the thresholds, which have far more data for sharp features. For a variable with a lower end it grows
    /// in proportion, unless the data say otherwise. This is the one prior of the engine that is narrow enough to matter.
    /// </summary>
    private static SlopePrior ScaleOnThresholds(QuantileScale scale, bool definesStorms)
    {
        if (scale.Origin is null)
        {
            return new(0, AssociatedSlopeDeviation);
        }

        return new(scale.Spread, definesStorms ? SizeSlopeLatitude * scale.Spread : AssociatedSlopeDeviation);
    }
}
