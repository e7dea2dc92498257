using Stormtail.Criteria;
using Stormtail.IO.Results;
using Stormtail.IO.Shards;
using Stormtail.Records;
using Stormtail.Settings;
using Stormtail.Studies;

namespace Stormtail.IO.Basins;

/// <summary>What the maps of the report need of one site.</summary>
/// <param name="Site">The site.</param>
/// <param name="Outcome">Its outcome, with the omni, all-year rows only.</param>
/// <param name="ByTarget">The main variable's median at the main return period in each sector and season; empty for a failed site.</param>
internal sealed record SiteSummary(BasinSite Site, SiteOutcome Outcome, double[] ByTarget);

/// <summary>The merged sites of a basin. Only a summary of each is in memory; the tables are streamed from the shards.</summary>
internal sealed class BasinResults
{
    public const string SitesName = "sites.csv";

    private readonly ShardStore store;
    private readonly CancellationToken cancellation;
    private readonly Finding[] ignored;

    public BasinResults(BasinSource source, StudyFile study, ShardStore store, CancellationToken cancellation)
    {
        StudySettings settings = study.Settings;
        (this.store, this.cancellation, Settings) = (store, cancellation, settings);
        (Layout, Periods) = (new(settings.Criteria), [.. settings.ReturnPeriods.Distinct().Order()]);
        MainPeriod = Array.IndexOf(Periods, ReturnPeriods.Nearest(Periods));
        (Grid, Sharing) = (source.Grid, study.Basin);
        Sites = [.. source.Sites.Select(Summarise)];
        Variables = [.. Sites.SelectMany(site => site.Outcome.Variables).Select(values => values.Variable)
            .DistinctBy(variable => variable.Name)];
        Applies traits = StudyTraits.OfBasin(settings, hasSeaStates: Sites.Any(site => site.Outcome.StepHours is not null));
        ignored = IgnoredSettings.In(study, Sharing.Shared ? traits | Applies.WithNeighbours : traits);
    }

    /// <summary>The files that a basin writes beside its report.</summary>
    public static IReadOnlyList<string> Names { get; } =
        [ResultTables.ReturnValuesName, SitesName, BasinMap.Name, StudyFile.DefaultName, RunFile.Name];

    public StudySettings Settings { get; }

    public BasinSettings Sharing { get; }

    /// <summary>In one sentence, whether and how the sites share strength.</summary>
    public string Method => Sharing.Shared
        ? Invariant($"The shape of each site's upper tail is shared with its neighbours within {Sharing.Radius:0.#} km, ")
            + "counting shared storms once."
        : "Each site is analysed alone.";

    public CriteriaLayout Layout { get; }

    public double[] Periods { get; }

    /// <summary>The index of the return period nearest to 100 years.</summary>
    public int MainPeriod { get; }

    public BasinGrid? Grid { get; }

    public IReadOnlyList<SiteSummary> Sites { get; }

    /// <summary>Every variable that some site has; none where all sites failed.</summary>
    public IReadOnlyList<Variable> Variables { get; }

    public bool IsSynthetic => Sites.Any(site => site.Outcome.IsSynthetic);

    public IEnumerable<SiteSummary> Failed => Sites.Where(site => site.Outcome.Failure is not null);

    /// <summary>What a reader must know of the basin as a whole.</summary>
    public IReadOnlyList<Finding> Findings =>
    [
        .. Counted(FindingCodes.Synthetic, outcome => outcome.IsSynthetic, "have synthetic data, which describe no real place."),
        .. ignored,
        .. NothingShared(),
        .. Counted(FindingCodes.SiteLeftOut, outcome => outcome.Failure is not null, $"could not be analysed; {SitesName} gives the reasons."),
        .. Counted(FindingCodes.SiteFindings, outcome => outcome.Findings.Count > 0, $"have warnings of their own, which are in {SitesName}."),
    ];

    public string[] Warnings => Finding.MessagesOf(Findings);

    /// <summary>Everything saved of one site.</summary>
    public SiteOutcome Load(int site)
    {
        cancellation.ThrowIfCancellationRequested();
        return SiteOutcome.Decode(store.Find(site)
            ?? throw new InputException($"Site {site + 1} went missing from '{Paths.ForUser(store.Folder)}'. Run the study again."));
    }

