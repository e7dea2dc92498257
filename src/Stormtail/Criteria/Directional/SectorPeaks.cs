using System.Numerics;
using System.Runtime.CompilerServices;
using Stormtail.Simulation;

namespace Stormtail.Criteria;

/// <summary>Each weighted storm's largest value in every sector that it passes through. One thread fills a whole stratum.</summary>
internal sealed class SectorPeaks : SectorOverlap
{
    private readonly CriteriaLayout layout;
    private readonly float[][] peaksBySector;

    // Where each stratum's next storm goes.
    private readonly int[] nextOfStratum;

    public SectorPeaks(WeightedCatalogue catalogue, CriteriaLayout layout)
    {
        this.layout = layout;
        nextOfStratum = new int[catalogue.Rates.Count];
        Rates = new float[WholeBlocks(Enumerable.Range(0, nextOfStratum.Length).Sum(catalogue.CountIn))];
        for (int stratum = 0, first = 0; stratum < nextOfStratum.Length; first += catalogue.CountIn(stratum++))
        {
            nextOfStratum[stratum] = first;
            Rates.AsSpan(first, catalogue.CountIn(stratum)).Fill((float)(catalogue.MeanRates[stratum] / catalogue.CountIn(stratum)));
        }

        peaksBySector = [.. layout.Edges.Select(_ => new float[Rates.Length])];
    }

    protected override float[] Rates { get; }

    /// <summary>Adds the storm that a probe has just loaded.</summary>
    public void Add(int stratum, StormProbe probe)
    {
        int storm = nextOfStratum[stratum]++;
        ReadOnlySpan<double> values = probe.Storm.Trajectory[0];
        for (int sector = 0; sector < peaksBySector.Length; sector++)
        {
            int highest = probe.Passage.HighestIn((sector + 1) * layout.SeasonCount);
            peaksBySector[sector][storm] = highest < 0 ? float.NegativeInfinity : (float)values[highest];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void FillChances(int sector, double level, int first, Span<float> chances)
    {
        for (int storm = 0; storm < Block; storm += Vector<float>.Count)
        {
            Vector<int> exceeds = Vector.GreaterThan(new Vector<float>(peaksBySector[sector], first + storm), new((float)level));
            Vector.ConditionalSelect(exceeds, Vector<float>.One, Vector<float>.Zero).CopyTo(chances[storm..]);
        }
    }
}
