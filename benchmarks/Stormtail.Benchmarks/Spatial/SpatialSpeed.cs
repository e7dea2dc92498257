using System.Diagnostics;
using Stormtail.Numerics;
using Stormtail.Spatial.Conditional;
using Stormtail.Spatial.Fitting;
using Stormtail.Spatial.Geometry;
using Stormtail.Spatial.MaxStable;
using static System.FormattableString;

namespace Stormtail.Benchmarks.Spatial;

/// <summary>Times, on one thread and from a cold start, the max-stable point estimates and the conditional models' chains.</summary>
internal sealed class SpatialSpeed : IBenchmark
{
    public string Name => "spatial-speed";

    public string Usage => ": max-stable point estimates (300 fields, 20 sites) and 20,000 conditional iterations (1,200 storms, 13 sites)";

    public void Run(string[] arguments)
    {
        SiteLayout grid = KnownFields.Grid(5, 4, 40), transect = KnownFields.Grid(13, 1, 55);
        foreach (MaxStableFamily family in Enum.GetValues<MaxStableFamily>())
        {
            MaxStableDesign design = new(family, IsAnisotropic: family == MaxStableFamily.Smith, grid.Pairs, Censoring: 0);
            ModelFitter fitter = design.CreateFitter(KnownFields.From(new(family, 100, 1.4), grid, 300, new(1)));
            Time(design.Name, () => Invariant($"log-likelihood {fitter.PointEstimate(CancellationToken.None).LogLikelihood:0.00}"));
        }

        foreach (ConditionalForm form in Enum.GetValues<ConditionalForm>())
        {
            ConditionalDesign design = new(transect, 0.9, transect.Count) { HasKeefConstraints = true, IsAnchored = true, Form = form };
            ModelFitter fitter = design.CreateFitter(KnownFields.From(KnownFields.NorthSea(design), 1200, new(1)));
            Time(design.Name, () =>
            {
                ChainResult chain = fitter.Sample(20_000, new RandomStream(2), CancellationToken.None);
                return Invariant($"R-hat {chain.RHat:0.000}, {chain.EffectiveDraws:0} effective draws");
            });
        }
    }

    private static void Time(string name, Func<string> work)
    {
        (long start, TimeSpan used) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
        string result = work();
        Console.WriteLine(Invariant($"{name}: {Stopwatch.GetElapsedTime(start).TotalSeconds:0.00} s ({(Environment.CpuUsage.TotalTime - used).TotalSeconds:0.00} s of CPU), {result}"));
    }
}
