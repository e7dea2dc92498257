using System.CommandLine;
using Stormtail.IO;
using Stormtail.IO.Results;
using Stormtail.Records;
using Stormtail.Reports;
using Stormtail.Reports.Pages;

namespace Stormtail.Cli.Commands;

/// <summary><c>stormtail compare</c>: two runs side by side.</summary>
internal static class CompareCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> first = new("first") { Description = "A results folder." }, second = new("second") { Description = "Another results folder." };
        Option<string> output = new("--out") { Description = "The folder for the table, the page and its figures.", HelpName = "DIR", DefaultValueFactory = _ => "comparison" };
        Command command = new("compare", "Puts two runs side by side: two engines, two records or two choices of settings.") { first, second, output };
        command.SetAction(parsed =>
        {
            RunComparison comparison = new(TabledRun.Read(parsed.GetRequiredValue(first)), TabledRun.Read(parsed.GetRequiredValue(second)));
            using ResultsFolder folder = ResultsFolder.Prepare(parsed.GetRequiredValue(output), [RunComparison.TableName, ComparisonReport.FileName]);
            comparison.WriteTable(folder.Create(RunComparison.TableName));
            new ComparisonReport(comparison).Write(folder);
            terminal.Cancellation.ThrowIfCancellationRequested();

            // The folder may be that of a run, whose results stay.
            folder.Commit(keep: name => !name.StartsWith(ReportPage.FiguresFolder + ComparisonReport.FigurePrefix, StringComparison.Ordinal));
            foreach (string warning in comparison.Warnings)
            {
                terminal.Warn(warning);
            }

            WriteText(terminal.Out, comparison);
            terminal.Out.WriteLine(Terminal.Printable($"Sectors, months and figures are in {Paths.ForUser(folder.FullPath)}{Path.DirectorySeparatorChar}"));
        });
        return command;
    }

    private static void WriteText(TextWriter writer, RunComparison comparison)
    {
        TextTable runs = new("", "first", "second");
        runs.Add(["results", comparison.First.Name, comparison.Second.Name], comparison.IsSynthetic ? "(synthetic data: not for design)" : "");
        foreach ((string name, string first, string second) in comparison.Differences)
        {
            runs.Add([name, first, second]);
        }

        runs.WriteTo(writer);
        writer.WriteLine();
        TextTable table = new("omni, all year", "years", "first", "95% interval", "second", "95% interval", "difference");
        foreach (Variable variable in comparison.Variables)
        {
            foreach ((int index, ComparedValue row) in comparison.Rows.Where(row => row.IsOverall && row.First.Variable == variable.Name).Index())
            {
                table.Add(
                    [
                        index == 0 ? TextTable.Titled(variable) : "", TextTable.Period(row.First.ReturnPeriod),
                        TextTable.Number(row.First.Median), TextTable.Interval(row.First.Lower, row.First.Upper),
                        TextTable.Number(row.Second.Median), TextTable.Interval(row.Second.Lower, row.Second.Upper),
                        row.RelativeDifference is double share ? FormattableString.Invariant($"{100 * share:+0.0;-0.0;0.0}%") : TextTable.Number(row.Difference),
                    ],
                    row.Agrees == false ? "disagree" : "");
            }
        }

        table.WriteTo(writer);
        writer.WriteLine($"\n{comparison.Summary}");
    }
}
