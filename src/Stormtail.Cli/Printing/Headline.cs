using Stormtail.Criteria;
using Stormtail.IO.Workflows;
using Stormtail.Records;
using Stormtail.Reports;
using Stormtail.Studies;
using static System.FormattableString;

namespace Stormtail.Cli;

/// <summary>The answer for one site as the terminal shows it.</summary>
internal static class Headline
{
    public const string SyntheticLabel = " (SYNTHETIC data, not a real site)";

    /// <summary>The warnings, the main values and where the rest are.</summary>
    public static void Write(Terminal terminal, StudyResults results, Destination destination)
    {
        TextWriter writer = terminal.Out;
        terminal.Warn(results.Findings);
        writer.WriteLine(Terminal.Printable(results.Summary));
        ILookup<string, ReturnValue> overall = results.ReturnValues.Where(row => row.IsOverall).ToLookup(row => row.Variable);
        Variable main = MainOf(results);
        writer.WriteLine(Terminal.Printable($"\n{TextTable.Titled(main)}, all directions, all year{After(results.BasisOf(main.Name))}"));
        WriteLevels(writer, overall[main.Name]);
        WriteMedians(writer, results, overall);
        WriteTailScores(writer, results.TailScores);
        writer.WriteLine($"\nSectors, months and associated values are in {Terminal.NameOfFolder(destination.Folder)}");
        if (destination.Report is not null)
        {
            writer.WriteLine($"The report is {Terminal.NameOfFile(Path.Combine(destination.Folder, WorkflowReports.FileName))}");
            string estimate = results.Settings.Criteria.Estimate == DesignEstimate.Median ? "median" : "predictive";
            writer.WriteLine($"Its design values are the {estimate} estimates; criteria.estimate chooses which.");
        }
    }

    /// <summary>The preset, if there is one, and the keys that override it.</summary>
    public static void WritePreset(TextWriter writer, string? preset, IReadOnlyList<string> overrides)
    {
        if (preset is not null)
        {
            writer.WriteLine(overrides.Count == 0 ? $"Preset {preset}" : $"Preset {preset}, overridden by {string.Join(", ", overrides)}");
        }
    }

    /// <summary>A remark to put after others; nothing where it is empty.</summary>
    public static string After(string remark) => remark.Length == 0 ? "" : $"; {remark}";

    public static void WriteLevels(TextWriter writer, IEnumerable<ReturnValue> rows)
    {
        TextTable table = new("return period (years)", "median", "95% interval", "predictive");
        foreach (ReturnValue row in rows)
        {
            string interval = TextTable.Interval(row.Lower, row.Upper);
            table.Add([TextTable.Period(row.ReturnPeriod), TextTable.Number(row.Median), interval, TextTable.Number(row.Predictive)], row.Note);
        }

        table.WriteTo(writer);
    }

    /// <summary>The leading variable, but at a tide gauge the water level and not the surge that is part of it.</summary>
    private static Variable MainOf(StudyResults results) =>
        results.Variables[0] == Variable.Surge && results.Variables.Contains(Variable.WaterLevel) ? Variable.WaterLevel : results.Variables[0];

    private static void WriteMedians(TextWriter writer, StudyResults results, ILookup<string, ReturnValue> overall)
    {
        Variable[] variables = [.. results.Variables.Where(variable => variable != MainOf(results))];
        if (variables.Length == 0)
        {
            return;
        }

        writer.WriteLine("\nMedians, all directions, all year");
        TextTable table = new(["return period (years)", .. overall[variables[0].Name].Select(row => TextTable.Period(row.ReturnPeriod))]);
        foreach (Variable variable in variables)
        {
            ReturnValue[] rows = [.. overall[variable.Name]];
            ReturnValue noted = Array.Find(rows, row => row.Median is null) ?? rows[0];
            string note = (results.BasisOf(variable.Name) + After(noted.Note)).TrimStart(';', ' ');
            table.Add([TextTable.Titled(variable), .. rows.Select(row => TextTable.Number(row.Median))], note);
        }

        table.WriteTo(writer);
    }

    private static void WriteTailScores(TextWriter writer, IReadOnlyList<TailScore> scores)
    {
        static string Difference(ScoreEstimate score) => Invariant($"{score.Difference:+0.0000;-0.0000} ({score.DifferenceError:0.0000})");

        if (scores.Count == 0)
        {
            return;
        }

        writer.WriteLine("\nHeld-out tail scores less this study's, with standard errors; negative is better");
        TextTable table = new("option", "log score", "CRPS (m)");
        foreach (TailScore score in scores.Skip(1))
        {
            table.Add([score.Option, Difference(score.LogScore), Difference(score.Crps)]);
        }

        table.WriteTo(writer);
    }
}
