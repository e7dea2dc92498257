using Stormtail.IO;
using Stormtail.IO.Reading;
using Stormtail.IO.Results;
using Stormtail.Records;
using Stormtail.Reports;
using Stormtail.Studies;

namespace Stormtail.Cli;

/// <summary>One site from its files to its results folder and headline, which <c>run</c> and <c>demo</c> share.</summary>
/// <param name="terminal">The user's terminal.</param>
/// <param name="threads">The most threads; 0 for all.</param>
/// <param name="wantsReport">Whether to write the files for people.</param>
internal sealed class SiteAnalysis(Terminal terminal, int threads, bool wantsReport)
{
    /// <summary>The files that a results folder must have room for.</summary>
    public IEnumerable<string> Names => wantsReport ? [.. SavedResults.Names, .. StudyReport.Names] : SavedResults.Names;

    /// <summary>Reads a record and takes its files' checksums.</summary>
    public static (MetoceanRecord Record, FileChecksum[] Files) Read(InputSettings input, StudyProgress progress) => progress.Stage("Reading the record", () =>
    {
        ReadResult read = RecordReader.ReadWithAccount(input, progress.Workers.Cancellation);
        return (read.Record, progress.Workers.Map(read.Files.Count, index => FileChecksum.Of(read.Files[index], null, progress.Workers.Cancellation)));
    });

    public void Run(StudyFile study, ResultsFolder folder, Func<StudyProgress, (MetoceanRecord Record, FileChecksum[] Files)> read, IResampleStore? resamples = null)
    {
        string? report = null;
        StudyResults results = terminal.ShowProgress(threads, resamples, progress =>
        {
            (MetoceanRecord record, FileChecksum[] files) = read(progress);
            StudyResults evaluated = StudyResults.Evaluate(Study.Fit(record, study.Settings, progress), progress);
            report = wantsReport ? StudyReport.Write(evaluated, folder, progress) : null;
            SavedResults.Write(folder, evaluated, study, files, progress.Workers);
            return evaluated;
        });
        terminal.Cancellation.ThrowIfCancellationRequested();
        folder.Commit();
        foreach (string warning in results.Warnings)
        {
            terminal.Warn(warning);
        }

        Headline.Write(terminal.Out, results);
        terminal.Out.WriteLine($"\nSectors, months and associated values are in {Paths.ForUser(folder.FullPath)}{Path.DirectorySeparatorChar}");
        if (report is not null)
        {
            terminal.Out.WriteLine($"The report is {Paths.ForUser(report)}");
        }
    }
}
