using System.Collections.Concurrent;
using Stormtail.IO.Reading;
using Stormtail.IO.Shards;
using Stormtail.Margins;
using Stormtail.Records;
using Stormtail.Studies;

namespace Stormtail.IO.Basins;

/// <summary>
/// Gives sites what their neighbours say of their tails, in two passes. First the neighbours are surveyed, and then each site is fitted
/// with those surveys. A survey depends on its own site alone, so a process works out whichever it lacks, and none ever waits for
/// another.
/// </summary>
/// <param name="source">The basin.</param>
/// <param name="study">The study, which has <see cref="BasinSettings.Shared"/>.</param>
/// <param name="store">Where surveys are kept for other processes and later tries; null for nowhere.</param>
internal sealed class BasinSharing(BasinSource source, StudyFile study, ShardStore? store)
{
    private readonly BasinNeighbours neighbours = new(source.Sites, source.Grid, study.Basin.Radius);
    private readonly ConcurrentDictionary<int, SiteSurvey> surveys = [];

    /// <exception cref="InputException">The study asks for sharing, and has a setting that cannot go with it.</exception>
    public static void Check(StudyFile study)
    {
        if (!study.Basin.Shared)
        {
            return;
        }

        if (study.Settings.Engine == Engine.Bootstrap)
        {
            throw new InputException(
                "basin.shared gives each site a prior from its neighbours, and the bootstrap engine takes none. "
                + "Set 'engine' to bayes, or basin.shared to false.");
        }

        if (study.Input.Pool > 1)
        {
            throw new InputException("basin.shared and input.pool would each count the neighbours' storms. Leave out one of the two.");
        }
    }

    /// <summary>The settings of a study of one point of a grid, with which it has the values that it has in the shared basin.</summary>
    /// <returns>The study's own settings, where it shares nothing or the record is no point of a grid.</returns>
    public static StudySettings SettingsOfPoint(StudyFile study, MetoceanRecord record, StudyProgress progress)
    {
        if (!study.Basin.Shared || record.Source is not { Latitude: double latitude, Longitude: double longitude })
        {
            return study.Settings;
        }

        BasinSource? grid = BasinSource.OpenGrid(study.Input with { At = [], Station = null }, progress.Workers.Cancellation);
        string position = SeaPoint.At(latitude, longitude).Position;
        int site = grid?.Sites.ToList().FindIndex(one => one.Position!.Position == position) ?? -1;
        if (site < 0)
        {
            return study.Settings;
        }

        BasinSharing sharing = new(grid!, study, store: null);
        sharing.SurveyAround([site], progress);
        return study.Settings with { Margins = sharing.SettingsOf(site, record, progress.Workers.Cancellation).Margins };
    }

    /// <summary>The first pass: surveys every neighbour of some sites, unless the store holds its survey.</summary>
    public void SurveyAround(int[] sites, StudyProgress progress)
    {
        IEnumerable<int> wanted = sites.SelectMany(neighbours.Of).Select(neighbour => neighbour.Site).Distinct().Order();
        int[] missing = [.. wanted.Where(site => !TryLoad(site))];
        if (missing.Length == 0)
        {
            return;
        }

        void Survey(int site, Func<MetoceanRecord> read)
        {
            // Another process may have done it meanwhile.
            if (!TryLoad(site))
            {
                surveys[site] = SurveyOf(site, read, progress.Workers.Cancellation);
                store?.SaveAid(site, SurveyFormat.Encode(surveys[site]));
            }
        }

        source.ForEach($"Surveying {missing.Length} neighbours", missing, study.Settings, progress, Survey);
    }

    /// <summary>The settings of a site's own fit, once its neighbours are surveyed.</summary>
    public StudySettings SettingsOf(int site, MetoceanRecord record, CancellationToken cancellation)
    {
        Nearby<SiteSurvey>[] nearby = [.. neighbours.Of(site).Select(one => new Nearby<SiteSurvey>(surveys[one.Site], one.Nearness))];
        SiteSurvey own = surveys.GetValueOrDefault(site) ?? SurveyOf(site, () => record, cancellation);
        return own.ShareWith(nearby, source.Sites[site].SettingsFrom(study.Settings));
    }

    private bool TryLoad(int site) =>
        surveys.ContainsKey(site) || (store?.FindAid(site) is { } saved && surveys.TryAdd(site, SurveyFormat.Decode(saved)));

    private SiteSurvey SurveyOf(int site, Func<MetoceanRecord> read, CancellationToken cancellation)
    {
        try
        {
            return SiteSurvey.Of(read(), source.Sites[site].SettingsFrom(study.Settings), cancellation);
        }
        catch (Exception error) when (BasinAnalysis.IsOfOneSite(error))
        {
            // Such a site lends nothing, and its own analysis reports the reason.
            return SiteSurvey.Empty;
        }
    }
}
