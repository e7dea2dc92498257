using Stormtail.Settings;

namespace Stormtail.Margins;

/// <summary>The marginal distribution of each characteristic variable.</summary>
public sealed record MarginSettings
{
    /// <summary>The range of non-exceedance probabilities at which the upper tail begins.</summary>
    [Setting(
        "The upper tail begins at a quantile of the bulk. Members spread its probability evenly over this range.", Min = 0.35, Max = 0.99,
        Applies = Applies.WithBayes, Counterpart = "bootstrap.thresholds")]
    public IReadOnlyList<double> UpperThreshold { get; init; } = [0.55, 0.85];

    /// <summary>Whether the upper threshold's probability is spread over <see cref="UpperThreshold"/> or estimated.</summary>
    [Setting(
        "range spreads the members' upper thresholds over upper_threshold; estimated draws them from their posterior, under a beta prior with that range's mean and variance.",
        Applies = Applies.WithBayes)]
    public ThresholdChoice Threshold { get; init; }

    /// <summary>Whether the share of storms above the upper threshold varies with the covariates.</summary>
    [Setting(
        "The share of storms above the upper threshold: an estimated constant, a spline of the covariates, "
        + "or nominal, which gives each tail the share that the bulk has there.",
        Applies = Applies.WithBayes)]
    public TailShareForm TailShare { get; init; }

    /// <summary>The range of non-exceedance probabilities at which the lower tail ends.</summary>
    [Setting("The same for the end of the lower tail.", Min = 0.01, Max = 0.3, Applies = Applies.WithBayes)]
    public IReadOnlyList<double> LowerThreshold { get; init; } = [0.05, 0.2];

    /// <summary>Whether values are measured from a lower end, such as the storm threshold, or taken as they are.</summary>
    [Setting(
        "Measure values from a lower end, such as the storm threshold, and keep the smallest storms from shaping the bulk. "
        + "If not, the bulk is a plain gamma, and the bootstrap's thresholds are splines of the value itself.")]
    public bool ShiftedBulk { get; init; } = true;

    /// <summary>Whether the tails follow the bulk, or have a scale and a shape that are free.</summary>
    [Setting(
        "Let the tails follow the bulk, or the bootstrap's thresholds, which have far more data. "
        + "If not, their scale and shape are free, and so is the bootstrap's rate above each threshold.")]
    public bool LinkedTail { get; init; } = true;

    /// <summary>How much the tail's shape is expected to vary with each covariate; 0 for a constant shape.</summary>
    [Setting("How much the upper tail's shape is expected to vary with each covariate, as a standard deviation. 0 makes it constant.", Min = 0, Max = 0.5)]
    public double ShapeVariation { get; init; } = 0.015;

    /// <summary>The centre of the prior on the level of the tail's shape ξ, for the size of a storm.</summary>
    [Setting(
        "The centre of the Student t prior on the upper tail's shape, for the size of a storm.", Min = -0.4, Max = 0.4,
        Applies = Applies.WithBayes | Applies.WithInformativePriors)]
    public double ShapeCentre { get; init; } = Priors.SizeTail.Shape;

    /// <summary>The scale of that prior.</summary>
    [Setting(
        "The scale of that prior. The larger it is, the more the record alone sets the shape.", Min = 0.005, Max = 1,
        Applies = Applies.WithBayes | Applies.WithInformativePriors)]
    public double ShapeSpread { get; init; } = Priors.SizeTail.ShapeSpread;

    /// <summary>How much the log of the tail's scale is expected to vary with each covariate, beyond following the bulk.</summary>
    [Setting(
        "How much the log of the tail's scale is expected to vary with each covariate, beyond following the bulk.", Min = 0, Max = 1,
        Applies = Applies.WithBayes)]
    public double ScaleVariation { get; init; } = Priors.SizeTail.ScaleVariation;

    /// <summary>Whether the tail of surge storms begins higher than these settings say, and is expected to be longer.</summary>
    [Setting(
        "Whether the tail of surge storms holds as little as a fifth as many storms as upper_threshold says, with shape_centre "
        + "raised by 0.12 and shape_variation tripled. Wind set-up shows only in the largest storms from onshore.",
        Applies = Applies.ToSites | Applies.WithBayes)]
    public bool SurgeTail { get; init; } = true;

    /// <summary>Whether rare severe storms are a population of their own.</summary>
    [Setting(
        "Whether rare severe storms, such as hurricanes, are a population of their own. With weighed, the record decides.",
        Applies = Applies.ToSites)]
    public PopulationChoice Populations { get; init; }

    /// <summary>What is known of those storms.</summary>
    [Setting("What is known of rare severe storms, such as hurricanes.", Applies = Applies.ToSites)]
    public SevereSettings Severe { get; init; } = new();

    /// <summary>What the site's neighbours in a basin say of its tails, which a workflow works out; null where none were asked.</summary>
    internal IReadOnlyList<SharedTail>? SharedTails { get; init; }

    internal SharedTail? SharedTailOf(string variable) => SharedTails?.FirstOrDefault(tail => tail.Variable == variable);
}
