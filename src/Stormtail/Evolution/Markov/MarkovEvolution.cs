using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Storms;

namespace Stormtail.Evolution;

/// <summary>
/// Gives a simulated storm new sea states from a Markov extremal process on Laplace margins, run backward and forward from
/// its peak until the storm ends by the rules that delimit the record's storms (Tendijck et al., 2019).
/// </summary>
internal sealed class MarkovEvolution : IEvolution
{
    private readonly SeaStateMargin margin;
    private readonly Followers followers;
    private readonly SteepnessCeiling? steepness;
    private readonly StormNeighbours similar;
    private readonly Dictionary<Storm, (int Index, Leftovers Leftovers)> donors = new(ReferenceEqualityComparer.Instance);
    private readonly int neighbours, directionColumn;
    private readonly double stepHours;

    /// <param name="record">The record.</param>
    /// <param name="storms">Its storms, summarised by their peaks.</param>
    /// <param name="mergeHours">Exceedances no further apart than this belong to one storm.</param>
    /// <param name="settings">The order.</param>
    /// <param name="saved">Earlier estimates; null to make them.</param>
    public MarkovEvolution(SeaStateRecord record, StormSet storms, double mergeHours, EvolutionSettings settings, MarkovFit? saved = null)
    {
        RegularSeries series = new(record, storms);
        (margin, followers) = (new(series, storms, saved?.Margin), new(storms));
        (neighbours, directionColumn, stepHours) = (settings.Neighbours, storms.DirectionColumn, series.StepHours);
        Scaling = settings.Scaling;
        steepness = Scaling == TrajectoryScaling.Physical ? SteepnessCeiling.Of(storms) : null;
        List<Storm> whole = [];
        List<int> peaks = [];
        foreach (Storm storm in storms.Storms.Where(storm => !storm.IsDirectionImputed))
        {
            int peak = series.StepAt(storm.Seconds!.Value);
            if (series.IsMeasuredThrough(peak - settings.Order, peak + settings.Order)
                && margin.At(series.Directions[peak], series.Seasons[peak]).ToLaplace(series.Values[peak]) > margin.Threshold)
            {
                donors[storm] = (whole.Count, followers.LeftoversOf(storm, stepHours));
                whole.Add(storm);
                peaks.Add(peak);
            }
        }

        StormEnd end = new(storms, stepHours, mergeHours);
        RecordedPath[] Paths(int stride) => [.. peaks.Select(peak => RecordedPath.From(series, peak, stride, settings.Order, margin, end))];

        Before = new(Paths(-1), margin, end, settings.Order, saved?.Before);
        After = new(Paths(1), margin, end, settings.Order, saved?.After);
        similar = new(storms, whole, storms.Variables.Count);
    }

    public TrajectoryScaling Scaling { get; }

    public StormSide Before { get; }

    public StormSide After { get; }

    public MarkovFit Fit => new(margin.Fit, Before.Fit, After.Fit);

    public void Evolve(SimulatedStorm storm, RandomStream random)
    {
        (int donor, Leftovers leftovers) = donors[similar.Pick(storm.Direction, storm.Season, storm.Values, neighbours, random)];
        (StormPath before, StormPath after) = storm.Paths;
        foreach ((StormSide side, StormPath path) in (ReadOnlySpan<(StormSide, StormPath)>)[(Before, before), (After, after)])
        {
            path.Start(storm.Values[0], directionColumn < 0 ? 0 : storm.Direction, storm.Season, margin);
            side.Simulate(path, donor, random);
        }

        Trajectory trajectory = storm.Trajectory;
        int peakRow = before.Count - 1;
        trajectory.Resize(peakRow + after.Count);
        trajectory.DurationHours.Fill(stepHours);
        Span<double> hours = trajectory.Hours, values = trajectory[0], directions = directionColumn < 0 ? [] : trajectory[directionColumn];
        for (int row = 0; row < hours.Length; row++)
        {
            PathStep step = row < peakRow ? before[peakRow - row] : after[row - peakRow];
            (hours[row], values[row]) = ((row - peakRow) * stepHours, step.Value);
            if (!directions.IsEmpty)
            {
                directions[row] = step.Direction;
            }
        }

        followers.Fill(storm, peakRow, leftovers);
        steepness?.Hold(trajectory);
    }
}
