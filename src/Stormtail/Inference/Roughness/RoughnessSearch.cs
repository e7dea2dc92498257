using Stormtail.Covariates;

namespace Stormtail.Inference;

/// <summary>A penalised likelihood estimate, and the roughness at which it was found.</summary>
internal sealed record PenalisedFit(CoefficientPrior Prior, double[] Coefficients);

/// <summary>Chooses roughness by cross-validation (Randell et al., 2015, §3.2 and §3.3). Roughness moves in doublings.</summary>
internal static class RoughnessSearch
{
    // Each term's roughness stays within these doublings of its usual value: as good as flat, and as good as unpenalised.
    private const double LeastDoublings = -5, MostDoublings = 4;

    // One sample cannot settle a term's roughness, so its ratio to the others' moves no further than this.
    private const int MostRelativeDoublings = 2;
    private const int MostExpansions = 4;
    private const double RoughTolerance = 0.5, Tolerance = 1e-3;

    /// <summary>Chooses one factor on every term's roughness, and fits there.</summary>
    /// <exception cref="ArithmeticException">The fit fails.</exception>
    public static PenalisedFit Choose(SplineLikelihood likelihood, PenalisedFit start)
    {
        CoefficientPrior prior = start.Prior;
        double[] coefficients = start.Coefficients;
        for (int expansion = 0; expansion < MostExpansions && prior.Roughness.Length > 0; expansion++)
        {
            coefficients = PosteriorMode.Find(likelihood, prior, coefficients, RoughTolerance).Coefficients;
            double doublings = Climb(new(likelihood, coefficients), prior, _ => true, 2);
            prior = Scaled(prior, _ => doublings);
            if (Math.Abs(doublings) < 1)
            {
                break;
            }
        }

        PosteriorMode mode = PosteriorMode.Find(likelihood, prior, coefficients, Tolerance);
        return mode.Converged ? new(prior, mode.Coefficients) : throw new ArithmeticException("The fit does not converge.");
    }

    /// <summary>The same from the model's usual roughness.</summary>
    public static PenalisedFit Choose(SplineLikelihood likelihood) =>
        Choose(likelihood, new(likelihood.Model.Prior, likelihood.SafePoint()));

    /// <summary>Also chooses how rough direction, season and their interaction are beside one another.</summary>
    public static PenalisedFit Balance(SplineLikelihood likelihood)
    {
        PenalisedFit fit = Choose(likelihood);
        CrossValidation validation = new(likelihood, fit.Coefficients);
        CoefficientPrior prior = fit.Prior;

        // The blocks of one term, or of one axis of it, have the same penalty in every parameter.
        foreach (Penalty penalty in fit.Prior.Blocks.Where(block => !block.IsFixed).Select(block => block.Penalty).Distinct())
        {
            double doublings = Climb(validation, prior, block => block.Penalty == penalty, MostRelativeDoublings);
            prior = Scaled(prior, block => block.Penalty == penalty ? doublings : 0);
        }

        return Choose(likelihood, fit with { Prior = prior });
    }

    /// <summary>How many times to double the roughness of some terms to reach the nearest peak of the score.</summary>
    public static double Climb(CrossValidation validation, CoefficientPrior prior, Func<PriorBlock, bool> moves, int mostDoublings)
    {
        IEnumerable<PriorBlock> moving = prior.Blocks.Where(block => !block.IsFixed && moves(block));
        double[] places = [.. moving.Select(block => Math.Log2(block.Deviation / block.ExpectedDeviation))];
        if (places.Length == 0)
        {
            return 0;
        }

        double Score(int doublings) => validation.Score(Scaled(prior, block => moves(block) ? doublings : 0));

        double lowest = Math.Min(0, Math.Max(-mostDoublings, LeastDoublings - places.Min()));
        double highest = Math.Max(0, Math.Min(mostDoublings, MostDoublings - places.Max()));
        (double below, double here, double above) = (Score(-1), Score(0), Score(1));
        int at = 0;
        while (Math.Max(below, above) > here)
        {
            at += above > below ? 1 : -1;
            if (at <= lowest || at >= highest)
            {
                return Math.Clamp(at, lowest, highest);
            }

            (below, here, above) = above > below ? (here, above, Score(at + 1)) : (Score(at - 1), below, here);
        }

        double bend = (2 * here) - below - above;
        return Math.Clamp(at + (bend > 0 ? (above - below) / (2 * bend) : 0), lowest, highest);
    }

    /// <summary>A prior with each term's roughness doubled so many times.</summary>
    public static CoefficientPrior Scaled(CoefficientPrior prior, Func<PriorBlock, double> doublings) =>
        new([.. prior.Blocks.Select(block =>
            block.IsFixed ? block : block with { Deviation = block.Deviation * double.Exp2(doublings(block)) })]);
}
