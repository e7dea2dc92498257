using Stormtail.Inference;

namespace Stormtail.Margins;

/// <summary>
/// Every prior of the Bayesian engine's rates, margins and dependence, each with its reason. Sizes are relative to the data's
/// own, so no value here has a unit. See <see cref="ParameterPrior"/> for the meaning of the three deviations.
/// </summary>
internal static class Priors
{
    /// <summary>The beta prior of a tail's share is centred on the bulk's own probability and is worth this many storms.</summary>
    public const double TailShareStorms = 10;

    /// <summary>
    /// The degrees of freedom of the Student t prior on the level of ξ. So few steady an ordinary tail, and give way to one that is
    /// plainly longer or shorter.
    /// </summary>
    public const double ShapeFreedom = 3;

    /// <summary>The probability that a site has a second population. Tropical cyclones reach a minority of the seas that are studied.</summary>
    public const double TwoPopulations = 0.15;

    /// <summary>
    /// Severe storms have a scale of at least this many times the mean height of all storms. A second population of about the
    /// usual size only mends the shape of the first, which thousands of storms can ask for loudly.
    /// </summary>
    public const double LeastSeverity = 1.6;

    /// <summary>A direction is open to severe storms while its ordinary ones have this share of the site's usual size.</summary>
    public const double OpenSeaShare = 0.8;

    /// <summary>No land is taken to hold severe storms down to less than this share of their height.</summary>
    public const double LeastShelter = 0.1;

    /// <summary>With flat priors, the deviation of a level that may take any value, such as the log of a scale.</summary>
    public const double Flat = 10;

    /// <summary>
    /// The same for a predictor that is bent to keep ξ, a or b within its bounds. It is about even over all that those can be,
    /// where a wider one would pile up against a bound.
    /// </summary>
    public const double FlatWithinBounds = 1;

    /// <summary>The same for a lower tail's ξ. It ends abruptly, so a wider prior would leave its predictor adrift below −½.</summary>
    public const double FlatLowerShape = 0.3;

    /// <summary>The usual variation of the log of the bulk's mean, which a tail not tied to the bulk must find for itself.</summary>
    public const double SizeVariation = 0.3, SizeInteraction = 0.04;

    /// <summary>
    /// The default for the tail of a variable that measures a storm's size. Most seas have a tail a little shorter than an exponential,
    /// but sites run from ξ = −0.3 under a ceiling to 0.15. A spread much narrower than that flatters only the climates that agree with it.
    /// </summary>
    public static UpperTailPrior SizeTail { get; } = new(Shape: -0.07, ShapeSpread: 0.1, ScaleVariation: 0.04);

    /// <summary>
    /// The tail of a variable that only comes with storms, as a period does. Less is known of it beforehand, and its one gamma must
    /// follow its level, spread and skewness at once, which leaves more for the tail's own splines.
    /// </summary>
    public static UpperTailPrior AssociatedTail { get; } = new(Shape: -0.12, ShapeSpread: 0.1, ScaleVariation: 0.12);

    /// <summary>The log odds of exceeding the threshold, relative to the bulk's own. The level's prior is worth about ten storms.</summary>
    public static ParameterPrior TailShareOdds { get; } =
        new("log odds", Level: 0, LevelDeviation: 0.7, EffectDeviation: 0.1) { FlatDeviation = Flat };

    /// <summary>The power law down to the storm threshold, relative to the one that the bulk itself suggests.</summary>
    public static IReadOnlyList<ParameterPrior> PowerLawTail { get; } =
        [new("log power", Level: 0, LevelDeviation: 1, EffectDeviation: 0.1) { FlatDeviation = Flat }];

    /// <summary>A lower tail. A gamma says little about it, so its scale is far freer than the upper tail's.</summary>
    public static IReadOnlyList<ParameterPrior> LowerTail { get; } =
    [
        new("shape", Level: -0.07, LevelDeviation: 0.1, EffectDeviation: 0.05) { FlatDeviation = FlatLowerShape },
        new("log scale", Level: 0, LevelDeviation: 1, EffectDeviation: 0.3) { FlatDeviation = Flat },
    ];

    /// <summary>The lower tail of a plain gamma. Its ξ lies at the bound, where all roughnesses fit alike and none is chosen.</summary>
    public static IReadOnlyList<ParameterPrior> PlainLowerTail { get; } = [LowerTail[0] with { IsRoughnessFixed = true }, LowerTail[1]];

