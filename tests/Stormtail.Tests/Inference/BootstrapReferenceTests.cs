using Stormtail.Covariates;
using Stormtail.Inference;
using Stormtail.Margins;
using Stormtail.Numerics;

namespace Stormtail.Tests.Inference;

/// <summary>The parts of the bootstrap engine against R; tests/Fixtures/bootstrap/make.R gives the commands.</summary>
public sealed class BootstrapReferenceTests
{
    private static readonly Dictionary<string, double[]> Storms = Read("storms.csv");

    [Theory]
    [InlineData("q50", 0.5)]
    [InlineData("q70", 0.7)]
    [InlineData("q90", 0.9)]
    [InlineData("q70_resampled", 0.7)]
    public void QuantileRegressionMatchesQuantreg(string column, double probability)
    {
        Dictionary<string, double[]> expected = Read("quantreg.csv");
        SplineBasis basis = SplineBasis.Of([CovariateAxis.Season(new() { Knots = 6 })]);
        SplineModel unpenalised = new(basis, [new("threshold", 0, 100, 100)]);
        Location[] locations = [.. Storms["season"].Select(season => basis.Locate(0, season))];
        double[] weights = column.EndsWith("resampled", StringComparison.Ordinal) ? Storms["copies"] : [];
        SplineLikelihood Rounded(double rounding) => new(unpenalised, locations, new QuantileLikelihood(Storms["hs"], probability, weights, rounding));
        double[] Sharpen(double[]? start, double rounding) => PosteriorMode.Find(Rounded(rounding), unpenalised.Prior, start, 1e-9).Coefficients;

        double[] usual = Sharpen(Sharpen(null, 1), QuantileLikelihood.UsualRounding), exact = new[] { 0.01, 1e-3, 1e-4, 1e-5 }.Aggregate(usual, Sharpen);
        SplineSurface surface = unpenalised.Surface(exact, 0);
        Assert.All(expected["season"].Zip(expected[column]), point => Assert.Equal(point.Second, surface.At(basis.Locate(0, point.First)), 1e-3));

        // With the engine's own rounding, the lack of fit is within what a log-likelihood can tell from the least.
        double[] gradient = new double[exact.Length];
        Assert.InRange(Rounded(1e-9).Evaluate(exact, gradient) - Rounded(1e-9).Evaluate(usual, gradient), 0, 1);
    }

    [Theory]
    [InlineData("")]
    [InlineData("resampled.")]
    public void StationaryTailMatchesEvd(string prefix)
    {
        Dictionary<string, double[]> expected = Read("evd.csv");
        SplineBasis basis = SplineBasis.Of([]);
        SplineModel model = new(basis, [new("shape", 0, 100, 0), new("log scale", 0, 100, 0)]);
        foreach ((int row, double threshold) in expected["threshold"].Index())
        {
            (double Hs, double Copies)[] above = [.. Storms["hs"].Zip(Storms["copies"]).Where(storm => storm.First > threshold)];
            ParetoLikelihood excesses = new([.. above.Select(storm => storm.Hs - threshold)], [.. above.Select(storm => prefix == "" ? 1 : storm.Copies)]);
            double[] fit = RoughnessSearch.Choose(new(model, [.. above.Select(_ => basis.Locate(0, 0))], excesses)).Coefficients;
            GeneralisedPareto tail = ParetoLikelihood.DistributionOf(fit[0], fit[1]);

            // A fit stops within a twentieth of a standard error of its peak.
            double error = 0.05 / Math.Sqrt(above.Length);
            Assert.Equal(expected[prefix + "shape"][row], tail.Shape, error);
            Assert.Equal(expected[prefix + "scale"][row], tail.Scale, 2 * error);
        }
    }

    [Fact]
    public void BcaIntervalMatchesBoot()
    {
        static double Variance(IEnumerable<double> values) => MathNet.Numerics.Statistics.Statistics.Variance(values);

        double[] sample = Storms["hs"][..40], resamples = Read("boot-resamples.csv")["variance"];
        BcaInterval interval = BcaInterval.Of(Variance(sample), resamples, Enumerable.Range(0, 40).Select(left => Variance(sample.Where((_, row) => row != left))));

        Dictionary<string, double[]> expected = Read("boot-interval.csv");
        Assert.Equal(expected["lower"][0], interval.Lower, 1e-7);
        Assert.Equal(expected["upper"][0], interval.Upper, 1e-7);
        Assert.False(interval.NeedsMoreResamples);
        Assert.True(BcaInterval.Of(Variance(sample), resamples[..20], [1]).NeedsMoreResamples);
        Assert.True(interval.Upper - Quantiles.Of(resamples, 0.975) > 0.03, "The percentile interval must differ for the test to mean anything.");
    }

    [Fact]
    public void BcaGivesNoIntervalWhenEveryResampleLiesToOneSide()
    {
        BcaInterval interval = BcaInterval.Of(1, [2, 3, 4], [1, 1.1, 0.9]);
        Assert.Equal((1, double.NaN, double.NaN), (interval.Estimate, interval.Lower, interval.Upper));
    }

    [Fact]
    public void JackknifeLeavesEveryStormOutOnce()
    {
        double[][] samples = [.. Enumerable.Range(0, 7).Select(group => Resampling.Jackknife(100, 7, group, new RandomStream(3)))];
        Assert.All(Enumerable.Range(0, 100), storm => Assert.Equal(6, samples.Sum(copies => copies[storm])));
        Assert.All(samples, copies => Assert.InRange(copies.Sum(), 85, 86));
    }

    private static Dictionary<string, double[]> Read(string name) => TestData.ReadColumns(TestData.Fixture("bootstrap", name));
}
