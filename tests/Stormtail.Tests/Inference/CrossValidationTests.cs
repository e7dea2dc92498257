using Stormtail.Covariates;
using Stormtail.Inference;
using Stormtail.Margins;
using Stormtail.Numerics;

namespace Stormtail.Tests.Inference;

public sealed class CrossValidationTests
{
    private const int Count = 300;

    private static readonly SplineBasis Basis = SplineBasis.Of([CovariateAxis.Direction(new() { Knots = 12, PenaltyOrder = 1 })]);

    [Theory]
    [InlineData("quantile", false)]
    [InlineData("quantile", true)]
    [InlineData("tail", false)]
    [InlineData("tail", true)]
    [InlineData("odds", true)]
    public void ScoreAndChoiceAreThoseOfRefittingWithoutEachStorm(string kind, bool isResampled)
    {
        (double Loss, double Range, double OptimismRatio)[] samples = [.. Enumerable.Range(1, 3).Select(seed =>
        {
            Problem problem = Make(kind, new RandomStream(seed), variation: 0.6, shape: 0.1);
            double[] copies = isResampled ? Resampling.Bootstrap(Count, new RandomStream(seed).Fork("copies")) : Resampling.Original(Count);
            PenalisedFit fit = RoughnessSearch.Choose(problem.With(copies));
            double[] exact = [.. Enumerable.Range(-2, 5).Select(doublings => ExactScore(problem, copies, RoughnessSearch.Scaled(fit.Prior, _ => doublings)))];
            double inSample = problem.With(copies).Evaluate(fit.Coefficients, new double[fit.Coefficients.Length]);
            double fast = new CrossValidation(problem.With(copies), fit.Coefficients).Score(fit.Prior);
            return (exact.Max() - exact[2], exact.Max() - exact.Min(), (inSample - fast) / (inSample - exact[2]));
        })];

        // A log-likelihood cannot tell apart two choices within 1 of each other. The exact score of one sample is itself
        // uneven by more than that for a quantile, so it is the mean that must be so close.
        Assert.InRange(samples.Average(sample => sample.Loss), 0, 1);
        Assert.True(samples.Average(sample => sample.Range) > 3, "The range tried must hold far worse choices.");

        // One large storm near a refitted end point can swell the exact cost, which the fast one is meant not to follow.
        Assert.Equal(1, Quantiles.Of(samples.Select(sample => sample.OptimismRatio), 0.5), 0.25);
    }

    [Fact]
    public void StormBeyondAFittedEndPointDoesNotWreckTheChoice()
    {
        Problem problem = Make("tail", new RandomStream(1), variation: 0.6, shape: -0.4);
        double[] once = Resampling.Original(Count);
        PenalisedFit fit = RoughnessSearch.Choose(problem.With(once));
        Assert.Equal(double.NegativeInfinity, ExactScore(problem, once, fit.Prior));

        SplineSurface logScale = problem.Model.Surface(fit.Coefficients, 1);
        Assert.Equal(1.2, logScale.At(Basis.Locate(0, 0)) - logScale.At(Basis.Locate(180, 0)), 0.3);
    }

    [Fact]
    public void CopiesOfAStormDoNotVouchForEachOther()
    {
        // With no effect to find, copies in folds of their own would each predict the other, and call for a rough surface.
        double[] together = new double[12], apart = new double[12];
        for (int seed = 0; seed < together.Length; seed++)
        {
            Problem problem = Make("quantile", new RandomStream(seed), variation: 0, shape: 0);
            int[] rows = [.. Enumerable.Range(0, 4 * Count).Select(row => row / 4)];
            SplineLikelihood separate = new(problem.Model, [.. rows.Select(row => problem.Locations[row])], problem.Data(rows, Resampling.Original(rows.Length)));
            together[seed] = RoughnessSearch.Choose(problem.With([.. Enumerable.Repeat(4.0, Count)])).Prior.Roughness[0];
            apart[seed] = RoughnessSearch.Choose(separate).Prior.Roughness[0];
        }

        Assert.True(Quantiles.Of(together, 0.5) < Quantiles.Of(apart, 0.5) / 5);
    }

