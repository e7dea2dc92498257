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
    /// <summary>How far the predictor of ξ rises with the bulk's <see cref="LocalBulk.Dispersion"/>.</summary>
    public double ShapeSlope { get; init; }

    /// <summary>The dispersion at which the slope adds nothing.</summary>
    public double UsualDispersion { get; init; }

    /// <summary>How far it rises with the <see cref="TailStart.Severity"/>.</summary>
    public double SeveritySlope { get; init; }

    /// <summary>The severity at which that slope adds nothing.</summary>
    public double UsualSeverity { get; init; }

    public double ScaleByDispersion { get; init; }
    public double ScaleBySeverity { get; init; }

    public GeneralisedPareto At(in Location location, in LocalBulk bulk, in TailStart start) => Shape is null
        ? new(0, start.Unit * Math.Exp(-LogScale.At(location)))
        : ParetoLikelihood.DistributionOf(
            Shape.At(location) + (ShapeSlope * (bulk.Dispersion - UsualDispersion)) + (SeveritySlope == 0 ? 0 : SeveritySlope * (start.Severity - UsualSeverity)),
            LogScale.At(location) + ScaleByDispersion * (bulk.Dispersion - UsualDispersion) + (ScaleBySeverity == 0 ? 0 : ScaleBySeverity * (start.Severity - UsualSeverity)),
            start.Unit);
}
