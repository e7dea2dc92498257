using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Stormtail.Benchmarks.Spatial;
using Stormtail.Numerics;
using Stormtail.Spatial.Conditional;
using Stormtail.Spatial.Fitting;
using Stormtail.Spatial.Geometry;

namespace Stormtail.Tests.Spatial;

public class GeneralisedResidualTests
{
    // SciPy: gennorm with unit variance, and norm.isf of its survival.
    [Theory]
    [InlineData(1, 0.3, 0.3271255459, 0.447864359, -0.770837659)]
    [InlineData(1, -9, 0.9999985164, -4.673083528, -13.074495652)]
    [InlineData(1.13, 0.01, 0.4938816445, 0.015337044, -0.494789482)]
    [InlineData(1.37, -2.5, 0.9888837952, -2.286373632, -3.871834245)]
    [InlineData(1.8, 4, 8.796900793e-05, 3.751274404, -8.103782501)]
    [InlineData(2.6, -1.1, 0.8548087472, -1.057282877, -1.422136747)]
    [InlineData(2.97, 3.2, 2.902766035e-05, 4.020578819, -8.445991152)]
    public void TheDistributionIsThatOfSciPy(double shape, double value, double survival, double score, double logDensity)
    {
        (double found, double logJacobian) = Score(shape, value);

        Assert.Equal(1, new GeneralisedGaussian(shape).Survival(value) / survival, 1e-8);
        Assert.Equal(score, found, 1e-5);
        Assert.Equal(logDensity, logJacobian + Normal.PDFLn(0, 1, found), 1e-8);
        Assert.Equal(value, new GeneralisedGaussian(shape).FromScore(score), 1e-4);
    }

    [Fact]
    public void ScoresRiseWithoutEndAndComeBackToTheirValues()
    {
        RandomStream random = new(1);
        for (int trial = 0; trial < 300; trial++)
        {
            double shape = random.Uniform(1, 3);
            double score = random.Uniform(-7, 7);
            double far = Math.Exp(random.Uniform(0, 10));
            Assert.Equal(score, Score(shape, new GeneralisedGaussian(shape).FromScore(score)).Score, 1e-4);
            Assert.InRange(Score(shape, 1.01 * far).Score / Score(shape, far).Score, 1.004, 1.016);
            Assert.Equal(0, Score(shape, 0).Score);
        }
    }

    [Fact]
    public void FarSitesAreIndependentWithLaplaceMargins()
    {
        const int Draws = 40_000;
        SiteLayout layout =
            new([new("given", 0, 0), new("near", 0.001, 0), new("far", 20_000, 0), new("farther", 45_000, 0)], isGeographic: false);
        SpatialConditionalModel model = KnownFields.NorthSea(new(layout, 0.9, 4) { Form = ConditionalForm.Generalised, IsAnchored = true });
        IFieldSimulator simulator = model.CreateSimulator(layout);
        RandomStream random = new(2);
        double[][] fields = [.. Enumerable.Range(0, Draws).Select(_ => new double[layout.Count])];
        Array.ForEach(fields, field => simulator.Draw(0, 1e-6, field, random));

        foreach (double survival in new[] { 0.002, 0.05, 0.5, 0.99 })
        {
            double error = Math.Sqrt(survival * (1 - survival) / Draws);
            Assert.Equal(survival, fields.Average(field => field[2] < survival ? 1.0 : 0), 4 * error);
        }

        Assert.Equal(1e-4, model.Chi(new(20_000, 0), 1e-4), 1e-10);
        Assert.Equal(0, Correlation.Pearson(fields.Select(field => field[2]), fields.Select(field => field[3])), 4 / Math.Sqrt(Draws));
        Assert.All(fields, field => Assert.InRange(field[1], 0.98e-6, 1.02e-6));
    }

    private static (double Score, double LogJacobian) Score(double shape, double value)
    {
        double[] values = Kernels.Pad([value], 5);
        double logJacobian = new GeneralisedGaussian(shape).ToScores(values, Kernels.Pad([1], 0));
        return (values[0], logJacobian);
    }
}
