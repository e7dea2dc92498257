using Stormtail.Criteria;
using Stormtail.Numerics;
using Stormtail.Responses;

namespace Stormtail.Studies;

/// <summary>Says which of a study's variables get directional sets: each that defines storms, and the highest wave and crest.</summary>
internal static class StudyDirectionalSets
{
    public static DirectionalSet[] Of(StudyResults results, Workers workers)
    {
        CriteriaLayout layout = results.Layout;
        LongTermDistribution[] defining =
            [.. results.Model.Models.Select(model => results.Distributions.First(distribution => ReferenceEquals(distribution.Model, model)))];
        IEnumerable<DirectionalSet> OfDefining(LongTermDistribution sizes) => DirectionalCriteria.Of(sizes, sizes.SectorPeaks, layout, workers);

        return [.. OfDefining(defining[0]), .. OfWaves(results, defining[0], workers), .. defining.Skip(1).SelectMany(OfDefining)];
    }

    private static IEnumerable<DirectionalSet> OfWaves(StudyResults results, LongTermDistribution hs, Workers workers)
    {
        IEnumerable<ResponseModel> all = results.Model.CreateResponses()?.Models ?? [];
        ResponseModel[] responses =
            [.. all.Where(response => response.Variable == ResponseSet.Hmax || response.Variable == ResponseSet.Crest)];
        if (responses.Length == 0 || !DirectionalCriteria.HasSectors(hs, results.Layout))
        {
            return [];
        }

        LongTermDistribution[] waves =
            [.. responses.Select(response => results.Distributions.First(one => one.Variable == response.Variable))];
        Quantity QuantityOf(ResponseModel response, LongTermDistribution values) =>
            new(response.Variable, Counting.BySeaState, values.Curves[0]!.Rates.Levels, response);

        SectorHazards[] overlaps = SectorHazards.Of([.. responses.Zip(waves, QuantityOf)], hs.Catalogue!.Value, results.Layout, workers);
        return waves.SelectMany((values, index) => DirectionalCriteria.Of(values, overlaps[index], results.Layout, workers));
    }
}
