using System.Globalization;
using MathNet.Numerics.Statistics;
using Stormtail.Criteria;
using Stormtail.IO.Models;
using Stormtail.Numerics;
using Stormtail.Studies;

namespace Stormtail.Benchmarks;

/// <summary>How far the medians of one fitted model move when its storms are simulated with other random numbers.</summary>
internal sealed class SimulationNoise : IBenchmark
{
    private const int Seeds = 4;

    private static readonly double[] Periods = [1, 10, 100, 1000, 10_000];

    public string Name => "noise";

    public string Usage =>
        "RESULTS VARIABLE STORMS...  the standard deviation in percent of a saved model's medians, at each number of storms";

    public void Run(string[] arguments)
    {
        FittedStudy study = ModelFile.Open(arguments[0]).ReadStudy();
        CriteriaLayout layout = new(study.Settings.Criteria);
        foreach (int storms in arguments[2..].Select(text => int.Parse(text, CultureInfo.InvariantCulture)))
        {
            LongTermDistribution Simulate(int seed)
            {
                StudySettings settings =
                    study.Settings with { Seed = seed, Simulation = study.Settings.Simulation with { Storms = storms } };
                return new StudyCriteria(study with { Settings = settings }, layout, Periods, new Workers(0, default)).Of(arguments[1]);
            }

            LongTermDistribution[] runs = [.. Enumerable.Range(1, Seeds).Select(Simulate)];
            double omni = NoiseIn(runs, layout.Targets.Where(target => target.Sector is null));
            double sectors = NoiseIn(runs, layout.Targets.Where(target => target is { Sector: not null, IsAllYear: true }));
            double cells = NoiseIn(runs, layout.Targets.Where(target => target is { Sector: not null, IsAllYear: false }));
            Console.WriteLine(
                FormattableString.Invariant($"{storms} storms: omni {omni:F2}, sectors {sectors:F2}, their months {cells:F2}"));
        }
    }

    /// <summary>The root mean square over some targets and all the periods.</summary>
    private static double NoiseIn(LongTermDistribution[] runs, IEnumerable<Target> targets)
    {
        IEnumerable<double> variances =
            from target in targets
            from period in Enumerable.Range(0, Periods.Length)
            select runs.Select(run => Math.Log(run.Values[target.Index][period].Median ?? double.NaN)).Variance();
        return 100 * Math.Sqrt(variances.Where(double.IsFinite).Average());
    }
}
