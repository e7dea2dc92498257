namespace Stormtail.Numerics;

/// <summary>
/// L1 trend filtering: smoothing with a penalty on the sizes of second differences, and not on their squares. It flattens
/// noise without rounding off a step.
/// </summary>
/// <remarks>It minimises ½·Σ wᵢ·(yᵢ − fᵢ)² + Σ |fᵢ − 2fᵢ₊₁ + fᵢ₊₂|/b, by iteratively reweighted least squares.</remarks>
internal static class TrendFilter
{
    private const int Rounds = 20;

    // A second difference counts as at least this share of the usual one, which keeps the weights finite.
    private const double LeastBend = 0.01;

    /// <summary>Smooths values whose last is next to their first.</summary>
    /// <param name="values">y.</param>
    /// <param name="precisions">w, of which at least one is positive. A value with none is interpolated.</param>
    /// <param name="usualBend">b.</param>
    public static double[] OnCircle(double[] values, double[] precisions, double usualBend)
    {
        int count = values.Length;
        ReadOnlySpan<int> stencil = [1, -2, 1];

        // A band, but for the first two rows, which also meet the last.
        int reach = stencil.Length - 1;
        int LastColumn(int row) => row < reach ? count - 1 : Math.Min(row + reach, count - 1);

        ProfileMatrix curvature = new([.. Enumerable.Range(0, count).Select(LastColumn)]);
        double[] bends = Array.ConvertAll(values, _ => usualBend), smooth = new double[count];
        for (int round = 0; round < Rounds; round++)
        {
            curvature.Clear();
            for (int first = 0; first < count; first++)
            {
                smooth[first] = precisions[first] * values[first];
                curvature[first, first] += precisions[first];
                for (int entry = 0; entry < stencil.Length * stencil.Length; entry++)
                {
                    (int down, int across) = Math.DivRem(entry, stencil.Length);
                    (int row, int column) = ((first + down) % count, (first + across) % count);
                    if (row <= column)
                    {
                        curvature[row, column] += stencil[down] * stencil[across] / (usualBend * bends[first]);
                    }
                }
            }

            if (!curvature.Factor())
            {
                throw new ArgumentException("No value has a positive precision.", nameof(precisions));
            }

            curvature.Solve(smooth);
            for (int first = 0; first < count; first++)
            {
                double bend = smooth[first] - (2 * smooth[(first + 1) % count]) + smooth[(first + 2) % count];
                bends[first] = Math.Max(LeastBend * usualBend, Math.Abs(bend));
            }
        }

        return smooth;
    }
}
