using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Stormtail.Numerics;

namespace Stormtail.Inference;

/// <summary>
/// The sparse matrix B that turns a model's coefficients into one predictor for each observation. Each coefficient is laid out
/// in a vector with its next three, so a run of splines is one multiplication. It holds scratch space, for one thread.
/// </summary>
internal sealed class Design
{
    private readonly SplineRows rows;
    private readonly SplineSpan splines;
    private readonly int count, start;
    private readonly bool hasLevel;
    private readonly double[][] slopeColumns;
    private readonly Vector256<double>[] slots;
    private RunProducts? products;

    /// <param name="rows">The splines at the observations' covariates.</param>
    /// <param name="splines">Those that the parameter uses, and where their coefficients are.</param>
    /// <param name="slopeValues">For each observation in turn, what multiplies the coefficients just before those.</param>
    public Design(SplineRows rows, SplineSpan splines, ReadOnlySpan<double> slopeValues)
    {
        (this.rows, this.splines, count, start) = (rows, splines, rows.Locations.Length, splines.Start);
        hasLevel = rows.Basis.Terms[0].Factors.Count == 0;
        slots = new Vector256<double>[rows.Basis.SizeOf(splines.TermCount)];
        slopeColumns = new double[slopeValues.Length / Math.Max(1, count)][];
        for (int slope = 0; slope < slopeColumns.Length; slope++)
        {
            slopeColumns[slope] = new double[count];
            for (int row = 0; row < count; row++)
            {
                slopeColumns[slope][row] = slopeValues[(row * slopeColumns.Length) + slope];
            }
        }
    }

    /// <summary>The parameter's first coefficient.</summary>
    private int First => start - slopeColumns.Length;

    /// <summary>The first coefficient after the slopes and the level, which every observation has a value for.</summary>
    private int FirstSparse => hasLevel ? start + 1 : start;

    private int End => start + slots.Length;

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

        predictors = predictors[..count];
        rows.Multiply(splines.TermCount, hasLevel ? own[0] : 0, table, predictors);
        for (int slope = 0; slope < slopeColumns.Length; slope++)
        {
            Kernels.AddScaled(predictors, coefficients[First + slope], slopeColumns[slope]);
        }
    }

    /// <summary>sum += Bᵀ·values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTransposed(ReadOnlySpan<double> values, Span<double> sum)
    {
        Span<Vector256<double>> table = slots;
        values = values[..count];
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
            sum[First + slope] += Kernels.Dot(values, slopeColumns[slope]);
        }
    }

    /// <summary>Adds the upper triangle of Bᵀ·diag(curvature)·B′, for this design or that of a later parameter.</summary>
    public void AddProducts(Design other, ReadOnlySpan<double> curvature, ProfileMatrix matrix)
    {
        for (int row = First; row < FirstSparse; row++)
        {
            double[] line = other.Transposed(Weighted(row, curvature));
            for (int column = Math.Max(row, other.First); column < other.End; column++)
            {
                matrix[row, column] += line[column];
            }
        }

        for (int column = other.First; other != this && column < other.FirstSparse; column++)
        {
            double[] line = Transposed(other.Weighted(column, curvature));
            for (int row = FirstSparse; row < End; row++)
            {
                matrix[row, column] += line[row];
            }
        }

        (other.products ??= new(rows, other.splines.TermCount)).Add(splines, other.splines, curvature, matrix);
    }

    /// <summary>The column of a slope or of the level, times a weight for each observation.</summary>
    private ReadOnlySpan<double> Weighted(int coefficient, ReadOnlySpan<double> weights)
    {
        if (coefficient == start)
        {
            return weights;
        }

        double[] weighted = [.. slopeColumns[coefficient - First]];
        for (int row = 0; row < weighted.Length; row++)
        {
            weighted[row] *= weights[row];
        }

        return weighted;
    }

    private double[] Transposed(ReadOnlySpan<double> values)
    {
        double[] sum = new double[End];
        AddTransposed(values, sum);
        return sum;
    }
}
