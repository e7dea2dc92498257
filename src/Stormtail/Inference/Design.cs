using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Stormtail.Covariates;
using Stormtail.Numerics;

namespace Stormtail.Inference;

/// <summary>The sparse matrix B that turns a model's coefficients into one predictor for each observation.</summary>
internal sealed class Design
{
    private readonly int rows, width, columnCount;
    private readonly int[] columns;
    private readonly double[] weights;

    /// <param name="locations">The observations' covariates.</param>
    /// <param name="nonzeros">How many of each location's splines the parameter uses.</param>
    /// <param name="start">Where the parameter's spline coefficients begin.</param>
    /// <param name="slopeValues">For each observation in turn, what multiplies the coefficients just before those.</param>
    public Design(ReadOnlySpan<Location> locations, int nonzeros, int start, ReadOnlySpan<double> slopeValues)
    {
        int extra = slopeValues.Length / Math.Max(1, locations.Length);
        (rows, width) = (locations.Length, nonzeros + extra);
        columns = GC.AllocateUninitializedArray<int>(rows * width);
        weights = GC.AllocateUninitializedArray<double>(rows * width);
        for (int row = 0, at = 0; row < rows; row++)
        {
            for (int i = 0; i < extra; i++, at++)
            {
                (columns[at], weights[at]) = (start - extra + i, slopeValues[(row * extra) + i]);
            }

            (_, int[] splines, double[] values) = locations[row];
            for (int i = 0; i < nonzeros; i++, at++)
            {
                (columns[at], weights[at]) = (start + splines[i], values[i]);
                columnCount = Math.Max(columnCount, columns[at] + 1);
            }
        }
    }

    /// <summary>predictors = B·coefficients.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(ReadOnlySpan<double> coefficients, Span<double> predictors)
    {
        ref double source = ref MemoryMarshal.GetReference(coefficients[..columnCount]);
        ref int column = ref MemoryMarshal.GetArrayDataReference(columns);
        ref double weight = ref MemoryMarshal.GetArrayDataReference(weights);
        for (nint row = 0, at = 0; row < rows; row++)
        {
            double sum = 0;
            for (nint end = at + width; at < end; at++)
            {
                sum = double.MultiplyAddEstimate(Unsafe.Add(ref weight, at), Unsafe.Add(ref source, Unsafe.Add(ref column, at)), sum);
            }

            predictors[(int)row] = sum;
        }
    }

    /// <summary>sum += Bᵀ·values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTransposed(ReadOnlySpan<double> values, Span<double> sum)
    {
        ref double target = ref MemoryMarshal.GetReference(sum[..columnCount]);
        ref int column = ref MemoryMarshal.GetArrayDataReference(columns);
        ref double weight = ref MemoryMarshal.GetArrayDataReference(weights);
        for (nint row = 0, at = 0; row < rows; row++)
        {
            double value = values[(int)row];
            for (nint end = at + width; at < end; at++)
            {
                Unsafe.Add(ref target, Unsafe.Add(ref column, at)) += value * Unsafe.Add(ref weight, at);
            }
        }
    }

    /// <summary>Adds the upper triangle of Bᵀ·diag(curvature)·B′, for this design or that of a later parameter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddProducts(Design other, ReadOnlySpan<double> curvature, ProfileMatrix matrix)
    {
        for (int row = 0; row < rows; row++)
        {
            ReadOnlySpan<int> otherColumns = other.columns.AsSpan(row * other.width, other.width);
            ReadOnlySpan<double> otherWeights = other.weights.AsSpan(row * other.width, otherColumns.Length);
            for (int at = row * width; at < (row + 1) * width; at++)
            {
                int column = columns[at];
                double factor = curvature[row] * weights[at];
                Span<double> entries = matrix.Row(column);
                for (int j = 0; j < otherColumns.Length; j++)
                {
                    if (otherColumns[j] >= column)
                    {
                        entries[otherColumns[j] - column] += factor * otherWeights[j];
                    }
                }
            }
        }
    }
}
