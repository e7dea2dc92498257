using Stormtail.Settings;

namespace Stormtail.Evolution;

/// <summary>Where the sea states of a simulated storm come from.</summary>
public enum EvolutionModel
{
    /// <summary>A similar historical storm, adjusted to the simulated one.</summary>
    Matched,

    /// <summary>A Markov extremal process, run forward and backward from the peak.</summary>
    Markov,
}

/// <summary>How the record's sea states are carried over to a storm of another size and direction.</summary>
public enum TrajectoryScaling
{
    /// <summary>
    /// Within what the coast, the depth and the record's steepness allow, and with the uncertainty of that in the intervals.
    /// </summary>
    Physical,

    /// <summary>By one factor and one turn for the whole storm. A signed variable, or one that was near zero, is shifted.</summary>
    Plain,

    /// <summary>The same with a factor for every variable, whatever its sign or size (Hansen et al., 2020, eq. 24).</summary>
    Proportional,
}

/// <summary>How a simulated storm gets its sea states.</summary>
public sealed record EvolutionSettings
{
    /// <summary>The model of trajectories.</summary>
    [Setting("Matched adjusts a similar historical storm. Markov runs a Markov extremal process forward and backward from the peak.")]
    public EvolutionModel Model { get; init; }

    /// <summary>How the record's sea states are carried over.</summary>
    [Setting(
        "Physical keeps sea states within what the coast, the depth and steepness allow. Plain scales and turns a whole storm alike, "
        + "and shifts a signed variable such as surge. Proportional scales that too.")]
    public TrajectoryScaling Scaling { get; init; }

    /// <summary>Whether a matched storm must above all come from nearly the same direction.</summary>
    [Setting(
        "Match storms above all by direction, 15 degrees of which count as a standard deviation of another variable. "
        + "If not, every difference counts in its own standard deviations.")]
    public bool MatchDirection { get; init; } = true;

    /// <summary>The number of least dissimilar historical storms from which one is matched.</summary>
    [Setting("A simulated storm takes its trajectory, or its residuals, from one of this many least dissimilar historical storms.", Min = 1, Max = 200)]
    public int Neighbours { get; init; } = 20;

    /// <summary>The number of sea states on which the next one depends in the Markov model.</summary>
    [Setting(
        "The number of sea states on which the next one depends in the Markov model.", Min = 1, Max = 12,
        Applies = Applies.WithMarkov)]
    public int Order { get; init; } = 2;
}
