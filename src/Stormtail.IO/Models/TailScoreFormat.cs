using Stormtail.IO.Archives;
using Stormtail.Studies;

namespace Stormtail.IO.Models;

/// <summary>Held-out scores in the model file. They are kept because working them out again would take many fits.</summary>
internal static class TailScoreFormat
{
    public static ArchiveNode Encode(TailScore score) => new("tail score")
    {
        ["option"] = score.Option,
        ["log score"] = Encode(score.LogScore),
        ["crps"] = Encode(score.Crps),
        ["exceedances"] = score.Exceedances,
        ["beyond"] = score.Beyond,
        ["held out"] = score.HeldOut,
    };

    public static TailScore Decode(ArchiveNode node) => new(
        node.Text("option"), DecodeEstimate(node.Node("log score")), DecodeEstimate(node.Node("crps")), node.Whole("exceedances"), node.Whole("beyond"), node.Text("held out"));

    private static ArchiveNode Encode(ScoreEstimate estimate) => new("estimate")
    {
        ["value"] = estimate.Value,
        ["standard error"] = estimate.StandardError,
        ["difference"] = estimate.Difference,
        ["difference error"] = estimate.DifferenceError,
    };

    private static ScoreEstimate DecodeEstimate(ArchiveNode node) =>
        new(node.Number("value"), node.Number("standard error"), node.Number("difference"), node.Number("difference error"));
}
