using System.CommandLine;
using Stormtail.Cli.Clusters;
using Stormtail.IO;
using Stormtail.IO.Workflows;
using Stormtail.Records;
using Stormtail.Studies;

namespace Stormtail.Cli.Commands;

/// <summary><c>stormtail basin</c>: the same study at every sea point of a grid, or at every site of a list.</summary>
internal static class BasinCommand
{
    public static Command Create(Terminal terminal)
    {
        Command command = new("basin", "Runs a study at every sea point of a grid, or at every site of a list.");
        StudyOptions options = new StudyOptions(command).WithData().WithYears().WithAnalysis().WithOutput();
        ClusterOptions cluster = new(command, options, "the sites");
        command.SetAction(parsed =>
        {
            cluster.FindMode(parsed);
            RunOptions running = terminal.OptionsFor(options.Threads(parsed));
            StudyFile study = options.Resolve(parsed);
            Destination destination = options.Destination(parsed);
            DividedRun<BasinSummary> run = terminal.ShowStages(() => BasinWorkflow.Divide(study, destination, cluster.ShardOf(parsed), running));
            if (cluster.Carry(parsed, run, terminal) is { } basin)
            {
                terminal.Warn(basin.Findings);
                Headline.WritePreset(terminal.Out, study.Settings.Preset, study.Settings.PresetOverrides);
                WriteHeadline(terminal.Out, basin);
                terminal.Out.WriteLine($"\nEvery site, sector and month is in {Terminal.NameOfFolder(destination.Folder)}");
            }
        });
        return command;
    }

    private static void WriteHeadline(TextWriter writer, BasinSummary basin)
    {
        Variable main = basin.Variables[0];
        int analysed = basin.Sites.Count(site => site.Failure is null);
        writer.WriteLine($"{analysed} of {basin.Sites.Count} sites analysed{(basin.IsSynthetic ? Headline.SyntheticLabel : "")}");
        writer.WriteLine(basin.Method);
        writer.WriteLine($"\nMedians of {TextTable.Titled(main)} over the sites, all directions, all year");
        TextTable table = new("return period (years)", "lowest", "middle", "highest");
        IEnumerable<IGrouping<double, SiteMedian>> periods =
            from site in basin.Sites
            from row in site.ReturnValues
            where row.Variable == main.Name
            group new SiteMedian(site.Name, row.Median) by row.ReturnPeriod;
        foreach (IGrouping<double, SiteMedian> period in periods)
        {
            SiteMedian[] rising = [.. period.Where(site => site.Value is not null).OrderBy(site => site.Value)];
            string At(int place) => TextTable.Number(rising.ElementAtOrDefault(place)?.Value);
            string[] cells = [TextTable.Period(period.Key), At(0), At(rising.Length / 2), At(rising.Length - 1)];
            table.Add(cells, rising.Length == 0 ? "" : $"at {rising[^1].Site}");
        }

        table.WriteTo(writer);
    }

    private sealed record SiteMedian(string Site, double? Value);
}
