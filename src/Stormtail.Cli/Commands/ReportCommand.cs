using System.CommandLine;
using Stormtail.IO;
using Stormtail.IO.Models;
using Stormtail.IO.Results;
using Stormtail.Reports;
using Stormtail.Studies;

namespace Stormtail.Cli.Commands;

/// <summary><c>stormtail report</c>: redraws the report from a saved model.</summary>
internal static class ReportCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> results = StudyOptions.ResultsArgument();
        Command command = new("report", "Redraws the report and its figures from a saved model, beside it.") { results };
        StudyOptions options = new StudyOptions(command).WithThreads();
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(results);
            int threads = options.Threads(parsed);
            FittedStudy study = ModelFile.Read(path);
            using ResultsFolder folder = ResultsFolder.Prepare(Directory.Exists(path) ? path : Path.GetDirectoryName(Path.GetFullPath(path))!, StudyReport.Names);
            string page = terminal.ShowProgress(threads, progress => StudyReport.Write(StudyResults.Evaluate(study, progress), folder, progress));
            terminal.Cancellation.ThrowIfCancellationRequested();
            StudyReport.CommitAlone(folder);
            terminal.Out.WriteLine($"The report is {Paths.ForUser(page)}");
        });
        return command;
    }
}
