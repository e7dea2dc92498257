using System.Numerics;
using MathNet.Numerics;
using Stormtail.Numerics;

namespace Stormtail.Tests.Numerics;

public sealed class DistributionTests
{
    /// <summary>Expected values are from mpmath at 30 digits.</summary>
    [Theory]
    [InlineData(0, 1, 1)]
    [InlineData(1e-13, 0.99999999999995, 1.00000000000005)]
    [InlineData(-9e-4, 1.000450270182381, 0.9995501349696305)]
    [InlineData(1.1e-3, 0.9994504030008759, 1.000550201722137)]
    [InlineData(-0.7, 1.719961149037051, 0.7191638517265578)]
    public void RatiosKeepTwelveDigitsNearZero(double t, double logRatio, double expRatio)
    {
        Assert.Equal(logRatio, GeneralisedPareto.LogRatio(t), 1e-12);
        Assert.Equal(logRatio, GeneralisedPareto.LogRatio(new Vector<double>(t))[0], 1e-12);
        Assert.Equal(expRatio, GeneralisedPareto.ExpRatio(t), 1e-12);
    }

    [Fact]
    public void AParetoTailHasItsClosedFormAndItsEnd()
    {
        GeneralisedPareto bounded = new(-0.25, 2);
        Assert.Equal(1.0 / 16, bounded.Survival(4), 1e-14);
        Assert.Equal(0, bounded.Survival(8));
        Assert.Equal(0, bounded.Survival(new Vector<double>(9))[0]);
        Assert.Equal(4, bounded.InverseSurvival(1.0 / 16), 1e-13);
        Assert.Equal(Math.Exp(-3), new GeneralisedPareto(0, 2).Survival(6), 1e-15);
    }

    [Fact]
    public void TheGammaDistributionMatchesMathNetAndInverts()
    {
        RandomStream random = new(2);
        for (int trial = 0; trial < 2000; trial++)
        {
            double shape = Math.Exp(random.Uniform(-1.7, 8.1)), probability = random.Uniform(0.005, 0.995);
            GammaDistribution gamma = new(shape);
            double quantile = gamma.Quantile(probability), far = shape + (random.Uniform(2, 8) * (1 + Math.Sqrt(shape)));

            Assert.Equal(probability, SpecialFunctions.GammaLowerRegularized(shape, quantile), 1e-9);
            Assert.Equal(SpecialFunctions.GammaLowerRegularized(shape, far), gamma.Cdf(far), 1e-10);
        }

        Assert.Equal(Math.PI * Math.PI / 6, GammaDistribution.Trigamma(1), 1e-8);
    }

    [Fact]
    public void RandomDrawsHaveTheirMoments()
    {
        const int Count = 40_000;
        RandomStream random = new(9);
        void AssertMoments(double mean, double variance, Func<double> draw)
        {
            double[] sample = [.. Enumerable.Range(0, Count).Select(_ => draw())];
            Assert.Equal(mean, sample.Average(), 4 * Math.Sqrt(variance / Count));
            Assert.Equal(variance, sample.Average(value => (value - mean) * (value - mean)), 0.08 * variance);
        }

        AssertMoments(0, 1, random.Normal);
        AssertMoments(0.5, 0.5, () => random.Gamma(0.5));
        AssertMoments(0.25, 0.25 * 0.75 / 9, () => random.Beta(2, 6));
        AssertMoments(3.5, 3.5, () => random.Poisson(3.5));
        AssertMoments(2, 2, () => random.Index(5));
    }
}
