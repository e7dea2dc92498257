using MathNet.Numerics.Interpolation;
using Stormtail.Spatial.Fitting;

namespace Stormtail.Spatial.Conditional;

/// <summary>
/// The posterior of the spatial conditional extremes model, with priors flat in α, β, μ and σ wherever the constraints
/// hold (Shooter et al., 2019, §3.4 and appendix). Each knot has α (in the free model), β as a share of its limit, the
/// centred mean and the log of the centred deviation. Then come κ1 and κ2, the residuals' range and power, and anisotropy.
/// </summary>
internal sealed class ConditionalPosterior : PseudoPosterior
{
    private const double LeastDeviation = 1e-3, GreatestDeviation = 4;

    // The prior falls this fast, in units of the mean, where the gradient constraint has to lift it.
    private const double WallWidth = 0.005;

    private readonly ConditionalDesign design;
    private readonly PooledLikelihood likelihood;
    private readonly KnotSample[] samples;
    private readonly IInterpolation[]? betaLimits;
    private readonly CorrelationCoordinates correlation;
    private readonly int knots, knotSize, shared;

    public ConditionalPosterior(ConditionalDesign design, Exceedance[][] storms)
    {
        (this.design, likelihood, samples) = (design, new(design, storms), KnotSample.Of(design, storms));
        betaLimits = design.HasKeefConstraints ? [.. samples.Select(sample => sample.BetaLimit(design.ConstrainsBothTails))] : null;
        (knots, knotSize) = (design.KnotsKm.Length, IsParametric ? 3 : 4);
        shared = knots * knotSize;
        correlation = new(design);

        double logNearest = Math.Log(design.KnotsKm[0]), logFarthest = Math.Log(design.KnotsKm[^1]);
        Bounds = Coordinates<(double, double)>(
            _ => [(0, 1), (0, 1), (-design.Centre, 2 * design.Centre), (Math.Log(LeastDeviation), Math.Log(GreatestDeviation))],
            [(logNearest - 4, logFarthest + 7), (0.1, 3)],
            correlation.Bounds);
    }

    public override (double Lower, double Upper)[] Bounds { get; }

    public override int[][] Groups => [.. Enumerable.Range(0, shared).Chunk(knotSize), [.. Enumerable.Range(shared, Bounds.Length - shared)]];

    private bool IsParametric => design.Form == ConditionalForm.Parametric;

    /// <summary>Under the constraints a steep α with a small β competes with a gentler α and a large β, so both are tried.</summary>
    public override IEnumerable<double[]> Starts()
    {
        LagParameters[] lines = [.. samples.Select(sample => sample.Regress(design.Centre))];
        double middle = design.KnotsKm[knots / 2];
        return new (double Slope, double Share)[] { (1, 0.3), (0.6, 0.9) }.Select(start => Coordinates<double>(
            k => [start.Slope * lines[k].Alpha, start.Share, lines[k].Mean, Math.Log(Math.Max(LeastDeviation, lines[k].Deviation))],
            [Math.Log(-middle / Math.Log(start.Slope * lines[knots / 2].Alpha)), 1],
            correlation.Start));
    }

    public override IDependenceModel ModelAt(double[] point)
    {
        PoweredDecay? decay = DecayAt(point);
        LagParameters[] parameters = new LagParameters[knots];
        for (int k = 0; k < knots; k++)
        {
            LagParameters knot = KnotAt(point, k, decay).Parameters;
            parameters[k] = knot with { Mean = Math.Max(knot.Mean, LeastMean(knot)) };
        }

        ResidualCorrelation residuals = correlation.At(point.AsSpan(shared + (IsParametric ? 2 : 0)));
        return new SpatialConditionalModel(design, parameters, decay, residuals);
    }

    public override double LogLikelihood(IDependenceModel model) => likelihood.Evaluate((SpatialConditionalModel)model);

    public override double LogPrior(double[] point)
    {
        PoweredDecay? decay = DecayAt(point);
        double sum = 0, logCentre = Math.Log(design.Centre);
        for (int k = 0; k < knots; k++)
        {
            // The Jacobian from these coordinates to β, μ and σ.
            (LagParameters knot, double betaLimit) = KnotAt(point, k, decay);
            double breach = Math.Max(0, LeastMean(knot) - knot.Mean) / WallWidth;
            sum += Math.Log((betaLimit + 1e-3) * knot.Deviation) - (2 * knot.Beta * logCentre) - (0.5 * breach * breach);
        }

        return sum;
    }

    /// <summary>Without the constraints the limit of β is 1, so its share is β itself.</summary>
    public override double[] UnconstrainedPoint(double[] point)
    {
        PoweredDecay? decay = DecayAt(point);
        double[] free = [.. point];
        for (int k = 0; k < knots; k++)
        {
            free[((k + 1) * knotSize) - 3] = KnotAt(point, k, decay).Parameters.Beta;
        }

        return free;
    }

    private PoweredDecay? DecayAt(double[] point) => IsParametric ? new(Math.Exp(point[shared]), point[shared + 1]) : null;

    private (LagParameters Parameters, double BetaLimit) KnotAt(double[] point, int k, PoweredDecay? decay)
    {
        int end = (k + 1) * knotSize;
        double alpha = decay?.At(design.KnotsKm[k]) ?? point[end - 4], limit = betaLimits?[k].Interpolate(alpha) ?? 1;
        return (new(alpha, limit * point[end - 3], point[end - 2], Math.Exp(point[end - 1])), Math.Max(0, limit));
    }

    /// <summary>The gradient constraint α + μ β x^(β − 1) ≥ 0, which is tightest at the threshold, as a bound on the mean.</summary>
    private double LeastMean(LagParameters knot) => knot.Beta > 1e-9 && knot.Mean < knot.Alpha * design.Centre
        ? knot.Alpha * (design.Centre - (design.Threshold * Math.Pow(design.Centre / design.Threshold, knot.Beta) / knot.Beta))
        : double.NegativeInfinity;

    private T[] Coordinates<T>(Func<int, T[]> knot, T[] decay, T[] residuals) =>
        [.. Enumerable.Range(0, knots).SelectMany(k => knot(k)[^knotSize..]), .. IsParametric ? decay : [], .. residuals];
}
