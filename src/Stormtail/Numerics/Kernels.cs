using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Stormtail.Numerics;

/// <summary>Vector loops that are inlined into their callers, for spans too short to repay a library call.</summary>
internal static class Kernels
{
    /// <summary>The least whole number of vectors that holds <paramref name="count"/> values, in values.</summary>
    public static int Padded(int count) => (count + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;

    /// <summary>A copy that is a whole number of vectors long.</summary>
    public static double[] Pad(ReadOnlySpan<double> values, double filler)
    {
        double[] padded = new double[Padded(values.Length)];
        values.CopyTo(padded);
        padded.AsSpan(values.Length).Fill(filler);
        return padded;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ref double x, ref double y, int length)
    {
        nuint i = 0, count = (nuint)length, width = (nuint)Vector<double>.Count;
        double sum = 0;
        if (count >= width)
        {
            Vector<double> even = default, odd = default;
            for (; i + (2 * width) <= count; i += 2 * width)
            {
                even = Vector.MultiplyAddEstimate(Vector.LoadUnsafe(ref x, i), Vector.LoadUnsafe(ref y, i), even);
                odd = Vector.MultiplyAddEstimate(Vector.LoadUnsafe(ref x, i + width), Vector.LoadUnsafe(ref y, i + width), odd);
            }

            if (i + width <= count)
            {
                even = Vector.MultiplyAddEstimate(Vector.LoadUnsafe(ref x, i), Vector.LoadUnsafe(ref y, i), even);
                i += width;
            }

            sum = Vector.Sum(even + odd);
        }

        for (; i < count; i++)
        {
            sum = double.MultiplyAddEstimate(Unsafe.Add(ref x, i), Unsafe.Add(ref y, i), sum);
        }

        return sum;
    }

    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y) =>
        Dot(ref MemoryMarshal.GetReference(x), ref MemoryMarshal.GetReference(y[..x.Length]), x.Length);

    /// <summary>y += factor · x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled<T>(ref T y, T factor, ref T x, int length)
        where T : struct, IFloatingPointIeee754<T>
    {
        nuint i = 0, count = (nuint)length, width = (nuint)Vector<T>.Count;
        Vector<T> factors = new(factor);
        for (; i + width <= count; i += width)
        {
            (Vector.LoadUnsafe(ref y, i) + (factors * Vector.LoadUnsafe(ref x, i))).StoreUnsafe(ref y, i);
        }

        for (; i < count; i++)
        {
            Unsafe.Add(ref y, i) += factor * Unsafe.Add(ref x, i);
        }
    }

    /// <summary>y += factor · x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled<T>(Span<T> y, T factor, ReadOnlySpan<T> x)
        where T : struct, IFloatingPointIeee754<T> =>
        AddScaled(ref MemoryMarshal.GetReference(y), factor, ref MemoryMarshal.GetReference(x[..y.Length]), y.Length);

    /// <summary>A vector with the same value in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> All(double value) => new(value);
}
