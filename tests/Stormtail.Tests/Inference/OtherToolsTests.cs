using MathNet.Numerics.Statistics;
using Stormtail.Covariates;
using Stormtail.Inference;
using Stormtail.Margins;

namespace Stormtail.Tests.Inference;

/// <summary>The engine against mgcv (tests/Fixtures/mgcv/fit.R) and Stan.</summary>
public sealed class OtherToolsTests
{
    [Fact]
    public void TheRateMatchesMgcv()
    {
        Dictionary<string, double[]> data = TestData.ReadColumns(TestData.Fixture("mgcv", "rate.csv"));
        FixedPenalties fit = new(FixedPenalties.Quadratic(8, 6), [3, 5]);
        SplineLikelihood likelihood = new(fit.Model, fit.Locate(data["direction"], data["season"]), new PoissonLikelihood(data["count"], data["exposure"]));

        double[][] predictors = likelihood.Predict(PosteriorMode.Find(likelihood, fit.Prior, tolerance: 1e-12).Coefficients);

        Assert.All(data["log_rate"].Zip(predictors[0]), pair => Assert.Equal(pair.First, pair.Second, 1e-5));
    }

    [Fact]
    public void TheGammaBulkMatchesMgcv()
    {
        Dictionary<string, double[]> data = TestData.ReadColumns(TestData.Fixture("mgcv", "gamma.csv"));
        FixedPenalties fit = new(new(new AxisSplines(CovariateAxis.Direction(new() { Degree = 3, PenaltyOrder = 2 }), 10)), [6], [15]);
        SplineLikelihood likelihood = new(fit.Model, fit.Locate(data["direction"], data["direction"]), new GammaLikelihood(data["value"]));

        double[][] predictors = likelihood.Predict(PosteriorMode.Find(likelihood, fit.Prior, tolerance: 1e-12).Coefficients);

        Assert.All(data["log_mean"].Zip(predictors[0]), pair => Assert.Equal(pair.First, pair.Second, 1e-5));
        Assert.All(data["log_shape"].Zip(predictors[1]), pair => Assert.Equal(pair.First, pair.Second, 1e-5));
    }

    [RealDataFact]
    public void TheTailPosteriorMatchesStan()
    {
        Dictionary<string, double[]> data = TestData.ReadColumns(TestData.Real("..", "reference", "gp-tail", "storms.csv"));
        Dictionary<string, double[]> stan = TestData.ReadColumns(TestData.Real("..", "reference", "gp-tail", "posterior.csv"));
        int[] rows = [.. Enumerable.Range(0, data["hs"].Length).Where(row => data["hs"][row] > data["threshold"][row])];
        FixedPenalties fit = new(FixedPenalties.Quadratic(16, 8), [400, 400], [20, 20]);
        SplineLikelihood likelihood = new(
            fit.Model,
            fit.Locate(rows.Select(row => data["direction"][row]), rows.Select(row => data["season"][row])),
            new ParetoLikelihood([.. rows.Select(row => data["hs"][row] - data["threshold"][row])]));
        PosteriorMode mode = PosteriorMode.Find(likelihood, fit.Prior);
        HamiltonianChain chain = new(likelihood, fit.Prior, mode.Coefficients, mode.Factor, new(1));
        chain.WarmUp(10);

        List<(ISurface Shape, ISurface LogScale)> draws = [];
        while (draws.Count < 6000)
        {
            chain.Move();
            draws.Add((fit.Model.Surface(chain.Coefficients, 0), fit.Model.Surface(chain.Coefficients, 1)));
        }

        foreach ((int point, Location location) in fit.Locate(stan["direction"], stan["season"]).Index())
        {
            AssertMatches(stan["xi_mean"][point], stan["xi_sd"][point], draws.Select(draw => ParetoLikelihood.ShapeOf(draw.Shape.At(location))));
            AssertMatches(stan["log_scale_mean"][point], stan["log_scale_sd"][point], draws.Select(draw => draw.LogScale.At(location)));
        }
    }

    private static void AssertMatches(double mean, double deviation, IEnumerable<double> draws)
    {
        (double ownMean, double ownDeviation) = draws.MeanStandardDeviation();
        Assert.Equal(mean, ownMean, 0.15 * deviation);
        Assert.Equal(deviation, ownDeviation, 0.15 * deviation);
    }
}
