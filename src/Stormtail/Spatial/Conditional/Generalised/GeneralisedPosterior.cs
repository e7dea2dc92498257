using MathNet.Numerics.Interpolation;
using Stormtail.Spatial.Fitting;

namespace Stormtail.Spatial.Conditional;

/// <summary>The posterior of the conditional model with <see cref="FadingDependence"/>, under flat priors on its coordinates.</summary>
/// <remarks>
/// The three decays come first. Each has ln(−ln D) at the middle knot, which the data fix well, and its power. Then come β's size
/// as a share of its limit, and the share of that size which is near rather than in the hump; the two heights of δ − 1; and the
/// residuals' correlation. The mean is never negative, which meets the gradient constraint.
/// </remarks>
internal sealed class GeneralisedPosterior : PseudoPosterior
{
    private const int BetaStart = 6, ShapeStart = 8, CorrelationStart = 10;

    // At the middle knot a decay may be anything from 0.9999 to 2e-9.
    private static readonly (double, double)[] DecayBounds = [(-9, 3), (0.3, 2.5)];

    // δ is never below 1, since a site's tail given another's value cannot be longer than its own. These heights keep δ under 3.
    private static readonly (double, double) ShapeBounds = (0, 1.5);

    private readonly ConditionalDesign design;
    private readonly PooledLikelihood likelihood;
    private readonly KnotSample[] samples;
    private readonly IInterpolation[] betaLimits;
    private readonly CorrelationCoordinates correlation;

    public GeneralisedPosterior(ConditionalDesign design, Exceedance[][] storms)
    {
        this.design = design;
        likelihood = new(design, storms);
        samples = KnotSample.Of(design, storms);
        betaLimits = design.HasKeefConstraints ? [.. samples.Select(sample => sample.BetaLimit(design.ConstrainsBothTails))] : [];
        correlation = new(design);
        Bounds = [.. DecayBounds, .. DecayBounds, .. DecayBounds, (0, 1), (0, 1), ShapeBounds, ShapeBounds, .. correlation.Bounds];
    }

    public override (double Lower, double Upper)[] Bounds { get; }

    /// <summary>As in the other conditional models, a steep α with a small β competes with a gentler α and a large β.</summary>
    public override IEnumerable<double[]> Starts()
    {
        LagParameters line = samples[samples.Length / 2].Regress(design.Centre);
        static double Coordinate(double decay) => Math.Log(-Math.Log(Math.Clamp(decay, 0.02, 0.98)));

        double mean = Coordinate(line.Mean / design.Centre);
        double spread = Coordinate(1 - (line.Deviation * line.Deviation / 2));
        double[] Start(double alpha, double betaShare) =>
            [Coordinate(alpha), 1, mean, 1, spread, 1, betaShare, 0.5, 0.5, 0.5, .. correlation.Start];

        return [Start(line.Alpha, betaShare: 0.3), Start(0.6 * line.Alpha, betaShare: 0.7)];
    }

    public override IDependenceModel ModelAt(double[] point)
    {
        FadingDependence unscaled = WithUnitBeta(point);
        double size = point[BetaStart] * GreatestBetaScale(unscaled);
        FadingDependence fading = unscaled with { Beta = new(size * unscaled.Beta.Near, size * unscaled.Beta.Hump) };
        return SpatialConditionalModel.Of(design, fading, correlation.At(point.AsSpan(CorrelationStart)));
    }

    public override double LogLikelihood(IDependenceModel model) => likelihood.Evaluate((SpatialConditionalModel)model);

    /// <summary>Without the constraints the limit of β's size is 1, so its share is the size itself.</summary>
    public override double[] UnconstrainedPoint(double[] point)
    {
        double[] free = [.. point];
        free[BetaStart] *= GreatestBetaScale(WithUnitBeta(point));
        return free;
    }

    private FadingDependence WithUnitBeta(double[] point)
    {
        double middle = design.KnotsKm[design.KnotsKm.Length / 2];
        PoweredDecay Decay(int first) => new(middle * Math.Exp(-point[first] / point[first + 1]), point[first + 1]);

        HumpedCurve unitBeta = new(point[BetaStart + 1], 1 - point[BetaStart + 1]);
        return new(Decay(0), Decay(2), Decay(4), unitBeta, new(point[ShapeStart], point[ShapeStart + 1]));
    }

    /// <summary>The greatest factor on β, up to 1, at which the Keef constraints hold at every knot.</summary>
    private double GreatestBetaScale(FadingDependence fading)
    {
        double scale = 1;
        foreach ((IInterpolation limit, double distance) in betaLimits.Zip(design.KnotsKm))
        {
            double allowed = Math.Max(0, limit.Interpolate(fading.Alpha.At(distance)));
            double beta = fading.Beta.At(fading.SpreadShare(distance));
            scale = scale * beta > allowed ? allowed / beta : scale;
        }

        return scale;
    }
}
