using Stormtail.Numerics;
using Stormtail.Storms;

namespace Stormtail.Evolution;

/// <summary>A model of a storm's sea states given its characteristic variables. It is shared by all threads.</summary>
internal interface IEvolution
{
    /// <summary>Whether its trajectories are kept within physics, and the intervals allow for how few they rest on.</summary>
    TrajectoryScaling Scaling { get; }

    /// <summary>Fills the storm's trajectory, leaving no value missing.</summary>
    void Evolve(SimulatedStorm storm, RandomStream random);
}

/// <summary>How much of the tide a simulated storm is given. The columns that it is not given are NaN.</summary>
internal enum TideDetail
{
    None,
    Levels,
    LevelsAndCurrents,
}

/// <summary>One simulated storm. Each thread refills its own.</summary>
internal sealed class SimulatedStorm(StormSet storms)
{
    /// <summary>Its characteristic direction; meaningless where the record has none.</summary>
    public double Direction { get; set; }

    public double Season { get; set; }

    /// <summary>Its characteristic variables, in the order of <see cref="StormSet.Variables"/>.</summary>
    public double[] Values { get; } = new double[storms.Variables.Count];

    /// <summary>Its sea states; none for a table of storm peaks.</summary>
    public Trajectory Trajectory { get; } = new(storms.TrajectoryVariables);

    /// <summary>How much of the tide its user needs. This changes nothing else about it.</summary>
    public TideDetail Tide { get; init; } = TideDetail.LevelsAndCurrents;

    /// <summary>Scratch space for the two sides of a Markov trajectory.</summary>
    public (StormPath Before, StormPath After) Paths { get; } = (new(), new());
}
