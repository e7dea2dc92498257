using Stormtail.Numerics;
using Stormtail.Storms;

namespace Stormtail.Responses;

/// <summary>The largest wave height or crest of a sea state, where a wave that would pass the breaking limit stays at it.</summary>
internal sealed class BreakingWave(WaveModel model, WaveMeasure measure) : IShortTermDistribution
{
    private readonly LargestWave unlimited = new(model, measure);

    /// <summary>The current sea state's limit. That of a crest level is measured from the same datum as the crest level.</summary>
    public BreakingLimit Limit { get; private set; }

    /// <summary>The probability that some wave of the current sea state reaches the limit.</summary>
    public double ChanceOfBreaking => 1 - Math.Exp(-unlimited.Hazard(Limit.Size));

    public void Load(Trajectory trajectory, int seaState)
    {
        unlimited.Load(trajectory, seaState);
        Limit = LimitIn(trajectory, seaState);
    }

    /// <summary>Any sea state's <see cref="Limit"/>.</summary>
    public BreakingLimit LimitIn(Trajectory trajectory, int seaState)
    {
        BreakingLimit limit = model.BreakingLimitOf(measure, trajectory, seaState);
        return measure == WaveMeasure.CrestLevel ? limit with { Size = limit.Size + model.SurgeOf(trajectory, seaState) } : limit;
    }

    public void AddHazards(LevelGrid levels, Span<float> hazards) => unlimited.AddHazards(levels, hazards, levels.CountBelow(Limit.Size));

    public double Hazard(double level) => level < Limit.Size ? unlimited.Hazard(level) : 0;

    public double Largest(double exceedanceProbability) => Math.Min(unlimited.Largest(exceedanceProbability), Limit.Size);
}
