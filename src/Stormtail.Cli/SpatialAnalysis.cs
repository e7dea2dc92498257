using Stormtail.IO;
using Stormtail.IO.Results;
using Stormtail.IO.Spatial;
using Stormtail.Reports.Pages;
using Stormtail.Reports.Spatial;
using Stormtail.Spatial;
using Stormtail.Spatial.Peaks;
using Stormtail.Studies;
using static System.FormattableString;

namespace Stormtail.Cli;

/// <summary>Many sites from their files to their results folder and headline, which <c>spatial</c> and <c>demo --spatial</c> share.</summary>
/// <param name="terminal">The user's terminal.</param>
/// <param name="threads">The most threads; 0 for all.</param>
/// <param name="wantsReport">Whether to write the report.</param>
internal sealed class SpatialAnalysis(Terminal terminal, int threads, bool wantsReport)
{
    private const string DemoPeaksName = "synthetic-peaks.csv", DemoSitesName = "synthetic-sites.csv";
    private const int MostHeadlineRows = 16;

    /// <summary>The files that a results folder must have room for.</summary>
    public IEnumerable<string> Names => wantsReport ? [.. SpatialTables.Names, ReportPage.FileName] : SpatialTables.Names;

    /// <summary>Writes synthetic storm peaks among the results, and analyses them like any other table.</summary>
    public void RunDemo(StudyFile study, string output, int seed, int years)
    {
        using ResultsFolder folder = ResultsFolder.Prepare(output, [.. Names, DemoPeaksName, DemoSitesName]);
        SitePeaks peaks = SyntheticField.NorthSea(seed, years);
        (FileStream table, FileStream sites) = (folder.Create(DemoPeaksName), folder.Create(DemoSitesName));
        PeakExport.WritePeaks(table, peaks);
        PeakExport.WriteSites(sites, peaks);
        StudyFile In(string place) => study with
        {
            Input = study.Input with { Files = [Path.Combine(place, DemoPeaksName)], Years = years },
            Spatial = study.Spatial! with { Sites = Path.Combine(place, DemoSitesName) },
        };

        Run(In(folder.FullPath), In(Path.GetDirectoryName(table.Name)!), folder);
    }

    /// <param name="study">The study as it is saved.</param>
    /// <param name="present">The same, with its data where they are until the folder is committed.</param>
    /// <param name="folder">The results folder.</param>
    public void Run(StudyFile study, StudyFile present, ResultsFolder folder)
    {
        SpatialResults results = terminal.ShowProgress(threads, progress =>
        {
            CancellationToken cancellation = progress.Workers.Cancellation;
            (SitePeaks peaks, string[] files) = progress.Stage("Reading the sites", () => SpatialInput.Read(present.Input, present.Spatial!, study.Settings, cancellation));
            FileChecksum[] checksums = progress.Workers.Map(files.Length, index => FileChecksum.Of(files[index], null, cancellation));
            SpatialResults found = SpatialStudy.Run(peaks, study.Spatial!, study.Settings, progress);
            if (wantsReport)
            {
                progress.Stage("Drawing the report", () => SpatialReport.Create(found)).Write(folder);
            }

            SpatialTables.Write(folder, found, study, checksums.Select(file => study == present ? file : file with { Path = Path.Combine(folder.FullPath, Path.GetFileName(file.Path)) }));
            return found;
        });
        terminal.Cancellation.ThrowIfCancellationRequested();
        folder.Commit();
        foreach (string warning in results.Warnings)
        {
            terminal.Warn(warning);
        }

        WriteHeadline(results);
        terminal.Out.WriteLine($"\nEvery model, site and return period is in {Paths.ForUser(folder.FullPath)}{Path.DirectorySeparatorChar}");
    }

    private static IEnumerable<int> SpreadOver(int count) =>
        Enumerable.Range(0, Math.Min(count, MostHeadlineRows)).Select(row => count <= MostHeadlineRows ? row : row * (count - 1) / (MostHeadlineRows - 1));

    private void WriteHeadline(SpatialResults results)
    {
        string[] models = [.. results.Preferred.Select(model => model.Name)];
        terminal.Out.WriteLine(Invariant($"{(results.Peaks.IsSynthetic ? "Synthetic data: " : "")}{results.Peaks.StormCount} storms at {results.Layout.Count} sites"));
        terminal.Out.WriteLine(Invariant($"\nChance that a site exceeds its {results.Settings.Threshold} quantile, given that another does"));
        TextTable chi = new(["distance (km)", "storms", "95% interval", .. models]);
        foreach ((int row, EmpiricalDependence seen) in SpreadOver(results.AtThreshold.Length).Select(row => (row, results.AtThreshold[row])))
        {
            chi.Add([Invariant($"{seen.Pairs.DistanceKm:G4}"), Number(seen.Chi.Estimate), Range(seen.Chi.Lower, seen.Chi.Upper), .. results.Preferred.Select(model => Number(model.Chi[row].Estimate))]);
        }

        chi.WriteTo(terminal.Out);
        if (results.Headline is not [{ ReturnPeriod: { } period }, ..] answers)
        {
            return;
        }

        terminal.Out.WriteLine(Terminal.Printable(
            $"\nMedian {(results.Peaks.Scale == PeakScale.Fitted ? "Hs (m)" : "peak")} in a storm that brings {results.Peaks.Reference.Name} its {TextTable.Period(period)}-year value"));
        TextTable peaks = new(["site", "distance (km)", $"own {TextTable.Period(period)}-year", .. models]);
        int[] order = [.. Enumerable.Range(0, results.Layout.Count).OrderBy(site => Math.Round(results.Layout.Distance(results.Reference, site)))];
        foreach (int site in SpreadOver(order.Length).Select(row => order[row]))
        {
            peaks.Add([
                results.Layout.Sites[site].Name, Invariant($"{results.Layout.Distance(results.Reference, site):0.#}"),
                Number(answers[0].ReturnValues[site].Estimate), .. answers.Select(answer => Number(answer.Associated[site].Median.Estimate))]);
        }

        peaks.WriteTo(terminal.Out);
        terminal.Out.WriteLine($"\nYearly chance of a storm in which at least so many sites exceed their {TextTable.Period(period)}-year values");
        TextTable chances = new(["sites", .. models.SelectMany(model => new[] { model, "95% interval" })]);
        foreach (int least in results.HeadlineCounts)
        {
            chances.Add([Invariant($"{least}"), .. answers.Select(answer => answer.Chances[least - 1]).SelectMany(chance => new[] { Number(chance.Estimate), Range(chance.Lower, chance.Upper) })]);
        }

        chances.WriteTo(terminal.Out);
    }

    private static string Number(double value) => TextTable.Number(double.IsNaN(value) ? null : value);

    private static string Range(double lower, double upper) =>
        double.IsNaN(upper) ? "-" : double.IsNaN(lower) ? $"up to {Number(upper)}" : TextTable.Interval(lower, upper);
}
