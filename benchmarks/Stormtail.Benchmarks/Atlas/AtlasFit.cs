using Stormtail.Covariates;
using Stormtail.Margins;
using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Simulation;
using Stormtail.Storms;
using Stormtail.Studies;

namespace Stormtail.Benchmarks.Atlas;

/// <summary>
/// A study's own fit to a table of storm peaks, with only the return values that are scored. Months, validation and notes would take
/// as long again.
/// </summary>
/// <param name="Evidence">How the populations were weighed.</param>
/// <param name="Levels">Each member's return values, as in <see cref="AtlasCase.Truths"/>.</param>
/// <param name="IsPoor">Whether any part converged poorly.</param>
internal sealed record AtlasFit(PopulationEvidence Evidence, double[][][] Levels, bool IsPoor)
{
    private const int LevelCount = 96, DirectionsInSector = 5, Seasons = 12;

    public static AtlasFit Of(StormPeakTable record, StudySettings settings)
    {
        RandomStream random = new(settings.Seed);
        StormSet storms = StormIsolation.Isolate(record, Variable.Hs, [], settings.Storms, random.Fork("isolation"));
        PopulationEvidence evidence = PopulationEvidence.Of(storms, settings.Covariates, settings.Margins);
        StormModel model = settings.Engine == Engine.Bootstrap
            ? Resample(storms, settings, random.Fork(Variable.Hs.Name))
            : BayesianEngine.Fit(storms, evidence, settings, random.Fork(Variable.Hs.Name), Workers.Single);

        // The levels are closest around the largest storm, and reach far beyond it.
        double largest = storms.Storms.Max(storm => storm.Size);
        LevelGrid levels = new(storms.Storms.Min(storm => storm.Size), 20 * largest, LevelCount, largest, 0.2 * largest);
        Location[][] sectors = [.. Enumerable.Range(0, AtlasCase.Sectors).Select(sector => Locations(model, sector))];
        double[][][] values = [.. model.Members.Select(member => ReturnValues(member, sectors, levels))];
        return new(evidence, values, model.Diagnostics.Any(fit => fit.IsPoor));
    }

    /// <summary>The bootstrap engine's members, without the jackknife, which only its BCa intervals need.</summary>
    private static StormModel Resample(StormSet storms, StudySettings settings, RandomStream random)
    {
        StormBootstrap bootstrap = new(storms, hasIntervals: true, settings, random, Workers.Single);
        return bootstrap.Assemble([.. Enumerable.Range(0, settings.Bootstrap.Resamples).Select(bootstrap.Fit)]).Model;
    }

    private static Location[] Locations(StormModel model, int sector) =>
    [
        .. from step in Enumerable.Range(0, DirectionsInSector)
           let direction = (sector - 0.5 + ((step + 0.5) / DirectionsInSector)) * 360 / AtlasCase.Sectors
           from season in Enumerable.Range(0, Seasons)
           select model.Locate(Circular.Wrap(direction), (season + 0.5) * 360 / Seasons),
    ];

    private static double[][] ReturnValues(Member member, Location[][] sectors, LevelGrid levels)
    {
        double[] RatesAbove(Location[] locations)
        {
            double[] rates = new double[levels.Count];
            foreach (Location location in locations)
            {
                double rate = Math.Exp(member.LogRate.At(location)) / (sectors.Length * locations.Length);
                member.Margins[0].At(location).AddSurvivals(levels.Levels, rate, rates);
            }

            return rates;
        }

        double[][] bySector = Array.ConvertAll(sectors, RatesAbove);
        double[] omni = [.. Enumerable.Range(0, levels.Count).Select(level => bySector.Sum(rates => rates[level]))];
        return [.. AtlasCase.Periods.Select(period => bySector.Prepend(omni).Select(rates => LevelAt(1 / period, rates, levels)).ToArray())];
    }

    /// <summary>The level with a rate of exceedance, by interpolation in the log of the rate.</summary>
    private static double LevelAt(double rate, double[] rates, LevelGrid levels)
    {
        int below = Math.Clamp(rates.Count(one => one > rate) - 1, 0, rates.Length - 2);
        double next = Math.Max(rates[below + 1], 1e-3 * rate);
        return levels.LevelAt(below + Math.Clamp(Math.Log(rates[below] / rate) / Math.Log(rates[below] / next), 0, 1));
    }
}
