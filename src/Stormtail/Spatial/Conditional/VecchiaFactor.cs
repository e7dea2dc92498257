using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics;
using Stormtail.Spatial.Fitting;

namespace Stormtail.Spatial.Conditional;

/// <summary>The density of the last of some columns given the others, in the rows that a mask picks.</summary>
internal sealed class VecchiaFactor(ResidualColumn[] columns, double[] mask)
{
    /// <summary>The rows that are summed at once. Every column is padded to a whole number of these.</summary>
    public static readonly int Block = 4 * Vector<double>.Count;

    // Keeps the residuals of sites that are almost one from being singular.
    private const double Nugget = 1e-8;

    private readonly double[] weights = new double[columns.Length];
    private readonly double[][] residuals = Array.ConvertAll(columns, column => column.Residuals);
    private readonly double count = mask.Sum();
    private double constant;

    public ResidualColumn[] Columns => columns;

    public double LogDensity { get; private set; }

    /// <summary>Finds the combination of the residuals that is standard normal and independent of the earlier ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Weigh(double[] correlations)
    {
        int size = columns.Length;
        Span<double> matrix = stackalloc double[size * size];
        for (int i = 0; i < size; i++)
        {
            (double pull, double scale) = columns[i].Anchoring;
            for (int j = 0; j < i; j++)
            {
                (double otherPull, double otherScale) = columns[j].Anchoring;
                double correlation = ResidualCorrelation.Between(correlations, columns[i].Site, columns[j].Site);
                matrix[(i * size) + j] = scale * otherScale * (correlation - (pull * otherPull));
            }

            matrix[(i * size) + i] = 1 + Nugget;
        }

        DenseCholesky.Factor(matrix, size);
        Array.Clear(weights);
        weights[^1] = 1;
        DenseCholesky.SolveTransposed(matrix, weights);
        constant = count * (Math.Log(Math.Max(weights[^1], Nugget)) - Constants.LogSqrt2Pi);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Update()
    {
        // Every column is as long as the mask, a whole number of blocks.
        Vector<double> squares = default;
        nuint width = (nuint)Vector<double>.Count;
        for (int row = 0; row < mask.Length; row += Block)
        {
            Vector<double> a = default, b = default, c = default, d = default;
            for (int k = 0; k < weights.Length; k++)
            {
                ref double first = ref residuals[k][row];
                Vector<double> weight = new(weights[k]);
                a = Vector.MultiplyAddEstimate(weight, Vector.LoadUnsafe(ref first), a);
                b = Vector.MultiplyAddEstimate(weight, Vector.LoadUnsafe(ref first, width), b);
                c = Vector.MultiplyAddEstimate(weight, Vector.LoadUnsafe(ref first, 2 * width), c);
                d = Vector.MultiplyAddEstimate(weight, Vector.LoadUnsafe(ref first, 3 * width), d);
            }

            ref double picked = ref mask[row];
            squares += (a * a * Vector.LoadUnsafe(ref picked)) + (b * b * Vector.LoadUnsafe(ref picked, width))
                + ((c * c * Vector.LoadUnsafe(ref picked, 2 * width)) + (d * d * Vector.LoadUnsafe(ref picked, 3 * width)));
        }

        return LogDensity = constant - (0.5 * Vector.Sum(squares));
    }
}
