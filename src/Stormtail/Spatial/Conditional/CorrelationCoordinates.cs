using Stormtail.Spatial.Geometry;

namespace Stormtail.Spatial.Conditional;

/// <summary>
/// The last coordinates of every conditional model: the log of the residuals' range, their power if anchored, and any anisotropy.
/// </summary>
internal sealed class CorrelationCoordinates(ConditionalDesign design)
{
    // At a power of 2 the correlations of near sites are singular.
    private const double LeastPower = 0.2, GreatestPower = 1.98, UsualPower = 1.3;

    public (double Lower, double Upper)[] Bounds => Pick(
        (Math.Log(design.KnotsKm[0]) - 3, Math.Log(design.KnotsKm[^1]) + 4),
        (LeastPower, GreatestPower),
        (-Anisotropy.Limit, Anisotropy.Limit));

    public double[] Start => Pick(Math.Log(design.KnotsKm[design.KnotsKm.Length / 2]), UsualPower, 0);

    public ResidualCorrelation At(ReadOnlySpan<double> coordinates)
    {
        Anisotropy anisotropy = design.IsAnisotropic ? new(coordinates[^2], coordinates[^1]) : default;
        return new(design.IsAnchored, Math.Exp(coordinates[0]), design.IsAnchored ? coordinates[1] : 1, anisotropy);
    }

    private T[] Pick<T>(T logRange, T power, T anisotropy) =>
        [logRange, .. Enumerable.Repeat(power, design.IsAnchored ? 1 : 0), .. Enumerable.Repeat(anisotropy, design.IsAnisotropic ? 2 : 0)];
}
