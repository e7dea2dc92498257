using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Stormtail.Criteria;

/// <summary>Measures how often one storm exceeds the values of several sectors, which a sum of the sectors' rates overcounts.</summary>
/// <remarks>
/// A weighted storm exceeds the value of sector s with probability p(s), and that of any sector with probability 1 − Π(1 − p),
/// which is shared among the sectors in proportion to p. A storm that is certain to exceed n sectors' values counts 1/n in each.
/// </remarks>
internal abstract class SectorOverlap
{
    /// <summary>Storms are handled this many at a time, which fits the processor's cache and is a whole number of vectors.</summary>
    protected const int Block = 512;

    /// <summary>Each storm's yearly rate, and then zeros up to a whole number of blocks.</summary>
    protected abstract float[] Rates { get; }

    /// <summary>For each sector, the share of its rate of exceedance that is left when every storm counts once in all.</summary>
    /// <param name="levels">Each sector's value.</param>
    /// <remarks>A share for each sector limits what one heavy storm can do.</remarks>
    public double[] SharesCountedOnce(double[] levels)
    {
        (double[] once, double[] each) = (new double[levels.Length], new double[levels.Length]);
        (float[] chances, float[] keptRates) = (new float[levels.Length * Block], new float[Block]);
        for (int first = 0; first < Rates.Length; first += Block)
        {
            for (int sector = 0; sector < levels.Length; sector++)
            {
                FillChances(sector, levels[sector], first, chances.AsSpan(sector * Block, Block));
            }

            ReadOnlySpan<float> rates = Rates.AsSpan(first, Block);
            FindKeptRates(chances, rates, keptRates);
            for (int sector = 0; sector < levels.Length; sector++)
            {
                each[sector] += TensorPrimitives.Dot(chances.AsSpan(sector * Block, Block), rates);
                once[sector] += TensorPrimitives.Dot(chances.AsSpan(sector * Block, Block), keptRates);
            }
        }

        return [.. once.Zip(each, (counted, all) => all > 0 ? counted / all : 1)];
    }

    protected static int WholeBlocks(int storms) => (storms + Block - 1) / Block * Block;

    /// <summary>Gives p for the block of storms that starts at <paramref name="first"/>.</summary>
    protected abstract void FillChances(int sector, double level, int first, Span<float> chances);

    /// <summary>Each storm's rate times (1 − Π(1 − p)) / Σp.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FindKeptRates(float[] chances, ReadOnlySpan<float> rates, float[] keptRates)
    {
        for (int storm = 0; storm < Block; storm += Vector<float>.Count)
        {
            // The chance of any is built up from below, because its difference from 1 would lose the digits of tiny ones.
            Vector<float> ofAny = default, sum = default;
            for (int at = storm; at < chances.Length; at += Block)
            {
                Vector<float> chance = new(chances, at);
                ofAny += chance * (Vector<float>.One - ofAny);
                sum += chance;
            }

            Vector<float> kept = ofAny / Vector.MaxNative(sum, new(float.Epsilon));
            (kept * new Vector<float>(rates[storm..])).CopyTo(keptRates, storm);
        }
    }
}
