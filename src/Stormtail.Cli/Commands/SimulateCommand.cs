using System.CommandLine;
using Stormtail.IO.Exports;
using Stormtail.IO.Models;
using Stormtail.IO.Results;
using Stormtail.Numerics;
using Stormtail.Studies;

namespace Stormtail.Cli.Commands;

/// <summary><c>stormtail simulate</c>: exports storms and their sea states from a saved model.</summary>
internal static class SimulateCommand
{
    private const int MostYears = 1_000_000_000;

    public static Command Create(Terminal terminal)
    {
        Argument<string> results = StudyOptions.ResultsArgument();
        Option<string> years = new("--years") { Description = "How many years to simulate.", HelpName = "N", Required = true };
        Option<string> output = new("--out") { Description = "The file to write: .parquet or .csv.", HelpName = "FILE", DefaultValueFactory = _ => "simulation.parquet" };
        Option<string> above = new("--above") { Description = "Keeps only storms whose largest Hs exceeds this, in metres.", HelpName = "HS" };
        Option<bool> stormsOnly = new("--storms-only") { Description = "Writes a row for each storm, not for each sea state." };
        Option<string> seed = new("--seed") { Description = "The seed. The default is the study's.", HelpName = "N" };
        Option<bool> overwrite = new("--overwrite") { Description = "Replaces the file if it exists." };
        Command command = new("simulate", "Exports storms and their sea states from a saved model.") { results, years, output, above, stormsOnly, seed, overwrite };
        StudyOptions options = new StudyOptions(command).WithThreads();
        command.SetAction(parsed =>
        {
            int length = StudyOptions.CountOf(parsed, years, MostYears)!.Value;
            string path = parsed.GetRequiredValue(output), ending = Path.GetExtension(path).ToLowerInvariant();
            if (ending is not (".csv" or ".parquet"))
            {
                throw new InputException($"--out cannot be '{path}'. Give a file name that ends in .parquet or .csv.");
            }

            double? level = StudyOptions.NumbersOf(parsed, above) switch
            {
                [] => null,
                [double one] => one,
                _ => throw new InputException($"--above cannot be '{parsed.GetValue(above)}'. Give one level, with a point for decimals."),
            };
            Workers workers = new(options.Threads(parsed), terminal.Cancellation);
            FittedStudy study = ModelFile.Read(parsed.GetRequiredValue(results));
            StormCatalogue catalogue = new(study, StudyOptions.Override(study.Settings, parsed, seed, "seed").Seed, level, parsed.GetValue(stormsOnly));
            CatalogueExport done = terminal.ShowProgress(report =>
            {
                CatalogueExport export = new(catalogue, length, workers, share => report($"Simulating {length} years", share));
                AtomicFile.Write(path, parsed.GetValue(overwrite), ending == ".csv" ? export.WriteCsv : export.WriteParquet);
                return export;
            });
            Headline.WriteSource(terminal.Out, study);
            terminal.Out.WriteLine($"Wrote {done.Storms} storms of {length} simulated years, in {done.Rows} rows, to {path}");
        });
        return command;
    }
}
