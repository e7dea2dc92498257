using System.CommandLine;
using Stormtail.Cli.Clusters;
using Stormtail.IO;
using Stormtail.IO.Basins;
using Stormtail.IO.Results;
using Stormtail.IO.Shards;
using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Reports.Basins;
using Stormtail.Reports.Pages;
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
            StudyProgress clock = new(new() { Threads = options.Threads(parsed), Cancellation = terminal.Cancellation });
            Workers workers = clock.Workers;
            StudyFile study = options.Resolve(parsed);
            bool wantsReport = options.WantsReport(parsed);
            BasinSource source = clock.Stage("Finding the sites", () => BasinSource.Open(study.Input, terminal.Cancellation));
            string output = options.OutputFolder(parsed);
            ResultsFolder PrepareFolder() => ResultsFolder.Prepare(output, wantsReport ? [.. BasinResults.Names, ReportPage.FileName] : BasinResults.Names, source.Files);

            // Shards write no results, and thousands of them should not queue for the folder's lock.
            if (!cluster.IsShard(parsed))
            {
                PrepareFolder().Dispose();
            }

            ShardStore store = clock.Stage("Taking checksums", () => ShardStore.Open(output, study, source.Files, source.Sites.Count, workers));

            void Compute(int[] sites) => terminal.ShowProgress(report => clock.Stage($"Analysing {sites.Length} sites", () =>
            {
                BasinAnalysis.Run(source, sites, study.Settings, store, workers, share => report($"Analysing {sites.Length} sites", share));
                return sites;
            }));

            void Merge()
            {
                BasinResults basin = new(source, study.Settings, store, terminal.Cancellation);
                if (basin.Variables.Count == 0)
                {
                    store.Clear();
                    throw new InputException($"No site could be analysed. At {basin.Sites[0].Site.Name}: {basin.Sites[0].Outcome.Failure}");
                }

                terminal.Note("Writing the results");
                using ResultsFolder folder = PrepareFolder();
                basin.Write(folder, study, clock.Timings);
                if (wantsReport)
                {
                    string name = Path.GetFileName(Path.TrimEndingDirectorySeparator(study.Input.Files[0]));
                    new BasinReport(basin).Create(study.Input.Files.Count == 1 ? name : $"{name} and {study.Input.Files.Count - 1} more").Write(folder);
                }

                terminal.Cancellation.ThrowIfCancellationRequested();
                folder.Commit();
                basin.Warnings.ToList().ForEach(terminal.Warn);
                WriteHeadline(terminal.Out, basin, folder.FullPath);
            }

            cluster.Carry(parsed, new(study, store, "sites", Compute, Merge), terminal);
        });
        return command;
    }

    private static void WriteHeadline(TextWriter writer, BasinResults basin, string folder)
    {
        Variable main = basin.Variables[0];
        writer.WriteLine($"{basin.Sites.Count - basin.Failed.Count()} of {basin.Sites.Count} sites analysed{(basin.IsSynthetic ? Headline.SyntheticLabel : "")}");
        writer.WriteLine($"\nMedians of {TextTable.Titled(main)} over the sites, all directions, all year");
        TextTable table = new("return period (years)", "lowest", "middle", "highest");
        foreach ((int index, double period) in basin.Periods.Index())
        {
            (string Name, double? Value)[] sites =
                [.. basin.Sites.Select(site => (site.Site.Name, Value: site.Outcome.Find(main.Name)?.At(index, SiteValues.Median))).Where(site => site.Value is not null).OrderBy(site => site.Value)];
            table.Add(
                [TextTable.Period(period), .. new[] { 0, sites.Length / 2, sites.Length - 1 }.Select(place => TextTable.Number(sites.ElementAtOrDefault(place).Value))],
                sites.Length == 0 ? "" : $"at {sites[^1].Name}");
        }

        table.WriteTo(writer);
        writer.WriteLine($"\nEvery site, sector and month is in {Paths.ForUser(folder)}{Path.DirectorySeparatorChar}");
    }
}
