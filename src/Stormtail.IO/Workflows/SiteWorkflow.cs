using Stormtail.IO.Basins;
using Stormtail.IO.Reading;
using Stormtail.IO.Results;
using Stormtail.IO.Shards;
using Stormtail.IO.StudyFiles;
using Stormtail.Records;
using Stormtail.Settings;
using Stormtail.Studies;

namespace Stormtail.IO.Workflows;

/// <summary>One site, from its files to its results folder.</summary>
public static class SiteWorkflow
{
    private const string Batches = "batches of resamples";

    /// <summary>
    /// Reads the data, runs the study and writes its results. A bootstrap saves its resamples in the folder as it goes, so a
    /// run that was stopped continues where it left off.
    /// </summary>
    /// <param name="study">The data and the settings.</param>
    /// <param name="destination">Where the results go. It is checked before any long work.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    /// <exception cref="InputException">The data, a setting or the folder must change.</exception>
    public static StudyResults Run(StudyFile study, Destination destination, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(study);
        ArgumentNullException.ThrowIfNull(destination);
        study = study.Resolve();
        BasinSharing.Check(study);
        StudyProgress progress = new(options);
        using ResultsFolder folder = PrepareFolder(study, destination);
        if (BootstrapEngine.ChunkCount(study.Settings) == 0 || study.HasCode)
        {
            return Analyse(study, destination, folder, progress);
        }

        ShardStore store = OpenStore(study, destination, progress);
        if (store.CountSaved() is > 0 and int saved)
        {
            progress.Note($"{saved} of {store.Pieces} {Batches} are already done");
        }

        try
        {
            StudyResults results = Analyse(study, destination, folder, new(options) { Resamples = new ResampleStore(store) });
            store.Clear();
            return results;
        }
        catch when (store.CountSaved() == 0)
        {
            store.Clear();
            throw;
        }
    }

    /// <summary>Divides the resamples of the bootstrap engine, so that several processes can share them.</summary>
    /// <param name="study">The data and the settings, which must be the same in every process.</param>
    /// <param name="destination">The folder that all the processes share.</param>
    /// <param name="shard">The part that this process is to compute; null for all that is missing.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    /// <exception cref="InputException">The study has another engine, or the folder holds the pieces of another study.</exception>
    public static DividedRun<StudyResults> Divide(StudyFile study, Destination destination, Shard? shard = null, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(study);
        ArgumentNullException.ThrowIfNull(destination);
        study = study.Resolve();
        BasinSharing.Check(study);
        if (BootstrapEngine.ChunkCount(study.Settings) == 0)
        {
            throw new InputException("Only the resamples of the bootstrap can be shared out. Set 'engine' to bootstrap.");
        }

        // Shards write no results, and thousands of them should not queue for the folder's lock.
        if (shard is null)
        {
            PrepareFolder(study, destination).Dispose();
        }

        ShardStore store = OpenStore(study, destination, new(options));
        StudyProgress progress = new(options) { Resamples = new ResampleStore(store) };

        void Compute(int[] batches) => Study.FitChunks(Read(study.Input, progress).Record, study.Settings, progress, batches);

        StudyResults Merge()
        {
            using ResultsFolder folder = PrepareFolder(study, destination);
            return Analyse(study, destination, folder, progress);
        }

        return new(study, store, shard, Batches, Compute, Merge);
    }

    /// <summary>The files that a results folder must have room for.</summary>
    internal static string[] NamesFor(Destination destination) => [.. SavedResults.Names, .. destination.Report?.SiteNames ?? []];

    /// <summary>Reads a record and takes its files' checksums.</summary>
    internal static SiteData Read(InputSettings input, StudyProgress progress) => progress.Stage("Reading the record", () =>
    {
        ReadResult read = RecordReader.ReadWithAccount(input, progress.Workers.Cancellation);
        return new SiteData(read.Record, FileChecksum.OfAll(read.Files, progress.Workers));
    });

    /// <summary>Fits the data, and writes and commits all results.</summary>
    internal static StudyResults Analyse(SiteData data, StudyFile study, ReportWriter? report, ResultsFolder folder, StudyProgress progress)
    {
        FittedStudy fitted = Study.Fit(data.Record, study.Settings, progress);

        // The file has keys beyond the settings that the fit has seen.
        Finding[] ignored = IgnoredSettings.In(study, StudyTraits.OfSite(study.Settings, fitted.Record));
        StudyResults results = StudyResults.Evaluate(fitted with { Findings = [.. fitted.Findings.Union(ignored)] }, progress);
        report?.Write(folder, results, progress);
        SavedResults.Write(folder, results, study, data.Files, progress.Workers);
        progress.Workers.Cancellation.ThrowIfCancellationRequested();
        folder.Commit();
        return results;
    }

    private static StudyResults Analyse(StudyFile study, Destination destination, ResultsFolder folder, StudyProgress progress)
    {
        SiteData data = Read(study.Input, progress);
        study = study with { Settings = BasinSharing.SettingsOfPoint(study, data.Record, progress) };
        FileChecksum[] measurements = FileChecksum.OfAll(CalibrationFiles.List(study), progress.Workers);
        return Analyse(data with { Files = [.. data.Files, .. measurements] }, study, destination.Report, folder, progress);
    }

    private static string[] FilesOf(StudyFile study) => [.. RecordReader.ListFiles(study.Input), .. CalibrationFiles.List(study)];

    private static ResultsFolder PrepareFolder(StudyFile study, Destination destination)
    {
        ResultsFolder folder = ResultsFolder.Prepare(destination.Folder, NamesFor(destination), FilesOf(study));
        folder.CheckEarlierFiles();
        return folder;
    }

    private static ShardStore OpenStore(StudyFile study, Destination destination, StudyProgress progress) => ShardStore.Open(
        destination.Folder, study, FilesOf(study), BootstrapEngine.ChunkCount(study.Settings), progress.Workers);
}

/// <summary>A record, and the identity of each file that it came from.</summary>
internal sealed record SiteData(MetoceanRecord Record, FileChecksum[] Files);
