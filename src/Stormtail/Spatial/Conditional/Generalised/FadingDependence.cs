using MathNet.Numerics;
using Stormtail.Spatial.Fitting;

namespace Stormtail.Spatial.Conditional;

/// <summary>
/// A curve that starts at one height, may rise to a hump, and ends at zero: Near (1 − t)² + 4 Hump t (1 − t), for t from 0 to 1.
/// </summary>
internal readonly record struct HumpedCurve(double Near, double Hump)
{
    public double At(double t) => (1 - t) * ((Near * (1 - t)) + (4 * Hump * t));
}

/// <summary>
/// A formula for every parameter of the conditional model, such that a far site has its own Laplace margin whatever the conditioning
/// value. Shooter et al. (2019, §7) ask for that, and for a formula for μ.
/// </summary>
/// <remarks>
/// With D(h) = exp(−(h/range)^power) for each decay, and x0 the mean exceedance:
/// α = D_α; μ = x0^(1 − β) (D_mean − α), so that the mean given x0 is x0 D_mean; σ = √2 t with t = √(1 − D_spread);
/// and β and δ − 1 are humped curves of t. At h = 0 a site equals x. Far away α = β = μ = 0, σ = √2 and δ = 1.
/// A formula for the mean stands in for one for μ itself, which the data can hardly tell from α.
/// </remarks>
/// <param name="Alpha">The decay of α.</param>
/// <param name="Mean">The decay of the mean.</param>
/// <param name="Spread">The decay of what σ² lacks of the margin's variance.</param>
/// <param name="Beta">β.</param>
/// <param name="ExtraShape">δ − 1, for the shape δ of the <see cref="GeneralisedGaussian"/> residuals.</param>
internal sealed record FadingDependence(
    PoweredDecay Alpha, PoweredDecay Mean, PoweredDecay Spread, HumpedCurve Beta, HumpedCurve ExtraShape)
{
    /// <summary>The parameters other than those of α, which the parametric model has too.</summary>
    public ModelParameter[] Parameters =>
    [
        new("mean_range", Mean.ScaleKm), new("mean_power", Mean.Power),
        new("sigma_range", Spread.ScaleKm), new("sigma_power", Spread.Power),
        new("beta_near", Beta.Near), new("beta_hump", Beta.Hump),
        new("delta_near", ExtraShape.Near), new("delta_hump", ExtraShape.Hump),
    ];

    /// <summary>t: the share of the margin's standard deviation that σ has reached.</summary>
    public double SpreadShare(double distanceKm) => Math.Sqrt(1 - Spread.At(distanceKm));

    public LagParameters At(double distanceKm, double centre)
    {
        double share = SpreadShare(distanceKm);
        double beta = Beta.At(share);
        double deviation = Constants.Sqrt2 * share * Math.Pow(centre, beta);
        return new(Alpha.At(distanceKm), beta, centre * Mean.At(distanceKm), deviation, 1 + ExtraShape.At(share));
    }
}
