using System.Runtime.CompilerServices;
using Stormtail.Numerics;

namespace Stormtail.Covariates;

/// <summary>A sparse symmetric matrix K, for the roughness β′Kβ of a term's coefficients.</summary>
internal sealed class Penalty
{
    private readonly (int Row, int Column, double Value)[] aboveDiagonal;
    private readonly double[] diagonal;

    /// <summary>Sums the weighted squares of linear combinations of coefficients, and a ridge.</summary>
    public Penalty(int size, double ridge, IEnumerable<(int[] Coefficients, double[] Stencil, double Weight)> differences)
    {
        diagonal = new double[size];
        Array.Fill(diagonal, ridge);
        Dictionary<long, double> sums = [];
        foreach ((int[] coefficients, double[] stencil, double weight) in differences)
        {
            for (int i = 0; i < stencil.Length; i++)
            {
                diagonal[coefficients[i]] += weight * stencil[i] * stencil[i];
                for (int j = 0; j < i; j++)
                {
                    long key = ((long)Math.Min(coefficients[i], coefficients[j]) * size) + Math.Max(coefficients[i], coefficients[j]);
                    sums[key] = sums.GetValueOrDefault(key) + (weight * stencil[i] * stencil[j]);
                }
            }
        }

        aboveDiagonal = new (int, int, double)[sums.Count];
        int next = 0;
        foreach ((long key, double value) in sums)
        {
            aboveDiagonal[next++] = ((int)(key / size), (int)(key % size), value);
        }
    }

    /// <summary>The penalty of one coefficient with unit prior variance.</summary>
    public static Penalty Unit { get; } = new(1, 1, []);

    public int Size => diagonal.Length;

    /// <summary>Returns β′Kβ, and adds <paramref name="factor"/>·Kβ to <paramref name="sum"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Apply(ReadOnlySpan<double> coefficients, double factor, Span<double> sum)
    {
        double squares = 0, products = 0;
        for (int i = 0; i < diagonal.Length; i++)
        {
            double product = diagonal[i] * coefficients[i];
            squares += product * coefficients[i];
            sum[i] += factor * product;
        }

        foreach ((int row, int column, double value) in aboveDiagonal)
        {
            double product = value * coefficients[column];
            products += product * coefficients[row];
            sum[row] += factor * product;
            sum[column] += factor * value * coefficients[row];
        }

        return squares + (2 * products);
    }

    /// <summary>Adds <paramref name="factor"/>·K to the diagonal block of a matrix that begins at <paramref name="start"/>.</summary>
    public void AddTo(ProfileMatrix matrix, int start, double factor)
    {
        for (int i = 0; i < diagonal.Length; i++)
        {
            matrix[start + i, start + i] += factor * diagonal[i];
        }

        foreach ((int row, int column, double value) in aboveDiagonal)
        {
            matrix[start + row, start + column] += factor * value;
        }
    }
}
