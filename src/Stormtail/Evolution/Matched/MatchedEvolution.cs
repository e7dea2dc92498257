using System.Numerics.Tensors;
using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Storms;

namespace Stormtail.Evolution;

/// <summary>Makes a historical storm's sea states into those of a simulated storm. It is shared by all threads.</summary>
internal interface IDonorScaling
{
    /// <summary>Fills every variable of a trajectory that is as long as the donor's.</summary>
    void Apply(Storm donor, SimulatedStorm storm);
}

/// <summary>
/// Gives a simulated storm the trajectory of a similar historical one, scaled, shifted, stretched and rotated to have the
/// simulated characteristic variables (Hansen et al., 2020, §4.2; Feld et al., 2015).
/// </summary>
internal sealed class MatchedEvolution : IEvolution
{
    private const double GreatestStretch = 10;

    private readonly StormNeighbours donors;
    private readonly IDonorScaling scaling;
    private readonly SteepnessCeiling? steepness;
    private readonly int neighbours, period, duration;

    /// <param name="storms">The historical storms.</param>
    /// <param name="settings">The number of neighbours and the kind of scaling.</param>
    /// <param name="limit">How the depth holds the seas down, if it does.</param>
    public MatchedEvolution(StormSet storms, EvolutionSettings settings, DepthLimit? limit = null)
    {
        List<Variable> variables = [.. storms.Variables];
        donors = new(storms, storms.Storms.Where(storm => !storm.IsDirectionImputed), variables.Count, settings.MatchDirection);
        (neighbours, Scaling) = (settings.Neighbours, settings.Scaling);
        duration = variables.IndexOf(StormSet.Duration);
        period = WavePeriods.Find(Variable.T02, variables)?.Column ?? -1;

        scaling = Scaling switch
        {
            TrajectoryScaling.Physical when storms.Defining.Kind == VariableKind.Positive => new PhysicalScaling(storms, limit),
            TrajectoryScaling.Proportional => new ProportionalScaling(storms),
            _ => new PlainScaling(storms),
        };
        steepness = Scaling == TrajectoryScaling.Physical ? SteepnessCeiling.Of(storms) : null;
    }

    public TrajectoryScaling Scaling { get; }

    public void Evolve(SimulatedStorm storm, RandomStream random) =>
        Adapt(donors.Pick(storm.Direction, storm.Season, storm.Values, neighbours, random), storm);

    /// <summary>Adjusts a historical storm's trajectory to a simulated storm (eqs 24 to 26).</summary>
    public void Adapt(Storm donor, SimulatedStorm storm)
    {
        Trajectory from = donor.Trajectory!, to = storm.Trajectory;
        to.Resize(from.Length);
        double stretch = duration < 0 ? 1 : storm.Values[duration] * storm.Values[period] / (donor.Values[duration] * donor.Values[period]);
        stretch = double.IsNaN(stretch) ? 1 : Math.Clamp(stretch, 1 / GreatestStretch, GreatestStretch);
        TensorPrimitives.Multiply(from.Hours, stretch, to.Hours);
        TensorPrimitives.Multiply(from.DurationHours, stretch, to.DurationHours);
        scaling.Apply(donor, storm);
        steepness?.Hold(to);
    }
}
