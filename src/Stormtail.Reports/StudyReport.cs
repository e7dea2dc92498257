using Stormtail.IO.Results;
using Stormtail.Numerics;
using Stormtail.Reports.Pages;
using Stormtail.Reports.Sections;
using Stormtail.Studies;

namespace Stormtail.Reports;

/// <summary>The report of a study: one page that leads with the design values, and then shows the data and the fit.</summary>
public static class StudyReport
{
    // In the order of the page. A section that does not apply to a study is null.
    private static readonly Func<ReportContext, Section?>[] Sections =
    [
        SummarySection.Create,
        ReturnValueSection.Create,
        SectorSection.Create,
        AssociatedSection.Create,
        RecordSection.Create,
        StormSection.Create,
        ValidationSection.Create,
        MarginSection.Create,
        DependenceSection.Create,
        SamplingSection.Create,
        MethodSection.Create,
    ];

    /// <summary>Writes report.html, and each of its figures in figures/. An earlier report is replaced, and other results stay.</summary>
    /// <param name="results">The study's results.</param>
    /// <param name="folder">The folder, which need not exist.</param>
    /// <param name="options">Threads and cancellation.</param>
    /// <returns>The full path of report.html.</returns>
    /// <exception cref="InputException">The folder cannot be written, or holds someone else's file of the same name.</exception>
    public static string Write(StudyResults results, string folder, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(results);
        using ResultsFolder files = ResultsFolder.Prepare(folder, [ReportPage.FileName]);
        Write(results, files, new StudyProgress(options).Workers);
        files.Commit(keep: name => !name.StartsWith(ReportPage.FiguresFolder, StringComparison.Ordinal));
        return Path.Combine(files.FullPath, ReportPage.FileName);
    }

    /// <summary>Adds the report to results that the caller commits.</summary>
    internal static void Write(StudyResults results, ResultsFolder folder, Workers workers)
    {
        ReportContext context = new(results, workers);
        ReportPage page = new("Design conditions", results.Model.Record.Source.Name, workers.Map(Sections.Length, index => Sections[index](context)))
        {
            IsSynthetic = results.Model.Record.Source.IsSynthetic,
        };
        page.Write(folder);
    }
}
