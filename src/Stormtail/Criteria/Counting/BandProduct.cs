using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Stormtail.Criteria;

/// <summary>Sums outer products of a band of probabilities and the members' rates, into a row of members for each bin.</summary>
/// <remarks>
/// Neighbouring strata have nearly the same band, so four are added at once, and each row is read and written a quarter as often.
/// </remarks>
internal sealed class BandProduct(int bins, int members)
{
    private const int Group = 4;

    private readonly float[] sums = new float[bins * members];

    // The waiting strata: their probabilities bin by bin, their rates one after another, and the bins that they span.
    private readonly Vector4[] probabilities = new Vector4[bins];
    private readonly float[] rates = new float[Group * members];
    private int waiting, from = int.MaxValue, to;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int firstBin, ReadOnlySpan<float> band, ReadOnlySpan<float> stratumRates)
    {
        if (band.IsEmpty)
        {
            return;
        }

        Span<float> own = MemoryMarshal.Cast<Vector4, float>(probabilities.AsSpan(firstBin, band.Length))[waiting..];
        for (int i = 0; i < band.Length; i++)
        {
            own[Group * i] = float.MaxNative(0, band[i]);
        }

        stratumRates.CopyTo(rates.AsSpan(waiting * members));
        (from, to) = (Math.Min(from, firstBin), Math.Max(to, firstBin + band.Length));
        if (++waiting == Group)
        {
            AddWaiting();
        }
    }

    public float[] Finish()
    {
        AddWaiting();
        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddWaiting()
    {
        for (int bin = from; bin < to; bin++)
        {
            if (probabilities[bin] != Vector4.Zero)
            {
                AddToRow(ref sums[bin * members], probabilities[bin]);
                probabilities[bin] = Vector4.Zero;
            }
        }

        (waiting, from, to) = (0, int.MaxValue, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddToRow(ref float row, Vector4 weights)
    {
        ref float all = ref MemoryMarshal.GetArrayDataReference(rates);
        (Vector<float> first, Vector<float> second) = (new(weights.X), new(weights.Y));
        (Vector<float> third, Vector<float> fourth) = (new(weights.Z), new(weights.W));
        nuint member = 0, count = (nuint)members, width = (nuint)Vector<float>.Count;
        for (; member + width <= count; member += width)
        {
            Vector<float> sum = Vector.MultiplyAddEstimate(first, Vector.LoadUnsafe(ref all, member), Vector.LoadUnsafe(ref row, member));
            sum = Vector.MultiplyAddEstimate(second, Vector.LoadUnsafe(ref all, member + count), sum);
            sum = Vector.MultiplyAddEstimate(third, Vector.LoadUnsafe(ref all, member + (2 * count)), sum);
            Vector.MultiplyAddEstimate(fourth, Vector.LoadUnsafe(ref all, member + (3 * count)), sum).StoreUnsafe(ref row, member);
        }

        for (int rest = (int)member; rest < members; rest++)
        {
            Vector4 ofStrata = new(rates[rest], rates[rest + members], rates[rest + (2 * members)], rates[rest + (3 * members)]);
            Unsafe.Add(ref row, rest) += Vector4.Dot(weights, ofStrata);
        }
    }
}
