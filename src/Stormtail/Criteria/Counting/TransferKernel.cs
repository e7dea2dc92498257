using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Stormtail.Numerics;
using Stormtail.Simulation;

namespace Stormtail.Criteria;

/// <summary>The yearly rate of storms whose largest value in a sector is in each bin, as a row of members for each bin.</summary>
/// <param name="Own">Of the sector's own storms.</param>
/// <param name="Visitors">Of those that only pass through it.</param>
internal sealed record SectorBins(float[] Own, float[] Visitors);

/// <summary>
/// For each stratum and target, the probability that a storm of the stratum has its largest value of a quantity in each bin.
/// Multiplied by a member's stratum rates it gives that member's rates, so members differ by no simulation noise.
/// </summary>
internal sealed class TransferKernel(LevelGrid levels, int strata, int targets)
{
    private const float Negligible = 1e-9f;

    private readonly StratumRows?[] rows = new StratumRows?[strata];
    private readonly Lock indexing = new();
    private TargetRow[][]? rowsByTarget;

    public LevelGrid Levels { get; } = levels;

    /// <summary>The kernel of a storm that counts in its own cell, with the given bins for each bin of its own.</summary>
    public static TransferKernel ByStorm(
        StratumRates rates, CriteriaLayout layout, LevelGrid levels, Func<int, (int FirstBin, float[] Probabilities)> spread)
    {
        TransferKernel kernel = new(levels, rates.Count, layout.Targets.Count);
        (int FirstBin, float[] Probabilities)[] bands = [.. Enumerable.Range(0, StratumRates.Bins).Select(spread)];
        for (int cell = 0; cell < rates.Cells.Length; cell++)
        {
            int[] counted = layout.TargetsOf(rates.Cells[cell].Sector, rates.Cells[cell].Month);
            for (int bin = 0; bin < bands.Length; bin++)
            {
                Band[] same = new Band[counted.Length];
                Array.Fill(same, new Band(0, (short)bands[bin].FirstBin, (short)bands[bin].Probabilities.Length));
                kernel.rows[(cell * bands.Length) + bin] = new(counted, same, bands[bin].Probabilities);
            }
        }

        return kernel;
    }

    /// <summary>The kernel of the stratified variable itself.</summary>
    public static TransferKernel Identity(StratumRates rates, CriteriaLayout layout) =>
        ByStorm(rates, layout, rates.Levels, bin => (bin, [1]));

    /// <summary>Scratch space in which one thread sums the storms of one stratum at a time.</summary>
    public Builder CreateBuilder() => new(this, targets);

    /// <summary>Every member's rate of exceeding each level in a target, once every stratum is finished.</summary>
    public RateCurves Apply(StratumRates rates, int target) => Cumulate(SumBins(rates, target, _ => true));

    /// <summary>The same for a target in one sector, bin by bin and with the sector's own storms apart.</summary>
    public SectorBins Split(StratumRates rates, Target target)
    {
        bool[] isOwnCell = Array.ConvertAll(rates.Cells, cell => cell.Sector == target.Sector);
        bool IsOwn(int stratum) => isOwnCell[stratum / StratumRates.Bins];

        return new(SumBins(rates, target.Index, IsOwn), SumBins(rates, target.Index, stratum => !IsOwn(stratum)));
    }

    /// <summary>Turns rates in bins into rates of exceeding, in place.</summary>
    public RateCurves Cumulate(float[] bins)
    {
        int members = bins.Length / Levels.Count;
        for (int level = Levels.Count - 2; level >= 0; level--)
        {
            Kernels.AddScaled(bins.AsSpan(level * members, members), 1, bins.AsSpan((level + 1) * members));
        }

        return new(Levels, members, bins);
    }

    /// <summary>For each stratum, the probability that a storm of it exceeds a level, in any direction and season.</summary>
    public double[] OverallExceedances(int level)
    {
        double[] exceedances = new double[rows.Length];
        foreach ((float[] probabilities, Band band, int stratum) in RowsOf(0))
        {
            int below = Math.Clamp(level - band.FirstBin, 0, band.Length);
            exceedances[stratum] = TensorPrimitives.Sum(probabilities.AsSpan(band.Start + below, band.Length - below));
        }

        return exceedances;
    }

