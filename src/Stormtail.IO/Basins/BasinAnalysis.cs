using Stormtail.IO.Reading;
using Stormtail.IO.Shards;
using Stormtail.Records;
using Stormtail.Settings;
using Stormtail.Studies;

namespace Stormtail.IO.Basins;

/// <summary>Runs the study at sites of a basin, a site a thread, and saves each as it ends.</summary>
internal static class BasinAnalysis
{
    private const double NearKilometres = 1;

    /// <param name="source">The basin.</param>
    /// <param name="sites">Which of its sites.</param>
    /// <param name="study">The study, the same seed included, with which a run at one site gives the same values.</param>
    /// <param name="store">Where each site is saved.</param>
    /// <param name="progress">The threads, and whom to tell the share that is done.</param>
    public static void Run(BasinSource source, int[] sites, StudyFile study, ShardStore store, StudyProgress progress)
    {
        BasinSharing? sharing = study.Basin.Shared ? new(source, study, store) : null;
        sharing?.SurveyAround(sites, progress);

        CancellationToken cancellation = progress.Workers.Cancellation;
        RunOptions options = new() { Threads = Math.Max(1, progress.Workers.Threads / sites.Length), Cancellation = cancellation };
        source.ForEach($"Analysing {sites.Length} sites", sites, study.Settings, progress, (site, read) =>
        {
            StudySettings SettingsOf(MetoceanRecord record) =>
                sharing?.SettingsOf(site, record, cancellation) ?? source.Sites[site].SettingsFrom(study.Settings);

            store.Save(site, Analyse(source.Sites[site], read, SettingsOf, options).Encode());
        });
    }

    /// <summary>Whether a failure belongs to one site, so that the others can go on.</summary>
    public static bool IsOfOneSite(Exception error) => error is not (OperationCanceledException or OutOfMemoryException or IOException);

    private static SiteOutcome Analyse(
        BasinSite site, Func<MetoceanRecord> read, Func<MetoceanRecord, StudySettings> settingsOf, RunOptions options)
    {
        try
        {
            MetoceanRecord record = read();
            StudySettings own = settingsOf(record);
            StudyProgress progress = new(options);
            SiteOutcome outcome = SiteOutcome.Of(StudyResults.Evaluate(Study.Fit(record, own, progress), progress, returnValuesOnly: true));

            // A basin says once for all its sites which keys it ignores.
            outcome = outcome with { Findings = [.. outcome.Findings.Except(IgnoredSettings.In(own, StudyTraits.OfSite(own, record)))] };
            if (site.Position is not { } place || record.Source is not { Latitude: double latitude, Longitude: double longitude }
                || place.KilometresTo(latitude, longitude) <= NearKilometres)
            {
                return outcome;
            }

            // The reader's own remark depends on whether the site was read alone, and so on the sharding.
            SeaPoint used = SeaPoint.At(latitude, longitude);
            Finding nearest = new(
                FindingCodes.NearestPoint, Invariant($"The data are those of {used.Position}, {place.KilometresTo(used):0.0} km away."));
            return outcome with { Findings = [nearest, .. outcome.Findings.Where(finding => finding.Code != FindingCodes.NearestPoint)] };
        }
        catch (Exception error) when (IsOfOneSite(error))
        {
            string fault = $"Stormtail failed through a fault of its own ({error.GetType().Name}: {error.Message}).";
            return new(error is InputException ? error.Message : fault);
        }
    }
}
