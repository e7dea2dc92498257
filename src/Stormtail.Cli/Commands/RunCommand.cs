using System.CommandLine;
using Stormtail.IO;
using Stormtail.IO.Results;

namespace Stormtail.Cli.Commands;

/// <summary><c>stormtail run</c>: the whole analysis.</summary>
internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        Command command = new("run", "Analyses a record and writes its design conditions.");
        StudyOptions options = new StudyOptions(command).WithData().WithSite().WithAnalysis().WithOutput();
        command.SetAction(parsed =>
        {
            SiteAnalysis analysis = new(terminal, options.Threads(parsed), options.WantsReport(parsed));
            StudyFile study = options.Resolve(parsed);
            using ResultsFolder folder = ResultsFolder.Prepare(options.OutputFolder(parsed), analysis.Names, RecordReader.ListFiles(study.Input));
            analysis.Run(study, folder, progress => SiteAnalysis.Read(study.Input, progress));
        });
        return command;
    }
}
