using System.Numerics;
using System.Runtime.CompilerServices;

namespace Stormtail.Responses;

/// <summary>
/// Vector kernels good to about six digits. They handle no special values, which lets them inline into one short loop.
/// </summary>
internal static class SingleMath
{
    public const float Log2OfE = 1.44269504f;

    /// <summary>2^x for |x| below 126.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Exp2(Vector<float> x)
    {
        // Adding 1.5 · 2^23 leaves the nearest whole number in the low bits; the rest is the series of 2^f.
        Vector<float> rounder = new(12582912f), shifted = x + rounder, f = x - (shifted - rounder);
        Vector<float> sum = Vector.MultiplyAddEstimate(f, new(1.54035304e-4f), new Vector<float>(1.33335581e-3f));
        sum = Vector.MultiplyAddEstimate(sum, f, new(9.61812911e-3f));
        sum = Vector.MultiplyAddEstimate(sum, f, new(5.55041087e-2f));
        sum = Vector.MultiplyAddEstimate(sum, f, new(0.240226507f));
        sum = Vector.MultiplyAddEstimate(sum, f, new(0.693147181f));
        sum = Vector.MultiplyAddEstimate(sum, f, Vector<float>.One);
        return Vector.AsVectorSingle(Vector.AsVectorInt32(sum) + (Vector.AsVectorInt32(shifted) << 23));
    }

    /// <summary>log₂ x for positive, normal x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Log2(Vector<float> x)
    {
        // x = 2^k · m with m between √½ and √2, and ln m = 2 artanh((m − 1)/(m + 1)).
        const int RootOfHalf = 0x3F3504F3;
        Vector<int> bits = Vector.AsVectorInt32(x), k = (bits - new Vector<int>(RootOfHalf)) >> 23;
        Vector<float> m = Vector.AsVectorSingle(bits - (k << 23));
        Vector<float> s = (m - Vector<float>.One) / (m + Vector<float>.One), square = s * s;
        Vector<float> sum = Vector.MultiplyAddEstimate(square, new(2.88539008f / 7), new Vector<float>(2.88539008f / 5));
        sum = Vector.MultiplyAddEstimate(sum, square, new(2.88539008f / 3));
        sum = Vector.MultiplyAddEstimate(sum, square, new(2.88539008f));
        return Vector.MultiplyAddEstimate(sum, s, Vector.ConvertToSingle(k));
    }

    /// <summary>Adds a certain exceedance to every hazard.</summary>
    public static void AddCertain(Span<float> hazards)
    {
        int i = 0;
        for (; i <= hazards.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            Add(new(IShortTermDistribution.Certain), hazards[i..]);
        }

        for (; i < hazards.Length; i++)
        {
            hazards[i] += IShortTermDistribution.Certain;
        }
    }

    /// <summary>Adds a vector to the start of a span, or as much of it as fits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Vector<float> values, Span<float> sums)
    {
        if (sums.Length >= Vector<float>.Count)
        {
            (new Vector<float>(sums) + values).CopyTo(sums);
        }
        else
        {
            AddPart(values, sums);
        }
    }

    private static void AddPart(Vector<float> values, Span<float> sums)
    {
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] += values[i];
        }
    }
}
