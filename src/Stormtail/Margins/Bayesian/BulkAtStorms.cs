using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using Stormtail.Inference;
using Stormtail.Numerics;

namespace Stormtail.Margins;

/// <summary>One member's <see cref="GammaBulk"/> at every storm of a sample, worked out for all of them at once.</summary>
/// <remarks>Every member of every tail needs one, so its arrays are borrowed.</remarks>
internal sealed class BulkAtStorms : IDisposable
{
    private readonly double[] origins, scales, logShapes;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BulkAtStorms(GammaBulk bulk, SurfaceValues storms)
    {
        int length = Kernels.Padded(storms.Count);
        (origins, scales, logShapes) = (Pool.Rent(length), Pool.Rent(length), Pool.Rent(length));
        storms.Fill(bulk.Origin, origins);
        storms.Fill(bulk.LogShape, logShapes);

        // The scale is μ/α, and takes the place of ln μ.
        storms.Fill(bulk.LogMean, scales);
        (Vector<double> least, Vector<double> greatest) = (Kernels.All(GammaCut.LeastLogShape), Kernels.All(GammaCut.GreatestLogShape));
        for (int i = 0; i < length; i += Vector<double>.Count)
        {
            Vector<double> logShape = Vector.ClampNative(new(logShapes, i), least, greatest);
            logShape.CopyTo(logShapes, i);
            Elementary.Exp(new Vector<double>(scales, i) - logShape).CopyTo(scales, i);
        }
    }

    private static ArrayPool<double> Pool => ArrayPool<double>.Shared;

    public LocalBulk this[int storm] => new(origins[storm], scales[storm], Math.Exp(logShapes[storm]), logShapes[storm]);

    /// <summary>The storms whose values lie beyond a tail's threshold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Beyond(ReadOnlySpan<double> values, GammaCut cut, TailSide side)
    {
        int[] storms = new int[values.Length];
        (int count, double sign) = (0, side == TailSide.Upper ? 1 : -1);
        for (int storm = 0; storm < values.Length; storm++)
        {
            // Every storm is written and only some are counted, which leaves no branch to mispredict.
            double threshold = origins[storm] + (scales[storm] * cut.At(logShapes[storm]).Quantile);
            storms[count] = storm;
            count += sign * (values[storm] - threshold) > 0 ? 1 : 0;
        }

        return storms[..count];
    }

    public void Dispose()
    {
        Pool.Return(origins);
        Pool.Return(scales);
        Pool.Return(logShapes);
    }
}