    /// <summary>Conditional extremes. a and b are weakly identified and held near simple values; m̃ is free to follow direction.</summary>
    public static IReadOnlyList<ParameterPrior> Dependence { get; } =
    [
        new("a", Level: 0, LevelDeviation: 0.5, EffectDeviation: 0.1) { FlatDeviation = FlatWithinBounds },
        new("b", Level: 0.1, LevelDeviation: 0.3, EffectDeviation: 0.03) { FlatDeviation = FlatWithinBounds },
        new("mean", Level: 0, LevelDeviation: 2, EffectDeviation: 0.5) { FlatDeviation = Flat },
        new("log deviation", Level: 0, LevelDeviation: 1, EffectDeviation: 0.15) { FlatDeviation = Flat },
    ];

    /// <summary>
    /// The growth of a positive variable with a storm's size. Its slope is as likely negative as positive, so that none is invented,
    /// and it is close to a plain power law. The level is free to follow direction, as a coast makes it do.
    /// </summary>
    public static IReadOnlyList<ParameterPrior> PositiveGrowth { get; } =
    [
        new("level", Level: 0, LevelDeviation: 3, EffectDeviation: 0.3),
        new("slope", Level: 0, LevelDeviation: 3, EffectDeviation: 0.15),
        new("bend", Level: 0, LevelDeviation: 0.15, EffectDeviation: 0),
        new("log deviation", Level: -0.7, LevelDeviation: 1, EffectDeviation: 0.1),
        new("widening", Level: 0, LevelDeviation: 0.3, EffectDeviation: 0),
    ];

    /// <summary>
    /// The growth of a signed variable. Its slope may change sign with direction. A surge goes as the square of the wind, and
    /// Hs as a power of the wind between 1 and 2, so the power of Hs is between 1 and 2 as well.
    /// </summary>
    public static IReadOnlyList<ParameterPrior> SignedGrowth { get; } =
    [
        new("level", Level: 0, LevelDeviation: 3, EffectDeviation: 0.2),
        new("slope", Level: 0, LevelDeviation: 3, EffectDeviation: 0.5),
        new("power", Level: 1.3, LevelDeviation: 0.3, EffectDeviation: 0),
        new("log deviation", Level: -0.7, LevelDeviation: 1, EffectDeviation: 0.1),
        new("widening", Level: 0, LevelDeviation: 0.5, EffectDeviation: 0),
    ];

    /// <summary>A bulk that is more skewed than the others of its site tends to have a longer tail.</summary>
    private static SlopePrior ShapeOnDispersion => new(Mean: 0.35, Deviation: 0.1);

    /// <summary>Where seas meet a common ceiling, ξ is lower where the storms are more severe.</summary>
    private static SlopePrior ShapeOnSeverity => new(Mean: -0.045, Deviation: 0.065);

    /// <summary>The rate of storms. It commonly changes twofold with direction or season; the level is left to the counts.</summary>
    /// <param name="storms">The record's mean number of storms a year.</param>
    public static ParameterPrior Rate(double storms) =>
        new("log rate", Math.Log(storms), LevelDeviation: 3, EffectDeviation: 0.7, InteractionDeviation: 0.15) { FlatDeviation = Flat };

    /// <summary>The gamma bulk, centred on the sample's moments. Its mean commonly changes by a third, and its shape by less.</summary>
    /// <param name="heights">The sample, above its origin.</param>
    public static ParameterPrior[] Bulk(double[] heights)
    {
        double mean = heights.Average();
        double variance = heights.Average(height => (height - mean) * (height - mean));
        return
        [
            new("log mean", Math.Log(mean), LevelDeviation: 1, SizeVariation, SizeInteraction) { FlatDeviation = Flat },
            new("log shape", Math.Log(mean * mean / variance), LevelDeviation: 1, EffectDeviation: 0.15) { FlatDeviation = Flat },
        ];
    }

    /// <summary>
    /// The Burr distribution of one population, against which a second is weighed. It may do whatever a three-part margin may: its
    /// scale varies as the bulk's mean does, and ξ covers the same range. Its power may change much with direction, as it does
    /// between a short fetch and the open sea, or one sector's longer tail would pass for a second population.
    /// </summary>
    /// <param name="meanHeight">The mean of all storms above the origin.</param>
    public static ParameterPrior[] OrdinaryStorms(double meanHeight) =>
    [
        new("log scale", Math.Log(meanHeight), LevelDeviation: 1, EffectDeviation: 0.3, InteractionDeviation: 0.04),
        new("log power", Math.Log(1.2), LevelDeviation: 0.4, EffectDeviation: 0.2) { SeasonDeviation = 0.075 },
        new("shape", Level: -0.03, LevelDeviation: 0.1, EffectDeviation: 0),
    ];

