using Stormtail.Benchmarks.Spatial;
using Stormtail.Numerics;
using Stormtail.Spatial;
using Stormtail.Spatial.Geometry;

namespace Stormtail.Tests.Spatial;

public class GeometryTests
{
    private const double KmPerDegree = Math.PI * GreatCircle.EarthRadiusKm / 180;

    [Fact]
    public void DistancesAreGreatCirclesAcrossTheDateLineAndThePole()
    {
        SiteLayout pacific = new([new("a", 179.5, 0), new("b", -179.5, 0), new("c", 179.5, 2)], isGeographic: true);
        SiteLayout arctic = new([new("a", 0, 60), new("b", 180, 60), new("c", 90, 60)], isGeographic: true);

        Assert.Equal(KmPerDegree, pacific.Distance(0, 1), 1e-9);
        Assert.Equal(2 * KmPerDegree, pacific.Distance(2, 0), 1e-9);
        Assert.Equal(90, pacific.Lag(0, 1).Orientation, 0.1);
        Assert.Equal(60 * KmPerDegree, arctic.Distance(0, 1), 1e-9);
        Assert.Equal(GreatCircle.EarthRadiusKm * Math.Acos(0.75), arctic.Distance(0, 2), 1e-9);
    }

    [Fact]
    public void AParallelIsATransectWithOneClassForEachLag()
    {
        SiteLayout layout = new([.. Enumerable.Range(0, 9).Select(i => new Site($"{i}", i / 2.0, 58))], isGeographic: true);

        Assert.True(layout.IsTransect);
        Assert.Equal(90, layout.Orientation, 0.1);
        Assert.Equal(4, layout.Central);
        Assert.Equal([8, 7, 6, 5, 4, 3, 2, 1], PairClass.ByDistance(layout.Pairs, layout.Count).Select(one => one.Pairs.Length));
    }

    [Theory]
    [InlineData(true, new double[] { 116, 118, 119, 121, 123, 124, 126, 128, 129, 131, 133, 134, 136 })]
    [InlineData(true, new double[] { 116, 116, 116, 116, 116, 116, 116, 136, 136, 136, 136, 136, 136 })]
    [InlineData(true, new double[] { 9, 11, 9, 11 })]
    [InlineData(false, new double[] { 50, 50, 100, 50, 50 })]
    [InlineData(false, new double[] { 50, 50, 35, 50, 50 })]
    [InlineData(false, new double[] { 40, 50, 60, 70 })]
    public void ALineIsEvenWhereEveryPairIsNearTheMeanOfItsLag(bool isEven, double[] gaps)
    {
        Site[] sites =
            [.. Enumerable.Range(0, gaps.Length + 1).Select(i => new Site($"{i}", 0.6 * gaps[..i].Sum(), 0.8 * gaps[..i].Sum()))];
        new RandomStream(3).Shuffle<Site>(sites);
        SiteLayout layout = new(sites, isGeographic: false);

        Assert.Equal(isEven, EvenSpacing.Of(layout) is not null);
        if (isEven)
        {
            PairClass[] lags = PairClass.Of(layout, layout.Pairs);
            Assert.Equal(Enumerable.Range(1, gaps.Length).Reverse(), lags.Select(lag => lag.Pairs.Length));
            Assert.Equal(gaps.Average(), lags[0].DistanceKm, 1e-9);
        }
    }

    [Fact]
    public void AGridHasItsRowsColumnsAndDiagonalsAsLines()
    {
        SiteLayout grid = KnownFields.Grid(4, 4, 30);

        Assert.False(grid.IsTransect);
        Assert.Equal(
            [0, 0, 0, 0, 45, 90, 90, 90, 90, 135],
            StraightLines.Of(grid).Select(line => Math.Round(grid.Lag(line[0], line[^1]).Orientation)).Order());
        Assert.Equal(grid.Pairs.Length, PairClass.ByOrientation(grid.Pairs).Sum(one => one.Pairs.Length));
    }

    [Fact]
    public void AnisotropyReachesFarthestAlongItsOrientation()
    {
        RandomStream random = new(1);
        for (int trial = 0; trial < 50; trial++)
        {
            Anisotropy shape = new(random.Uniform(-2, 2), random.Uniform(-2, 2));
            Assert.Equal(1 / Math.Sqrt(shape.Ratio), shape.Distance(Displacement.Along(shape.Orientation, 1)), 1e-9);
            Assert.Equal(Math.Sqrt(shape.Ratio), shape.Distance(Displacement.Along(shape.Orientation + 90, 1)), 1e-9);
        }
    }

    [Fact]
    public void DiagnosticsTellIdentityFromIndependenceThroughGaps()
    {
        RandomStream random = new(2);
        double[][] storms = [.. Enumerable.Range(0, 8000).Select(_ => random.Uniform()).Select((u, row) => new[] { u, row % 3 == 0 ? double.NaN : u, random.Uniform() })];
        PairClass[] classes = [new([new(0, 1, new(1, 0))]), new([new(0, 2, new(2, 0))])];

        EmpiricalDependence[] found = EmpiricalDependence.Of(storms, classes, [0.8, 0.9999], random, Workers.Single);

        Assert.Equal([1, 1, 1], new[] { found[0].Chi.Lower, found[0].Eta.Estimate, found[0].ExtremalCoefficient.Estimate }, (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Equal(0.2, found[1].Chi.Estimate, 0.03);
        Assert.Equal(0.5, found[1].Eta.Estimate, 0.03);
        Assert.Equal(2, found[1].ExtremalCoefficient.Estimate, 0.04);

        // The delta method on the counts gives χ a variance of χ(1 − χ)(2 − χ)/(2 n p).
        Assert.Equal(2 * 1.96 * Math.Sqrt(0.2 * 0.8 * 1.8 / 3200), found[1].Chi.Upper - found[1].Chi.Lower, 0.007);
        Assert.True(double.IsNaN(found[3].Chi.Estimate));
    }
}
