using System.CommandLine;
using Stormtail.IO.Workflows;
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
        Option<string> output = StudyOptions.Text("--out", "FILE", "The file to write: .parquet or .csv.", "simulation.parquet");
        Option<string> above = StudyOptions.Text("--above", "LEVEL", "Keeps only storms whose peak, usually of Hs, exceeds this.");
        Option<bool> stormsOnly = new("--storms-only") { Description = "Writes a row for each storm, not for each sea state." };
        Option<string> seed = StudyOptions.Text("--seed", "N", "The seed. The default is the study's.");
        Option<bool> overwrite = new("--overwrite") { Description = "Replaces the file if it exists." };
        Command command = new("simulate", "Exports storms and their sea states from a saved model.")
        {
            results, years, output, above, stormsOnly, seed, overwrite,
        };
        StudyOptions options = new StudyOptions(command).WithThreads();
        command.SetAction(parsed =>
        {
            SimulationRequest request = new(StudyOptions.CountOf(parsed, years, MostYears)!.Value)
            {
                Above = LevelOf(parsed, above),
                StormsOnly = parsed.GetValue(stormsOnly),
                Seed = StudyOptions.SettingOf(parsed, seed, "seed")?.Seed,
                Overwrite = parsed.GetValue(overwrite),
            };
            string path = parsed.GetRequiredValue(output);
            RunOptions running = terminal.OptionsFor(options.Threads(parsed));
            SavedModel model = SavedModel.Open(parsed.GetRequiredValue(results));
            SimulationTotals done = terminal.ShowStages(() => model.Simulate(path, request, running));
            terminal.Out.WriteLine(Terminal.Printable(model.Summary));
            terminal.Out.WriteLine($"Wrote {done.Storms} storms of {request.Years} simulated years, in {done.Rows} rows, to {path}");
        });
        return command;
    }

    private static double? LevelOf(ParseResult parsed, Option<string> option) => StudyOptions.NumbersOf(parsed, option) switch
    {
        [] => null,
        [double one] => one,
        _ => throw new InputException($"{option.Name} cannot be '{parsed.GetValue(option)}'. Give one level, with a point for decimals."),
    };
}
