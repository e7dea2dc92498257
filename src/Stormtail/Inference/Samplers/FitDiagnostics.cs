namespace Stormtail.Inference;

/// <summary>How the sampling of one part of the model went.</summary>
/// <param name="Name">The variable and the part, such as "hs upper tail".</param>
/// <param name="RHat">The worst split R-hat of the pilot chains.</param>
/// <param name="EffectiveDraws">Their least effective sample size.</param>
/// <param name="Acceptance">The share of all members' moves that were accepted.</param>
/// <param name="Traces">For each parameter, the pilot chains of its predictor's mean over the storms.</param>
/// <param name="Roughness">For each term, every member's roughness.</param>
internal sealed record FitDiagnostics(
    string Name,
    double RHat,
    double EffectiveDraws,
    double Acceptance,
    IReadOnlyList<ParameterTrace> Traces,
    IReadOnlyList<RoughnessDraws> Roughness)
{
    /// <summary>The scores from which the roughness was drawn, where cross-validation took the place of its prior.</summary>
    public ValidationScores? Validation { get; init; }

    public bool IsPoor => RHat > 1.1 || EffectiveDraws < 30 || Acceptance < 0.3;
}

/// <summary>One parameter's path in each pilot chain.</summary>
internal sealed record ParameterTrace(string Parameter, double[][] Chains);

/// <summary>The standard deviation of one term in each member, and the mean of its exponential prior.</summary>
internal sealed record RoughnessDraws(string Term, double PriorMean, double[] Deviations);
