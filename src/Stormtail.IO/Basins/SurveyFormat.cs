using Stormtail.IO.Archives;
using Stormtail.IO.Models;
using Stormtail.Margins;
using Stormtail.Studies;

namespace Stormtail.IO.Basins;

/// <summary>A site's survey among the shards of a basin.</summary>
internal static class SurveyFormat
{
    public static ArchiveNode Encode(SiteSurvey survey) => new("survey") { ["tails"] = survey.Tails.Select(Encode) };

    public static SiteSurvey Decode(ArchiveNode node) => new(node.List("tails", DecodeTail));

    private static ArchiveNode Encode(TailSurvey tail) => new("tail survey")
    {
        ["variable"] = tail.Variable,
        ["log spread"] = tail.Climate.LogSpread,
        ["direction"] = tail.Climate.Direction,
        ["season"] = tail.Climate.Season,
        ["by threshold"] = tail.ByThreshold.Select(survey => new ArchiveNode("shape survey")
        {
            ["shape"] = SharedTailFormat.Encode(survey.Shape),
            ["first month"] = survey.FirstMonth,
            ["influence"] = survey.Influence,
        }),
    };

    private static TailSurvey DecodeTail(ArchiveNode node) => new(
        node.Text("variable"),
        new(node.Number("log spread"), node.Numbers("direction"), node.Numbers("season")),
        node.List("by threshold", DecodeShape));

    private static ShapeSurvey DecodeShape(ArchiveNode node) =>
        new(SharedTailFormat.DecodeEstimate(node.Node("shape")), node.Whole("first month"), node.Numbers("influence"));
}
