using MathNet.Numerics;
using Stormtail.Covariates;
using Stormtail.Inference;
using Stormtail.Numerics;

namespace Stormtail.Margins;

/// <summary>
/// The posterior of the upper threshold's probability κ under the gamma–GP likelihood (Jonathan, 2019): a truncated gamma
/// below the threshold, a generalised Pareto above it, and a share of storms for each. It is conditional on a member's
/// bulk. The share is integrated out exactly, and the levels of the tail's shape and scale by Laplace's method.
/// </summary>
/// <param name="sample">The storms.</param>
/// <param name="tailPriors">The priors of the tail's shape and scale, of which only the levels are used.</param>
/// <param name="prior">The prior of κ.</param>
internal sealed class ThresholdPosterior(MarginSample sample, IEnumerable<ParameterPrior> tailPriors, ThresholdPrior prior)
{
    // The likelihood jumps whenever the threshold passes a storm, so κ is drawn from a grid. Each member's grid is offset
    // at random, and together they fill the interval.
    private const int Candidates = 20;

    private readonly SplineModel levels =
        new(sample.Basis, [.. tailPriors.Select(tail => new ParameterPrior(tail.Name, tail.Level, tail.LevelDeviation, 0))]);

    /// <summary>Draws κ for each member.</summary>
    public double[] Draw(GammaBulk[] bulks, RandomStream random, Workers workers)
    {
        double[] offsets = random.Fork("offsets").Strata(bulks.Length), ranks = random.Fork("ranks").Strata(bulks.Length);
        return workers.Map(bulks.Length, member =>
        {
            double Candidate(int index) => double.Lerp(prior.Least, prior.Greatest, (index + offsets[member]) / Candidates);

            double[] grid = [.. Enumerable.Range(0, Candidates).Select(Candidate)];
            double[] logLikelihoods = LogLikelihoods(bulks[member], grid, member);
            double[] logPosterior = [.. logLikelihoods.Zip(grid, (value, probability) => value + prior.LogDensity(probability))];
            double greatest = logPosterior.Max(), sum = 0;
            double[] cumulative = Array.ConvertAll(logPosterior, value => sum += Math.Exp(value - greatest));
            return grid[Quantiles.CountBelow(cumulative, ranks[member] * sum)];
        });
    }

    /// <summary>The log marginal likelihood at each of some rising probabilities, less that of the bulk alone.</summary>
    public double[] LogLikelihoods(GammaBulk bulk, double[] probabilities, int member = 0)
    {
        MarginSample kept = sample.KeptBy(member);
        int total = kept.Values.Length, above = total;
        Location[] locations = [.. kept.Locations];
        StormInBulk[] storms = new StormInBulk[total];
        for (int row = 0; row < total; row++)
        {
            LocalBulk local = bulk.At(locations[row]);
            double height = (kept.Values[row] - local.Origin) / local.Scale;
            double logDensity = ((local.Shape - 1) * Math.Log(height)) - height - GammaDistribution.LogGamma(local.Shape);
            storms[row] = new(kept.Values[row], local, logDensity);
        }

        double[] excesses = new double[total], results = new double[probabilities.Length];
        double[]? start = null;
        double totalWeight = locations.Sum(sample.Basis.WeightAt);
        for (int index = 0; index < probabilities.Length; index++)
        {
            // The storms above this threshold are among those above the last, and are moved to the front.
            GammaCut cut = new(probabilities[index]);
            (int candidates, above, double replaced) = (above, 0, 0);
            for (int row = 0; row < candidates; row++)
            {
                TailStart tail = storms[row].Bulk.Start(cut, TailSide.Upper);
                if (tail.Excess(storms[row].Value) is > 0 and double excess)
                {
                    double bulkLogDensity = storms[row].LogDensity + Math.Log(tail.Unit / storms[row].Bulk.Scale);
                    replaced += sample.Basis.WeightAt(locations[row]) * bulkLogDensity;
                    (storms[above], locations[above], excesses[above]) = (storms[row], locations[row], excess / tail.Unit);
                    above++;
                }
            }

            NeighbourExtremes.Cap(sample.Basis, locations, excesses.AsSpan(0, above));
            SplineLikelihood likelihood = new(levels, locations[..above], new ParetoLikelihood(excesses.AsSpan(0, above)));
            PosteriorMode mode = PosteriorMode.Find(likelihood, levels.Prior, start, 0.01);
            start = mode.Coefficients;
            double weightAbove = likelihood.Likelihood.TotalWeight;
            double logShares = LogShares(totalWeight - weightAbove, weightAbove, cut.Probability);
            results[index] = mode.LogPosterior - (0.5 * LogCurvature(likelihood, mode)) - replaced + logShares;
        }

        return results;
    }

    /// <summary>
    /// The log determinant of the observed curvature. The expected one differs from it where the Pareto fits badly, which
    /// is just what has to be judged. Raising either level cannot leave the support.
    /// </summary>
    private static double LogCurvature(SplineLikelihood likelihood, PosteriorMode mode)
    {
        const double Step = 1e-6;
        double[] Gradient(double shapeStep, double scaleStep)
        {
            double[] gradient = new double[2];
            likelihood.Evaluate([mode.Coefficients[0] + shapeStep, mode.Coefficients[1] + scaleStep], likelihood.Model.Prior, gradient);
            return gradient;
        }

        double[] at = Gradient(0, 0), shape = Gradient(Step, 0), scale = Gradient(0, Step);
        double determinant = (((shape[0] - at[0]) * (scale[1] - at[1])) - ((shape[1] - at[1]) * (scale[0] - at[0]))) / (Step * Step);
        return determinant > 0 ? Math.Log(determinant) : mode.Factor.LogDeterminant();
    }

    /// <summary>τ^below · (1 − τ)^above averaged over the share's prior, and the truncation of the gamma at κ.</summary>
    private static double LogShares(double below, double above, double probability)
    {
        (double priorBelow, double priorAbove) = (Priors.TailShareStorms * probability, Priors.TailShareStorms * (1 - probability));
        double posterior = SpecialFunctions.BetaLn(below + priorBelow, above + priorAbove);
        return posterior - SpecialFunctions.BetaLn(priorBelow, priorAbove) - (below * Math.Log(probability));
    }

    /// <summary>A storm's value, the bulk at its covariates, and the log density of the one in the other at unit scale.</summary>
    private readonly record struct StormInBulk(double Value, LocalBulk Bulk, double LogDensity);
}