    [Fact]
    public void CrossValidatedPriorFollowsTheTrueRoughness()
    {
        double[] Draws(double variation)
        {
            CrossValidatedPrior prior = new(Make("quantile", new RandomStream(1), variation, 0).With(Resampling.Original(Count)), CancellationToken.None);
            RandomStream random = new(2);
            return Quantiles.Sorted(Enumerable.Range(0, 400).Select(_ => prior.Draw(random).Roughness[0]));
        }

        // A cosine of amplitude 1.5 has a standard deviation of 1.06.
        double[] rough = Draws(1.5);
        Assert.InRange(Quantiles.OfSorted(rough, 0.5), 0.4, 2.5);
        Assert.InRange(Quantiles.OfSorted(rough, 0.9) / Quantiles.OfSorted(rough, 0.1), 1.5, 20);
        Assert.InRange(Quantiles.OfSorted(Draws(0), 0.5), 0, 0.2);
    }

    /// <summary>Refits without each storm and all its copies, and sums what the fit makes of them.</summary>
    private static double ExactScore(Problem problem, double[] copies, CoefficientPrior prior)
    {
        SplineLikelihood all = problem.With(copies);
        double[] mode = PosteriorMode.Find(all, prior).Coefficients, gradient = new double[mode.Length];
        int[] rows = [.. Enumerable.Range(0, Count).Where(row => copies[row] > 0)];
        return rows.Sum(left =>
        {
            Likelihood others = problem.Data(rows, Array.ConvertAll(rows, row => row == left ? 0 : copies[row]));
            SplineLikelihood heldOut = new(problem.Model, [problem.Locations[left]], problem.Data([left], [copies[left]]));
            return heldOut.Evaluate(PosteriorMode.Find(all.With(others), prior, mode, 1e-5).Coefficients, gradient);
        });
    }

    private static Problem Make(string kind, RandomStream random, double variation, double shape)
    {
        Location[] locations = [.. Enumerable.Range(0, Count).Select(_ => Basis.Locate(random.Uniform(0, 360), 0))];
        double[] values = Array.ConvertAll(locations, location => (variation * double.CosPi(location.Direction / 180), kind) switch
        {
            (double effect, "quantile") => effect + random.Normal(),
            (double effect, "tail") => new GeneralisedPareto(shape, Math.Exp(effect)).InverseSurvival(random.Uniform()),
            (double effect, _) => random.Uniform() < 1 / (1 + Math.Exp(-2 * effect)) ? 1 : 0,
        });
        double[] Of(int[] rows) => Array.ConvertAll(rows, row => values[row]);

        return kind switch
        {
            "quantile" => new(new(Basis, [new("threshold", 0, 10, 0.3)]), locations, (rows, weights) => new QuantileLikelihood(Of(rows), 0.7, weights)),
            "tail" => new(new(Basis, [new("shape", 0, 0.5, 0.02), new("log scale", 0, 10, 0.1)]), locations, (rows, weights) => new ParetoLikelihood(Of(rows), weights)),
            _ => new(new(Basis, [new("log odds", 0, 10, 0.3)]), locations, (rows, weights) => new BernoulliLikelihood(Of(rows), 0, weights)),
        };
    }

    private sealed record Problem(SplineModel Model, Location[] Locations, Func<int[], double[], Likelihood> Data)
    {
        public SplineLikelihood With(double[] copies)
        {
            int[] rows = [.. Enumerable.Range(0, Count).Where(row => copies[row] > 0)];
            return new(Model, Array.ConvertAll(rows, row => Locations[row]), Data(rows, Array.ConvertAll(rows, row => copies[row])));
        }
    }
}