    /// <summary>The rates in each bin of a target, from the strata that a test accepts.</summary>
    private float[] SumBins(StratumRates rates, int target, Predicate<int> counts)
    {
        BandProduct product = new(Levels.Count, rates.Members);
        foreach (TargetRow row in RowsOf(target))
        {
            if (counts(row.Stratum))
            {
                product.Add(row.Band.FirstBin, row.Probabilities.AsSpan(row.Band.Start, row.Band.Length), rates[row.Stratum]);
            }
        }

        return product.Finish();
    }

    private TargetRow[] RowsOf(int target)
    {
        lock (indexing)
        {
            return (rowsByTarget ??= ArrangeByTarget())[target];
        }
    }

    /// <summary>Moves the rows from their strata to their targets, in which order they are used.</summary>
    private TargetRow[][] ArrangeByTarget()
    {
        int[] counts = new int[targets];
        foreach (int target in rows.OfType<StratumRows>().SelectMany(stratum => stratum.Targets))
        {
            counts[target]++;
        }

        TargetRow[][] arranged = Array.ConvertAll(counts, count => new TargetRow[count]);
        for (int stratum = rows.Length - 1; stratum >= 0; stratum--)
        {
            for (int row = 0; row < rows[stratum]?.Targets.Length; row++)
            {
                (int[] ownTargets, Band[] bands, float[] probabilities) = rows[stratum]!;
                arranged[ownTargets[row]][--counts[ownTargets[row]]] = new(probabilities, bands[row], stratum);
            }
        }

        Array.Clear(rows);
        return arranged;
    }

    private readonly record struct TargetRow(float[] Probabilities, Band Band, int Stratum);

    private readonly record struct Band(int Start, short FirstBin, short Length);

    private sealed record StratumRows(int[] Targets, Band[] Bands, float[] Probabilities);

    internal sealed class Builder(TransferKernel kernel, int targets)
    {
        private readonly float[] bins = new float[targets * kernel.Levels.Count];
        private readonly bool[] isTouched = new bool[targets];
        private readonly List<int> touched = [];
        private readonly List<float> probabilities = [];

        public void Add(IStormMaximum maximum, float weight)
        {
            foreach (int target in maximum.Targets)
            {
                if (!isTouched[target])
                {
                    isTouched[target] = true;
                    touched.Add(target);
                }

                maximum.AddBins(target, weight, BinsOf(target));
            }
        }

        /// <summary>Stores what has been added as a stratum's rows, and starts afresh.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Finish(int stratum)
        {
            Band[] bands = new Band[touched.Count];
            for (int i = 0; i < bands.Length; i++)
            {
                Span<float> row = BinsOf(touched[i]);
                int first = 0, end = row.Length;
                while (first < end && row[first] < Negligible)
                {
                    first++;
                }

                while (end > first && row[end - 1] < Negligible)
                {
                    end--;
                }

                bands[i] = new(Store(row[first..end], bands.AsSpan(0, i)), (short)first, (short)(end - first));
                row.Clear();
                isTouched[touched[i]] = false;
            }

            kernel.rows[stratum] = new([.. touched], bands, [.. probabilities]);
            touched.Clear();
            probabilities.Clear();
        }

        /// <summary>Where some probabilities start. A storm within one month keeps one set for that month and the year.</summary>
        private int Store(ReadOnlySpan<float> band, ReadOnlySpan<Band> earlier)
        {
            foreach (Band other in earlier)
            {
                if (band.SequenceEqual(CollectionsMarshal.AsSpan(probabilities).Slice(other.Start, other.Length)))
                {
                    return other.Start;
                }
            }

            probabilities.AddRange(band);
            return probabilities.Count - band.Length;
        }

        private Span<float> BinsOf(int target) => bins.AsSpan(target * kernel.Levels.Count, kernel.Levels.Count);
    }
}
