using Stormtail.Covariates;
using Stormtail.Numerics;

namespace Stormtail.Tests.Covariates;

public sealed class SplineBasisTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void EachTermSumsToOneAndSurfacesJoinUpAtNorthAndNewYear(int degree)
    {
        RandomStream random = new(degree);
        AxisSettings splines = new() { Knots = 7, InteractionKnots = 5, Degree = degree };
        SplineBasis basis = SplineBasis.Of([CovariateAxis.Direction(splines), CovariateAxis.Season(splines)]);
        SplineSurface surface = basis.Surface([.. Enumerable.Range(0, basis.SizeOf(basis.Terms.Count)).Select(_ => random.Normal())]);
        for (int trial = 0; trial < 100; trial++)
        {
            double angle = random.Uniform(0, 360);
            Assert.Equal(basis.Terms.Count, basis.Locate(angle, random.Uniform(0, 360)).Weights.Sum(), 1e-12);
            Assert.Equal(surface.At(basis.Locate(0, angle)), surface.At(basis.Locate(360 - 1e-9, angle)), 1e-8);
            Assert.Equal(surface.At(basis.Locate(angle, 0)), surface.At(basis.Locate(angle, 360 - 1e-9)), 1e-8);
        }
    }

    [Fact]
    public void TheRankTransformSpreadsABunchedSampleEvenly()
    {
        RandomStream random = new(4);
        double[] sample = Quantiles.Sorted(Enumerable.Range(0, 4000).Select(_ => Circular.Wrap(300 + (40 * random.Normal()))));

        CovariateAxis axis = CovariateAxis.Direction(new()).Ranked(sample);

        Assert.All(sample.Index(), storm => Assert.Equal(storm.Index / 4000.0, axis.ToUnit(storm.Item), 0.05));
    }

    [Theory]
    [InlineData(8, 1)]
    [InlineData(24, 2)]
    public void TheStandardPenaltyGivesCoefficientsUnitVariance(int knots, int order)
    {
        SplineTerm term = new(new(CovariateAxis.Direction(new() { PenaltyOrder = order }), knots), new(CovariateAxis.Season(new()), 5));
        ProfileMatrix precision = new([.. Enumerable.Repeat(term.Size - 1, term.Size)]);
        term.Penalty.AddTo(precision, 0, 1);
        double[] column = new double[term.Size];
        column[3] = 1;

        Assert.True(precision.Factor());
        precision.Solve(column);

        Assert.Equal(1, column[3], 1e-9);
    }
}
