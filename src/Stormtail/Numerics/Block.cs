using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector256;

namespace Stormtail.Numerics;

/// <summary>A 4 × 4 matrix, held as a vector for each column. A <see cref="ProfileMatrix"/> is made of these.</summary>
internal readonly struct Block(Vector256<double> first, Vector256<double> second, Vector256<double> third, Vector256<double> fourth)
{
    public const int Size = 4;

    private readonly Vector256<double> c0 = first, c1 = second, c2 = third, c3 = fourth;

    public Vector256<double> Diagonal => Create(c0[0], c1[1], c2[2], c3[3]);

    /// <summary>The same with zeros below the diagonal.</summary>
    public Block UpperTriangle => new(Create(c0[0], 0, 0, 0), Create(c1.GetLower(), default), c2.WithElement(3, 0), c3);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block operator -(in Block a, in Block b) => new(a.c0 - b.c0, a.c1 - b.c1, a.c2 - b.c2, a.c3 - b.c3);

    /// <summary>The sum of a·bᵀ over pairs of blocks, as far as the shorter list goes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Block SumOfProducts(ReadOnlySpan<Block> left, ReadOnlySpan<Block> right)
    {
        Block sum = default;
        for (int i = Math.Min(left.Length, right.Length) - 1; i >= 0; i--)
        {
            sum = sum.PlusProduct(left[i], right[i]);
        }

        return sum;
    }

    /// <summary>This plus x·yᵀ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block PlusOuter(Vector256<double> x, in Vector256<double> y) => new(
        MultiplyAddEstimate(x, Create(y[0]), c0),
        MultiplyAddEstimate(x, Create(y[1]), c1),
        MultiplyAddEstimate(x, Create(y[2]), c2),
        MultiplyAddEstimate(x, Create(y[3]), c3));

    /// <summary>This plus a·bᵀ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block PlusProduct(in Block a, in Block b) =>
        PlusOuter(a.c0, in b.c0).PlusOuter(a.c1, in b.c1).PlusOuter(a.c2, in b.c2).PlusOuter(a.c3, in b.c3);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> Times(in Vector256<double> x) =>
        MultiplyAddEstimate(c0, Create(x[0]), c1 * x[1]) + MultiplyAddEstimate(c2, Create(x[2]), c3 * x[3]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> TransposedTimes(Vector256<double> x) => Kernels.Sums(c0 * x, c1 * x, c2 * x, c3 * x);

    /// <summary>
    /// The upper triangle U for which U·Uᵀ is the symmetric matrix that has this upper triangle. Where that is not positive
    /// definite, U has NaN on its diagonal.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Block Cholesky()
    {
        Vector256<double> u3 = c3 / Math.Sqrt(c3[3]);
        Vector256<double> u2 = c2 - (u3 * u3[2]);
        u2 /= Math.Sqrt(u2[2]);
        Vector256<double> u1 = c1 - (u3 * u3[1]) - (u2 * u2[1]);
        u1 /= Math.Sqrt(u1[1]);
        Vector256<double> u0 = c0 - (u3 * u3[0]) - (u2 * u2[0]) - (u1 * u1[0]);
        u0 /= Math.Sqrt(u0[0]);
        return new Block(u0, u1, u2, u3).UpperTriangle;
    }

    /// <summary>The inverse of an upper triangle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Block InverseTriangle()
    {
        Vector256<double> reciprocals = Vector256<double>.One / Diagonal;
        Vector256<double> w0 = Create(1.0, 0, 0, 0) * reciprocals[0];
        Vector256<double> w1 = (Create(0, 1.0, 0, 0) - (w0 * c1[0])) * reciprocals[1];
        Vector256<double> w2 = (Create(0, 0, 1.0, 0) - (w0 * c2[0]) - (w1 * c2[1])) * reciprocals[2];
        Vector256<double> w3 = (Create(0, 0, 0, 1.0) - (w0 * c3[0]) - (w1 * c3[1]) - (w2 * c3[2])) * reciprocals[3];
        return new(w0, w1, w2, w3);
    }
}
