using Stormtail.Criteria;
using Stormtail.Records;
using Stormtail.Simulation;
using static System.FormattableString;

namespace Stormtail.Studies;

/// <summary>What a reader must be told of the record and the fit as a whole, around what the earlier stages found.</summary>
internal static class StudyFindings
{
    // Twenty years, less the leap days and small gaps that leave a 20-year hindcast just short of them.
    private const double ShortRecordYears = 19.5;

    // Chains that never moved have no finite R-hat.
    private const double GreatestShownRHat = 99;

    public static IEnumerable<Finding> Of(
        FittedStudy study, CriteriaLayout layout, IReadOnlyList<LongTermDistribution> distributions, IReadOnlyList<DesignSeaState> seaStates) =>
    [
        .. OfRecord(study),
        .. MonthsWithoutValues(study.Leading, layout, distributions[0]),
        .. VariablesWithGaps(study.Leading, distributions),
        .. SparseSectors(study.Leading, layout, distributions[0]),
        .. PoorChains(study),
        .. SteepnessFindings.Of(study.Leading.Storms, seaStates),
        .. PresetFindings.Of(study, distributions),
    ];

    /// <summary>The findings that need no simulation.</summary>
    public static IEnumerable<Finding> OfFit(FittedStudy study) => [.. OfRecord(study), .. PoorChains(study)];

    private static IEnumerable<Finding> OfRecord(FittedStudy study) =>
    [
        .. WhatTheValuesDescribe(study),
        .. study.Prepared.Findings,
        .. study.Findings,
        .. study.Models.SelectMany(model => model.Storms.Findings),
        .. ShortRecords(study),
    ];

    private static IEnumerable<Finding> WhatTheValuesDescribe(FittedStudy study)
    {
        if (study.Record.Source.IsSynthetic)
        {
            yield return new(FindingCodes.Synthetic, "The record is synthetic. These values describe no real site.");
        }

        if (study.Leading.Storms.Further.Statement is { Length: > 0 } statement)
        {
            yield return new(FindingCodes.StatedClimate, $"All values are for a climate that stays at {statement}, not for the record as a whole.");
        }
    }

    private static IEnumerable<Finding> ShortRecords(FittedStudy study) =>
        from storms in study.Models.Select(model => model.Storms)
        where storms.Observed.Years < ShortRecordYears
        select new Finding(
            FindingCodes.ShortRecord,
            Invariant($"The record of {storms.Defining.Name} is short ({storms.Observed.Years:0.0} years observed). ")
                + "It may miss the site's stormier decades, which the intervals cannot show.");

    private static IEnumerable<Finding> MonthsWithoutValues(StormModel waves, CriteriaLayout layout, LongTermDistribution sizes)
    {
        static string MonthsWhere(Func<int, bool> holds) => string.Join(", ", CriteriaLayout.MonthNames.Where((_, month) => holds(month)));

        if (MonthsWhere(month => !waves.Covers(month)) is { Length: > 0 } uncovered)
        {
            yield return new(
                FindingCodes.UncoveredMonths,
                $"The record does not cover {uncovered}. Storms of those months are in no value, not even the all-year ones.");
        }

        bool IsCalm(int month) => waves.Storms.HasSeason && waves.Covers(month) && !sizes.Curves[layout[null, month + 1].Index]!.Support.IsSupported;

        if (MonthsWhere(IsCalm) is { Length: > 0 } calm)
        {
            yield return new(
                FindingCodes.CalmMonths,
                $"Storms hardly ever come in {calm}, so there are no values for then. If ice is the cause, no value allows for a winter without it.");
        }
    }

    private static IEnumerable<Finding> VariablesWithGaps(StormModel waves, IReadOnlyList<LongTermDistribution> distributions)
    {
        string gapsOfWaves = distributions[0].Curves[0]!.Support.Note;
        return from other in distributions
               where other.CharacteristicVariable > 0 || (other.IsOfDefining && !ReferenceEquals(other.Model, waves))
               let gaps = other.Curves[0]!.Support.Note
               where gaps.Length > 0 && gaps != gapsOfWaves
               select new Finding(
                   FindingCodes.UncoveredMonths,
                   $"{other.Variable.Name} was not measured all year ({gaps}). Do not use it, or what depends on it, for the other months.");
    }

    private static IEnumerable<Finding> SparseSectors(StormModel waves, CriteriaLayout layout, LongTermDistribution sizes)
    {
        if (!waves.Storms.HasDirection)
        {
            // Nobody expects a direction of a tide gauge.
            Variable leading = waves.Storms.Defining;
            string direction = leading == Variable.Hs ? "wave direction" : leading.OwnDirection.Name;
            bool isExpected = leading == Variable.Hs || leading.OwnDirection != Variable.Direction;
            return isExpected ? [new(FindingCodes.NoDirection, $"The record has no {direction}, so there are no sector values.")] : [];
        }

        string[] sparse =
        [
            .. from sector in layout.SectorNames.Index()
               let storms = sizes.Curves[layout[sector.Index, 0].Index]!.Support.Storms
               where storms < DataSupport.FewStorms
               select $"{sector.Item} ({storms})",
        ];
        string message = $"Some sectors have few storms: {string.Join(", ", sparse)}. "
            + "Their values lean on their neighbours, or are counted, bounded or left out as their notes say.";
        return sparse.Length == 0 ? [] : [new(FindingCodes.FewStorms, message)];
    }

    private static IEnumerable<Finding> PoorChains(FittedStudy study) =>
        from model in study.Models.Concat(study.DirectEstimates.Select(direct => direct.Model))
        from fit in model.Diagnostics
        where fit.IsPoor
        let figures = Invariant($"R-hat {Math.Min(fit.RHat, GreatestShownRHat):0.00}, {fit.EffectiveDraws:0} effective draws, {100 * fit.Acceptance:0}% accepted")
        select new Finding(FindingCodes.PoorConvergence, $"Sampling of the {fit.Name} converged poorly ({figures}). Check that variable's data and fit.");

}
