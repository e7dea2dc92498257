using System.Globalization;
using Stormtail.Numerics;
using Stormtail.Spatial;
using Stormtail.Spatial.Choice;
using Stormtail.Spatial.Geometry;
using Stormtail.Spatial.Peaks;
using Stormtail.Studies;
using static System.FormattableString;

namespace Stormtail.Benchmarks.Spatial;

/// <summary>How often each family is said to miss the storms' χ, on fields of both kinds, and how good the recommended model is.</summary>
internal sealed class SpatialChoice : IBenchmark
{
    private const int Sites = 8;
    private const double SpacingKm = 80;

    private const double ReturnPeriod = 100, StormsPerYear = 50, DesignSurvival = 1 / (ReturnPeriod * StormsPerYear);

    public string Name => "spatial-choice";

    public string Usage =>
        "[samples] [first seed] [conditional model]: false alarms and misses of dependence-misfit, and the model recommended";

    public void Run(string[] arguments)
    {
        int samples = arguments.Length > 0 ? int.Parse(arguments[0], CultureInfo.InvariantCulture) : 50;
        int first = arguments.Length > 1 ? int.Parse(arguments[1], CultureInfo.InvariantCulture) : 1000;
        string conditional = arguments.Length > 2 ? arguments[2] : "conditional-parametric";
        SpatialSettings settings = new() { Models = [conditional, "brown-resnick"], Iterations = 0, Resamples = 0, Fields = 0 };
        Workers workers = new(0, CancellationToken.None);
        Console.WriteLine(
            "field,storms,conditional_missed,unconstrained_missed,max_stable_missed,max_stable_recommended,keef_binds,keef_finding,"
            + "conditional_rmse,unconstrained_rmse,max_stable_rmse,recommended_rmse");
        foreach (ProcessKind kind in Enum.GetValues<ProcessKind>())
        {
            foreach (int storms in new[] { 1000, 3000 })
            {
                Report($"{kind},{storms}", workers.Map(samples, sample => Study(kind, storms, first + sample, settings)));
            }
        }
    }

    /// <summary>A study of a field of random range and smoothness. The ranges give all kinds a like χ at the 0.9 quantile.</summary>
    private static Outcome Study(ProcessKind kind, int storms, int seed, SpatialSettings settings)
    {
        RandomStream random = new RandomStream(seed).Fork($"{kind} {storms}");
        double typicalRange = kind == ProcessKind.BrownResnick ? 400 : 800;
        KnownProcess truth = new(kind, typicalRange * Math.Pow(2, random.Uniform(-1, 1)), random.Uniform(1, 1.8));
        SiteLayout layout = KnownFields.Grid(Sites, 1, SpacingKm);
        SitePeaks peaks = truth.Draw(layout, storms, random) with { Rates = [.. Enumerable.Repeat(StormsPerYear / storms, storms)] };
        StudySettings study = new() { Seed = seed, ReturnPeriods = [ReturnPeriod] };
        SpatialResults results = SpatialStudy.Run(peaks, settings, study, new(new() { Threads = 1 }));
        return new(truth, layout, results.Choice, results.Findings.Any(finding => finding.Code == FindingCodes.KeefBinds));
    }

    private static void Report(string name, Outcome[] outcomes)
    {
        string Percent(Func<ModelChoice, bool> happens) => Invariant($"{outcomes.Average(outcome => happens(outcome.Choice) ? 100 : 0):0}");

        string Rmse(Func<ModelChoice, FittedDependence> model) =>
            Invariant($"{Math.Sqrt(outcomes.Average(outcome => outcome.SquaredError(model(outcome.Choice)))):0.000}");

        Console.WriteLine(string.Join(
            ',',
            name,
            Percent(choice => !choice.Preferred[0].Verdict.Passes),
            Percent(choice => !(choice.Keef!.Unconstrained ?? choice.Preferred[0]).Verdict.Passes),
            Percent(choice => !choice.Preferred[1].Verdict.Passes),
            Percent(choice => !choice.Recommended.IsConditional),
            Percent(choice => choice.Keef!.Unconstrained is not null),
            Invariant($"{outcomes.Average(outcome => outcome.HasKeefFinding ? 100 : 0):0}"),
            Rmse(choice => choice.Preferred[0]),
            Rmse(choice => choice.Keef!.Unconstrained ?? choice.Preferred[0]),
            Rmse(choice => choice.Preferred[1]),
            Rmse(choice => choice.Recommended)));
    }

    private sealed record Outcome(KnownProcess Truth, SiteLayout Layout, ModelChoice Choice, bool HasKeefFinding)
    {
        /// <summary>The mean squared error, over the pairs of sites, of a model's χ at the design level.</summary>
        public double SquaredError(FittedDependence model) =>
            Layout.Pairs.Average(pair =>
                Math.Pow(model.Fit.Estimate.Chi(pair.Lag, DesignSurvival) - Truth.Chi(pair.Lag, DesignSurvival), 2));
    }
}
