using Stormtail.IO.Models;
using Stormtail.IO.Results;
using Stormtail.IO.Results.NetCdf;
using Stormtail.Numerics;
using Stormtail.Studies;

namespace Stormtail.IO;

/// <summary>Saves a study's results as the command line does, and opens saved ones.</summary>
public static class SavedResults
{
    /// <summary>The files that every run writes.</summary>
    internal static IReadOnlyList<string> Names { get; } =
    [
        ResultTables.ReturnValuesName, ResultTables.AssociatedValuesName, ResultTables.StormsName, StudyFile.DefaultName, RunFile.Name, ModelFile.Name,
        CriteriaTables.ValidationName, CriteriaTables.MaximaName, CriteriaTables.DirectionalName, SiteNetCdf.Name,
    ];

    /// <summary>
    /// Writes the tables, results.nc, the study file, run.json and the model, replacing earlier results in the folder. Responses
    /// written in C# are in the tables, but cannot be in the model or the study file.
    /// </summary>
    /// <param name="results">The results.</param>
    /// <param name="folder">The folder, which need not exist.</param>
    /// <param name="input">How the record was read, for the study file; null where it came from memory.</param>
    /// <exception cref="InputException">The folder cannot be written, or has other files of the same names.</exception>
    public static void Save(StudyResults results, string folder, InputSettings? input = null)
    {
        ArgumentNullException.ThrowIfNull(results);
        StudyFile study = new() { Settings = results.Settings, Input = input ?? new() };
        string[] files = input is null ? [] : RecordReader.ListFiles(input);
        using ResultsFolder target = ResultsFolder.Prepare(folder, Names, files);
        Write(target, results, study, FileChecksum.OfAll(files, Workers.Single), Workers.Single);
        target.Commit();
    }

    /// <summary>Opens a saved model and works its results out again, which needs neither the data nor a new fit.</summary>
    /// <param name="path">A results folder, or its model file.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    /// <exception cref="InputException">There is no model, or it is damaged or comes from a newer version.</exception>
    public static StudyResults Load(string path, RunOptions? options = null)
    {
        ModelFile file = ModelFile.Open(path);
        StudyProgress progress = new(options);
        return StudyResults.Evaluate(file.ReadStudy(progress.Workers), progress, file.Values);
    }

    /// <summary>Writes the files of <see cref="Names"/>, leaving the commit to the caller.</summary>
    internal static void Write(ResultsFolder folder, StudyResults results, StudyFile study, IReadOnlyList<FileChecksum> inputs, Workers workers)
    {
        bool isSynthetic = results.Model.Record.Source.IsSynthetic;
        string heading = $"Every setting of this run of Stormtail {Product.Version}{(isSynthetic ? ", on synthetic data" : "")}. Repeat it with: stormtail run <this file>";
        void WriteFile(string name, Action<Stream> write)
        {
            using FileStream stream = folder.Create(name);
            write(stream);
        }

        workers.Run(
            () => WriteFile(ModelFile.Name, stream => ModelFile.Write(stream, results.Model, results.Distributions, workers)),
            () => WriteFile(RunFile.Name, stream => RunFile.Write(stream, results, inputs)),
            () => WriteFile(SiteNetCdf.Name, stream => SiteNetCdf.Write(stream, results)),
            () =>
            {
                SiteTable[] tables = [.. SiteTables.OfRun(results)];
                workers.For(tables.Length, index => tables[index].WriteTo(folder));
            });
        folder.WriteText(StudyFile.DefaultName, study.ToToml(folder.FullPath, heading));
    }
}
