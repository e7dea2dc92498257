using Stormtail.Criteria;
using Stormtail.Records;
using Stormtail.Studies;
using static System.FormattableString;

namespace Stormtail.Cli;

/// <summary>The answer as the terminal shows it.</summary>
internal static class Headline
{
    public const string SyntheticLabel = " (SYNTHETIC data, not a real site)";

    public static void Write(TextWriter writer, StudyResults results)
    {
        WriteSource(writer, results.Model);
        LongTermDistribution main = results.Distributions[0];
        writer.WriteLine($"\n{TextTable.Titled(main.Variable)}, all directions, all year");
        WriteLevels(writer, main.Values[0]);
        if (results.Distributions.Count > 1)
        {
            writer.WriteLine("\nMedians, all directions, all year");
            TextTable table = new(["return period (years)", .. main.Values[0].Select(row => TextTable.Period(row.ReturnPeriod))]);
            foreach (LongTermDistribution other in results.Distributions.Skip(1))
            {
                ReturnValue[] rows = other.Values[0];
                table.Add([TextTable.Titled(other.Variable), .. rows.Select(row => TextTable.Number(row.Median))], (Array.Find(rows, row => row.Median is null) ?? rows[0]).Note);
            }

            table.WriteTo(writer);
        }

        WriteTailScores(writer, results.TailScores);
    }

    /// <summary>Which record the values are of, and the length of its sea states.</summary>
    public static void WriteSource(TextWriter writer, FittedStudy study)
    {
        MetoceanRecord record = study.Record;
        string name = $"{record.Source.Name}{(record.Source.IsSynthetic ? SyntheticLabel : "")}";
        string seaStates = record is SeaStateRecord series ? Invariant($" of {series.StepHours:0.##}-hour sea states") : "";
        writer.WriteLine(Terminal.Printable(Invariant($"{name}: {study.Waves.Storms.Storms.Count} storms in {record.ObservedYears:0.0} years{seaStates}")));
    }

    public static void WriteLevels(TextWriter writer, IEnumerable<ReturnValue> rows)
    {
        TextTable table = new("return period (years)", "median", "95% interval", "predictive");
        foreach (ReturnValue row in rows)
        {
            table.Add([TextTable.Period(row.ReturnPeriod), TextTable.Number(row.Median), TextTable.Interval(row.Lower, row.Upper), TextTable.Number(row.Predictive)], row.Note);
        }

        table.WriteTo(writer);
    }

    private static void WriteTailScores(TextWriter writer, IReadOnlyList<TailScore> scores)
    {
        static string Difference(ScoreEstimate score) => Invariant($"{score.Difference:+0.0000;-0.0000} ({score.DifferenceError:0.0000})");

        if (scores.Count > 0)
        {
            writer.WriteLine("\nHeld-out tail scores less this study's, with standard errors; negative is better");
            TextTable table = new("option", "log score", "CRPS (m)");
            foreach (TailScore score in scores.Skip(1))
            {
                table.Add([score.Option, Difference(score.LogScore), Difference(score.Crps)]);
            }

            table.WriteTo(writer);
        }
    }
}
