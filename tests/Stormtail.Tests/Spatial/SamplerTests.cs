using Stormtail.Spatial.Fitting;

namespace Stormtail.Tests.Spatial;

public class SamplerTests
{
    [Fact]
    public void SearchFindsAMaximumOnABound()
    {
        // Rosenbrock's valley, cut at x = 0.5, is lowest at y = 0.25.
        ModeSearch search = new(p => -(100 * Math.Pow(p[1] - (p[0] * p[0]), 2)) - Math.Pow(1 - p[0], 2), [(-2, 0.5), (-2, 2)], CancellationToken.None);
        Mode mode = search.From([-1.2, 1]);

        Assert.Equal(0.5, mode.Point[0], 1e-9);
        Assert.Equal(0.25, mode.Point[1], 1e-3);
    }

    [Fact]
    public void ChainHasTheMomentsOfACorrelatedTargetPressedAgainstABound()
    {
        GroupedMetropolis chain = new(new PressedTarget(), [0, 0], new(1), CancellationToken.None);
        List<double[]> draws = [];
        for (int i = 0; i < 40_000; i++)
        {
            chain.Iterate(adapt: i < 2000);
            draws.Add(chain.Point);
        }

        draws.RemoveRange(0, 2000);
        Assert.Equal(0.5, draws.Average(p => p[0]), 0.02);
        Assert.Equal(0.5, draws.Average(p => p[0] * p[0]), 0.04);
        Assert.Equal(0.01, draws.Average(p => Math.Pow(p[1] - p[0], 2)), 0.0005);
    }

    /// <summary>x is exponential with mean 0.5, and y is normal about x with deviation 0.1.</summary>
    private sealed class PressedTarget : PseudoPosterior
    {
        public override (double Lower, double Upper)[] Bounds => [(0, 10), (-10, 20)];

        public override int[][] Groups => [[0], [1]];

        public override IEnumerable<double[]> Starts() => [];

        public override IDependenceModel ModelAt(double[] point) => null!;

        public override double LogLikelihood(IDependenceModel model) => 0;

        public override double LogPrior(double[] point) => (-2 * point[0]) - (50 * Math.Pow(point[1] - point[0], 2));
    }
}
