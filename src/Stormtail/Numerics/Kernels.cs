using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Sum(ReadOnlySpan<double> values)
    {
        Vector<double> sums = default;
        foreach (Vector<double> part in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            sums += part;
        }

        double sum = Vector.Sum(sums);
        foreach (double value in values[^(values.Length % Vector<double>.Count)..])
        {
            sum += value;
        }

        return sum;
    }

    /// <summary>The sum of each of four vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Sums(Vector256<double> a, Vector256<double> b, Vector256<double> c, Vector256<double> d)
    {
        if (!Avx.IsSupported)
        {
            return Vector256.Create(Vector256.Sum(a), Vector256.Sum(b), Vector256.Sum(c), Vector256.Sum(d));
        }

        // The sums of neighbours are (a01, b01, a23, b23) and (c01, d01, c23, d23). Their inner halves are added to their outer ones.
        const byte InnerHalves = 0x21, OuterHalves = 0b1100;
        Vector256<double> ab = Avx.UnpackLow(a, b) + Avx.UnpackHigh(a, b), cd = Avx.UnpackLow(c, d) + Avx.UnpackHigh(c, d);
        return Avx.Permute2x128(ab, cd, InnerHalves) + Avx.Blend(ab, cd, OuterHalves);
    }

    /// <summary>A vector with the same value in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> All(double value) => new(value);
}
