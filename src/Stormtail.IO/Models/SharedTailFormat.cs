using Stormtail.IO.Archives;
using Stormtail.Margins;

namespace Stormtail.IO.Models;

/// <summary>What a site took from its neighbours in a basin.</summary>
internal static class SharedTailFormat
{
    public static ArchiveNode Encode(SharedTail tail) =>
        new("shared tail") { ["variable"] = tail.Variable, ["by threshold"] = tail.ByThreshold.Select(Encode) };

    public static SharedTail Decode(ArchiveNode node) => new(node.Text("variable"), node.List("by threshold", DecodeShape));

    public static ArchiveNode Encode(SharedShape shape) => new("shared shape")
    {
        ["alone"] = Encode(shape.Alone),
        ["together"] = Encode(shape.Together),
        ["neighbours"] = shape.Neighbours,
        ["weight"] = shape.Weight,
    };

    public static SharedShape DecodeShape(ArchiveNode node) =>
        new(DecodeEstimate(node.Node("alone")), DecodeEstimate(node.Node("together")), node.Whole("neighbours"), node.Number("weight"));

    public static ArchiveNode Encode(ShapeEstimate estimate) =>
        new("shape estimate") { ["mean"] = estimate.Mean, ["variance"] = estimate.Variance };

    public static ShapeEstimate DecodeEstimate(ArchiveNode node) => new(node.Number("mean"), node.Number("variance"));
}