    /// <summary>Writes the files of <see cref="Names"/>, leaving the commit to the caller.</summary>
    public void Write(ResultsFolder folder, StudyFile study, IEnumerable<(string Stage, double Seconds)> timings)
    {
        WriteReturnValues(folder);
        WriteSites(folder);
        using (FileStream map = folder.Create(BasinMap.Name))
        {
            new BasinMap(map, this).Write();
        }

        string heading = $"Every setting of this basin run of Stormtail {Product.Version}. Repeat it with: stormtail basin <this file>";
        folder.WriteText(StudyFile.DefaultName, study.ToToml(folder.FullPath, heading));
        JsonOutput.Write(folder.Create(RunFile.Name), json =>
        {
            RunFile.WriteOrigin(json, Settings.Seed, IsSynthetic, store.Inputs);
            RunFile.WritePreset(json, Settings.Preset, Settings.PresetOverrides);
            json.WriteNumber("sites", Sites.Count);
            json.WriteBoolean("shared", Sharing.Shared);
            json.WriteObjects("failed", Failed, site =>
            {
                json.WriteString("site", site.Site.Name);
                json.WriteString("reason", site.Outcome.Failure);
            });
            json.WriteFindings(Findings);
            json.WriteObjects("site_findings", Sites.Where(site => site.Outcome.Findings.Count > 0), site =>
            {
                json.WriteString("site", site.Site.Name);
                json.WriteTexts("codes", site.Outcome.Findings.Select(finding => finding.Code).Distinct());
            });
            RunFile.WriteTimings(json, timings);
        });
    }

    private static CsvWriter StartRow(CsvWriter table, BasinSite site) =>
        table.Text(site.Name).Number(site.Position?.Latitude, "R").Number(site.Position?.Longitude, "R");

    private Finding[] Counted(string code, Func<SiteOutcome, bool> holds, string predicate)
    {
        int count = Sites.Count(site => holds(site.Outcome));
        return count == 0 ? [] : [new(code, $"{count} of {Sites.Count} sites {predicate}")];
    }

    private Finding[] NothingShared()
    {
        const string Message = "basin.shared changed nothing: no site has a neighbour that adds to its own storms. "
            + "A neighbour needs sea states in time, a position within basin.radius, a like climate, "
            + "and storms that are not just the site's own again.";
        return !Sharing.Shared || Sites.Any(site => site.Outcome.Shared?.Weight > 0) ? [] : [new(FindingCodes.IgnoredSetting, Message)];
    }

    private SiteSummary Summarise(BasinSite site, int index)
    {
        SiteValues OverallOnly(SiteValues all) =>
            all with { Values = all.Values[..(Periods.Length * SiteValues.Statistics)], Notes = all.Notes[..Periods.Length] };

        double MainMedian(SiteValues values, Target target) =>
            values.At((target.Index * Periods.Length) + MainPeriod, SiteValues.Median) ?? double.NaN;

        SiteOutcome outcome = Load(index);
        double[] byTarget = outcome.Variables is [var main, ..] ? [.. Layout.Targets.Select(target => MainMedian(main, target))] : [];
        return new(site, outcome with { Variables = [.. outcome.Variables.Select(OverallOnly)] }, byTarget);
    }

    private void WriteReturnValues(ResultsFolder folder)
    {
        using CsvWriter table = folder.CreateTable(
            ResultTables.ReturnValuesName, ["site", "latitude", "longitude", .. ResultTables.ReturnValueColumns]);
        foreach ((int index, SiteSummary site) in Sites.Index())
        {
            // A failed site keeps its rows, empty and with the reason, so that it cannot be overlooked.
            SiteOutcome outcome = Load(index);
            foreach (Variable variable in outcome.Failure is null ? outcome.Variables.Select(one => one.Variable) : Variables)
            {
                SiteValues? values = outcome.Find(variable.Name);
                for (int row = 0; row < Layout.Targets.Count * Periods.Length; row++)
                {
                    Target target = Layout.Targets[row / Periods.Length];
                    ReturnValue empty = new(variable.Name, target.Direction, target.Season, Periods[row % Periods.Length]);
                    string reason = row < Periods.Length ? outcome.Failure ?? "" : $"the site failed: see {SitesName}";
                    ReturnValue value = values?.Fill(empty, row) ?? empty with { Note = reason };
                    ResultTables.WriteRow(StartRow(table, site.Site), value, outcome.IsSynthetic);
                }
            }
        }
    }

    private void WriteSites(ResultsFolder folder)
    {
        string[] sharing = Sharing.Shared ? ["neighbours", "neighbour_weight", "effective_sites"] : [];
        using CsvWriter table = folder.CreateTable(
            SitesName, ["site", "latitude", "longitude", "depth", "status", "observed_years", "step_hours", "storms", "note", .. sharing]);
        foreach ((BasinSite site, SiteOutcome outcome, _) in Sites)
        {
            bool isDone = outcome.Failure is null;
            StartRow(table, site).Number(site.Depth ?? Settings.Depth).Text(isDone ? "done" : "failed")
                .Number(isDone ? outcome.Years : null).Number(outcome.StepHours).Number(isDone ? outcome.Storms : null, "R")
                .Text(outcome.Failure ?? string.Join(' ', Finding.MessagesOf(outcome.Findings)));
            if (Sharing.Shared)
            {
                table.Number(outcome.Shared?.Neighbours, "R").Number(outcome.Shared?.Weight).Number(outcome.Shared?.EffectiveSites);
            }

            table.EndRow();
        }
    }
}
