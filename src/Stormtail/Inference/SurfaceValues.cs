using System.Collections.Concurrent;
using Stormtail.Covariates;
using Stormtail.Numerics;

namespace Stormtail.Inference;

/// <summary>
/// Evaluates many members' surfaces at the same locations. Splines go through a design matrix. Their offset, or any other surface,
/// is taken to be one that the members share, such as a threshold, and is evaluated once. Several threads may use it at a time.
/// </summary>
internal sealed class SurfaceValues(SplineBasis basis, Location[] locations)
{
    private readonly SplineRows rows = new(basis, basis.Terms.Count, locations);
    private readonly ConcurrentDictionary<ISurface, double[]> shared = new(ReferenceEqualityComparer.Instance);

    public int Count => locations.Length;

    /// <summary>Sets the first values of a span to a surface at each location.</summary>
    public void Fill(ISurface surface, Span<double> values)
    {
        switch (surface)
        {
            case SplineSurface spline:
                double[] coefficients = Array.ConvertAll(spline.Coefficients, coefficient => (double)coefficient);
                int termCount = Enumerable.Range(0, basis.Terms.Count + 1).First(count => basis.SizeOf(count) == coefficients.Length);
                new Design(rows, new(Start: 0, termCount), []).Multiply(coefficients, values);
                break;
            case LinearSurface { Terms: [SplineSurface own, ISurface offset], Factors: [1, 1] }:
                Fill(own, values);
                Kernels.AddScaled<double>(values[..locations.Length], 1, Shared(offset));
                break;
            default:
                Shared(surface).CopyTo(values);
                break;
        }
    }

    private double[] Shared(ISurface surface) => shared.GetOrAdd(surface, one => Array.ConvertAll(locations, location => one.At(location)));
}
