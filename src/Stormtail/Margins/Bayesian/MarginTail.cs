using Stormtail.Covariates;
using Stormtail.Numerics;

namespace Stormtail.Margins;

/// <summary>One tail of one member's margin.</summary>
/// <param name="Side">Which tail.</param>
/// <param name="Cut">The bulk's probability κ below the threshold.</param>
/// <param name="Share">The probability of lying in the tail, estimated from the counts.</param>
/// <param name="Shape">The predictor of ξ; null for a power law, whose excess is exponential.</param>
/// <param name="LogScale">ln ζ* relative to the bulk's own mean excess; for a power law, the log of its rate instead.</param>
internal sealed record MarginTail(TailSide Side, GammaCut Cut, ISurface Share, ISurface? Shape, ISurface LogScale)
{
    /// <summary>How the two predictors follow the bulk; null where they do not.</summary>
    public BulkLink? Link { get; init; }

    /// <summary>What the scale is relative to everywhere, in place of the bulk's own mean excess; null where it follows that.</summary>
    public double? Unit { get; init; }

    public GeneralisedPareto At(in Location location, in LocalBulk bulk, in TailStart start)
    {
        double unit = Unit ?? start.Unit;
        if (Shape is null)
        {
            return new(0, unit * Math.Exp(-LogScale.At(location)));
        }

        (double shape, double logScale) = Link?.At(bulk, start) ?? (0, 0);
        return ParetoLikelihood.DistributionOf(Shape.At(location) + shape, LogScale.At(location) + logScale, unit);
    }
}
