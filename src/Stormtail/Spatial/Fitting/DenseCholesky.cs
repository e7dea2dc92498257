using Stormtail.Numerics;

namespace Stormtail.Spatial.Fitting;

/// <summary>
/// The lower Cholesky factor L of a small symmetric matrix, which may be singular: a direction with no variance gets
/// a column of zeros.
/// </summary>
internal sealed class DenseCholesky(int size)
{
    private const double LeastPivotShare = 1e-11;

    private readonly double[] lower = new double[size * size];

    public static DenseCholesky Of(int size, Func<int, int, double> entry)
    {
        DenseCholesky factor = new(size);
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                factor.lower[(row * size) + column] = entry(row, column);
            }
        }

        Factor(factor.lower, size);
        return factor;
    }

    /// <summary>Factors in place the lower triangle of a matrix stored by rows.</summary>
    public static void Factor(Span<double> matrix, int size)
    {
        for (int i = 0; i < size; i++)
        {
            Span<double> row = matrix.Slice(i * size, i + 1);
            for (int j = 0; j <= i; j++)
            {
                ReadOnlySpan<double> above = matrix.Slice(j * size, j + 1);
                double rest = row[j];
                for (int k = 0; k < j; k++)
                {
                    rest -= row[k] * above[k];
                }

                row[j] = j < i ? (above[j] > 0 ? rest / above[j] : 0) : (rest > LeastPivotShare * row[j] ? Math.Sqrt(rest) : 0);
            }
        }
    }

    /// <summary>Replaces x by L⁻ᵀx, for a factor that <see cref="Factor"/> made.</summary>
    public static void SolveTransposed(ReadOnlySpan<double> factor, Span<double> x)
    {
        for (int i = x.Length - 1; i >= 0; i--)
        {
            ReadOnlySpan<double> row = factor.Slice(i * x.Length, i + 1);
            x[i] = row[i] > 0 ? x[i] / row[i] : 0;
            for (int j = 0; j < i; j++)
            {
                x[j] -= row[j] * x[i];
            }
        }
    }

    /// <summary>Replaces x by Lx, which gives independent normals the matrix as their covariance.</summary>
    public void Multiply(Span<double> x)
    {
        for (int i = size - 1; i >= 0; i--)
        {
            x[i] = Kernels.Dot(lower.AsSpan(i * size, i + 1), x);
        }
    }

    /// <summary>Replaces x by L⁻¹x.</summary>
    public void SolveLower(Span<double> x)
    {
        for (int i = 0; i < size; i++)
        {
            double pivot = lower[(i * size) + i];
            x[i] = pivot > 0 ? (x[i] - Kernels.Dot(lower.AsSpan(i * size, i), x)) / pivot : 0;
        }
    }

    /// <summary>Replaces x by L⁻ᵀx, which gives independent normals the matrix as their precision.</summary>
    public void SolveTransposed(Span<double> x) => SolveTransposed(lower, x);

    /// <summary>Replaces x by the matrix's inverse times x.</summary>
    public void Solve(Span<double> x)
    {
        SolveLower(x);
        SolveTransposed(x);
    }

    public double[][] Inverse() => [.. Enumerable.Range(0, size).Select(column =>
    {
        double[] unit = new double[size];
        unit[column] = 1;
        Solve(unit);
        return unit;
    })];
}
