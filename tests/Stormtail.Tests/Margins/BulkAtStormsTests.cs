using Stormtail.Covariates;
using Stormtail.Inference;
using Stormtail.Margins;
using Stormtail.Numerics;

namespace Stormtail.Tests.Margins;

public sealed class BulkAtStormsTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AllStormsAtOnceGetWhatEachGetsAlone(bool isUpper)
    {
        const int Storms = 203;
        RandomStream random = new(1);
        SplineBasis basis = SplineBasis.Of([CovariateAxis.Direction(new()), CovariateAxis.Season(new())]);
        Location[] locations = [.. Enumerable.Range(0, Storms).Select(_ => basis.Locate(random.Uniform(0, 360), random.Uniform(0, 360)))];
        double[] values = Array.ConvertAll(locations, _ => 2 + random.Exponential());
        SplineSurface Spline(int terms, double deviation) =>
            basis.Surface([.. Enumerable.Range(0, basis.SizeOf(terms)).Select(_ => deviation * random.Normal())]);

        (TailSide side, GammaCut cut) = isUpper ? (TailSide.Upper, new GammaCut(0.7)) : (TailSide.Lower, new GammaCut(0.3));
        (ISurface origin, ISurface exposure) = (new DirectionalSurface([1.8, 2, 1.9]), new DirectionalSurface([0.2, -0.2]));
        SurfaceValues atStorms = new(basis, locations);
        for (int member = 0; member < 4; member++)
        {
            // The shapes range beyond their limits.
            GammaBulk bulk = new(origin, LinearSurface.Offset(Spline(4, 0.2), member % 2 == 0 ? exposure : null), Spline(3, 2));
            LocalBulk[] expected = Array.ConvertAll(locations, location => bulk.At(location));

            using BulkAtStorms all = new(bulk, atStorms);

            IEnumerable<int> beyond =
                Enumerable.Range(0, Storms).Where(storm => expected[storm].Start(cut, side).Excess(values[storm]) > 0);
            Assert.Equal(beyond, all.Beyond(values, cut, side));
            Assert.All(expected, (one, storm) =>
            {
                Assert.Equal(one.Origin, all[storm].Origin);
                Assert.Equal(one.Scale, all[storm].Scale, 1e-12 * one.Scale);
                Assert.Equal(one.Shape, all[storm].Shape, 1e-12 * one.Shape);
            });
        }
    }
}
