using Stormtail.Criteria;

namespace Stormtail.IO.Results;

/// <summary>The bootstrap engine's own table: quantiles of the largest Hs and crest in each return period, with BCa intervals.</summary>
internal static class ThresholdEnsembleTable
{
    public const string Name = "threshold-ensemble.csv";

    public static void Write(TableStart start, BootstrapCriteria criteria, bool isSynthetic)
    {
        using TableWriter table = start(
            "variable", "direction", "season", "years", "probability", "estimate", "lower", "upper", "bootstrap_ensemble", "note");
        WriteRows(table, criteria, isSynthetic);
        if (criteria.Crest is { } crests)
        {
            WriteRows(table, crests, isSynthetic);
        }
    }

    private static void WriteRows(TableWriter table, BootstrapCriteria criteria, bool isSynthetic)
    {
        foreach (EnsembleQuantile row in criteria.Quantiles.Where(row => BootstrapCriteria.TabledProbabilities.Contains(row.Probability)))
        {
            table.Text(criteria.Distribution.Variable.Name).Text(row.Target.Direction).Text(row.Target.Season)
                .Number(row.Years, "R").Number(row.Probability, "G3")
                .Number(row.ThresholdEnsemble.Estimate).Number(row.ThresholdEnsemble.Lower).Number(row.ThresholdEnsemble.Upper)
                .Number(row.BootstrapEnsemble).Text(ResultTables.Label(row.Note, isSynthetic)).EndRow();
        }
    }
}
