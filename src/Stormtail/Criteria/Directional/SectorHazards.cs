using System.Numerics;
using System.Runtime.CompilerServices;
using Stormtail.Numerics;
using Stormtail.Simulation;

namespace Stormtail.Criteria;

/// <summary>A response's hazards in every sector that each of some weighted storms passes through.</summary>
/// <remarks>Given the storm, each sector's waves are independent, and exceed a value with probability 1 − exp(−hazard).</remarks>
internal sealed class SectorHazards : SectorOverlap
{
    // The shares are ratios within the same storms, so this many give the combined probability to about 1%.
    private const int Storms = 12_000;
    private const double CommonShare = 0.1;

    private readonly LevelGrid grid;

    // For each sector and block of storms, the hazards of those that pass through it.
    private readonly Visits[][] visits;

    private SectorHazards(LevelGrid grid, WeightedStorm[] storms, int response, int sectors)
    {
        this.grid = grid;
        Rates = new float[WholeBlocks(storms.Length)];
        Array.ConvertAll(storms, storm => (float)storm.Rate).CopyTo(Rates, 0);
        Visits[] InSector(int sector) =>
            [.. storms.Chunk(Block).Select(block => Visits.Of([.. block.Select(storm => storm.Hazards[response][sector])], grid.Count))];

        visits = [.. Enumerable.Range(0, sectors).Select(InSector)];
    }

    protected override float[] Rates { get; }

    /// <summary>The hazards of each of some responses, from one simulation.</summary>
    /// <param name="responses">The responses, with the levels at which their rates are tabulated.</param>
    /// <param name="catalogue">The storms behind their return values.</param>
    /// <param name="layout">The sectors.</param>
    /// <param name="workers">The threads.</param>
    public static SectorHazards[] Of(Quantity[] responses, WeightedCatalogue catalogue, CriteriaLayout layout, Workers workers)
    {
        ThinnedCatalogue thinned = new(catalogue, Storms, CommonShare);
        WeightedStorm[][] groups = new WeightedStorm[thinned.Groups.Length][];
        workers.For(groups.Length, () => new StormProbe(catalogue.Model, layout, responses), (group, probe) =>
        {
            double rate = thinned.Groups[group].Rate / thinned.Groups[group].Count;
            groups[group] = [.. thinned.StormsOf(group, probe.Storm).Select(_ => new WeightedStorm(rate, HazardsOf(probe, layout)))];
        });

        WeightedStorm[] storms = [.. groups.SelectMany(group => group)];
        return workers.Map(responses.Length, index => new SectorHazards(responses[index].Levels, storms, index, layout.Edges.Count));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void FillChances(int sector, double level, int first, Span<float> chances)
    {
        (int[] storms, float[] hazards, int width) = visits[sector][first / Block];
        double position = Math.Clamp(grid.PositionOf(level), 0, grid.Count - 1);
        int below = Math.Min((int)position, grid.Count - 2);
        Span<float> found = stackalloc float[width];
        for (int visit = 0; visit < width; visit += Vector<float>.Count)
        {
            Vector<float> lower = new(hazards, (below * width) + visit);
            Vector<float> upper = new(hazards, ((below + 1) * width) + visit);
            ResponseMaximum.ExceedancesOf(RateCurves.Interpolate(lower, upper, (float)(position - below))).CopyTo(found[visit..]);
        }

        chances.Clear();
        for (int visit = 0; visit < storms.Length; visit++)
        {
            chances[storms[visit]] = found[visit];
        }
    }

    private static float[][][] HazardsOf(StormProbe probe, CriteriaLayout layout)
    {
        probe.Load();
        float[] InTarget(ResponseMaximum maximum, int target) =>
            probe.Passage.HighestIn(target) < 0 ? [] : maximum.HazardsIn(target).TrimEnd(0f).ToArray();
        float[][] BySector(ResponseMaximum maximum) =>
            [.. Enumerable.Range(0, layout.Edges.Count).Select(sector => InTarget(maximum, layout[sector, 0].Index))];

        return [.. probe.Maxima.Cast<ResponseMaximum>().Select(BySector)];
    }

    /// <summary>A storm's yearly rate, and for each response and sector its hazards, up to the last level at which it has any.</summary>
    private sealed record WeightedStorm(double Rate, float[][][] Hazards);

    /// <summary>The storms of one block that pass through one sector.</summary>
    /// <param name="Storms">Their places in the block.</param>
    /// <param name="Hazards">A row of them for each level.</param>
    /// <param name="Width">The length of a row, which is a whole number of vectors.</param>
    private sealed record Visits(int[] Storms, float[] Hazards, int Width)
    {
        public static Visits Of(float[][] ofBlock, int levels)
        {
            int[] storms = [.. Enumerable.Range(0, ofBlock.Length).Where(storm => ofBlock[storm].Length > 0)];
            int width = (storms.Length + Vector<float>.Count - 1) / Vector<float>.Count * Vector<float>.Count;
            float[] hazards = new float[levels * width];
            for (int visit = 0; visit < storms.Length; visit++)
            {
                float[] own = ofBlock[storms[visit]];
                for (int level = 0; level < own.Length; level++)
                {
                    hazards[(level * width) + visit] = own[level];
                }
            }

            return new(storms, hazards, width);
        }
    }
}
