using System.CommandLine;
using Stormtail.IO;
using Stormtail.IO.Workflows;
using Stormtail.Spatial;
using Stormtail.Studies;

namespace Stormtail.Cli.Commands;

/// <summary><c>stormtail spatial</c>: the dependence between sites.</summary>
internal static class SpatialCommand
{
    public static Command Create(Terminal terminal)
    {
        Command command = new("spatial", "Finds how far storms reach, and how often one hits several sites at once.");
        StudyOptions options = new StudyOptions(command).WithData()
            .WithKey("spatial.transect", "LAT,LON:LAT,LON", "For a grid: the sea points along this line are the sites.")
            .WithKey("spatial.box", "LAT,LON:LAT,LON", "For a grid: those within these corners. The default is all.")
            .WithKey("spatial.sites", "FILE", "A table of site, latitude and longitude (or x and y in km), and perhaps file.")
            .WithKey("spatial.reference", "SITE|LAT,LON",
                "Where storms are isolated and the return value is given. The default is the most central site.")
            .WithKey("spatial.margins", "frechet|laplace|uniform", "The scale of a table of storm peaks that is already transformed.")
            .WithYears()
            .WithKey("spatial.models", "smith,brown-resnick",
                "The models of dependence to fit. The default is all but conditional-generalised.")
            .WithKey("spatial.censoring", "P", "The quantile below which max-stable fits censor. The default is 0.8; 0 suits block maxima.")
            .WithKey("seed", "N", "The seed of all random numbers.")
            .WithKey("return_periods", "1,10,100", "Return periods in years.")
            .WithOutput();
        command.SetAction(parsed =>
        {
            RunOptions running = terminal.OptionsFor(options.Threads(parsed));
            Destination destination = options.Destination(parsed);

            // A table of sites that names their files is data enough.
            string[] sites = parsed.GetValue<string>("--sites") is { Length: > 0 } path ? [Path.GetFullPath(path)] : [];
            StudyFile study = options.Resolve(parsed, new() { Input = new() { Files = sites } });
            SpatialSummary results = terminal.ShowStages(() => SpatialWorkflow.Run(study, destination, running));
            Headline.WritePreset(terminal.Out, study.Settings.Preset, study.PresetOverrides);
            SpatialHeadline.Write(terminal, results, destination);
        });
        return command;
    }
}
