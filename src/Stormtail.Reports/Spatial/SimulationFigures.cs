using Stormtail.Margins;
using Stormtail.Numerics;
using Stormtail.Reports.Figures;
using Stormtail.Spatial;
using Stormtail.Spatial.Conditional;
using Stormtail.Spatial.Geometry;

namespace Stormtail.Reports.Spatial;

/// <summary>Storms simulated from a conditional model beside the observed ones, as in Shooter et al. (2019).</summary>
internal sealed class SimulationFigures(SpatialResults results, SpatialConditionalModel model)
{
    private const double LowestGiven = 3.5, HighestGiven = 4.5;
    private const int MostScatterPairs = 24, ProfileDraws = 1000, MostObservedProfiles = 30, SimulatedProfiles = 2;

    private readonly SiteLayout layout = results.Layout;
    private readonly double[][] storms = [.. results.Survivals.Select(storm => Array.ConvertAll(storm, Laplace.FromSurvival))];
    private readonly RandomStream random = new RandomStream(results.Seed).Fork("figures");

    /// <summary>Figure 4.</summary>
    public Figure Scatter()
    {
        Panel Draw(EmpiricalDependence seen)
        {
            PairedValues[] observed = Observed(seen.Pairs);
            PairedValues[] simulated = [.. observed.Where(point => point.X > model.Design.Threshold).Select(point => Simulate(point.Lag))];
            return new Panel(new("At the conditioning site"), new("At the remote site"), SpatialFigures.Kilometres(seen.Pairs.DistanceKm))
                .Points(simulated.Select(point => point.X), simulated.Select(point => point.Y), Palette.Sky, "Simulated")
                .Points(observed.Select(point => point.X), observed.Select(point => point.Y), Palette.Ink, "The storms", size: 1.8)
                .VerticalLine(model.Design.Threshold, Palette.Grey, "Threshold");
        }

        string caption = Prose.Join(
            "On the Laplace scale, with as many simulated points as there are observed ones above the threshold.",
            "The two clouds should have the same shape.");
        return new(
            "conditional-scatter",
            "Pairs of sites, observed and simulated",
            caption,
            [.. SpatialFigures.NearMiddleFar(results.AtThreshold).Select(Draw)])
        {
            PanelHeight = 240,
        };
    }

    /// <summary>The storms at some pairs of a class, taken both ways round, where the conditioning site is above its median.</summary>
    private PairedValues[] Observed(PairClass pairs)
    {
        static PairedValues[] BothWays(double[] storm, SitePair pair) =>
            [new(storm[pair.First], storm[pair.Second], pair.Lag), new(storm[pair.Second], storm[pair.First], pair.Lag)];

        return
        [
            .. PairClass.Thin(pairs.Pairs, MostScatterPairs)
                .SelectMany(pair => storms.SelectMany(storm => BothWays(storm, pair)))
                .Where(point => point.X > 0 && !double.IsNaN(point.Y)),
        ];
    }

    /// <summary>A draw from the model, with the conditioning site above the threshold.</summary>
    private PairedValues Simulate(Displacement lag)
    {
        double x = model.Design.Threshold + random.Exponential();
        LagParameters there = model.At(lag);
        (double mean, double deviation) = there.Given(x, model.Design.Centre);
        return new(x, mean + (deviation * there.Residual.FromScore(random.Normal())), lag);
    }

    /// <summary>Figure 5, from each end of the longest line of sites, or where there is none from the reference site.</summary>
    public Figure Profiles()
    {
        ConditionalSimulator simulator = new(model, layout);
        int[][] lines = StraightLines.Of(layout) is [var longest, ..]
            ? [longest, [.. longest.Reverse()]]
            : [[.. Enumerable.Range(0, layout.Count).OrderBy(site => layout.Distance(results.Reference, site))]];
        string caption = Prose.Join(
            "Storms with 3.5 to 4.5 on the Laplace scale at the first site.",
            "The observed ones should fill the band, and the simulated ones be about as smooth.");
        return new(
            "conditional-profiles",
            "Storms across the sites, observed and simulated",
            caption,
            [.. lines.Select(line => Profile(simulator, line))]);
    }

    private Panel Profile(ConditionalSimulator simulator, int[] line)
    {
        int first = line[0];
        double[] distances = [.. line.Select(site => layout.Distance(first, site))];
        double[][] fields = [.. Enumerable.Range(0, ProfileDraws).Select(_ => new double[layout.Count])];
        foreach (double[] field in fields)
        {
            random.FillNormal(field);

            // An exponential's remainder is an exponential cut off at the divisor.
            double given = LowestGiven + (random.Exponential() % (HighestGiven - LowestGiven));
            simulator.Transform(first, given, field);
        }

        Interval SpreadAt(int site)
        {
            IEnumerable<double> values = fields.Select(field => field[site]);
            return Interval.Of(Quantiles.Of(values, 0.5), values);
        }

        Interval[] spread = [.. line.Select(SpreadAt)];
        Panel panel = new Panel(SpatialFigures.Distance, new("Laplace scale"), $"From {layout.Sites[first].Name}")
            .Curve(distances, spread, Palette.Blue, "Model: median and 95% of storms");
        foreach (double[] storm in storms.Where(storm => storm[first] is >= LowestGiven and <= HighestGiven).Take(MostObservedProfiles))
        {
            panel.Line(distances, line.Select(site => storm[site]), Palette.Ink, "The storms", width: 0.7);
        }

        foreach (double[] field in fields.Take(SimulatedProfiles))
        {
            panel.Line(distances, line.Select(site => field[site]), Palette.Red, "Simulated");
        }

        return panel;
    }

    /// <summary>A storm's values at the conditioning site, X, and at a remote one, Y.</summary>
    private readonly record struct PairedValues(double X, double Y, Displacement Lag);
}
