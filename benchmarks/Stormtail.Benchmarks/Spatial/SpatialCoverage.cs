using System.Globalization;
using Stormtail.Numerics;
using Stormtail.Spatial;
using Stormtail.Spatial.Conditional;
using Stormtail.Spatial.Fitting;
using Stormtail.Spatial.Geometry;
using Stormtail.Spatial.MaxStable;
using static System.FormattableString;

namespace Stormtail.Benchmarks.Spatial;

/// <summary>How often the raw and the adjusted 95% intervals of each spatial model hold the truth.</summary>
internal sealed class SpatialCoverage : IBenchmark
{
    public const string Header = "case,parameter,mean_truth,mean_estimate,raw_coverage,adjusted_coverage";

    private const int Storms = 1000, Resamples = 100, Iterations = 1000;

    public string Name => "spatial-coverage";

    public string Usage => "[samples] [part of a case's name]: recovery and interval coverage of the spatial models";

    public void Run(string[] arguments)
    {
        int samples = arguments.Length > 0 ? int.Parse(arguments[0], CultureInfo.InvariantCulture) : 100;
        Workers workers = new(0, CancellationToken.None);
        Console.WriteLine(Header);
        foreach ((string name, Func<RandomStream, (ModelFitter, IDependenceModel)> simulate) in Cases().Where(one => arguments.Length < 2 || one.Name.Contains(arguments[1], StringComparison.Ordinal)))
        {
            (ParameterEstimate Fitted, ModelParameter True)[] results = [.. workers.Map(samples, sample =>
            {
                RandomStream random = new RandomStream(1).Fork(name).Fork(sample);
                (ModelFitter fitter, IDependenceModel truth) = simulate(random.Fork("storms"));
                ChainResult chain = fitter.Sample(Iterations, random.Fork("chain"), workers.Cancellation);
                return fitter.Complete(chain, Resamples, random.Fork("resamples"), workers.Inner).Parameters().Zip(truth.Parameters).ToArray();
            }).SelectMany(estimates => estimates)];
            Report(name, results);
        }
    }

    /// <summary>Prints a row for each parameter, over all its distances, and one for all parameters together.</summary>
    public static void Report(string name, (ParameterEstimate Fitted, ModelParameter True)[] results)
    {
        foreach (var group in results.GroupBy(result => result.True.Name))
        {
            Console.WriteLine(Invariant($"{name},{group.Key},{group.Average(one => one.True.Value):G4},{group.Average(one => one.Fitted.Raw.Estimate):G4},{Coverage(group)}"));
        }

        Console.WriteLine($"{name},all,,,{Coverage(results)}");
    }

    private static string Coverage(IEnumerable<(ParameterEstimate Fitted, ModelParameter True)> results)
    {
        double Percent(Func<ParameterEstimate, Interval> interval) => results.Average(one => interval(one.Fitted).Contains(one.True.Value) ? 100 : 0);
        return Invariant($"{Percent(one => one.Raw):0},{Percent(one => one.Adjusted):0}");
    }

    private static IEnumerable<(string Name, Func<RandomStream, (ModelFitter, IDependenceModel)> Simulate)> Cases()
    {
        SiteLayout transect = KnownFields.Grid(7, 1, 50), grid = KnownFields.Grid(4, 3, 50);
        foreach (MaxStableFamily family in Enum.GetValues<MaxStableFamily>())
        {
            foreach (SiteLayout layout in new[] { transect, grid })
            {
                MaxStableDesign design = new(family, !layout.IsTransect, layout.Pairs, Censoring: 0.8);
                MaxStableModel truth = new(family, 120, family == MaxStableFamily.Smith ? 2 : 1.4, layout.IsTransect ? null : new Anisotropy(0.4, 0.2));
                yield return (design.Name, random => (design.CreateFitter(KnownFields.From(truth, layout, Storms, random)), truth));
            }
        }

        ConditionalDesign line = new(transect, 0.9, transect.Count) { HasKeefConstraints = true };
        ConditionalDesign plane = new(grid, 0.9, grid.Count)
        {
            HasKeefConstraints = true,
            Form = ConditionalForm.Parametric,
            IsAnchored = true,
            IsAnisotropic = true,
        };
        ConditionalDesign[] designs =
        [
            line, line with { Form = ConditionalForm.Parametric }, line with { IsAnchored = true }, plane,
            line with { Form = ConditionalForm.Generalised, IsAnchored = true },
        ];
        foreach (ConditionalDesign design in designs)
        {
            (ModelFitter, IDependenceModel) Simulate(RandomStream random)
            {
                (StormEnsemble<Exceedance[]> storms, SpatialConditionalModel truth) = KnownFields.Piloted(design, Storms, random);
                return (truth.Design.CreateFitter(storms), truth);
            }

            yield return (design.Name + (design.IsAnchored ? "-anchored" : "-exponential") + (design.IsAnisotropic ? "-anisotropic" : ""), Simulate);
        }
    }
}
