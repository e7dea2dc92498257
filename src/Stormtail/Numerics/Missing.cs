using System.Runtime.CompilerServices;

namespace Stormtail.Numerics;

/// <summary>Picks what is present from a long column in which NaN marks a missing value, without growing a list.</summary>
internal static class Missing
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int CountPresent(ReadOnlySpan<double> column)
    {
        int count = 0;
        foreach (double value in column)
        {
            count += double.IsNaN(value) ? 0 : 1;
        }

        return count;
    }

    /// <summary>The rows that have a value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] RowsPresent(ReadOnlySpan<double> column)
    {
        int[] rows = new int[CountPresent(column)];
        for (int row = 0, next = 0; row < column.Length; row++)
        {
            if (!double.IsNaN(column[row]))
            {
                rows[next++] = row;
            }
        }

        return rows;
    }

    /// <summary>The values that are present. A column that lacks none is shared, not copied.</summary>
    public static double[] ValuesPresent(double[] column) =>
        CountPresent(column) == column.Length ? column : Array.ConvertAll(RowsPresent(column), row => column[row]);
}
