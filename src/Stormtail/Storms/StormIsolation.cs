using Stormtail.Numerics;
using Stormtail.Records;
using static System.FormattableString;

namespace Stormtail.Storms;

/// <summary>Turns a record into independent storms.</summary>
internal static class StormIsolation
{
    // With a direction for fewer rows than this share, too many storms would have a borrowed one.
    private const double LeastDirectionShare = 0.4;

    // A margin is continuous, and cannot describe a code or a variable that is often zero.
    private const int LeastDistinctValues = 5;
    private const double GreatestShareAtLowest = 0.3;
    private const double RoundingError = 1e-9;

    /// <summary>Finds the storms that one variable defines.</summary>
    /// <param name="record">A time series, or a table whose rows are the storms.</param>
    /// <param name="defining">The variable that defines a storm.</param>
    /// <param name="others">The variables to summarise with it. One that too few storms have is left out, with a warning.</param>
    /// <param name="settings">The threshold and the summary.</param>
    /// <param name="random">Chooses the directions of storms that have none.</param>
    public static StormSet Isolate(
        MetoceanRecord record, Variable defining, IEnumerable<Variable> others, StormSettings settings, RandomStream random)
    {
        Series series = record.Find(defining)!;
        double[] present = Missing.ValuesPresent(series.Data);
        if (present.Length < StormSet.LeastStorms)
        {
            throw TooFewStorms(Invariant($"The record has only {present.Length} values of {defining.Name}"));
        }

        if (Array.TrueForAll(present, value => value == present[0]))
        {
            throw new InputException(
                Invariant($"Every value of {defining.Name} is {present[0]}, so it has no storms. Check that the right column is read."));
        }

        (Series? direction, Finding[] passedOver) = ChooseDirection(record, series);
        List<Finding> findings = [.. passedOver];
        List<Series> companions = [.. others.Where(other => other != defining).Select(other => record.Find(other)!)];
        while (true)
        {
            StormSet set = record is SeaStateRecord seaStates
                ? FromTimeSeries(seaStates, series, direction, companions, settings)
                : FromTable(record, series, direction, companions);
            set = MissingDirections.Impute(set, random.Fork("directions"));
            if (set.Storms.Count < StormSet.LeastStorms)
            {
                throw TooFewStorms(Invariant($"The record has only {set.Storms.Count} storms of {defining.Name} in {record.ObservedYears:0.0} years"));
            }

            int offered = companions.Count;
            foreach (Series companion in companions.ToArray())
            {
                if (WhyUnfit(set, companion.Variable) is { } reason)
                {
                    companions.Remove(companion);
                    findings.Add(new(FindingCodes.VariableLeftOut, $"{companion.Variable.Name} is left out: {reason}."));
                }
            }

            if (companions.Count == offered)
            {
                return set with { Findings = [.. findings, .. set.Findings] };
            }
        }
    }

    private static InputException TooFewStorms(string found) =>
        new($"{found}: too few storms, as the model needs at least {StormSet.LeastStorms}. Use a longer record.");

    /// <summary>Why no continuous margin can describe a variable in these storms; null where one can.</summary>
    private static string? WhyUnfit(StormSet set, Variable variable)
    {
        double[] sample = Quantiles.Sorted(set.Sample(set.Variables.ToList().IndexOf(variable)));
        if (sample.Length < StormSet.LeastStorms)
        {
            return $"only {sample.Length} storms have a value of it";
        }

        double spread = Quantiles.OfSorted(sample, 0.9) - Quantiles.OfSorted(sample, 0.3);
        if (spread <= RoundingError * Math.Abs(sample[^1]))
        {
            return "it has the same value in most storms";
        }

        if (sample.Distinct().Count() < LeastDistinctValues)
        {
            return "it has too few different values";
        }

        bool isOftenLowest = sample[(int)(GreatestShareAtLowest * sample.Length)] == sample[0];
        return isOftenLowest ? Invariant($"it is {sample[0]} in too many storms for a continuous distribution") : null;
    }

