using System.Runtime.CompilerServices;

namespace Stormtail.Numerics;

/// <summary>Quantiles of samples, and searches in sorted values.</summary>
internal static class Quantiles
{
    /// <summary>
    /// The quantile at position (n + 1)p of sorted values, so that a fresh draw falls below it with probability p.
    /// </summary>
    public static double OfSorted(ReadOnlySpan<double> sorted, double probability)
    {
        double position = PositionOf(sorted.Length, probability);
        int below = (int)position;
        double share = position - below;
        return share == 0 || sorted[below] == sorted[below + 1]
            ? sorted[below]
            : ((1 - share) * sorted[below]) + (share * sorted[below + 1]);
    }

    /// <summary>The quantile of the values that are not NaN; NaN where there is none.</summary>
    public static double Of(IEnumerable<double> values, double probability)
    {
        double[] present = Missing.ValuesPresent([.. values]);
        if (present.Length == 0)
        {
            return double.NaN;
        }

        // Only the two values on either side of the quantile need be in their sorted places.
        int below = (int)PositionOf(present.Length, probability);
        AtRank(present, below);
        if (below + 1 < present.Length)
        {
            AtRank(present.AsSpan(below + 1), 0);
        }

        return OfSorted(present, probability);
    }

    /// <summary>
    /// The value that sorting would put at an index, by Hoare's quickselect. It is moved there, with no greater value before it and no
    /// lesser one after. None may be NaN.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double AtRank(Span<double> values, int rank)
    {
        for (int low = 0, high = values.Length - 1; low < high;)
        {
            double pivot = values[(low + high) / 2];
            (int left, int right) = (low, high);
            while (left <= right)
            {
                while (values[left] < pivot)
                {
                    left++;
                }

                while (values[right] > pivot)
                {
                    right--;
                }

                if (left <= right)
                {
                    (values[left], values[right]) = (values[right], values[left]);
                    (left, right) = (left + 1, right - 1);
                }
            }

            (low, high) = (right < rank ? left : low, rank < left ? right : high);
        }

        return values[rank];
    }

    /// <summary>The values that are not NaN, in rising order.</summary>
    public static double[] Sorted(IEnumerable<double> values)
    {
        double[] sorted = Missing.ValuesPresent([.. values]);
        Array.Sort(sorted);
        return sorted;
    }

    /// <summary>How many of the sorted values are below <paramref name="value"/>.</summary>
    public static int CountBelow(ReadOnlySpan<double> sorted, double value)
    {
        // The steps are taken by arithmetic, since a processor would guess half of the branches wrong.
        int low = 0, length = sorted.Length;
        while (length > 1)
        {
            int half = length / 2;
            low += half * Unsafe.BitCast<bool, byte>(sorted[low + half - 1] < value);
            length -= half;
        }

        return length == 1 && sorted[low] < value ? low + 1 : low;
    }

    private static double PositionOf(int count, double probability) => Math.Clamp(((count + 1) * probability) - 1, 0, count - 1);
}
