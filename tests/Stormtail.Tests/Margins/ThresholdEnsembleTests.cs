using Stormtail.Covariates;
using Stormtail.Inference;
using Stormtail.Margins;
using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Simulation;

namespace Stormtail.Tests.Margins;

public sealed class ThresholdEnsembleTests
{
    private const double TrueShape = -0.1;

    private static readonly double[] Probabilities = [0.5, 0.52, 0.54, 0.7, 0.9];
    private static readonly SplineBasis Basis = SplineBasis.Of([CovariateAxis.Direction(new() { Knots = 16, PenaltyOrder = 1 })]);
    private static readonly Location[] Compass = [.. Enumerable.Range(0, 24).Select(step => Basis.Locate(15 * step, 0))];
    private static readonly Lazy<ThresholdEnsembleFit> Sizes = new(() => FitTo(Sample(6000, Variable.Hs, (location, random) => 2 + Truth(location).InverseSurvival(random.Uniform()))));

    [Fact]
    public void MedianParametersAreThoseOfTheTruthAboveItsMedian()
    {
        EnsembleFit fit = new(new ConstantSurface(Math.Log(80)), Sizes.Value.Original);
        Assert.All(Compass, location =>
        {
            MedianParameters median = MedianParameters.Of(Sizes.Value.Scale, fit, location);
            double excess = Truth(location).InverseSurvival(0.5);
            Assert.Equal(1, (median.Threshold - 2) / excess, 0.15);
            Assert.Equal(40, median.Rate, 3.0);
            Assert.Equal(1, median.Scale / (Truth(location).Scale + (TrueShape * excess)), 0.15);
            Assert.Equal(TrueShape, median.Shape, 0.06);
        });
    }

    [Fact]
    public void ThresholdsNeverCrossEvenWhereTheRegressionsDo()
    {
        ThresholdEnsembleFit fit = FitTo(Sample(200, Variable.Hs, (location, random) => 2 + Truth(location).InverseSurvival(random.Uniform())));
        int crossings = 0;
        for (int seed = 0; seed < 10; seed++)
        {
            ThresholdEnsemble ensemble = fit.Fit(Resampling.Bootstrap(200, new RandomStream(seed)));
            foreach (Location location in Compass)
            {
                double[] thresholds = [.. Probabilities.Select((_, index) => new ThresholdMargin(fit.Scale, ensemble, index).At(location).TailThreshold)];
                Assert.Equal(thresholds.Order(), thresholds);
                crossings += ensemble.Quantiles.Zip(ensemble.Quantiles.Skip(1)).Count(pair => pair.First.At(location) > pair.Second.At(location));
            }
        }

        Assert.NotEqual(0, crossings);
    }

    [Theory]
    [InlineData(VariableKind.SignedValue)]
    [InlineData(VariableKind.Positive)]
    public void MarginMakesStormsUniformAndAgreesWithItself(VariableKind kind)
    {
        double Draw(Location location, RandomStream random)
        {
            double value = Truth(location).Scale * (1 + (0.3 * random.Normal()));
            return kind == VariableKind.Positive ? Math.Exp(value / 4) : value;
        }

        MarginSample sample = Sample(3000, new("other", "m", kind), Draw);
        ThresholdEnsembleFit fit = FitTo(sample);
        ThresholdMargin margin = new(fit.Scale, fit.Fit(Resampling.Original(3000), only: 3), 0);
        foreach (bool isNorth in new[] { true, false })
        {
            double[] survivals = Quantiles.Sorted(sample.Locations.Zip(sample.Values)
                .Where(storm => double.CosPi(storm.First.Direction / 180) > 0 == isNorth).Select(storm => margin.At(storm.First).Survival(storm.Second)));
            Assert.All([0.02, 0.1, 0.3, 0.6, 0.9, 0.98], share => Assert.Equal(share, Quantiles.OfSorted(survivals, share), 3 * Math.Sqrt(share * (1 - share) / 1500)));
        }

        LocalMargin local = margin.At(Compass[5]);
        double[] shares = [0.999, 0.9, 0.7, 0.5, 0.35, 0.25, 0.1, 0.05, 0.02, 0.01, 5e-3, 2e-3, 1e-3, 1e-4, 1e-5, 1e-6], sums = new double[shares.Length];
        double[] levels = Array.ConvertAll(shares, local.InverseSurvival);
        local.AddSurvivals(levels, 2, sums);
        Assert.All(Enumerable.Range(0, shares.Length), index =>
        {
            Assert.Equal(1, local.Survival(levels[index]) / shares[index], 1e-8);
            Assert.Equal(2, sums[index] / shares[index], 1e-8);
        });
    }

    [Fact]
    public void ThresholdsWithTooFewStormsAreLeftOutOrRefused()
    {
        static MarginSample Few(int count) => Sample(count, Variable.Hs, (_, random) => 2 + random.Exponential());

        Assert.Equal([0.5, 0.52, 0.54, 0.7], FitTo(Few(60)).Probabilities);
        Assert.Contains("hs has 25 storms", Assert.Throws<InputException>(() => FitTo(Few(25))).Message, StringComparison.Ordinal);
    }

    private static GeneralisedPareto Truth(Location location) => new(TrueShape, 1.5 + (0.7 * double.CosPi(location.Direction / 180)));

    private static ThresholdEnsembleFit FitTo(MarginSample sample) =>
        new(sample, Probabilities, new() { ShapeVariation = 0.02 }, CancellationToken.None);

    private static MarginSample Sample(int count, Variable variable, Func<Location, RandomStream, double> draw)
    {
        RandomStream random = new(count);
        Location[] locations = [.. Enumerable.Range(0, count).Select(_ => Basis.Locate(random.Uniform(0, 360), 0))];
        return new(variable, Basis, locations, Array.ConvertAll(locations, location => draw(location, random)), variable == Variable.Hs);
    }
}
