using Stormtail.Criteria;
using Stormtail.Records;

namespace Stormtail.Everyday;

/// <summary>The statistics of one variable in one sector or season. They are NaN where the record has no sea states there.</summary>
/// <param name="Target">The sector or season.</param>
/// <param name="Share">The share of the year that it takes up.</param>
/// <param name="Mean">The mean over time.</param>
/// <param name="Deviation">The standard deviation.</param>
/// <param name="Quantiles">The value at each of <see cref="VariableClimate.Probabilities"/>.</param>
/// <param name="Maximum">The record's highest.</param>
/// <param name="SharesAbove">The share of its time that is above each of <see cref="VariableClimate.Levels"/>.</param>
/// <param name="Note">What limits the values; empty where there is nothing to say.</param>
internal sealed record NormalStatistics(
    Target Target, double Share, double Mean, double Deviation, double[] Quantiles, double Maximum, double[] SharesAbove, string Note)
{
    /// <summary>The quantile at one of <see cref="VariableClimate.Probabilities"/>.</summary>
    public double Quantile(double probability) => Quantiles[VariableClimate.Probabilities.ToList().IndexOf(probability)];
}

/// <summary>One variable's normal conditions.</summary>
/// <param name="Variable">The variable.</param>
/// <param name="Direction">The direction that its sectors are of; null where it has none.</param>
/// <param name="Levels">The round levels whose exceedance is counted.</param>
/// <param name="BySeason">All directions: the whole year, each month, then the study's seasons.</param>
/// <param name="BySector">The whole year in each sector.</param>
internal sealed record VariableClimate(
    Variable Variable, Variable? Direction, double[] Levels, NormalStatistics[] BySeason, NormalStatistics[] BySector)
{
    /// <summary>The non-exceedance probabilities of <see cref="NormalStatistics.Quantiles"/>.</summary>
    public static IReadOnlyList<double> Probabilities { get; } = [0.1, 0.5, 0.9, 0.95, 0.99];

    /// <summary>The climate; null where the variable covers no month.</summary>
    public static VariableClimate? Of(AllSeaStates seaStates, Series series, CriteriaLayout layout)
    {
        TimeWeights weights = seaStates.Weigh(series);
        if (weights.Rows.Length == 0)
        {
            return null;
        }

        TimeDistribution whole = TimeDistribution.Of(weights.Rows, series.Data);
        double[] levels = Classes.Covering(whole.Minimum, whole.Maximum).Edges;
        TimeDistribution[] byMonth = whole.Split(12, row => row.Month);
        TimeDistribution During(IReadOnlyList<int> months) => months.Count switch
        {
            1 => byMonth[months[0]],
            12 => whole,
            _ => whole.Split(2, row => months.Contains(row.Month) ? 0 : 1)[0],
        };
        NormalStatistics InSeason(Target target) => Summarise(target, During(target.Months), levels, weights);

        NormalStatistics[] bySeason = [.. layout.Targets.Where(target => target.Sector is null).Select(InSeason)];
        Series? direction = seaStates.Record.Find(series.Variable.OwnDirection);
        TimeWeights? withDirection = direction is null ? null : seaStates.Weigh(series, direction);
        if (withDirection is not { Rows.Length: > 0 })
        {
            return new(series.Variable, null, levels, bySeason, []);
        }

        // The direction may have gaps of its own, and the rows then have other weights.
        TimeDistribution directed = withDirection == weights ? whole : TimeDistribution.Of(withDirection.Rows, series.Data);
        TimeDistribution[] sectors = directed.Split(layout.Edges.Count, row => layout.SectorOf(direction!.Data[row.Row]));
        NormalStatistics[] bySector = [.. sectors.Select((sample, sector) => Summarise(layout[sector, 0], sample, levels, withDirection))];
        return new(series.Variable, direction!.Variable, levels, bySeason, bySector);
    }

    private static NormalStatistics Summarise(Target target, TimeDistribution sample, double[] levels, TimeWeights weights) => new(
        target,
        sample.Weight,
        sample.Mean,
        sample.Deviation,
        [.. Probabilities.Select(sample.Quantile)],
        sample.Maximum,
        sample.SharesAbove(levels),
        weights.NoteFor(target.Months));
}
