using System.Globalization;
using Stormtail.Numerics;
using Stormtail.Spatial;
using Stormtail.Spatial.Choice;
using Stormtail.Spatial.Peaks;
using Stormtail.Studies;

namespace Stormtail.Benchmarks.Spatial;

/// <summary>The same as <see cref="SpatialCoverage"/> for a whole study, which must fit its margins to peaks in metres.</summary>
internal sealed class SpatialMarginCoverage : IBenchmark
{
    private const int Years = 25;

    public string Name => "spatial-margin-coverage";

    public string Usage =>
        "[samples] [first seed]: recovery and interval coverage of the demo's dependence at six of its sites, with fitted margins";

    public void Run(string[] arguments)
    {
        int samples = arguments.Length > 0 ? int.Parse(arguments[0], CultureInfo.InvariantCulture) : 50;
        int first = arguments.Length > 1 ? int.Parse(arguments[1], CultureInfo.InvariantCulture) : 100;
        SpatialSettings settings = new() { Models = ["brown-resnick-anisotropic"], Iterations = 1000, Resamples = 128 };
        FittedDependence[] fits = new Workers(0, CancellationToken.None).Map(samples, sample =>
        {
            SitePeaks peaks = SyntheticField.NorthSea(seed: first + sample, Years);
            peaks = peaks with { Columns = [.. peaks.Columns.Where(column => column.Site.Name is "A1" or "A2" or "B2" or "B4" or "C1" or "D3")] };
            return SpatialStudy.Run(peaks, settings, new() { Seed = sample, ReturnPeriods = [100] }, new(new() { Threads = 1 })).Models[0];
        });
        Console.WriteLine(SpatialCoverage.Header);
        SpatialCoverage.Report("fitted-margins", [.. fits.SelectMany(fit => fit.Parameters.Zip(SyntheticField.Dependence.Parameters))]);
        int missed = fits.Count(fit => !fit.Verdict.Passes);
        Console.WriteLine($"The right model was said to miss the storms' χ in {missed} of {samples} samples.");
    }
}
