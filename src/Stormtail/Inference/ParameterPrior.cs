namespace Stormtail.Inference;

/// <summary>
/// What is believed of one parameter's surface before the data. Each term's standard deviation has an exponential prior,
/// which prefers no variation (the penalised complexity prior of Simpson et al., 2017).
/// </summary>
/// <param name="Name">The parameter's name in diagnostics.</param>
/// <param name="Level">The prior mean of the predictor's level.</param>
/// <param name="LevelDeviation">Its prior standard deviation.</param>
/// <param name="EffectDeviation">The prior mean of the standard deviation of each covariate's own effect; 0 for a constant.</param>
/// <param name="InteractionDeviation">The same for each interaction; 0 for none.</param>
internal sealed record ParameterPrior(
    string Name, double Level, double LevelDeviation, double EffectDeviation, double InteractionDeviation = 0)
{
    /// <summary>The prior mean of the standard deviation of the season's own effect, where that differs from the others'.</summary>
    public double? SeasonDeviation { get; init; }

    /// <summary>Whether each term keeps its prior mean roughness, and does not learn it from the data.</summary>
    public bool IsRoughnessFixed { get; init; }

    /// <summary>The priors of coefficients on further values that each observation brings.</summary>
    public IReadOnlyList<SlopePrior> Slopes { get; init; } = [];

    /// <summary>
    /// The deviation of a level's prior that is as good as flat over all that the parameter can be; null where the model is
    /// defined by its prior, which then stays.
    /// </summary>
    public double? FlatDeviation { get; init; }

    /// <summary>This prior for a study that asks for flat ones.</summary>
    public ParameterPrior Flattened() => this with
    {
        LevelDeviation = FlatDeviation ?? LevelDeviation,
        Slopes = [.. Slopes.Select(slope => slope with { Deviation = slope.FlatDeviation ?? slope.Deviation })],
    };
}

/// <summary>The normal prior of one coefficient.</summary>
internal readonly record struct SlopePrior(double Mean, double Deviation)
{
    /// <inheritdoc cref="ParameterPrior.FlatDeviation"/>
    public double? FlatDeviation { get; init; }
}
