using Stormtail.Margins;
using Stormtail.Spatial.Fitting;
using Stormtail.Spatial.Geometry;

namespace Stormtail.Spatial.Conditional;

/// <summary>
/// The spatial conditional extremes model (Shooter et al., 2019, eq. 3 to 5): on the Laplace scale, given a value x above
/// the threshold at one site, the field at distance h is α(h) x + x^β(h) (μ(h) + σ(h) Z), for a Gaussian field Z.
/// In the generalised model each site of Z is then given a generalised Gaussian distribution.
/// </summary>
/// <param name="Design">The knots and the threshold.</param>
/// <param name="Knots">The parameters at each knot.</param>
/// <param name="Decay">The formula for α; null in the free model.</param>
/// <param name="Correlation">The correlation of Z, whose anisotropy is that of every distance.</param>
internal sealed record SpatialConditionalModel(
    ConditionalDesign Design, LagParameters[] Knots, PoweredDecay? Decay, ResidualCorrelation Correlation) : IDependenceModel
{
    /// <summary>The conditioning value of the paper's profiles, about the 0.997 quantile.</summary>
    public const double ProfileLevel = 5;

    private const int ChiNodes = 24;

    /// <summary>The generalised model's formulas, of which the knots are only samples; null in the paper's models.</summary>
    public FadingDependence? Fading { get; private init; }

    public IEnumerable<ModelParameter> Parameters
    {
        get
        {
            double centre = Design.Centre, nearest = Design.KnotsKm[0];
            IEnumerable<ModelParameter> Curve(string name, Func<LagParameters, double> value) =>
                Knots.Select((knot, k) => new ModelParameter(name, value(knot), Design.KnotsKm[k]));

            ModelParameter[] decay = Decay is { } formula ? [new("kappa1", formula.ScaleKm), new("kappa2", formula.Power)] : [];
            ModelParameter shape = Correlation.IsAnchored
                ? new("residual_power", Correlation.Power)
                : new("rho", Math.Exp(-nearest / Correlation.RangeKm), nearest);
            return
            [
                .. Curve("alpha", knot => knot.Alpha), .. Curve("beta", knot => knot.Beta),
                .. Curve("mu", knot => knot.Mu(centre)), .. Curve("sigma", knot => knot.Sigma(centre)),
                .. Fading is null ? [] : Curve("delta", knot => knot.Shape),
                .. Curve("mean_given_5", knot => knot.Given(ProfileLevel, centre).Mean),
                .. Curve("deviation_given_5", knot => knot.Given(ProfileLevel, centre).Deviation),
                .. decay,
                .. Fading?.Parameters ?? [],
                new("residual_range", Correlation.RangeKm),
                shape,
                .. Design.IsAnisotropic ? ModelParameter.Of(Correlation.Anisotropy) : [],
            ];
        }
    }

    /// <summary>The generalised model with some formulas.</summary>
    public static SpatialConditionalModel Of(ConditionalDesign design, FadingDependence fading, ResidualCorrelation correlation) =>
        new(design, Array.ConvertAll(design.KnotsKm, knot => fading.At(knot, design.Centre)), fading.Alpha, correlation)
        {
            Fading = fading,
        };

    /// <summary>The parameters for a step.</summary>
    public LagParameters At(Displacement lag)
    {
        double distance = Correlation.Anisotropy.Distance(lag);
        return Fading?.At(distance, Design.Centre) ?? Interpolate(distance);
    }

    public double Chi(Displacement lag, double survival)
    {
        // The nodes crowd just above the level, where the integrand changes fastest.
        LagParameters there = At(lag);
        double level = Laplace.FromSurvival(survival), sum = 0;
        for (int node = 0; node < ChiNodes; node++)
        {
            double root = (node + 0.5) / ChiNodes;
            (double mean, double deviation) = there.Given(level - Math.Log(1 - (root * root)), Design.Centre);
            sum += 2 * root * there.Residual.Survival((level - mean) / deviation);
        }

        return sum / ChiNodes;
    }

    public IFieldSimulator CreateSimulator(SiteLayout layout) => new ConditionalSimulator(this, layout);

    private static double Between(double near, double far, double share) => near + (share * (far - near));

    /// <summary>
    /// The parameters at a distance: linear between knots, tending to identity before the first and constant after the last.
    /// </summary>
    private LagParameters Interpolate(double distance)
    {
        double[] knots = Design.KnotsKm;
        double reach = Design.HasKnotAtEachLag ? 1 + PairClass.SameDistance : 1;
        int k = 0;
        while (k < knots.Length - 1 && distance > reach * knots[k])
        {
            k++;
        }

        if (Design.HasKnotAtEachLag && distance * reach >= knots[k] && distance <= reach * knots[k])
        {
            return Knots[k];
        }

        LagParameters far = Knots[k], near = k > 0 ? Knots[k - 1] : new(1, far.Beta, Design.Centre, 0);
        double start = k > 0 ? knots[k - 1] : 0, share = Math.Min(1, (distance - start) / (knots[k] - start));
        return new(
            Decay?.At(distance) ?? Between(near.Alpha, far.Alpha, share),
            Between(near.Beta, far.Beta, share),
            Between(near.Mean, far.Mean, share),
            Between(near.Deviation, far.Deviation, share));
    }
}
