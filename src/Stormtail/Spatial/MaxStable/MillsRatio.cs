using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace Stormtail.Spatial.MaxStable;

/// <summary>
/// The normal tail over the normal density, (1 − Φ(x))/φ(x) for x ≥ 0, on vectors. It is a Chebyshev series in
/// (x − c)/(x + c), good to eleven digits however far out, where Φ itself would underflow.
/// </summary>
internal static class MillsRatio
{
    private const double Centre = 4;
    private const int Terms = 18;

    private static readonly double[] Coefficients = Interpolate();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector<double> First, Vector<double> Second) Of(Vector<double> first, Vector<double> second)
    {
        // Two of Clenshaw's recurrences side by side take hardly longer than one.
        Vector<double> centre = new(Centre), one = Vector<double>.One / (first + centre), other = Vector<double>.One / (second + centre);
        Vector<double> y = 2 * (first - centre) * one, z = 2 * (second - centre) * other;
        Vector<double> y1 = default, y2 = default, z1 = default, z2 = default;
        double[] coefficients = Coefficients;
        for (int k = coefficients.Length - 1; k > 0; k--)
        {
            Vector<double> coefficient = new(coefficients[k]);
            (y1, y2) = (Vector.MultiplyAddEstimate(y, y1, coefficient - y2), y1);
            (z1, z2) = (Vector.MultiplyAddEstimate(z, z1, coefficient - z2), z1);
        }

        Vector<double> constant = new(coefficients[0] / 2);
        return (one * ((0.5 * y * y1) - y2 + constant), other * ((0.5 * z * z1) - z2 + constant));
    }

    private static double[] Interpolate()
    {
        double[] angles = [.. Enumerable.Range(0, Terms).Select(node => Math.PI * (node + 0.5) / Terms)];
        double[] values = [.. angles.Select(angle => Centre * (1 + Math.Cos(angle)) / (1 - Math.Cos(angle))).Select(x => (x + Centre) * Exact(x))];
        return [.. Enumerable.Range(0, Terms).Select(k => 2 * angles.Zip(values, (angle, value) => value * Math.Cos(k * angle)).Average())];
    }

    private static double Exact(double x)
    {
        if (x < 5)
        {
            return Constants.SqrtPiOver2 * SpecialFunctions.Erfc(x / Constants.Sqrt2) * Math.Exp(x * x / 2);
        }

        // Laplace's continued fraction.
        double denominator = x;
        for (int k = 60; k > 0; k--)
        {
            denominator = x + (k / denominator);
        }

        return 1 / denominator;
    }
}
