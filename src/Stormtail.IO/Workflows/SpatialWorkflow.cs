using Stormtail.IO.Results;
using Stormtail.IO.Spatial;
using Stormtail.IO.StudyFiles;
using Stormtail.Settings;
using Stormtail.Spatial;
using Stormtail.Spatial.Peaks;
using Stormtail.Studies;

namespace Stormtail.IO.Workflows;

/// <summary>The dependence between sites, from their files to their results folder.</summary>
public static class SpatialWorkflow
{
    /// <summary>Reads the sites, fits their margins and the models of their dependence, and writes the results.</summary>
    /// <param name="study">The data and the settings, with <see cref="StudyFile.Spatial"/> to choose the sites and the models.</param>
    /// <param name="destination">Where the results go. It is checked before any long work.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    /// <exception cref="InputException">The data, a setting or the folder must change.</exception>
    public static SpatialSummary Run(StudyFile study, Destination destination, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(study);
        ArgumentNullException.ThrowIfNull(destination);
        study = study.Resolve();
        study = study with { Spatial = study.Spatial ?? new() };
        CalibrationFiles.RefuseOneInstrument(study);
        string[] siteList = study.Spatial!.Sites is { } path ? [path] : [];
        string[] inputs = [.. RecordReader.ListFiles(study.Input), .. siteList, .. CalibrationFiles.List(study)];
        using ResultsFolder folder = ResultsFolder.Prepare(destination.Folder, NamesFor(destination), inputs);
        StudyProgress progress = new(options);
        return Analyse(Read(study, progress), study, destination.Report, folder, progress);
    }

    /// <summary>The files that a results folder must have room for.</summary>
    internal static string[] NamesFor(Destination destination) =>
        destination.Report is { } report ? [.. SpatialTables.Names, report.PageName] : [.. SpatialTables.Names];

    /// <summary>Reads the storm peaks and takes the checksums of their files and of the measurements that calibrate them.</summary>
    internal static SpatialData Read(StudyFile study, StudyProgress progress) => progress.Stage("Reading the sites", () =>
    {
        PeaksRead read = SpatialInput.Read(study.Input, study.Spatial!, study.Settings, progress.Workers.Cancellation);
        return new SpatialData(read.Peaks, FileChecksum.OfAll([.. read.Files, .. CalibrationFiles.List(study)], progress.Workers));
    });

    /// <summary>Fits the data, and writes and commits all results.</summary>
    internal static SpatialSummary Analyse(SpatialData data, StudyFile study, ReportWriter? report, ResultsFolder folder, StudyProgress progress)
    {
        SpatialResults results = SpatialStudy.Run(data.Peaks, study.Spatial!, study.Settings, progress);
        Finding[] ignored = IgnoredSettings.In(study, StudyTraits.OfSpatial(study.Settings, data.Peaks));
        results = results with
        {
            Findings = [.. ignored, .. results.Findings],
            Preset = study.Settings.Preset is { } preset ? Preset.Label(preset, study.PresetOverrides) : null,
        };
        if (report is not null)
        {
            progress.Stage("Drawing the report", () =>
            {
                report.Write(folder, results);
                return results;
            });
        }

        SpatialTables.Write(folder, results, study, data.Files);
        progress.Workers.Cancellation.ThrowIfCancellationRequested();
        folder.Commit();
        return new(results);
    }
}

/// <summary>Storm peaks at many sites, and the identity of each file that they came from.</summary>
internal sealed record SpatialData(SitePeaks Peaks, FileChecksum[] Files);
