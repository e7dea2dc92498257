using Stormtail.Records;

namespace Stormtail.Responses;

/// <summary>A response, bound to the columns of the trajectories that it will be given.</summary>
/// <param name="Variable">Its name and unit in the results.</param>
/// <param name="FollowsHs">Whether sea states far below a storm's largest Hs can be skipped.</param>
/// <param name="CreateDistribution">Makes the short-term distribution for one thread.</param>
internal sealed record ResponseModel(Variable Variable, bool FollowsHs, Func<IShortTermDistribution> CreateDistribution)
{
    /// <summary>The column of a tidal level that it adds to the waves, and that can make up for a lower Hs; null for none.</summary>
    public int? TidalColumn { get; init; }

    /// <summary>Whether the total current or its direction is among its inputs.</summary>
    public bool UsesCurrent { get; init; }

    /// <summary>The response that this one cuts off at the breaking limit, by a <see cref="BreakingWave"/>; otherwise null.</summary>
    public ResponseModel? Unlimited { get; init; }
}
