using System.Numerics;
using System.Runtime.CompilerServices;
using static Stormtail.Numerics.Kernels;

namespace Stormtail.Numerics;

/// <summary>
/// The exponential and the logarithm for inner loops, right to a few units in the last place. The framework's are calls, round
/// which a loop must save and restore all its vectors.
/// </summary>
internal static class Elementary
{
    private const int FractionBits = 52, ExponentBias = 1023;
    private const long RootHalfBits = 0x3FE6A09E667F3BCD, OneBits = (long)ExponentBias << FractionBits;
    private const double LeastNormal = 2.2250738585072014E-308, GreatestExponent = 708;

    // The first part of ln 2 ends in zero bits, so that its product with an exponent is exact.
    private const double Ln2High = 0.6931471803691238, Ln2Low = 1.9082149292705877E-10;

    // A sum with this number is rounded to a whole number, and holds it in its lowest bits, biased as an exponent is.
    private const double Rounder = (1L << FractionBits) + ExponentBias;

    /// <summary>exp x, where x is first brought within ±708, so that the result is a normal number. NaN stays NaN.</summary>
    /// <remarks>With x = k·ln 2 + r and r within ±0.35, exp x = 2ᵏ·exp r, and Taylor's series gives exp r.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Exp(Vector<double> x)
    {
        Vector<long> isExtreme = Vector.GreaterThan(Vector.Abs(x), All(GreatestExponent));
        x = Vector.ConditionalSelect(isExtreme, (x & All(-0.0)) | All(GreatestExponent), x);
        Vector<double> rounded = Vector.MultiplyAddEstimate(x, All(1 / (Ln2High + Ln2Low)), All(Rounder)), k = rounded - All(Rounder);
        Vector<double> r = Vector.MultiplyAddEstimate(k, All(-Ln2Low), Vector.MultiplyAddEstimate(k, All(-Ln2High), x));
        Vector<double> r2 = r * r, r4 = r2 * r2;
        Vector<double> low = Cubic(r, r2, 1, 1.0 / 2, 1.0 / 6, 1.0 / 24);
        Vector<double> middle = Cubic(r, r2, 1.0 / 120, 1.0 / 720, 1.0 / 5040, 1.0 / 40_320);
        Vector<double> high = Cubic(r, r2, 1.0 / 362_880, 1.0 / 3_628_800, 1.0 / 39_916_800, 1.0 / 479_001_600);
        Vector<double> series = Vector.MultiplyAddEstimate(r4, Vector.MultiplyAddEstimate(r4, high, middle), low);
        Vector<double> power = Vector.AsVectorDouble(Vector.AsVectorInt64(rounded) << FractionBits);
        return Vector.MultiplyAddEstimate(r, series, All(1)) * power;
    }

    /// <summary>ln x. It is NaN for all but positive, finite, normal numbers.</summary>
    /// <remarks>
    /// With x = 2ᵏ·m and m between √½ and √2, ln x = k·ln 2 + 2·(s + s³/3 + s⁵/5 + …), where s = (m − 1)/(m + 1) is within ±0.172.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Log(Vector<double> x)
    {
        // The shift makes the exponent's bits step at √½, and not at 1.
        Vector<long> bits = Vector.AsVectorInt64(x) + new Vector<long>(OneBits - RootHalfBits);
        Vector<double> m = Vector.AsVectorDouble((bits & new Vector<long>((1L << FractionBits) - 1)) + new Vector<long>(RootHalfBits));
        Vector<double> k = (Vector.AsVectorDouble(bits >>> FractionBits) | All(1L << FractionBits)) - All(Rounder);

        Vector<double> s = (m - All(1)) / (m + All(1)), s2 = s * s, s4 = s2 * s2;
        Vector<double> low = Cubic(s2, s4, 2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9);
        Vector<double> high = Cubic(s2, s4, 2.0 / 11, 2.0 / 13, 2.0 / 15, 2.0 / 17);
        Vector<double> leading = Vector.MultiplyAddEstimate(k, All(Ln2High + Ln2Low), s + s);
        Vector<double> result = Vector.MultiplyAddEstimate(s * s2, Vector.MultiplyAddEstimate(s4 * s4, high, low), leading);

        // A mask of all ones is a NaN.
        Vector<long> isUsual = Vector.GreaterThanOrEqual(x, All(LeastNormal)) & Vector.LessThanOrEqual(x, All(double.MaxValue));
        return result | Vector.AsVectorDouble(~isUsual);
    }

    /// <summary>c0 + c1·x + c2·x² + c3·x³ by Estrin's scheme, whose two halves do not wait for each other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Cubic(Vector<double> x, Vector<double> square, double c0, double c1, double c2, double c3)
    {
        Vector<double> low = Vector.MultiplyAddEstimate(x, All(c1), All(c0)), high = Vector.MultiplyAddEstimate(x, All(c3), All(c2));
        return Vector.MultiplyAddEstimate(square, high, low);
    }
}
