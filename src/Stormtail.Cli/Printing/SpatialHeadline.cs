using Stormtail.IO.Workflows;
using Stormtail.Spatial;
using static System.FormattableString;

namespace Stormtail.Cli;

/// <summary>The answer of a spatial study as the terminal shows it.</summary>
internal static class SpatialHeadline
{
    private const int MostRows = 16;

    // This finding says which answer is used, so it goes with the advice and not among the warnings.
    private const string KeefBinds = "keef-binds";

    public static void Write(Terminal terminal, SpatialSummary results, Destination destination)
    {
        TextWriter writer = terminal.Out;
        terminal.Warn(results.Findings.Where(finding => finding.Code != KeefBinds));
        writer.WriteLine($"{(results.IsSynthetic ? "Synthetic data: " : "")}{results.StormCount} storms at {results.Sites.Count} sites");
        WriteChi(writer, results);
        if (results.Headline is [{ ReturnPeriod: { } period }, ..])
        {
            WritePeaks(writer, results, TextTable.Period(period));
            WriteChances(writer, results, TextTable.Period(period));
        }

        writer.WriteLine(Terminal.Printable($"\n{results.Advice}"));
        foreach (Finding finding in results.Findings.Where(finding => finding.Code == KeefBinds))
        {
            terminal.Note($"note: {finding.Message}");
        }

        writer.WriteLine($"\nEvery model, site and return period is in {Terminal.NameOfFolder(destination.Folder)}");
    }

    private static void WriteChi(TextWriter writer, SpatialSummary results)
    {
        writer.WriteLine(Invariant($"\nChance that a site exceeds its {results.Settings.Threshold} quantile, given that another does"));
        TextTable table = new(["distance (km)", "storms", "95% interval", .. results.Models]);
        foreach (ChiAtDistance row in SpreadOver(results.Chi))
        {
            table.Add([Invariant($"{row.DistanceKm:G4}"), Estimate(row.Observed), Range(row.Observed), .. row.Modelled.Select(Estimate)]);
        }

        table.WriteTo(writer);
    }

    private static void WritePeaks(TextWriter writer, SpatialSummary results, string period)
    {
        string quantity = results.Settings.Margins == PeakScale.Fitted ? "Hs (m)" : "peak";
        writer.WriteLine(Terminal.Printable($"\nMedian {quantity} in a storm that brings {results.Reference.Name} its {period}-year value"));
        TextTable table = new(["site", "distance (km)", $"own {period}-year", .. results.Models]);
        IReadOnlyList<SpatialAnswer> answers = results.Headline;
        foreach ((int index, SpatialSite site) in SpreadOver([.. results.Sites.Index().OrderBy(site => Math.Round(site.Item.DistanceKm))]))
        {
            IEnumerable<string> medians = answers.Select(answer => Estimate(answer.Associated[index].Median));
            table.Add([site.Name, Invariant($"{site.DistanceKm:0.#}"), Estimate(answers[0].ReturnValues[index]), .. medians]);
        }

        table.WriteTo(writer);
    }

    private static void WriteChances(TextWriter writer, SpatialSummary results, string period)
    {
        writer.WriteLine($"\nYearly chance of a storm in which at least so many sites exceed their {period}-year values");
        TextTable table = new(["sites", .. results.Models.SelectMany(model => new[] { model, "95% interval" })]);
        foreach (int least in results.HeadlineCounts)
        {
            IEnumerable<Interval> chances = results.Headline.Select(answer => answer.Chances[least - 1]);
            table.Add([Invariant($"{least}"), .. chances.SelectMany(chance => new[] { Estimate(chance), Range(chance) })]);
        }

        table.WriteTo(writer);
    }

    /// <summary>All of a few rows, or some evenly spread from the first to the last.</summary>
    private static IEnumerable<T> SpreadOver<T>(IReadOnlyList<T> rows) =>
        rows.Count <= MostRows ? rows : Enumerable.Range(0, MostRows).Select(row => rows[row * (rows.Count - 1) / (MostRows - 1)]);

    private static string Estimate(Interval value) => TextTable.Number(double.IsNaN(value.Estimate) ? null : value.Estimate);

    private static string Range(Interval value) => value switch
    {
        { Upper: double.NaN } => "-",
        { Lower: double.NaN } => $"up to {TextTable.Number(value.Upper)}",
        _ => TextTable.Interval(value.Lower, value.Upper),
    };
}
