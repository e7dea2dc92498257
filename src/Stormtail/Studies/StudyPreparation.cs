using Stormtail.Covariates;
using Stormtail.Numerics;
using Stormtail.Preparation;

namespace Stormtail.Studies;

/// <summary>Says which steps prepare a study's record, and in what order.</summary>
internal static class StudyPreparation
{
    public static IPreparationStep[] Steps(StudySettings settings, Workers workers) =>
        [.. settings.Steps, .. BuiltIn(settings, workers).Select(step => new RoundedStep(step))];

    private static IPreparationStep[] BuiltIn(StudySettings settings, Workers workers) =>
    [
        new SpanCorrections(settings.Screening),
        new Screening(settings.Screening, settings.Covariates.Columns.ContainsKey(ColumnCovariate.Year), workers),
        new Calibration(settings.Calibration, settings.Conversion, settings.Seed, workers),
        new DurationConversion(settings.Conversion),
        new WindConversion(settings.Conversion),
        .. StudyTides.Steps(settings, workers),
    ];
}
