using Stormtail.Criteria;
using Stormtail.Numerics;
using Stormtail.Records;

namespace Stormtail.Studies;

/// <summary>Says which pairs of a study get contours, and from which storms.</summary>
internal static class StudyContours
{
    /// <summary>The study's pairs, or else Hs and the first wave period that the storms have.</summary>
    public static IEnumerable<ContourPair> PairsOf(FittedStudy study) => study.Settings.Contours.Pairs.Count > 0
        ? study.Settings.Contours.Pairs.Distinct()
        : WavePeriods.All.OrderBy(period => period != Variable.Tp).Where(study.Waves.Storms.Variables.Contains).Take(1)
            .Select(period => new ContourPair { First = (study.Waves.Storms.HasTrajectories ? Variable.Hs : StormCriteria.HsPeak).Name, Second = period.Name });

    public static ContourSet Of(StudyResults results, ContourPair pair, bool isSketch, Workers workers)
    {
        (int set, ContourPlane plane) = ContourPlane.Choose([.. results.Model.Models.Select(model => model.Storms)], pair);
        LongTermDistribution[] defining = [.. results.Distributions.Where(distribution => distribution.IsOfDefining && ReferenceEquals(distribution.Model, results.Model.Models[set]))];
        double[] periods = [.. results.Settings.Contours.ReturnPeriods.Distinct().Order()];
        CriteriaRequest request = new(results.Layout, periods, periods[^1], results.Settings.Simulation.Storms / (isSketch ? 2 : 1), new(results.Settings.Seed), workers);
        return EnvironmentalContours.Of(plane.IsOfSeaStates ? defining[0] : defining[^1], plane, request, isSketch);
    }
}
