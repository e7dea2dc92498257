using Stormtail.Storms;

namespace Stormtail.Evolution;

/// <summary>
/// The estimates of a Markov model, which a model file keeps so that no later version makes them again. The rest of the model is
/// the record's own sea states, as residuals under these.
/// </summary>
/// <param name="Margin">The distribution of sea states.</param>
/// <param name="Before">The side of a storm before its peak.</param>
/// <param name="After">The side after it.</param>
internal sealed record MarkovFit(SeaStateFit Margin, SideFit Before, SideFit After);

/// <summary>The estimates of a <see cref="SeaStateMargin"/>.</summary>
/// <param name="Level">The smooth quantile.</param>
/// <param name="Scale">The smooth scale of excesses over it.</param>
/// <param name="Nodes">Standardised values at even steps along the Laplace scale.</param>
/// <param name="Threshold">The quantile's place on that scale.</param>
internal sealed record SeaStateFit(ThresholdSurface Level, ThresholdSurface Scale, double[] Nodes, double Threshold);

/// <summary>The estimates of a <see cref="StormSide"/>: its chain, and the first sea states given the peak.</summary>
internal sealed record SideFit(ChainFit Chain, LagModel[] NearPeak);

/// <summary>The estimates of an <see cref="ExtremalChain"/>: its lags, its turning, and its kernels' regression.</summary>
internal sealed record ChainFit(LagModel[] Lags, TurningModel Turning, double[] Weights);
