using Stormtail.Numerics;
using Stormtail.Storms;

namespace Stormtail.Responses;

/// <summary>
/// The distribution of a response's largest value in one sea state, as a hazard: −ln P(largest ≤ level). Hazards add
/// over the sea states of a storm. An instance holds scratch space and belongs to one thread.
/// </summary>
internal interface IShortTermDistribution
{
    /// <summary>A hazard at or above this is a certain exceedance, and need not be any more exact.</summary>
    const float Certain = 30;

    /// <summary>Makes one sea state the current one.</summary>
    void Load(Trajectory trajectory, int seaState);

    /// <summary>Adds the current sea state's hazard at every level of the grid.</summary>
    void AddHazards(LevelGrid levels, Span<float> hazards);

    /// <summary>The current sea state's hazard at one level.</summary>
    double Hazard(double level);

    /// <summary>The largest value that the current sea state exceeds with a probability in (0, 1).</summary>
    double Largest(double exceedanceProbability);
}
