using Stormtail.Covariates;
using Stormtail.Records;

namespace Stormtail.Storms;

/// <summary>The storms that one variable defines in a record.</summary>
/// <param name="Variables">The characteristic variables. The first defines the storms; none is a direction.</param>
/// <param name="Storms">The storms, in time order.</param>
/// <param name="Observed">The time in which they occurred.</param>
/// <param name="Calendar">The calendar of their times and months.</param>
internal sealed record StormSet(
    IReadOnlyList<Variable> Variables, IReadOnlyList<Storm> Storms, ObservedTime Observed, RecordCalendar Calendar)
{
    /// <summary>No margin is fitted to fewer storms than this.</summary>
    public const int LeastStorms = 50;

    // With less of a month than this in the whole record, its rate would be a guess.
    private const double LeastYearsInMonth = 0.5;

    /// <summary>σeq, the duration of an equivalent storm as a number of waves.</summary>
    public static Variable Duration { get; } = new("sigma_eq", "waves", VariableKind.Positive);

    public Variable Defining => Variables[0];

    /// <summary>The direction that is the covariate; null where there is none.</summary>
    public Variable? DirectionVariable { get; init; }

    public bool HasDirection => DirectionVariable is not null;

    public bool HasSeason => !double.IsNaN(Storms[0].Season);

    /// <summary>Whether sizes are those of equivalent storms, not peaks.</summary>
    public bool IsEquivalent { get; init; }

    /// <summary>The surface that every storm's size exceeds; null for a table of storm peaks.</summary>
    public ThresholdSurface? Threshold { get; init; }

    /// <summary>How high the defining variable stands in each direction; null where that is not allowed for.</summary>
    public DirectionalExposure? Exposure { get; init; }

    /// <summary>The covariates beside direction and season, of which there are usually none.</summary>
    [System.Diagnostics.CodeAnalysis.AllowNull]
    public FurtherCovariates Further { get => field ?? FurtherCovariates.None(Observed, HasSeason); init; }

    /// <summary>The columns of every trajectory; empty for a table of storm peaks.</summary>
    public IReadOnlyList<Variable> TrajectoryVariables => Storms[0].Trajectory?.Variables ?? [];

    public bool HasTrajectories => Storms[0].Trajectory is not null;

    /// <summary>The trajectories' column of <see cref="DirectionVariable"/>; −1 where there is none.</summary>
    public int DirectionColumn => TrajectoryVariables.ToList().IndexOf(DirectionVariable!);

    /// <summary>What the user should know about how the storms were found.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>For each column of the historical trajectories, its place among <see cref="Variables"/>; −1 for a direction.</summary>
    public int[] VariableOfEachColumn() => [.. TrajectoryVariables.Select(variable => Variables.ToList().IndexOf(variable))];

    /// <summary>The trajectories' columns of wave periods.</summary>
    public int[] PeriodColumns() =>
        [.. TrajectoryVariables.Index().Where(entry => WavePeriods.All.Contains(entry.Item)).Select(entry => entry.Index)];

    /// <summary>Whether the record covers a month, 0 to 11.</summary>
    public bool Covers(int month) =>
        Observed.YearsIn(Calendar.SeasonOfMonth(month + 1), Calendar.SeasonOfMonth(month + 2)) >= LeastYearsInMonth;

    /// <summary>The basis on which these storms' models are fitted.</summary>
    public SplineBasis CreateBasis(CovariateSettings settings)
    {
        List<CovariateAxis> axes = [];
        if (HasDirection)
        {
            CovariateAxis axis = CovariateAxis.Direction(settings.Direction);
            axes.Add(settings.RankTransform ? axis.Ranked(Storms.Select(storm => storm.Direction)) : axis);
        }

        if (HasSeason)
        {
            CovariateAxis axis = CovariateAxis.Season(settings.Season);
            axes.Add(settings.RankTransform ? axis.Ranked(Storms.Select(storm => storm.Season)) : axis);
        }

        return SplineBasis.Of([.. axes, .. Further.Axes], settings, Further.NeighbourWeight);
    }

    /// <summary>Each storm's place on a basis, and in a pool its fold.</summary>
    public Location[] Locate(SplineBasis basis)
    {
        Location[] locations = [.. Storms.Select(storm => basis.Locate([storm.Direction, storm.Season, .. storm.Covariates]))];
        return Further.IsPooled ? [.. locations.Zip(new StormEvents(this).Folds(), (at, fold) => at with { Fold = fold })] : locations;
    }

    /// <summary>The one of <see cref="FurtherCovariates.Bins"/> in which a storm occurred.</summary>
    public int BinOf(Storm storm) => storm.Bin ?? (HasSeason ? ExposureBin.SeasonOf(storm.Season) : 0);

    /// <summary>
    /// The values to which a variable's models are fitted. A borrowed direction would blur how other variables follow
    /// direction, so such a storm gives its size alone.
    /// </summary>
    public double[] Sample(int variable) =>
        [.. Storms.Select(storm => variable > 0 && storm.IsDirectionImputed ? double.NaN : storm.Values[variable])];
}