    /// <summary>
    /// What makes a second population: it is rare, about one storm in a hundred and seldom one in ten; it has a season, in which it
    /// is many times as frequent as out of it; and it is severe, with heights about three times the usual, whatever the season.
    /// Its Weibull power is from 1 to 2, as is usual for storms' peaks. Without these limits any misfit could pass for one.
    /// </summary>
    /// <param name="meanHeight">The mean of all storms above the origin.</param>
    public static ParameterPrior[] SevereStorms(double meanHeight) =>
    [
        new("severe log odds", Level: -4.5, LevelDeviation: 1.2, EffectDeviation: 0.4) { SeasonDeviation = 1.5 },
        new("severe log scale", Math.Log(3 * meanHeight), LevelDeviation: 0.35, EffectDeviation: 0.08) { SeasonDeviation = 0.04 },
        new("severe log power", Math.Log(1.5), LevelDeviation: 0.2, EffectDeviation: 0),
    ];

    /// <summary>The rate of a synthetic set of cyclones, which all but stop out of their season and from some directions.</summary>
    /// <param name="cyclones">The set's number a year.</param>
    public static ParameterPrior CycloneRate(double cyclones) => Rate(cyclones) with { EffectDeviation = 1, SeasonDeviation = 3 };

    /// <summary>A gamma regression of such a set's heights, whose mean may vary as the bulk's does.</summary>
    /// <param name="meanHeight">Their mean above the origin.</param>
    public static ParameterPrior[] CycloneHeights(double meanHeight) =>
    [
        new("log mean", Math.Log(meanHeight), LevelDeviation: 1, EffectDeviation: 0.3) { SeasonDeviation = 0.1 },
        new("log shape", Level: 0, LevelDeviation: 1, EffectDeviation: 0),
    ];

    /// <summary>
    /// An upper tail. Its scale is relative to the bulk's own mean excess, and both parameters may follow the bulk's
    /// <see cref="BulkTraits"/>, because the bulk has far more data for sharp features. What is left for their own splines is small.
    /// </summary>
    /// <param name="tail">What is believed of this kind of variable.</param>
    /// <param name="shapeDeviation">The deviation of the normal prior that takes the place of the Student t on the level of ξ.</param>
    /// <param name="shapeVariation">How much ξ is expected to vary with each covariate; 0 for a constant.</param>
    public static ParameterPrior[] UpperTail(UpperTailPrior tail, double shapeDeviation, double shapeVariation) =>
    [
        new("shape", tail.Shape, shapeDeviation, shapeVariation)
        {
            Slopes = shapeVariation > 0 ? [ShapeOnDispersion, ShapeOnSeverity] : [],
        },
        new("log scale", Level: 0, LevelDeviation: 1, tail.ScaleVariation, InteractionDeviation: 0.015)
        {
            Slopes = [new(Mean: 0, Deviation: 0.3), new(Mean: 0, Deviation: 0.2)],
            FlatDeviation = Flat,
        },
    ];

    /// <summary>The same tail, not tied to the bulk. Its scale varies as much as the bulk's does, and by its own share too.</summary>
    /// <param name="linked">The priors of the shape and of the scale.</param>
    public static ParameterPrior[] Unlinked(ParameterPrior[] linked) =>
    [
        linked[0] with { Slopes = [] },
        linked[1] with
        {
            Slopes = [],
            EffectDeviation = double.Hypot(SizeVariation, linked[1].EffectDeviation),
            InteractionDeviation = SizeInteraction,
        },
    ];
}

/// <summary>What is believed of an upper tail before the data.</summary>
/// <param name="Shape">The centre of the Student t prior on the level of ξ.</param>
/// <param name="ShapeSpread">Its scale.</param>
/// <param name="ScaleVariation">How much the log of the tail's scale is expected to vary with each covariate, beyond the bulk's.</param>
internal sealed record UpperTailPrior(double Shape, double ShapeSpread, double ScaleVariation);
