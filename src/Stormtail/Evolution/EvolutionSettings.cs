namespace Stormtail.Evolution;

/// <summary>How a simulated storm gets its sea states.</summary>
public sealed record EvolutionSettings
{
    /// <summary>The number of least dissimilar historical storms from which one is matched.</summary>
    [Setting("A simulated storm takes its trajectory from one of this many least dissimilar historical storms.", Min = 1, Max = 200)]
    public int Neighbours { get; init; } = 20;
}
