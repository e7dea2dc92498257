namespace Stormtail.Numerics;

/// <summary>Linear regression on a few predictors, through the origin.</summary>
internal static class LeastSquares
{
    // Keeps the normal equations solvable where predictors are collinear or all zero.
    private const double Ridge = 1e-9;

    /// <param name="rows">The predictors of each observation; there is at least one row.</param>
    /// <param name="values">The observations.</param>
    /// <param name="weights">Their weights; null for equal ones.</param>
    public static double[] Solve(double[][] rows, double[] values, double[]? weights = null)
    {
        int size = rows[0].Length;
        ProfileMatrix products = new([.. Enumerable.Repeat(size - 1, size)]);
        double[] coefficients = new double[size];
        for (int row = 0; row < rows.Length; row++)
        {
            double weight = weights?[row] ?? 1;
            products.AddOuter(weight, rows[row]);
            Kernels.AddScaled<double>(coefficients, weight * values[row], rows[row]);
        }

        for (int i = 0; i < size; i++)
        {
            products[i, i] += Ridge * (1 + products[i, i]);
        }

        if (!products.Factor())
        {
            throw new ArithmeticException("A regression has predictors that are not finite.");
        }

        products.Solve(coefficients);
        return coefficients;
    }
}
