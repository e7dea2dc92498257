using Stormtail.IO.Basins;
using Stormtail.IO.Results;
using Stormtail.IO.Shards;
using Stormtail.IO.StudyFiles;
using Stormtail.Studies;

namespace Stormtail.IO.Workflows;

/// <summary>The same study at every sea point of a grid, or at every site of a list.</summary>
public static class BasinWorkflow
{
    /// <summary>Analyses the sites that the folder does not hold yet, and writes the tables and maps of them all.</summary>
    /// <param name="study">The grid or the list of sites, and the settings.</param>
    /// <param name="destination">Where the results go. It is checked before any long work.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    /// <exception cref="InputException">The data, a setting or the folder must change, or no site could be analysed.</exception>
    public static BasinSummary Run(StudyFile study, Destination destination, RunOptions? options = null)
    {
        DividedRun<BasinSummary> run = Divide(study, destination, shard: null, options);
        run.Compute();
        return run.Merge();
    }

    /// <summary>Divides the sites, so that several processes can share them.</summary>
    /// <param name="study">The data and the settings, which must be the same in every process.</param>
    /// <param name="destination">The folder that all the processes share.</param>
    /// <param name="shard">The part that this process is to compute; null for all that is missing.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    /// <exception cref="InputException">The data or a setting must change, or the folder holds the sites of another study.</exception>
    public static DividedRun<BasinSummary> Divide(StudyFile study, Destination destination, Shard? shard = null, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(study);
        ArgumentNullException.ThrowIfNull(destination);
        study = study.Resolve();
        CalibrationFiles.RefuseOneInstrument(study);
        BasinSharing.Check(study);
        StudyProgress progress = new(options);
        BasinSource source = progress.Stage("Finding the sites", () => BasinSource.Open(study.Input, progress.Workers.Cancellation));

        // Shards write no results, and thousands of them should not queue for the folder's lock.
        if (shard is null)
        {
            PrepareFolder(study, destination, source).Dispose();
        }

        string[] files = FilesOf(study, source);
        ShardStore store = progress.Stage(
            "Taking checksums", () => ShardStore.Open(destination.Folder, study, files, source.Sites.Count, progress.Workers));

        void Compute(int[] sites) => BasinAnalysis.Run(source, sites, study, store, progress);

        return new(study, store, shard, "sites", Compute, () => Merge(study, destination, source, store, progress));
    }

    private static BasinSummary Merge(StudyFile study, Destination destination, BasinSource source, ShardStore store, StudyProgress progress)
    {
        CancellationToken cancellation = progress.Workers.Cancellation;
        BasinResults basin = new(source, study, store, cancellation);
        if (basin.Variables.Count == 0)
        {
            store.Clear();
            throw new InputException($"No site could be analysed. At {basin.Sites[0].Site.Name}: {basin.Sites[0].Outcome.Failure}");
        }

        progress.Note("Writing the results");
        using ResultsFolder folder = PrepareFolder(study, destination, source);
        basin.Write(folder, study, progress.Timings);
        destination.Report?.Write(folder, basin, TitleOf(study.Input.Files));
        cancellation.ThrowIfCancellationRequested();
        folder.Commit();
        if (study.HasCode)
        {
            // No later run can tell whether its code is the same, so none could use these sites.
            store.Clear();
        }

        return new(basin);
    }

    private static ResultsFolder PrepareFolder(StudyFile study, Destination destination, BasinSource source)
    {
        string[] page = destination.Report is { } report ? [report.PageName] : [];
        return ResultsFolder.Prepare(destination.Folder, [.. BasinResults.Names, .. page], FilesOf(study, source));
    }

    private static string[] FilesOf(StudyFile study, BasinSource source) => [.. source.Files.Union(CalibrationFiles.List(study))];

    private static string TitleOf(IReadOnlyList<string> files)
    {
        string first = Path.GetFileName(Path.TrimEndingDirectorySeparator(files[0]));
        return files.Count == 1 ? first : $"{first} and {files.Count - 1} more";
    }
}
