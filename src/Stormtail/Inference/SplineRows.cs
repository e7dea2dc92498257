using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Stormtail.Covariates;
using Stormtail.Numerics;

namespace Stormtail.Inference;

/// <summary>
/// The runs of splines at some locations, packed for the two products that every gradient needs. They are listed by row and again
/// by their first spline, so that each product gathers its sums and neither scatters. All of a model's parameters share them.
/// </summary>
internal sealed class SplineRows
{
    // Rows are multiplied four at a time, so the last four are filled up with rows whose results are dropped.
    private const int Group = 4;

    private readonly int paddedCount;

    // The first run of every row, then the second of every row, and so on.
    private readonly Vector256<double>[] weights;
    private readonly int[] firsts;

    // The same runs in the order of their first splines, and where those of each spline end.
    private readonly Entry[] bySpline;
    private readonly int[] ends;

    /// <param name="basis">The splines, on which the locations were evaluated.</param>
    /// <param name="termCount">The most of its terms that any parameter uses.</param>
    /// <param name="locations">The observations' covariates.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SplineRows(SplineBasis basis, int termCount, Location[] locations)
    {
        (Basis, Locations) = (basis, locations);
        int runs = basis.RunsOf(termCount);
        paddedCount = (locations.Length + Group - 1) / Group * Group;
        weights = GC.AllocateUninitializedArray<Vector256<double>>(runs * paddedCount);
        bySpline = GC.AllocateUninitializedArray<Entry>(runs * locations.Length);
        (firsts, ends) = (new int[weights.Length], new int[basis.SizeOf(termCount)]);
        for (int row = 0; row < locations.Length; row++)
        {
            for (int run = 0, place = row; run < runs; run++, place += paddedCount)
            {
                (weights[place], firsts[place]) = locations[row].Runs[run];
                ends[firsts[place]]++;
            }
        }

        // A counting sort: each spline's count becomes its start, which then moves on to its end.
        for (int spline = 0, start = 0; spline < ends.Length; spline++)
        {
            (ends[spline], start) = (start, start + ends[spline]);
        }

        for (int row = 0; row < locations.Length; row++)
        {
            for (int place = row; place < firsts.Length; place += paddedCount)
            {
                bySpline[ends[firsts[place]]++] = new(row, place);
            }
        }
    }

    public SplineBasis Basis { get; }

    public Location[] Locations { get; }

    /// <summary>Sets each row's predictor to a level plus its first few runs times their coefficients.</summary>
    /// <param name="termCount">The terms whose runs count.</param>
    /// <param name="level">What every row starts from.</param>
    /// <param name="coefficients">For each spline of those terms, its coefficient and the next three.</param>
    /// <param name="predictors">The results.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(int termCount, double level, ReadOnlySpan<Vector256<double>> coefficients, Span<double> predictors)
    {
        // These slices are the only checks on the indices below.
        int end = firsts.AsSpan(0, Basis.RunsOf(termCount) * paddedCount).Length;
        ref Vector256<double> table = ref MemoryMarshal.GetReference(coefficients[..Basis.SizeOf(termCount)]);
        predictors = predictors[..Locations.Length];
        for (int row = 0; row < predictors.Length; row += Group)
        {
            Vector256<double> a = default, b = default, c = default, d = default;
            for (int place = row; place < end; place += paddedCount)
            {
                ref Vector256<double> weight = ref weights[place];
                ref int first = ref firsts[place];
                a = Vector256.MultiplyAddEstimate(weight, Unsafe.Add(ref table, first), a);
                b = Vector256.MultiplyAddEstimate(Unsafe.Add(ref weight, 1), Unsafe.Add(ref table, Unsafe.Add(ref first, 1)), b);
                c = Vector256.MultiplyAddEstimate(Unsafe.Add(ref weight, 2), Unsafe.Add(ref table, Unsafe.Add(ref first, 2)), c);
                d = Vector256.MultiplyAddEstimate(Unsafe.Add(ref weight, 3), Unsafe.Add(ref table, Unsafe.Add(ref first, 3)), d);
            }

            Vector256<double> sums = Kernels.Sums(a, b, c, d) + Vector256.Create(level);
            if (!sums.TryCopyTo(predictors[row..]))
            {
                CopyLast(sums, predictors[row..]);
            }
        }
    }

    /// <summary>For each of the first few splines, sums the runs that begin with it, each times its row's value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MultiplyTransposed(ReadOnlySpan<double> values, Span<Vector256<double>> sums)
    {
        ref double value = ref MemoryMarshal.GetReference(values[..Locations.Length]);
        ref Vector256<double> weight = ref MemoryMarshal.GetArrayDataReference(weights);
        Entry[] entries = bySpline;
        for (int spline = 0, next = 0; spline < sums.Length; spline++)
        {
            // Two sums at once, so that no addition waits for the one before.
            Vector256<double> even = default, odd = default;
            int end = ends[spline];
            for (; next + 1 < end; next += 2)
            {
                even = entries[next].AddTo(even, ref weight, ref value);
                odd = entries[next + 1].AddTo(odd, ref weight, ref value);
            }

            sums[spline] = odd + (next < end ? entries[next++].AddTo(even, ref weight, ref value) : even);
        }
    }

    /// <summary>Sums the products of the runs that begin with one spline and the other runs of their rows.</summary>
    /// <param name="spline">That spline.</param>
    /// <param name="termCount">The terms that the other runs come from.</param>
    /// <param name="isTriangle">Whether to leave out the runs that come earlier in a row.</param>
    /// <param name="factors">What each row's products are multiplied by.</param>
    /// <param name="sums">Added to, at the first spline of each other run.</param>
    /// <param name="isMet">Set at the same places.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SumProducts(int spline, int termCount, bool isTriangle, ReadOnlySpan<double> factors, Block[] sums, bool[] isMet)
    {
        int end = Basis.RunsOf(termCount) * paddedCount;
        foreach (Entry entry in bySpline.AsSpan((spline == 0 ? 0 : ends[spline - 1])..ends[spline]))
        {
            Vector256<double> run = weights[entry.Place] * factors[entry.Row];
            for (int place = isTriangle ? entry.Place : entry.Row; place < end; place += paddedCount)
            {
                ref Block sum = ref sums[firsts[place]];
                sum = sum.PlusOuter(run, in weights[place]);
                isMet[firsts[place]] = true;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyLast(Vector256<double> sums, Span<double> last)
    {
        for (int i = 0; i < last.Length; i++)
        {
            last[i] = sums[i];
        }
    }

    /// <summary>A run's row, and its place among the packed runs.</summary>
    private readonly record struct Entry(int Row, int Place)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> AddTo(Vector256<double> sum, ref Vector256<double> weights, ref double values) =>
            Vector256.MultiplyAddEstimate(Unsafe.Add(ref weights, Place), Vector256.Create(Unsafe.Add(ref values, Row)), sum);
    }
}
