using MathNet.Numerics.Distributions;
using Stormtail.Covariates;
using Stormtail.Inference;
using Stormtail.Numerics;

namespace Stormtail.Tests.Inference;

public class LocalRoughnessTests
{
    /// <summary>On a small ring, a sampler that left out the determinant would miss this by far.</summary>
    [Theory]
    [InlineData(1, true)]
    [InlineData(2, true)]
    [InlineData(2, false)]
    public void WithNoDataThePenaltiesKeepTheirGammaPrior(int order, bool isPeriodic)
    {
        SplineBasis basis = SplineBasis.Of(
            [new("x", 0, isPeriodic, [0, 1], new() { Knots = 5, PenaltyOrder = order })], new() { Basis = CovariateBasis.Adaptive });
        SplineModel model = new(basis, [new("mean", 0, 1, 0.3)]);
        RoughnessChain chain = new(new(model, [], new NormalLikelihood([], [])), model.Prior, new double[model.Size], new(order));
        PriorBlock[] draws = new PriorBlock[20_000];
        for (int draw = 0; draw < draws.Length; draw++)
        {
            chain.Sweep(1);
            draws[draw] = chain.Prior.Blocks[1];
        }

        double half = LocalRoughness.Freedom / 2, cutOff = Gamma.CDF(half, half, LocalRoughness.LeastMultiplier);
        foreach (Index index in new[] { 0, ^2, ^1 })
        {
            MonteCarlo.AssertMean(1 / (1 - cutOff), draws.Select(block => block.Local!.Multipliers[index]));
            MonteCarlo.AssertMean((Gamma.CDF(half, half, 0.2) - cutOff) / (1 - cutOff), draws.Select(block => block.Local!.Multipliers[index] < 0.2 ? 1.0 : 0));
        }

        MonteCarlo.AssertMean(0.3 * LocalRoughness.DeviationRatio, draws.Select(block => block.Deviation));
    }

    [Fact]
    public void RecoversAStepBetterThanEvenRoughnessDoes()
    {
        static double Truth(double direction) => direction is > 60 and < 150 ? -1 : 0;

        double[] probes = [.. Enumerable.Range(0, 72).Select(i => 5.0 * i).Where(direction => Math.Abs(direction - 60) > 12 && Math.Abs(direction - 150) > 12)];
        (double Error, double Coverage) Fit(CovariateBasis kind, int seed)
        {
            RandomStream random = new(seed);
            SplineBasis basis = SplineBasis.Of([CovariateAxis.Direction(new() { Knots = 48, PenaltyOrder = 1 })], new() { Basis = kind });
            Location[] locations = [.. Enumerable.Range(0, 1000).Select(_ => basis.Locate(random.Uniform(0, 360), 0))];
            NormalLikelihood data = new([.. locations.Select(location => Truth(location.Direction) + (0.4 * random.Normal()))], [.. locations.Select(_ => 1 / 0.16)]);
            SplineModel model = new(basis, [new("mean", 0, 1, 0.3)]);
            double[][] draws = new PosteriorEnsemble("step", 60, _ => new(model, locations, data)).Draw(random.Fork(1), Workers.Single).Coefficients;
            double[][] errors = [.. probes.Select(direction => draws.Select(draw => model.Surface(draw, 0).At(basis.Locate(direction, 0)) - Truth(direction)).ToArray())];
            return (Math.Sqrt(errors.Average(error => Math.Pow(error.Average(), 2))), errors.Average(error => Quantiles.Of(error, 0.025) < 0 && Quantiles.Of(error, 0.975) > 0 ? 1 : 0));
        }

        (double Error, double Coverage)[] adaptive = [.. Enumerable.Range(1, 4).Select(seed => Fit(CovariateBasis.Adaptive, seed))];
        double even = Enumerable.Range(1, 4).Average(seed => Fit(CovariateBasis.Splines, seed).Error);

        Assert.InRange(adaptive.Average(fit => fit.Error), 0, 0.7 * even);
        Assert.InRange(adaptive.Average(fit => fit.Coverage), 0.9, 1);
    }
}
