namespace Stormtail.Spatial.Choice;

/// <summary>A model's χ beside the storms' own, at one level and over one band of distances.</summary>
/// <param name="Level">The probability of not exceeding the level at one site.</param>
/// <param name="FromKm">The nearest distance of the band.</param>
/// <param name="ToKm">The farthest.</param>
/// <param name="Observed">The storms' χ.</param>
/// <param name="StandardError">Its standard error.</param>
/// <param name="Modelled">The model's χ.</param>
internal sealed record ChiCheck(double Level, double FromKm, double ToKm, double Observed, double StandardError, double Modelled)
{
    // A model has up to six checks. Each is at 1%, so that a right model fails any of them less than one time in twenty.
    public const double MostStandardErrors = 2.58;

    // With storms enough every model is found wrong somewhere. A gap in χ under this changes no decision.
    private const double LeastGap = 0.05;

    /// <summary>By how many standard errors the model's χ is too high; negative where it is too low.</summary>
    public double Misfit => (Modelled - Observed) / StandardError;

    public bool IsMissed => Math.Abs(Misfit) > MostStandardErrors && Math.Abs(Modelled - Observed) > LeastGap;
}

/// <summary>How a model's χ follows the storms' own at the highest levels of the record.</summary>
internal sealed record ChiVerdict(ChiCheck[] Checks)
{
    public bool Passes => !Checks.Any(check => check.IsMissed);

    /// <summary>The root mean square of the checks' misfits, in standard errors.</summary>
    public double Misfit => Math.Sqrt(Checks.Select(check => check.Misfit * check.Misfit).DefaultIfEmpty().Average());

    /// <summary>The check that the model misses by most; null if it passes.</summary>
    public ChiCheck? WorstMiss => Checks.Where(check => check.IsMissed).MaxBy(check => Math.Abs(check.Misfit));
}
