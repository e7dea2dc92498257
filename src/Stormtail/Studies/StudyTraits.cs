using Stormtail.Evolution;
using Stormtail.Records;
using Stormtail.Settings;
using Stormtail.Spatial;
using Stormtail.Spatial.Peaks;

namespace Stormtail.Studies;

/// <summary>What is true of each kind of study, from which <see cref="IgnoredSettings"/> finds the keys that it does not use.</summary>
internal static class StudyTraits
{
    public static Applies OfSite(StudySettings settings, MetoceanRecord record) =>
        OfBasin(settings, hasSeaStates: record is SeaStateRecord)
        | Applies.ToOneSite
        | When(settings.Margins.SharedTails is not null, Applies.WithNeighbours)
        | When(record is SeaStateRecord { Neighbours.Count: > 0 }, Applies.WithPooling);

    public static Applies OfBasin(StudySettings settings, bool hasSeaStates) =>
        Applies.ToSites
        | Applies.ToRecords
        | Applies.ToFittedMargins
        | (settings.Engine == Engine.Bootstrap ? Applies.WithBootstrap : Applies.WithBayes)
        | When(hasSeaStates, Applies.ToSeaStates)
        | When(settings.Covariates.InformativePriors, Applies.WithInformativePriors)
        | When(settings.Evolution.Model == EvolutionModel.Markov, Applies.WithMarkov);

    public static Applies OfSpatial(StudySettings settings, SitePeaks peaks) =>
        Applies.ToSpatial
        | Applies.WithBayes
        | When(settings.Covariates.InformativePriors, Applies.WithInformativePriors)
        | When(peaks.Times is not null, Applies.ToSeaStates | Applies.ToRecords)
        | When(peaks.Scale == PeakScale.Fitted, Applies.ToFittedMargins);

    private static Applies When(bool holds, Applies trait) => holds ? trait : Applies.Always;
}
