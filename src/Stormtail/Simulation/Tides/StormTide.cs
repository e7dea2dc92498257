using Stormtail.Evolution;
using Stormtail.Numerics;
using Stormtail.Preparation;
using Stormtail.Records;
using Stormtail.Storms;

namespace Stormtail.Simulation;

/// <summary>
/// Puts the tide back into storms, as further columns of their trajectories. A historical storm gets the tide of its own dates.
/// A simulated one gets a stretch from a random time in its season, which is never scaled or stretched with the storm.
/// </summary>
internal sealed class StormTide
{
    private readonly LevelTide? level;
    private readonly CurrentTide? current;
    private readonly double? depth;
    private readonly int surgeColumn, speedColumn, directionColumn, firstLevelColumn, firstCurrentColumn;
    private readonly Variable[] variables;

    /// <param name="storms">The storms of the record with the tide taken out.</param>
    /// <param name="level">The tide and mean of the water level; null for none.</param>
    /// <param name="current">The tidal current; null for none. It is left out where the storms have no residual current.</param>
    /// <param name="depth">The depth below the present mean sea level; null where it is not known.</param>
    public StormTide(StormSet storms, LevelTide? level, CurrentTide? current, double? depth)
    {
        List<Variable> columns = [.. storms.TrajectoryVariables];
        surgeColumn = columns.IndexOf(Variable.Surge);
        speedColumn = columns.IndexOf(Variable.ResidualCurrent);
        directionColumn = columns.IndexOf(Variable.ResidualCurrentDirection);
        (Tideless, this.level, this.current, this.depth) = (storms, level, speedColumn < 0 ? null : current, depth);

        firstLevelColumn = columns.Count;
        columns.AddRange(level is null ? [] : [Variable.Tide, Variable.WaterLevel]);
        columns.AddRange(level is null || depth is null ? [] : [Variable.StillWaterDepth]);
        firstCurrentColumn = columns.Count;
        columns.AddRange(this.current is null ? [] : [Variable.CurrentSpeed, Variable.CurrentDirection]);
        variables = [.. columns];
        WithTide = storms with { Storms = WithOwnTides(storms.Storms) };
    }

    /// <summary>The storms as they were fitted, and as the model file holds them.</summary>
    public StormSet Tideless { get; }

    /// <summary>The same storms with the further columns.</summary>
    public StormSet WithTide { get; }

    /// <summary>Whether the residual current has no direction in these storms, and is taken to run with the tide.</summary>
    public bool AlignsCurrents => current is not null && directionColumn < 0;

    /// <summary>Fills the further columns of a storm whose sea states have just been simulated.</summary>
    public void Add(SimulatedStorm storm, RandomStream random)
    {
        // Level and current come from one time, so the stream turns with the tide as it does at the site.
        double time = TideTable.DrawTime(storm.Season, random);
        Trajectory trajectory = storm.Trajectory;
        for (int column = firstLevelColumn; column < variables.Length; column++)
        {
            trajectory[column].Fill(double.NaN);
        }

        if (storm.Tide >= TideDetail.Levels && level?.Tide.Table is { } heights)
        {
            for (int seaState = 0; seaState < trajectory.Length; seaState++)
            {
                FillLevel(trajectory, seaState, heights.At(time + trajectory.Hours[seaState]));
            }
        }

        if (storm.Tide == TideDetail.LevelsAndCurrents && current is not null)
        {
            (TideTable east, TideTable north) = (current.East.Table, current.North.Table);
            for (int seaState = 0; seaState < trajectory.Length; seaState++)
            {
                double now = time + trajectory.Hours[seaState];
                FillCurrent(trajectory, seaState, new(east.At(now), north.At(now)));
            }
        }
    }

    /// <summary>The tide is predicted for all the storms at once, since each prediction has a price to start.</summary>
    private Storm[] WithOwnTides(IReadOnlyList<Storm> storms)
    {
        static long[] TimesOf(Storm storm) => Array.ConvertAll(
            storm.Trajectory!.Hours.ToArray(), hours => storm.Seconds.GetValueOrDefault() + (long)Math.Round(3600 * hours));

        long[] seconds = [.. storms.SelectMany(TimesOf)];
        (double[]? heights, double[]? east, double[]? north) =
            (level?.Tide.Predict(seconds), current?.East.Predict(seconds), current?.North.Predict(seconds));
        Storm[] tidal = [.. storms.Select(storm => storm with { Trajectory = storm.Trajectory!.WithColumns(variables) })];
        int row = 0;
        foreach (Storm storm in tidal)
        {
            for (int seaState = 0; seaState < storm.Trajectory!.Length; seaState++, row++)
            {
                FillLevel(storm.Trajectory, seaState, heights?[row] ?? 0);
                FillCurrent(storm.Trajectory, seaState, new(east?[row] ?? 0, north?[row] ?? 0));
            }
        }

        return tidal;
    }

    private void FillLevel(Trajectory trajectory, int seaState, double height)
    {
        if (level is null)
        {
            return;
        }

        double surge = surgeColumn < 0 ? 0 : trajectory[surgeColumn][seaState];
        trajectory[firstLevelColumn][seaState] = level.DesignMean + height;
        trajectory[firstLevelColumn + 1][seaState] = level.DesignMean + height + surge;
        if (depth is not null)
        {
            trajectory[firstLevelColumn + 2][seaState] = Math.Max(0, depth.Value + level.Rise + height + surge);
        }
    }

    private void FillCurrent(Trajectory trajectory, int seaState, CurrentVector stream)
    {
        if (current is null)
        {
            return;
        }

        double direction = directionColumn < 0 ? stream.Direction : trajectory[directionColumn][seaState];
        CurrentVector total = CurrentVector.Of(trajectory[speedColumn][seaState], direction).Plus(stream.East, stream.North);
        (trajectory[firstCurrentColumn][seaState], trajectory[firstCurrentColumn + 1][seaState]) = (total.Speed, total.Direction);
    }
}
