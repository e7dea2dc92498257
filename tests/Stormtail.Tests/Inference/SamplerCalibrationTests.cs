using MathNet.Numerics.Distributions;
using Stormtail.Covariates;
using Stormtail.Inference;
using Stormtail.Margins;
using Stormtail.Numerics;

namespace Stormtail.Tests.Inference;

public sealed class SamplerCalibrationTests
{
    /// <summary>
    /// Simulation-based calibration (Talts et al., 2018): with the truth drawn from the prior, roughness included, its rank
    /// among an ensemble's members is uniform.
    /// </summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheTruthHasAUniformRankAmongTheMembers(bool refitsEachMember)
    {
        const int Repeats = 400, Members = 9, Excesses = 120;
        SplineBasis basis = SplineBasis.Of([CovariateAxis.Direction(new() { Knots = 6, PenaltyOrder = 1 })]);
        SplineModel model = new(basis, [new("shape", -0.05, 0.1, 0.04), new("log scale", 0, 0.5, 0.25)]);
        Location probe = basis.Locate(100, 0);
        int[][] histograms = [new int[Members + 1], new int[Members + 1], new int[Members + 1]];
        for (int repeat = 0; repeat < Repeats; repeat++)
        {
            RandomStream random = new RandomStream(11).Fork(repeat);
            CoefficientPrior prior = model.Prior.WithRoughness([.. model.Prior.Roughness.Select(mean => mean * random.Exponential())]);
            double[] truth = DrawFrom(model, prior, random);
            Location[] locations = [.. Enumerable.Range(0, Excesses).Select(_ => basis.Locate(random.Uniform(0, 360), 0))];
            ParetoLikelihood data = new([.. locations.Select(location =>
                ParetoLikelihood.DistributionOf(model.Surface(truth, 0).At(location), model.Surface(truth, 1).At(location)).InverseSurvival(random.Uniform()))]);

            (double[][] draws, FitDiagnostics diagnostics) = new PosteriorEnsemble("", Members, _ => new(model, locations, data))
            {
                Thresholds = refitsEachMember ? new double[Members] : null,
            }.Draw(random.Fork("fit"), Workers.Single);

            for (int parameter = 0; parameter < 2; parameter++)
            {
                histograms[parameter][draws.Count(draw => model.Surface(draw, parameter).At(probe) < model.Surface(truth, parameter).At(probe))]++;
            }

            histograms[2][diagnostics.Roughness[1].Deviations.Count(deviation => deviation < prior.Roughness[1])]++;
        }

        const double Expected = (double)Repeats / (Members + 1);
        Assert.All(histograms, histogram => Assert.True(
            histogram.Sum(count => (count - Expected) * (count - Expected) / Expected) < ChiSquared.InvCDF(Members, 0.999), string.Join(' ', histogram)));
    }

    [Fact]
    public void DiagnosticsFindTheEffectiveSizeOfAnAutoregressionAndAStrayChain()
    {
        const double Correlation = 0.6;
        RandomStream random = new(5);
        double[] Chain(double offset)
        {
            double value = random.Normal();
            return [.. Enumerable.Range(0, 10_000).Select(_ => offset + (value = (Correlation * value) + (0.8 * random.Normal())))];
        }

        (double rHat, double effective) = ChainDiagnostics.Of([Chain(0), Chain(0), Chain(0), Chain(0)]);

        Assert.Equal(1, rHat, 0.005);
        Assert.Equal(40_000 * (1 - Correlation) / (1 + Correlation), effective, 1000.0);

        // Two of eight half chains lie 2 away, so the variance between them is 6/7 of that within.
        Assert.Equal(Math.Sqrt(13.0 / 7), ChainDiagnostics.Of([Chain(0), Chain(0), Chain(0), Chain(2)]).RHat, 0.03);
    }

    private static double[] DrawFrom(SplineModel model, CoefficientPrior prior, RandomStream random)
    {
        ProfileMatrix precision = model.NewMatrix();
        prior.AddPrecision(precision);
        precision.Factor();
        double[] draw = new double[model.Size];
        random.FillNormal(draw);
        precision.SolveTransposedFactor(draw);
        foreach (PriorBlock block in prior.Blocks)
        {
            draw[block.Start] += block.Mean;
        }

        return draw;
    }
}
