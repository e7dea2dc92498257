namespace Stormtail.Inference;

/// <summary>The standard deviations of one term that cross-validation tried.</summary>
/// <param name="Term">The term, as <see cref="RoughnessDraws"/> names it.</param>
/// <param name="Deviations">Its values, each twice the one before.</param>
internal sealed record TriedRoughness(string Term, double[] Deviations);

/// <summary>The predictive log-likelihoods from which one fit's roughness was drawn (Hansen et al., 2020, figure 3).</summary>
/// <param name="Ratios">Ratios of the first parameter's variance σ² to the last one's; empty where only one of them varies.</param>
/// <param name="RatioScores">The score at each.</param>
/// <param name="Axes">The first varying parameter's roughness in direction and then in season, for whichever the fit has.</param>
/// <param name="Scores">The score at each point of the grid of those, with the last axis changing fastest.</param>
internal sealed record ValidationScores(double[] Ratios, double[] RatioScores, IReadOnlyList<TriedRoughness> Axes, double[] Scores);
