using Stormtail.Covariates;
using Stormtail.Inference;
using Stormtail.Numerics;

namespace Stormtail.Margins;

/// <summary>One member's severe storms, and which of the storms on record it counts among them.</summary>
internal sealed record PopulationDraw(SeverePopulation Severe, bool[] IsSevere);

/// <summary>Tells severe storms from ordinary ones, and weighs two populations against one.</summary>
/// <remarks>
/// A three-part margin is fitted in stages and has no single likelihood, so the ordinary storms have a Burr distribution here, which
/// is as flexible. That one serves only to sort the storms: the ordinary ones then get the usual margin.
/// </remarks>
internal sealed class PopulationModel
{
    // The evidence is used to about a tenth of a unit of its logarithm.
    private const double ModeTolerance = 0.02;

    // Only storms of this many times their local mean height, about one in ten, give evidence by their size. Otherwise a bump among
    // the middling ones, as where sea and swell meet, would pass for a second population.
    private const double LeastHeightAsEvidence = 2;

    private readonly MarginSample sample;
    private readonly double[] heights, localMeans;
    private readonly ISurface logShelter;
    private readonly double meanHeight;

    /// <param name="sample">The sizes of storms, with none missing.</param>
    /// <exception cref="ArithmeticException">The sizes cannot be fitted.</exception>
    public PopulationModel(MarginSample sample)
    {
        this.sample = sample;
        Origin = GammaOrigin.Of(sample);
        heights = sample.HeightsAbove(Origin);
        meanHeight = heights.Average();

        SplineModel bulk = new(sample.Basis, Priors.Bulk(heights));
        PosteriorMode mode = PosteriorMode.Find(new(bulk, sample.Locations, new GammaLikelihood(heights)), bulk.Prior, tolerance: 1);
        SplineSurface logMean = bulk.Surface(mode.Coefficients, 0);
        localMeans = Array.ConvertAll(sample.Locations, location => Math.Exp(logMean.At(location)));
        CapNeighbours();
        logShelter = Shelter.Of(sample, location => Origin.At(location) + Math.Exp(logMean.At(location)));
    }

    /// <summary>The size above which heights are measured.</summary>
    public ISurface Origin { get; }

    /// <summary>
    /// The log of how many times likelier the storms are with two populations than with one; −∞ where the second is not severe.
    /// </summary>
    /// <exception cref="ArithmeticException">Either model cannot be fitted.</exception>
    public double LogBayesFactor()
    {
        CensoredHeights largest = CensoredBelow(LeastHeightAsEvidence);
        SplineLikelihood two = new(TwoPopulations(), sample.Locations, Mixture(largest, labels: null));
        PosteriorMode twoMode = ModeOf(two);
        double severeScale = Math.Exp(two.MeanPredictor(twoMode.Coefficients, TwoPopulationLikelihood.SevereLogScale));
        if (severeScale < Priors.LeastSeverity * meanHeight)
        {
            return double.NegativeInfinity;
        }

        SplineModel model = ModelOf(Priors.OrdinaryStorms(meanHeight));
        SplineLikelihood one = new(model, sample.Locations, new OnePopulationLikelihood(largest));
        return LaplaceEvidence.Log(two, two.Model.Prior, twoMode) - LaplaceEvidence.Log(one, model.Prior, ModeOf(one));
    }

    /// <summary>Draws each member's severe population, and then the population of each storm given that.</summary>
    /// <param name="members">How many members.</param>
    /// <param name="labels">Whether each storm is severe; null where that is unknown.</param>
    /// <param name="random">The random numbers.</param>
    /// <param name="workers">The threads.</param>
    public Fitted<PopulationDraw> Draw(int members, bool[]? labels, RandomStream random, Workers workers)
    {
        SplineModel model = TwoPopulations();
        TwoPopulationLikelihood mixture = Mixture(CensoredBelow(CensoredBulk.SmallShare), labels);
        PopulationDraw[] draws = new PopulationDraw[members];
        void Keep(int member, SplineLikelihood likelihood, double[] coefficients)
        {
            RandomStream sorting = random.Fork("sorting").Fork(member);
            double[] probabilities = mixture.SevereProbabilities(likelihood.Predict(coefficients));
            draws[member] = new(SevereOf(model, coefficients), Array.ConvertAll(probabilities, chance => sorting.Uniform() < chance));
        }

        PosteriorEnsemble ensemble = new($"{sample.Variable.Name} severe storms", members, _ => new(model, sample.Locations, mixture))
        {
            Drawn = Keep,
        };
        return new(draws, [ensemble.Draw(random, workers).Diagnostics]);
    }

    private static PosteriorMode ModeOf(SplineLikelihood likelihood) =>
        PosteriorMode.Find(likelihood, likelihood.Model.Prior, tolerance: ModeTolerance);

    /// <summary>A pooled neighbour's storm that hardly counts must not rule out one population by lying beyond its end point.</summary>
    private void CapNeighbours()
    {
        double[] ratios = [.. heights.Zip(localMeans, (height, mean) => height / mean)];
        double[] capped = [.. ratios];
        NeighbourExtremes.Cap(sample.Basis, sample.Locations, capped);
        for (int row = 0; row < heights.Length; row++)
        {
            heights[row] = capped[row] < ratios[row] ? capped[row] * localMeans[row] : heights[row];
        }
    }

    private SplineModel TwoPopulations() => ModelOf([.. Priors.OrdinaryStorms(meanHeight), .. Priors.SevereStorms(meanHeight)]);

    /// <summary>
    /// Roughness is fixed. It is learnt from a quadratic of the likelihood, and that of a few dozen severe storms is far too flat
    /// where there are none, so the roughness would run away.
    /// </summary>
    private SplineModel ModelOf(ParameterPrior[] priors) =>
        new(sample.Basis, [.. priors.Select(prior => prior with { IsRoughnessFixed = true })], isCoupled: true);

    private CensoredHeights CensoredBelow(double timesLocalMean) => new(heights, Array.ConvertAll(localMeans, mean => timesLocalMean * mean));

    private TwoPopulationLikelihood Mixture(CensoredHeights storms, bool[]? labels) =>
        new(storms, Array.ConvertAll(sample.Locations, location => logShelter.At(location)), labels);

    private SeverePopulation SevereOf(SplineModel model, double[] coefficients) => new(
        model.Surface(coefficients, TwoPopulationLikelihood.LogOdds),
        Origin,
        LinearSurface.Sum(model.Surface(coefficients, TwoPopulationLikelihood.SevereLogScale), logShelter),
        HazardCurve.Weibull(Math.Exp(coefficients[model.StartOf(TwoPopulationLikelihood.SevereLogPower)])));
}
