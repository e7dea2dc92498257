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
        double position = Math.Clamp(((sorted.Length + 1) * probability) - 1, 0, sorted.Length - 1);
        int below = (int)position;
        double share = position - below;
        return share == 0 || sorted[below] == sorted[below + 1]
            ? sorted[below]
            : ((1 - share) * sorted[below]) + (share * sorted[below + 1]);
    }

    /// <summary>The quantile of the values that are not NaN; NaN where there is none.</summary>
    public static double Of(IEnumerable<double> values, double probability)
    {
        double[] sorted = Sorted(values);
        return sorted.Length == 0 ? double.NaN : OfSorted(sorted, probability);
    }

    /// <summary>The values that are not NaN, in rising order.</summary>
    public static double[] Sorted(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(value => !double.IsNaN(value))];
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
}
