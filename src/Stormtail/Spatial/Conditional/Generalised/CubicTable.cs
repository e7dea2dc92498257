using System.Runtime.CompilerServices;
using Stormtail.Numerics;

namespace Stormtail.Spatial.Conditional;

/// <summary>
/// Evenly spaced nodes from just before one value to just after another, for interpolation by the cubic through four of them.
/// </summary>
internal readonly record struct CubicAxis(double Lowest, double Highest, double Step)
{
    /// <summary>The number of nodes, with one before the lowest value and two after the highest.</summary>
    public int Count => (int)((Highest - Lowest) / Step) + 4;

    public double Node(int index) => Lowest + ((index - 1) * Step);

    /// <summary>Lagrange's weights at a value. Beyond the axis they are those at its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CubicWeights At(double value)
    {
        double position = (double.MinNative(double.MaxNative(value, Lowest), Highest) - Lowest) * (1 / Step);
        int first = (int)position;
        double t = position - first;
        double inner = t * (t - 1) * (1.0 / 6);
        double outer = 0.5 * (t + 1) * (t - 2);
        return new(first, inner * (2 - t), outer * (t - 1), -outer * t, inner * (t + 1));
    }
}

/// <summary>The weights of four nodes in a row, from the one at <paramref name="First"/> on.</summary>
internal readonly record struct CubicWeights(int First, double A, double B, double C, double D)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(ReadOnlySpan<double> nodes)
    {
        ReadOnlySpan<double> four = nodes.Slice(First, 4);
        return (A * four[0]) + (B * four[1]) + (C * four[2]) + (D * four[3]);
    }
}

/// <summary>A smooth function of two variables that is costly to work out, by bicubic interpolation.</summary>
internal sealed class CubicTable(CubicAxis rows, CubicAxis columns, Func<double, double, double> function)
{
    private readonly double[][] values = [.. Enumerable.Range(0, rows.Count).Select(row => Tabulate(rows.Node(row), columns, function))];

    public double At(double row, double column)
    {
        CubicWeights down = rows.At(row);
        CubicWeights across = columns.At(column);
        return (down.A * across.Of(values[down.First]))
            + (down.B * across.Of(values[down.First + 1]))
            + (down.C * across.Of(values[down.First + 2]))
            + (down.D * across.Of(values[down.First + 3]));
    }

    /// <summary>Fills in the function at every node of the second variable, for many calls at one value of the first.</summary>
    public void FillRow(double row, Span<double> nodes)
    {
        CubicWeights down = rows.At(row);
        nodes.Clear();
        Kernels.AddScaled(nodes, down.A, values[down.First]);
        Kernels.AddScaled(nodes, down.B, values[down.First + 1]);
        Kernels.AddScaled(nodes, down.C, values[down.First + 2]);
        Kernels.AddScaled(nodes, down.D, values[down.First + 3]);
    }

    private static double[] Tabulate(double row, CubicAxis columns, Func<double, double, double> function) =>
        [.. Enumerable.Range(0, columns.Count).Select(column => function(row, columns.Node(column)))];
}
