using Stormtail.Covariates;
using Stormtail.Numerics;

namespace Stormtail.Inference;

/// <summary>
/// Roughness with a density in proportion to its cross-validated likelihood (Hansen et al., 2020, §3.1): (a) one factor for
/// all terms, (b) each parameter's ratio to the last, and (c) at those ratios, a grid of direction's and season's roughness.
/// </summary>
internal sealed class CrossValidatedPrior
{
    private const int RatioDoublings = 4, GridDoublings = 3;
    private const double ModeTolerance = 0.01;

    private static readonly int[] GridCovariates = [Location.DirectionIndex, Location.SeasonIndex];

    private readonly SplineModel model;
    private readonly CoefficientPrior[] cells;
    private readonly double[] cumulative;

    public CrossValidatedPrior(SplineLikelihood likelihood, CancellationToken cancellation)
    {
        PenalisedFit fit = RoughnessSearch.Balance(likelihood);
        CrossValidation validation = new(likelihood, fit.Coefficients);
        double Score(CoefficientPrior prior)
        {
            cancellation.ThrowIfCancellationRequested();
            return validation.Score(prior);
        }

        (model, Centre) = (likelihood.Model, fit.Prior);
        for (int parameter = 0; parameter + 1 < model.Parameters.Count; parameter++)
        {
            double doublings = RoughnessSearch.Climb(validation, Centre, block => IsOf(block, parameter), RatioDoublings);
            Centre = Scaled(parameter, doublings);
        }

        // The scores rest on a quadratic about one fit, which must therefore be that of the grid's middle.
        validation = new(likelihood, PosteriorMode.Find(likelihood, Centre, fit.Coefficients, ModeTolerance).Coefficients);
        int[] Steps(int covariate) => OwnBlock(covariate) is null ? [0] : Around(GridDoublings);
        cells =
        [
            .. from direction in Steps(Location.DirectionIndex)
               from season in Steps(Location.SeasonIndex)
               select Moved(Centre, direction, season),
        ];
        double[] scores = Array.ConvertAll(cells, Score);
        double best = scores.Max(), sum = 0;
        cumulative = Array.ConvertAll(scores, score => sum += Math.Exp(score - best));

        double? ratio = RatioOfTwoParameters();
        int[] ratioSteps = ratio is null ? [] : Around(RatioDoublings);
        Scores = new(
            Array.ConvertAll(ratioSteps, step => Math.Pow(ratio!.Value * double.Exp2(step), 2)),
            Array.ConvertAll(ratioSteps, step => Score(Scaled(0, step))),
            [.. GridCovariates.Select(OwnBlock).OfType<PriorBlock>().Select(Tried)],
            scores);
    }

    /// <summary>The middle of the grid, which is about the most likely roughness.</summary>
    public CoefficientPrior Centre { get; }

    public ValidationScores Scores { get; }

    public CoefficientPrior Draw(RandomStream random) =>
        Moved(
            cells[Quantiles.CountBelow(cumulative, random.Uniform() * cumulative[^1])],
            random.Uniform(-0.5, 0.5),
            random.Uniform(-0.5, 0.5));

    private static int[] Around(int doublings) => [.. Enumerable.Range(-doublings, (2 * doublings) + 1)];

    private static TriedRoughness Tried(PriorBlock block) =>
        new(block.Name, Array.ConvertAll(Around(GridDoublings), step => block.Deviation * double.Exp2(step)));

    /// <summary>Doubles the roughness in direction and in season so many times. An interaction moves by their mean.</summary>
    private static CoefficientPrior Moved(CoefficientPrior prior, double direction, double season) =>
        RoughnessSearch.Scaled(prior, block => block.Covariates.Average(covariate => covariate switch
        {
            Location.DirectionIndex => direction,
            Location.SeasonIndex => season,
            _ => 0,
        }));

    private bool IsOf(PriorBlock block, int parameter) =>
        block.Start >= model.StartOf(parameter) && block.Start < model.StartOf(parameter + 1);

    /// <summary>The centre with one parameter's roughness doubled so many times.</summary>
    private CoefficientPrior Scaled(int parameter, double doublings) =>
        RoughnessSearch.Scaled(Centre, block => IsOf(block, parameter) ? doublings : 0);

    /// <summary>The first block that varies along one covariate alone; null where none does.</summary>
    private PriorBlock? OwnBlock(int covariate) =>
        Centre.Blocks.FirstOrDefault(block => !block.IsFixed && block.Covariates is [int only] && only == covariate);

    /// <summary>The first parameter's roughness over the last one's; null unless they are two and both vary.</summary>
    private double? RatioOfTwoParameters()
    {
        double? RoughnessOf(int parameter) => Centre.Blocks.FirstOrDefault(block => !block.IsFixed && IsOf(block, parameter))?.Deviation;
        return model.Parameters.Count == 1 ? null : RoughnessOf(0) / RoughnessOf(model.Parameters.Count - 1);
    }
}
