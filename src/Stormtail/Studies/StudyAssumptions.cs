using Stormtail.Margins;
using Stormtail.Records;
using Stormtail.Storms;
using static System.FormattableString;

namespace Stormtail.Studies;

/// <summary>What a study takes as given, in sentences.</summary>
internal static class StudyAssumptions
{
    public static IEnumerable<string> Of(FittedStudy study)
    {
        StormSet[] sets = [.. study.Models.Select(model => model.Storms)];
        return
        [
            study.HasWaves ? SeaStateLength(study) : Spacing(study.Record),
            .. study.Record.Find(Variable.WindSpeed) is null ? [] : (string[])[$"The wind: {StudyBasis.Of(study, Variable.WindSpeed.Name)}."],
            Stationarity(sets[0].Further),
            .. sets.Where(storms => storms.Further.Sites > 1).Select(Pooling),
            .. study.Settings.Margins.SharedTails is null ? [] : sets.Select(storms => Sharing(storms, study.Settings.Margins)),
            .. sets.Skip(1).Select(OwnStorms),
            .. study.Tides.Assumptions(study.Leading),
        ];
    }

    private static string SeaStateLength(FittedStudy study) => (study.Record, study.Settings.Conversion.BasisOfResults(study.Record).HsHours) switch
    {
        (SeaStateRecord, not null) => $"Hs is that of {StudyBasis.Of(study, Variable.Hs.Name)}.",
        (SeaStateRecord series, null) => Invariant($"Hs is that of the record's sea states, which are {series.StepHours:0.##} h apart. ")
            + "Their averaging time is unknown, and shorter sea states would give higher values.",
        (_, not null) => $"The table's rows are independent storms, and Hs is that of {StudyBasis.Of(study, Variable.Hs.Name)}.",
        _ => "The table's rows are independent storms, and Hs refers to whatever length of sea state they were taken from.",
    };

    private static string Spacing(MetoceanRecord record) => record is SeaStateRecord series
        ? Invariant($"Return values are of the record's own values, which are {series.StepHours:0.##} h apart; peaks between them are not seen.")
        : "The table's rows are independent storms.";

    private static string Stationarity(FurtherCovariates further)
    {
        string columns = string.Join(" and ", further.Columns.Select(axis => axis.Name));
        return columns.Length > 0
            ? $"The climate changes from year to year only with {columns}, and storms are independent given that, their direction and their season."
            : "The climate does not change from year to year, and storms are independent given their direction and season.";
    }

    private static string Pooling(StormSet storms) =>
        Invariant($"The storms of {storms.Defining.Name} at {storms.Further.Sites} sites are pooled, with longitude and latitude as covariates. ")
        + Invariant($"Sharing their storms, they are worth {storms.Further.EffectiveSites:0.0} independent sites, and the intervals allow for that.");

    private static string Sharing(StormSet storms, MarginSettings margins)
    {
        string subject = $"The shape of the tail of {storms.Defining.Name}";
        if (margins.SharedTailOf(storms.Defining.Name)?.Middle is not { Weight: > 0 } shared)
        {
            return $"{subject} is the site's own. No neighbour adds to its storms, or they are too few or of two populations.";
        }

        return Invariant($"{subject} takes {100 * shared.Weight:0}% of its weight from other sites ({shared.Neighbours} of them). ")
            + Invariant($"With shared storms counted once, it is known as well as from {shared.EffectiveSites:0.0} independent sites.");
    }

    private static string OwnStorms(StormSet storms)
    {
        string statement = $"{storms.Defining.Name} comes from storms of its own";
        if (storms.DirectionVariable is not { } direction)
        {
            return $"{statement}.";
        }

        return $"{statement}, in sectors of {(direction == Variable.Direction ? "the waves' direction" : direction.Name)}.";
    }
}
