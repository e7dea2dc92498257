using Stormtail.IO.Archives;
using Stormtail.Records;
using Stormtail.Storms;

namespace Stormtail.IO.Models;

/// <summary>The sea states of historical storms in the model file.</summary>
/// <remarks>A trajectory's parts are its hours, its durations and then each variable.</remarks>
internal static class TrajectoryFormat
{
    private const int TimeParts = 2;

    /// <summary>Each part runs on from storm to storm, to be stored as the record is. Null where storms have no sea states.</summary>
    public static ArchiveNode? Encode(StormSet set)
    {
        if (!set.HasTrajectories)
        {
            return null;
        }

        int[] lengths = [.. set.Storms.Select(storm => storm.Trajectory!.Length)];
        double[] Joined(int part)
        {
            double[] values = new double[lengths.Sum()];
            for (int storm = 0, first = 0; storm < lengths.Length; first += lengths[storm++])
            {
                Part(set.Storms[storm].Trajectory!, part).CopyTo(values.AsSpan(first));
            }

            return values;
        }

        int partCount = TimeParts + set.TrajectoryVariables.Count;
        return new("trajectories") { ["lengths"] = lengths, ["parts"] = Enumerable.Range(0, partCount).Select(Joined) };
    }

    public static Trajectory[] Decode(ArchiveNode node, Variable[] columns)
    {
        (int[] lengths, double[][] parts) = (node.Get<int[]>("lengths"), node.List<double[]>("parts"));
        Trajectory[] trajectories = Array.ConvertAll(lengths, length => new Trajectory(columns, length));
        for (int storm = 0, first = 0; storm < lengths.Length; first += lengths[storm++])
        {
            for (int part = 0; part < parts.Length; part++)
            {
                parts[part].AsSpan(first, lengths[storm]).CopyTo(Part(trajectories[storm], part));
            }
        }

        return trajectories;
    }

    /// <summary>In format 1 each storm holds its own parts, end to end.</summary>
    public static Trajectory DecodeOwn(double[] values, Variable[] columns)
    {
        Trajectory trajectory = new(columns, values.Length / (TimeParts + columns.Length));
        for (int part = 0; part < TimeParts + columns.Length; part++)
        {
            values.AsSpan(part * trajectory.Length, trajectory.Length).CopyTo(Part(trajectory, part));
        }

        return trajectory;
    }

    private static Span<double> Part(Trajectory trajectory, int part) => part switch
    {
        0 => trajectory.Hours,
        1 => trajectory.DurationHours,
        _ => trajectory[part - TimeParts],
    };
}
