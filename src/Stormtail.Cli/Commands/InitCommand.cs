using System.CommandLine;
using Stormtail.IO.Workflows;

namespace Stormtail.Cli.Commands;

/// <summary><c>stormtail init</c>: a study file for some data, with every key explained.</summary>
internal static class InitCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<string> output = StudyOptions.Text("--out", "FILE", "The study file to write.", "study.toml");
        Command command = new("init", "Writes a commented study file for data files.") { output };
        StudyOptions options = new StudyOptions(command).WithData().WithSite().WithAnalysis();
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(output);
            if (!StudyOptions.IsStudyFile(path))
            {
                throw new InputException($"--out is '{path}', but the name of a study file ends in .toml. Give one, as --out site.toml.");
            }

            Inspection inspection = Inspection.Of(options.Resolve(parsed), terminal.Cancellation);
            inspection.SaveStudy(path);
            terminal.Warn(inspection.Findings);
            terminal.Out.WriteLine(Terminal.Printable($"Wrote {path}. Edit it, then: stormtail run {Terminal.AsArgument(path)}"));
        });
        return command;
    }
}
