using MathNet.Numerics.Distributions;
using Stormtail.Covariates;
using Stormtail.Margins;
using Stormtail.Numerics;
using Stormtail.Records;

namespace Stormtail.Tests.Margins;

public sealed class ThreePartMarginTests
{
    private static readonly Location Anywhere = SplineBasis.Of([]).Locate(0, 0);

    [Fact]
    public void TheDistributionFunctionInvertsAndIsContinuousAtBothThresholds()
    {
        RandomStream random = new(1);
        for (int trial = 0; trial < 600; trial++)
        {
            ThreePartMargin margin = Any(random);
            LocalMargin local = margin.At(Anywhere);
            double probability = trial % 2 == 0 ? random.Uniform(0.001, 0.999) : Math.Exp(-random.Uniform(2, 16));
            Assert.Equal(1, local.Survival(local.InverseSurvival(probability)) / probability, 1e-5);

            foreach (MarginTail tail in new[] { margin.Lower, margin.Upper })
            {
                double threshold = margin.Bulk.At(Anywhere).Start(tail.Cut, tail.Side).Threshold;
                double expected = tail.Side == TailSide.Upper ? tail.Share.At(Anywhere) : 1 - tail.Share.At(Anywhere);
                Assert.Equal(expected, local.Survival(threshold - 1e-12), 1e-5);
                Assert.Equal(expected, local.Survival(threshold + 1e-12), 1e-5);
            }
        }
    }

    [Fact]
    public void TabulatedSurvivalMatchesTheExactOne()
    {
        RandomStream random = new(2);
        for (int trial = 0; trial < 300; trial++)
        {
            LocalMargin local = Any(random).At(Anywhere);
            double[] levels = [.. Enumerable.Range(0, 64).Select(i => double.Lerp(local.InverseSurvival(0.9999) - 0.1, local.InverseSurvival(1e-5), i / 63.0))];
            double[] sums = new double[levels.Length];

            local.AddSurvivals(levels, 2, sums);

            Assert.All(levels.Zip(sums), pair =>
                Assert.Equal(local.Survival(pair.First), pair.Second / 2, pair.First > local.TailThreshold ? 1e-12 : 1e-3));
        }
    }

    [Fact]
    public void ASignedLeftSkewedVariableIsRecoveredDirectionByDirection()
    {
        RandomStream random = new(3);
        SplineBasis basis = SplineBasis.Of([CovariateAxis.Direction(new CovariateSettings().Direction)]);
        Location[] locations = [.. Enumerable.Range(0, 4000).Select(_ => basis.Locate(random.Uniform(0, 360), 0))];
        static double Centre(double direction) => 0.5 * double.CosPi(direction / 180);
        double[] values = [.. locations.Select((location, storm) => storm % 10 == 0 ? double.NaN : Centre(location.Direction) + 2 - (0.1 * random.Gamma(20)))];

        ThreePartMargin[] members = MarginFit.Fit(new(Variable.Surge, basis, locations, values, false), new(), 40, random, Workers.Single).Members;

        foreach (double direction in new double[] { 0, 90, 180 })
        {
            foreach (double survival in new[] { 0.98, 0.5, 0.02 })
            {
                double truth = Centre(direction) + 2 - (0.1 * Gamma.InvCDF(20, 1, survival));
                Assert.Equal(truth, members.Average(member => member.At(basis.Locate(direction, 0)).InverseSurvival(survival)), 0.15);
            }
        }
    }

    [Theory]
    [InlineData(0.7)]
    [InlineData(2)]
    public void TheOriginOfAShiftedGammaIsFound(double shape)
    {
        RandomStream random = new(6);

        double origin = GammaOrigin.Estimate([.. Enumerable.Range(0, 3000).Select(_ => 3 + random.Gamma(shape))], 0);

        Assert.Equal(3, origin, 0.04);
    }

    private static ThreePartMargin Any(RandomStream random)
    {
        ConstantSurface Between(double low, double high) => new(random.Uniform(low, high));

        TailSide side = (TailSide)(1 + random.Index(3));
        return new(
            new(Between(0, 2), Between(-1, 1), Between(-0.5, 5)),
            new(side, new(random.Uniform(0.05, 0.3)), Between(0.05, 0.3), side == TailSide.LowerToOrigin ? null : Between(-0.4, 0.1), Between(-0.3, 0.3)),
            new(TailSide.Upper, new(random.Uniform(0.5, 0.9)), Between(0.1, 0.5), Between(-0.45, 0.3), Between(-0.3, 0.3)));
    }
}
