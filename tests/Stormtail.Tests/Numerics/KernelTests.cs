using MathNet.Numerics.LinearAlgebra;
using Stormtail.Numerics;
using Column = MathNet.Numerics.LinearAlgebra.Vector<double>;
using Lanes = System.Numerics.Vector<double>;

namespace Stormtail.Tests.Numerics;

public sealed class KernelTests
{
    [Fact]
    public void TheInlinedExponentialAndLogarithmMatchTheFrameworks()
    {
        RandomStream random = new(1);
        for (int trial = 0; trial < 20_000; trial++)
        {
            double x = random.Uniform(-700, 700) * Math.Pow(10, -random.Index(12)), y = Math.Exp(x);

            Assert.Equal(y, Elementary.Exp(new Lanes(x))[0], 1e-15 * y);
            Assert.Equal(Math.Log(y), Elementary.Log(new Lanes(y))[0], 2e-15 * Math.Abs(Math.Log(y)));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void TheInlinedLogarithmIsNaNOutsideItsDomain(double x) => Assert.True(double.IsNaN(Elementary.Log(new Lanes(x))[0]));

    [Fact]
    public void TheInlinedExponentialLevelsOffAtBothEndsAndKeepsNaN()
    {
        Assert.InRange(Elementary.Exp(new Lanes(double.NegativeInfinity))[0], 0, 1e-307);
        Assert.InRange(Elementary.Exp(new Lanes(1e6))[0], 1e307, double.MaxValue);
        Assert.True(double.IsNaN(Elementary.Exp(new Lanes(double.NaN))[0]));
    }

    [Fact]
    public void FillingWithNormalValuesGivesThoseOfSingleDraws()
    {
        (RandomStream filled, RandomStream single) = (new(2), new(2));
        foreach (int length in new[] { 3, 0, 4, 1, 8, 5, 5, 2 })
        {
            double[] values = new double[length];
            filled.FillNormal(values);

            Assert.Equal(values.Select(_ => single.Normal()).ToArray(), values);
        }
    }

    [Fact]
    public void AQuantileBySelectionIsThatOfTheSortedValues()
    {
        RandomStream random = new(4);
        for (int trial = 0; trial < 2000; trial++)
        {
            int levels = 1 + random.Index(40);
            double[] values = [.. Enumerable.Range(0, 1 + random.Index(60)).Select(_ => (double)random.Index(levels)), double.NaN];
            double probability = random.Uniform();
            double expected = Quantiles.OfSorted([.. values[..^1].Order()], probability);

            Assert.Equal(expected, Quantiles.Of(values, probability));
        }
    }

    [Fact]
    public void AProfileMatrixOfAnySizeAndProfileActsAsTheDenseOneDoes()
    {
        RandomStream random = new(3);
        for (int trial = 0; trial < 120; trial++)
        {
            int size = 1 + (trial % 30);
            (ProfileMatrix matrix, Matrix<double> dense) = RandomMatrix(size, random);
            Column x = Column.Build.Dense(size, _ => random.Normal());
            double[] product = new double[size], solved = x.ToArray(), whitened = x.ToArray();

            matrix.Multiply(x.ToArray(), product);
            Assert.True(matrix.Factor());
            matrix.Solve(solved);
            matrix.MultiplyTransposedFactor(whitened);

            Assert.Equal(0, (Column.Build.Dense(product) - (dense * x)).L2Norm(), 1e-11);
            Assert.Equal(0, (Column.Build.Dense(solved) - dense.Solve(x)).L2Norm(), 1e-11);
            Assert.Equal(x * (dense * x), Kernels.Dot(whitened, whitened), 1e-10);
            Assert.Equal(dense.Cholesky().DeterminantLn, matrix.LogDeterminant(), 1e-11);
        }
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(0)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void AMatrixWithABadPivotAnywhereIsNotFactored(double pivot)
    {
        const int Size = 7;
        for (int bad = 0; bad < Size; bad++)
        {
            ProfileMatrix matrix = new(new int[Size]);
            for (int row = 0; row < Size; row++)
            {
                matrix[row, row] = row == bad ? pivot : 1;
            }

            Assert.False(matrix.Factor());
        }
    }

    /// <summary>A diagonal that outweighs the rest of its row makes the matrix positive definite.</summary>
    private static (ProfileMatrix Matrix, Matrix<double> Dense) RandomMatrix(int size, RandomStream random)
    {
        int[] lastColumns = [.. Enumerable.Range(0, size).Select(row => row + random.Index(size - row))];
        (ProfileMatrix matrix, Matrix<double> dense) = (new(lastColumns), Matrix<double>.Build.Dense(size, size));
        for (int row = 0; row < size; row++)
        {
            for (int column = row; column <= lastColumns[row]; column++)
            {
                matrix[row, column] = dense[row, column] = dense[column, row] = column == row ? size : random.Uniform(-1, 1);
            }
        }

        return (matrix, dense);
    }
}
