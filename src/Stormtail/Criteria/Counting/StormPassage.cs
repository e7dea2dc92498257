using System.Runtime.CompilerServices;
using Stormtail.Numerics;
using Stormtail.Storms;

namespace Stormtail.Criteria;

/// <summary>
/// The sectors and months that one storm passes through. Its sea states are grouped into visits, one for each sector and
/// month. It holds scratch space, for one thread.
/// </summary>
internal sealed class StormPassage
{
    private readonly CriteriaLayout layout;
    private readonly int directionColumn;
    private readonly bool hasDirection;
    private readonly double degreesPerHour;
    private readonly double[] monthStarts;
    private readonly int[] visitOfCell, cellOfVisit, highestOfVisit, highestOfTarget, targets;
    private int[] visitOfSeaState = [];
    private int targetCount;

    public StormPassage(CriteriaLayout layout, StormSet storms)
    {
        (this.layout, directionColumn, hasDirection) = (layout, storms.DirectionColumn, storms.HasDirection);
        degreesPerHour = 360 / storms.Calendar.HoursPerYear;
        monthStarts = [.. Enumerable.Range(1, 13).Select(storms.Calendar.SeasonOfMonth)];
        int cells = 12 * layout.Edges.Count;
        (visitOfCell, cellOfVisit, highestOfVisit) = (new int[cells], new int[cells], new int[cells]);
        (highestOfTarget, targets) = (new int[layout.Targets.Count], new int[layout.Targets.Count]);
        Array.Fill(visitOfCell, -1);
        Array.Fill(highestOfTarget, -1);
    }

    public int Visits { get; private set; }

    /// <summary>The indices of the targets that the storm touches.</summary>
    public ReadOnlySpan<int> Targets => targets.AsSpan(0, targetCount);

    /// <summary>The targets that count a storm by its characteristic direction and season; either may be NaN where unknown.</summary>
    public int[] TargetsAt(double direction, double season) =>
        layout.TargetsOf(hasDirection ? layout.SectorOf(direction) : 0, double.IsNaN(season) ? 0 : MonthOf(season));

    public int VisitOf(int seaState) => visitOfSeaState[seaState];

    public int[] TargetsOf(int visit) => layout.TargetsOf(cellOfVisit[visit] / 12, cellOfVisit[visit] % 12);

    /// <summary>The sea state of a visit in which the defining variable is largest.</summary>
    public int HighestInVisit(int visit) => highestOfVisit[visit];

    /// <summary>The same for one of <see cref="Targets"/>.</summary>
    public int HighestIn(int target) => highestOfTarget[target];

    /// <summary>Follows a storm. A sea state with no direction of its own has the storm's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Follow(Trajectory trajectory, double direction, double season)
    {
        Forget(trajectory.Length);
        ReadOnlySpan<double> values = trajectory[0], hours = trajectory.Hours;
        ReadOnlySpan<double> directions = directionColumn < 0 ? [] : trajectory[directionColumn];
        for (int i = 0; i < values.Length; i++)
        {
            int sector = directions.IsEmpty ? 0 : layout.SectorOf(double.IsNaN(directions[i]) ? direction : directions[i]);
            int cell = (12 * sector) + MonthOf(season + (hours[i] * degreesPerHour)), visit = visitOfCell[cell];
            if (visit < 0)
            {
                visit = visitOfCell[cell] = Visits++;
                (cellOfVisit[visit], highestOfVisit[visit]) = (cell, i);
            }

            visitOfSeaState[i] = visit;
            highestOfVisit[visit] = values[i] > values[highestOfVisit[visit]] ? i : highestOfVisit[visit];
        }

        for (int visit = 0; visit < Visits; visit++)
        {
            foreach (int target in TargetsOf(visit))
            {
                ref int highest = ref highestOfTarget[target];
                if (highest < 0)
                {
                    targets[targetCount++] = target;
                }

                highest = highest < 0 || values[highestOfVisit[visit]] > values[highest] ? highestOfVisit[visit] : highest;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int MonthOf(double season)
    {
        season = season is >= 0 and < 360 ? season : Circular.Wrap(season);
        int month = Math.Min((int)(season * (1.0 / 30)), 11);
        if (season < monthStarts[month])
        {
            return month - 1;
        }

        return season >= monthStarts[month + 1] ? month + 1 : month;
    }

    private void Forget(int length)
    {
        foreach (int cell in cellOfVisit.AsSpan(0, Visits))
        {
            visitOfCell[cell] = -1;
        }

        foreach (int target in Targets)
        {
            highestOfTarget[target] = -1;
        }

        (Visits, targetCount) = (0, 0);
        visitOfSeaState = visitOfSeaState.Length < length ? new int[2 * length] : visitOfSeaState;
    }
}
