using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Stormtail.Evolution;
using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Simulation;
using Stormtail.Storms;

namespace Stormtail.Criteria;

/// <summary>One of a contour's two variables.</summary>
/// <param name="Variable">Its name and unit.</param>
/// <param name="Column">Its column in trajectories; −1 for none.</param>
/// <param name="Characteristic">Its index among the characteristic variables; −1 for the direction.</param>
internal sealed record ContourAxis(Variable Variable, int Column, int Characteristic)
{
    /// <summary>Whether it holds the tide, which a storm as a whole does not.</summary>
    public bool IsTotal { get; init; }
}

/// <summary>Places storms in the plane of two variables: by their sea states where both have them, or else as one point each.</summary>
internal sealed record ContourPlane(ContourAxis First, ContourAxis Second)
{
    public bool IsOfSeaStates => First.Column >= 0 && Second.Column >= 0;

    public bool IsCircular => Second.Characteristic < 0;

    /// <summary>Which of a study's sets of storms gives a pair's contours: the first variable's own if they have both, or else those of Hs.</summary>
    /// <exception cref="InputException">No contour can be drawn for the pair.</exception>
    public static (int Set, ContourPlane Plane) Choose(IReadOnlyList<StormSet> sets, ContourPair pair)
    {
        bool HasBoth(StormSet storms) => storms.Defining.Name == pair.First && AxesOf(storms).Any(axis => axis.Variable.Name == pair.Second);

        int set = Math.Max(0, sets.ToList().FindIndex(HasBoth));
        ContourAxis[] axes = [.. AxesOf(sets[set])];
        string choices = string.Join(", ", axes.Select(axis => axis.Variable.Name));
        ContourAxis Find(string name) => Array.Find(axes, axis => axis.Variable.Name == name)
            ?? throw new InputException($"contours.pairs names '{name}', which the study's storms do not have. Choose from: {choices}.");

        ContourPlane plane = new(Find(pair.First), Find(pair.Second));
        if (plane.First.Characteristic == plane.Second.Characteristic || plane.First.Characteristic < 0)
        {
            throw new InputException($"contours.pairs has the pair '{pair.First}' and '{pair.Second}'. "
                + "Give two different variables, and a direction only as the second.");
        }

        if (!plane.IsOfSeaStates && (plane.First.IsTotal || plane.Second.IsTotal))
        {
            throw new InputException($"contours.pairs has the pair '{pair.First}' and '{pair.Second}', of which one holds the tide "
                + "and the other belongs to a whole storm. Pair that one with surge or residual_current.");
        }

        return (set, plane);
    }

    /// <summary>Simulates a catalogue's storms once, and gives their cloud in each plane, with one part for each of its groups.</summary>
    public static WeightedCloud[] Simulate(ContourPlane[] planes, ThinnedCatalogue catalogue, CriteriaLayout layout, Workers workers)
    {
        StormSet set = catalogue.Whole.Model.Storms;
        CloudPart[][] parts = Array.ConvertAll(planes, _ => new CloudPart[catalogue.Groups.Length]);
        (int directionColumn, bool hasDirection) = (set.DirectionColumn, set.HasDirection);
        TideDetail tide = planes.Any(plane => plane.First.IsTotal || plane.Second.IsTotal) ? TideDetail.LevelsAndCurrents : TideDetail.None;
        workers.For(
            catalogue.Groups.Length,
            () => (Storm: new SimulatedStorm(set) { Tide = tide }, Builders: Array.ConvertAll(planes, _ => new CloudPartBuilder())),
            (group, scratch) =>
            {
                foreach (SimulatedStorm storm in catalogue.StormsOf(group, scratch.Storm))
                {
                    double direction = hasDirection ? storm.Direction : double.NaN;
                    for (int index = 0; index < planes.Length; index++)
                    {
                        planes[index].Add(scratch.Builders[index].Points, layout, direction, storm.Values, storm.Trajectory, directionColumn);
                        scratch.Builders[index].EndStorm(planes[index].CharacteristicsOf(storm));
                    }
                }

                for (int index = 0; index < planes.Length; index++)
                {
                    parts[index][group] = scratch.Builders[index].Finish(catalogue.Groups[group].Rate / catalogue.Groups[group].Count);
                }
            });
        return Array.ConvertAll(parts, cloud => new WeightedCloud(cloud));
    }

    /// <summary>
    /// The points of the record's storms. One with no direction has sector −1, as may any in a plane of direction, which is
    /// never cut into sectors.
    /// </summary>
    public CloudPoint[] Observe(StormSet set, CriteriaLayout layout)
    {
        List<CloudPoint> points = [];
        foreach (Storm storm in set.Storms)
        {
            double direction = storm.IsDirectionImputed ? double.NaN : storm.Direction;
            Add(points, layout, direction, storm.Values, storm.Trajectory, set.DirectionColumn);
        }

        return [.. points.Where(point => !float.IsNaN(point.First + point.Second))];
    }

    private static IEnumerable<ContourAxis> AxesOf(StormSet set) =>
    [
        .. set.Variables.Select((variable, index) => new ContourAxis(variable, set.TrajectoryVariables.ToList().IndexOf(variable), index)),
        .. TotalAxis(set, Variable.WaterLevel, Variable.Surge),
        .. TotalAxis(set, Variable.CurrentSpeed, Variable.ResidualCurrent),
        .. set.Defining == Variable.Hs ? [new(StormCriteria.HsPeak, -1, 0)] : Array.Empty<ContourAxis>(),
        .. set.DirectionVariable is { } direction ? [new(direction, set.DirectionColumn, -1)] : Array.Empty<ContourAxis>(),
    ];

    /// <summary>A variable that only the sea states have, once the tide is put back. Its residual stands for it in the storm.</summary>
    private static ContourAxis[] TotalAxis(StormSet set, Variable total, Variable residual)
    {
        (int column, int characteristic) = (set.TrajectoryVariables.ToList().IndexOf(total), set.Variables.ToList().IndexOf(residual));
        return column < 0 || characteristic < 0 || set.Variables.Contains(total) ? [] : [new(total, column, characteristic) { IsTotal = true }];
    }

    /// <summary>The value of a storm as a whole. That of the defining variable is its peak, not its equivalent size.</summary>
    private static float WholeValue(ContourAxis axis, double direction, double[] values, Trajectory? trajectory) => axis.Characteristic switch
    {
        < 0 => (float)direction,
        0 when trajectory?.Length > 0 => (float)TensorPrimitives.Max<double>(trajectory[0]),
        _ => (float)values[axis.Characteristic],
    };

    private ContourPoint CharacteristicsOf(SimulatedStorm storm) =>
        new(storm.Values[First.Characteristic], IsCircular ? storm.Direction : storm.Values[Second.Characteristic]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(
        List<CloudPoint> points, CriteriaLayout layout, double direction, double[] values, Trajectory? trajectory, int directionColumn)
    {
        if (!IsOfSeaStates)
        {
            int sector = double.IsNaN(direction) ? -1 : layout.SectorOf(direction);
            points.Add(new(WholeValue(First, direction, values, trajectory), WholeValue(Second, direction, values, trajectory), 1, sector));
            return;
        }

        ReadOnlySpan<double> first = trajectory![First.Column], second = trajectory[Second.Column], hours = trajectory.DurationHours;
        ReadOnlySpan<double> directions = double.IsNaN(direction) || IsCircular ? [] : trajectory[directionColumn];
        for (int i = 0; i < first.Length; i++)
        {
            points.Add(new((float)first[i], (float)second[i], (float)hours[i], directions.IsEmpty ? -1 : layout.SectorOf(directions[i])));
        }
    }
}
