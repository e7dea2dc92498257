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
internal sealed record ContourAxis(Variable Variable, int Column, int Characteristic);

/// <summary>Places storms in the plane of two variables: by their sea states where both have them, or else as one point each.</summary>
internal sealed record ContourPlane(ContourAxis First, ContourAxis Second)
{
    public bool IsOfSeaStates => First.Column >= 0 && Second.Column >= 0;

    public bool IsCircular => Second.Characteristic < 0;

    /// <summary>Which of a study's sets of storms gives a pair's contours: the first variable's own if they have both, or else those of Hs.</summary>
    /// <exception cref="InputException">No contour can be drawn for the pair.</exception>
    public static (int Set, ContourPlane Plane) Choose(IReadOnlyList<StormSet> sets, ContourPair pair)
    {
        int set = Math.Max(0, sets.ToList().FindIndex(storms => storms.Defining.Name == pair.First && AxesOf(storms).Any(axis => axis.Variable.Name == pair.Second)));
        ContourAxis[] axes = [.. AxesOf(sets[set])];
        ContourAxis Find(string name) => Array.Find(axes, axis => axis.Variable.Name == name)
            ?? throw new InputException($"contours.pairs names '{name}', which the study's storms do not have. Choose from: {string.Join(", ", axes.Select(axis => axis.Variable.Name))}.");

        ContourPlane plane = new(Find(pair.First), Find(pair.Second));
        return plane.First.Characteristic == plane.Second.Characteristic || plane.First.Characteristic < 0
            ? throw new InputException($"contours.pairs has the pair '{pair.First}' and '{pair.Second}'. Give two different variables, and a direction only as the second.")
            : (set, plane);
    }

    /// <summary>Simulates a catalogue's storms, one part for each of its groups.</summary>
    public WeightedCloud Simulate(ThinnedCatalogue catalogue, CriteriaLayout layout, Workers workers)
    {
        StormSet set = catalogue.Whole.Model.Storms;
        CloudPart[] parts = new CloudPart[catalogue.Groups.Length];
        int directionColumn = set.DirectionColumn;
        workers.For(parts.Length, () => (Storm: new SimulatedStorm(set), Points: new List<CloudPoint>()), (group, scratch) =>
        {
            (List<int> ends, List<ContourPoint> characteristics) = ([], []);
            scratch.Points.Clear();
            foreach (SimulatedStorm storm in catalogue.StormsOf(group, scratch.Storm))
            {
                Add(scratch.Points, layout, set.HasDirection ? storm.Direction : double.NaN, storm.Values, storm.Trajectory, directionColumn);
                ends.Add(scratch.Points.Count);
                characteristics.Add(new(storm.Values[First.Characteristic], IsCircular ? storm.Direction : storm.Values[Second.Characteristic]));
            }

            parts[group] = new(catalogue.Groups[group].Rate / catalogue.Groups[group].Count, [.. scratch.Points], [.. ends]) { Characteristics = [.. characteristics] };
        });
        return new(parts);
    }

    /// <summary>The points of the record's storms. One with no direction has sector −1.</summary>
    public CloudPoint[] Observe(StormSet set, CriteriaLayout layout)
    {
        List<CloudPoint> points = [];
        foreach (Storm storm in set.Storms)
        {
            Add(points, layout, storm.IsDirectionImputed ? double.NaN : storm.Direction, storm.Values, storm.Trajectory, set.DirectionColumn);
        }

        return [.. points.Where(point => !float.IsNaN(point.First + point.Second))];
    }

    private static IEnumerable<ContourAxis> AxesOf(StormSet set) =>
    [
        .. set.Variables.Select((variable, index) => new ContourAxis(variable, set.TrajectoryVariables.ToList().IndexOf(variable), index)),
        .. set.Defining == Variable.Hs ? [new(StormCriteria.HsPeak, -1, 0)] : Array.Empty<ContourAxis>(),
        .. set.DirectionVariable is { } direction ? [new(direction, set.DirectionColumn, -1)] : Array.Empty<ContourAxis>(),
    ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(List<CloudPoint> points, CriteriaLayout layout, double direction, double[] values, Trajectory? trajectory, int directionColumn)
    {
        if (!IsOfSeaStates)
        {
            float ValueOf(ContourAxis axis) => (float)(axis.Characteristic < 0 ? direction
                : axis.Characteristic == 0 && trajectory?.Length > 0 ? System.Numerics.Tensors.TensorPrimitives.Max<double>(trajectory[0])
                : values[axis.Characteristic]);

            points.Add(new(ValueOf(First), ValueOf(Second), 1, double.IsNaN(direction) ? -1 : layout.SectorOf(direction)));
            return;
        }

        ReadOnlySpan<double> first = trajectory![First.Column], second = trajectory[Second.Column], hours = trajectory.DurationHours;
        ReadOnlySpan<double> directions = double.IsNaN(direction) ? [] : trajectory[directionColumn];
        for (int i = 0; i < first.Length; i++)
        {
            points.Add(new((float)first[i], (float)second[i], (float)hours[i], directions.IsEmpty ? -1 : layout.SectorOf(directions[i])));
        }
    }
}
