using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Stormtail.Numerics;

namespace Stormtail.Inference;

/// <summary>Where a parameter's spline coefficients begin among a model's, and how many of the basis's terms they fill.</summary>
internal readonly record struct SplineSpan(int Start, int TermCount);

/// <summary>
/// The products of splines with splines in Bᵀ·diag(curvature)·B′. Two runs make a <see cref="Block"/>, and the many rows that have
/// the same two are summed before the matrix is touched. It holds scratch space, for one thread.
/// </summary>
internal sealed class RunProducts(SplineRows rows, int termCount)
{
    // For the runs that begin with one spline, the sum of their products with those that begin with each other spline.
    private readonly Block[] sums = new Block[rows.Basis.SizeOf(termCount)];
    private readonly bool[] isMet = new bool[rows.Basis.SizeOf(termCount)];

    /// <summary>Adds the products of one parameter's splines with its own, or with those of a later one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(SplineSpan own, SplineSpan other, ReadOnlySpan<double> curvature, ProfileMatrix matrix)
    {
        for (int spline = 0; spline < rows.Basis.SizeOf(own.TermCount); spline++)
        {
            // Within one parameter each pair of runs is met once.
            rows.SumProducts(spline, other.TermCount, isTriangle: own == other, curvature, sums, isMet);
            for (int met = Array.IndexOf(isMet, true); met >= 0; met = Array.IndexOf(isMet, true, met))
            {
                Scatter(MemoryMarshal.Cast<Block, double>(sums.AsSpan(met, 1)), (own.Start, spline), (other.Start, met), matrix);
                (sums[met], isMet[met]) = (default, false);
            }
        }
    }

    /// <summary>Adds the product of two runs to the upper triangle. A run's padding is zero, and may lie outside the profile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scatter(ReadOnlySpan<double> block, (int Start, int First) down, (int Start, int First) across, ProfileMatrix matrix)
    {
        ReadOnlySpan<int> next = rows.Basis.Successors;
        for (int j = 0, second = across.First; j < Block.Size; j++, second = next[second])
        {
            // The product of a run with itself is symmetric, so half of it is enough.
            int count = down == across ? j + 1 : Block.Size, column = across.Start + second;
            for (int i = 0, first = down.First; i < count; i++, first = next[first])
            {
                (double product, int row) = (block[(j * Block.Size) + i], down.Start + first);
                if (product != 0)
                {
                    matrix[Math.Min(row, column), Math.Max(row, column)] += product;
                }
            }
        }
    }
}
