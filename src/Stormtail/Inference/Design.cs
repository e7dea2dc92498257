using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Stormtail.Covariates;
using Stormtail.Numerics;

namespace Stormtail.Inference;

/// <summary>
/// The sparse matrix B that turns a model's coefficients into one predictor for each observation. Each coefficient is laid out
/// in a vector with its next three, so a run of splines is one multiplication. It holds scratch space, for one thread.
/// </summary>
internal sealed class Design
{
    private readonly SplineRows rows;
    private readonly Location[] locations;
    private readonly int termCount, start, nonzeros;
    private readonly bool hasLevel;
    private readonly double[][] slopeColumns;
    private readonly Vector256<double>[] slots;

    /// <param name="rows">The splines at the observations' covariates.</param>
    /// <param name="termCount">How many of their terms the parameter uses.</param>
    /// <param name="start">Where the parameter's spline coefficients begin.</param>
    /// <param name="slopeValues">For each observation in turn, what multiplies the coefficients just before those.</param>
    public Design(SplineRows rows, int termCount, int start, ReadOnlySpan<double> slopeValues)
    {
        (this.rows, locations, this.termCount, this.start) = (rows, rows.Locations, termCount, start);
        (nonzeros, hasLevel) = (rows.Basis.NonzerosOf(termCount), rows.Basis.Terms[0].Factors.Count == 0);
        slots = new Vector256<double>[rows.Basis.SizeOf(termCount)];
        slopeColumns = new double[slopeValues.Length / Math.Max(1, locations.Length)][];
        for (int slope = 0; slope < slopeColumns.Length; slope++)
        {
            slopeColumns[slope] = new double[locations.Length];
            for (int row = 0; row < locations.Length; row++)
            {
                slopeColumns[slope][row] = slopeValues[(row * slopeColumns.Length) + slope];
            }
        }
    }

    /// <summary>predictors = B·coefficients.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(ReadOnlySpan<double> coefficients, Span<double> predictors)
    {
        ReadOnlySpan<double> own = coefficients[start..];
        ReadOnlySpan<int> next = rows.Basis.Successors;
        Span<Vector256<double>> table = slots;
        for (int i = 0; i < table.Length; i++)
        {
            int second = next[i], third = next[second];
            table[i] = Vector256.Create(own[i], own[second], own[third], own[next[third]]);
        }

        predictors = predictors[..locations.Length];
        rows.Multiply(termCount, hasLevel ? own[0] : 0, table, predictors);
        for (int slope = 0; slope < slopeColumns.Length; slope++)
        {
            Kernels.AddScaled(predictors, coefficients[start - slopeColumns.Length + slope], slopeColumns[slope]);
        }
    }

    /// <summary>sum += Bᵀ·values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTransposed(ReadOnlySpan<double> values, Span<double> sum)
    {
        Span<Vector256<double>> table = slots;
        values = values[..locations.Length];
        rows.MultiplyTransposed(values, table);
        Span<double> own = sum[start..];
        ReadOnlySpan<int> before = rows.Basis.Predecessors;
        own[0] += hasLevel ? Kernels.Sum(values) : 0;
        for (int i = 0; i < table.Length; i++)
        {
            // A spline is the first of its own runs, the second of those that begin one spline earlier, and so on.
            int oneBack = before[i], twoBack = before[oneBack];
            own[i] += table[i][0] + table[oneBack][1] + table[twoBack][2] + table[before[twoBack]][3];
        }

        for (int slope = 0; slope < slopeColumns.Length; slope++)
        {
            sum[start - slopeColumns.Length + slope] += Kernels.Dot(values, slopeColumns[slope]);
        }
    }

    /// <summary>Adds the upper triangle of Bᵀ·diag(curvature)·B′, for this design or that of a later parameter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddProducts(Design other, ReadOnlySpan<double> curvature, ProfileMatrix matrix)
    {
        Span<int> columns = stackalloc int[slopeColumns.Length + nonzeros];
        Span<int> otherColumns = other == this ? columns : stackalloc int[other.slopeColumns.Length + other.nonzeros];
        Span<double> weights = stackalloc double[columns.Length];
        Span<double> otherWeights = other == this ? weights : stackalloc double[otherColumns.Length];
        for (int row = 0; row < locations.Length; row++)
        {
            if (curvature[row] == 0)
            {
                continue;
            }

            Expand(row, columns, weights);
            if (other != this)
            {
                other.Expand(row, otherColumns, otherWeights);
            }

            for (int i = 0; i < columns.Length; i++)
            {
                // Within one design each pair is met once.
                int first = other == this ? i : 0;
                matrix.AddToRow(columns[i], curvature[row] * weights[i], otherColumns[first..], otherWeights[first..]);
            }
        }
    }

    /// <summary>A row's nonzeros in the order of their columns, from which the splines depart only at a ring's wrap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(int row, Span<int> columns, Span<double> weights)
    {
        int slopes = slopeColumns.Length;
        for (int slope = 0; slope < slopes; slope++)
        {
            (columns[slope], weights[slope]) = (start - slopes + slope, slopeColumns[slope][row]);
        }

        (_, int[] splines, double[] values, _) = locations[row];
        for (int i = 0; i < nonzeros; i++)
        {
            int place = slopes + i, column = start + splines[i];
            for (; place > slopes && columns[place - 1] > column; place--)
            {
                (columns[place], weights[place]) = (columns[place - 1], weights[place - 1]);
            }

            (columns[place], weights[place]) = (column, values[i]);
        }
    }
}