    /// <summary>The variable's own direction where enough of it is known, else that of the waves, else none.</summary>
    private static (Series? Direction, Finding[] PassedOver) ChooseDirection(MetoceanRecord record, Series series)
    {
        int[] rows = Missing.RowsPresent(series.Data);
        List<Finding> passedOver = [];
        foreach (Series direction in new[] { series.Variable.OwnDirection, Variable.Direction }.Distinct().Select(record.Find).OfType<Series>())
        {
            double share = (double)rows.Count(row => !double.IsNaN(direction.Data[row])) / rows.Length;
            if (share >= LeastDirectionShare)
            {
                return (direction, [.. passedOver]);
            }

            passedOver.Add(new(FindingCodes.MissingDirections, Invariant(
                $"Only {100 * share:0}% of the values of {series.Variable.Name} come with a {direction.Variable.Name}, so it is not used for them.")));
        }

        return (null, [.. passedOver]);
    }

    private static StormSet FromTable(MetoceanRecord table, Series series, Series? direction, List<Series> companions)
    {
        Series[] columns = [series, .. companions];
        Series? season = table.Find(Variable.Season);
        List<Storm> storms = [];
        for (int row = 0; row < table.Count; row++)
        {
            if (double.IsNaN(series.Data[row]))
            {
                continue;
            }

            if (season is not null && double.IsNaN(season.Data[row]))
            {
                throw new InputException($"Storm {row + 1} of the table has no season. Give every storm one, or remove the season column.");
            }

            double[] values = [.. columns.Select(column => column.Data[row])];
            storms.Add(new(direction?.Data[row] ?? double.NaN, season?.Data[row] ?? double.NaN, values, series.Data[row]));
        }

        int empty = table.Count - storms.Count;
        string missing = $"{empty} storms of the table have no {series.Variable.Name}, and do not count toward its rate.";
        return new([.. columns.Select(column => column.Variable)], storms, ObservedTime.Whole(table.ObservedYears), RecordCalendar.Standard)
        {
            DirectionVariable = direction?.Variable,
            Findings = empty == 0 ? [] : [new(FindingCodes.MissingValues, missing)],
        };
    }

    private static StormSet FromTimeSeries(
        SeaStateRecord record, Series series, Series? direction, List<Series> companions, StormSettings settings)
    {
        Sampling sampling = record.SamplingOf(series);
        int count = sampling.Rows.Length;
        double[] values = sampling.Pick(series.Data), seasons = sampling.Seasons, thresholds = new double[count];
        double[] times = Array.ConvertAll(sampling.Rows, row => (record.Seconds[row] - record.Seconds[0]) / 3600.0);
        double[]? directions = direction is null ? null : sampling.Pick(direction.Data);

        bool isPositive = series.Variable.Kind == VariableKind.Positive;
        ThresholdSurface threshold = ThresholdSurface.Fit(values, directions, seasons, sampling.Hours, settings.ThresholdQuantile, isPositive);
        ThresholdSurface? seasonal = null;
        for (int i = 0; i < count; i++)
        {
            thresholds[i] = directions is not null && double.IsNaN(directions[i])
                ? (seasonal ??= ThresholdSurface.Fit(values, null, seasons, sampling.Hours, settings.ThresholdQuantile, isPositive)).At(0, seasons[i])
                : threshold.At(directions?[i] ?? 0, seasons[i]);
        }

        List<StormRun> runs = StormRuns.Delimit(values, thresholds, times, sampling.Hours, settings.MergeHours, series.Variable);

        // Trajectories keep the directions of the variables that they hold, so that responses can use them.
        IEnumerable<Series> directionColumns = companions.Select(companion => record.Find(companion.Variable.OwnDirection)).Prepend(direction)
            .OfType<Series>().Where(column => direction is not null).Distinct();
        StormSummariser summariser = new(record, sampling, [series, .. companions, .. directionColumns], direction?.Variable, settings.Summary);
        bool hasExposure = settings.Exposure && isPositive && directions is not null;

        // A weighted size and direction can fall just short of the threshold: such a run is no storm.
        bool IsStorm(Storm storm) =>
            (direction is not null && double.IsNaN(storm.Direction)) || storm.Size > threshold.At(storm.Direction, storm.Season);

        Storm[] storms =
        [
            .. from summaries in runs.Select(summariser.Summarise)
               where IsStorm(summaries.Whole)
               select hasExposure && IsStorm(summaries.AtCrest) ? summaries.AtCrest : summaries.Whole,
        ];
        return new(summariser.Variables, storms, ObservedTime.Of(record, sampling), record.Calendar)
        {
            DirectionVariable = direction?.Variable,
            IsEquivalent = summariser.IsEquivalent,
            Threshold = threshold,
            Exposure = hasExposure ? DirectionalExposure.Fit(values, thresholds, directions!, times) : null,
        };
    }
}
