using Stormtail.IO.Archives;
using Stormtail.Margins;
using static Stormtail.IO.Models.SurfaceFormat;

namespace Stormtail.IO.Models;

/// <summary>Margins in the model file. A new kind of margin takes one case in each direction.</summary>
internal static class MarginFormat
{
    private static readonly StoredNames<TailSide> Sides = new(
        (TailSide.Upper, "upper"),
        (TailSide.Lower, "lower"),
        (TailSide.LowerToZero, "lower to zero"),
        (TailSide.LowerToOrigin, "lower to origin"),
        (TailSide.LowerCutAtZero, "lower cut at zero"));

    public static ArchiveNode Encode(this ModelEncoder encoder, Margin margin) => encoder.Once(margin, part => part switch
    {
        ThreePartMargin threePart => new("three parts")
        {
            ["origin"] = encoder.Encode(threePart.Bulk.Origin),
            ["log mean"] = encoder.Encode(threePart.Bulk.LogMean),
            ["log shape"] = encoder.Encode(threePart.Bulk.LogShape),
            ["lower"] = encoder.Encode(threePart.Lower),
            ["upper"] = encoder.Encode(threePart.Upper),
        },
        TwoPopulationMargin two => new("two populations")
        {
            ["ordinary"] = encoder.Encode(two.Ordinary),
            ["severe"] = encoder.Encode(two.Severe),
        },
        ThresholdMargin threshold => encoder.EncodeThresholdMargin(threshold),
        _ => throw ModelEncoder.Unknown(part),
    });

    public static Margin DecodeMargin(ArchiveNode node) => node.Kind switch
    {
        "three parts" => new ThreePartMargin(
            new(node.Get("origin", DecodeSurface), node.Get("log mean", DecodeSurface), node.Get("log shape", DecodeSurface)),
            node.Get("lower", DecodeTail),
            node.Get("upper", DecodeTail)),
        "two populations" => new TwoPopulationMargin(node.Get("ordinary", DecodeMargin), node.Get("severe", DecodeSevere)),
        "threshold" => BootstrapFormat.DecodeThresholdMargin(node),
        _ => throw node.UnknownKind(),
    };

    private static ArchiveNode Encode(this ModelEncoder encoder, MarginTail tail) => new("tail")
    {
        ["side"] = Sides.Of(tail.Side),
        ["probability"] = tail.Cut.Probability,
        ["share"] = encoder.Encode(tail.Share),
        ["shape"] = encoder.Encode(tail.Shape),
        ["log scale"] = encoder.Encode(tail.LogScale),
        ["link"] = tail.Link is { } link ? Encode(link) : null,
        ["unit"] = tail.Unit,
    };

    private static MarginTail DecodeTail(ArchiveNode node) => new(
        Sides.Parse(node.Text("side")),
        new GammaCut(node.Number("probability")),
        node.Get("share", DecodeSurface),
        node.Find("shape", DecodeSurface),
        node.Get("log scale", DecodeSurface))
    {
        Link = node.Find("link", DecodeLink),
        Unit = node["unit"] as double?,
    };

    private static ArchiveNode Encode(BulkLink link) => new("bulk link")
    {
        ["usual"] = new[] { link.Usual.Dispersion, link.Usual.Severity },
        ["shape"] = link.ShapeSlopes,
        ["log scale"] = link.ScaleSlopes,
    };

    private static BulkLink DecodeLink(ArchiveNode node) =>
        new(new(node.Numbers("usual")[0], node.Numbers("usual")[1]), node.Numbers("shape"), node.Numbers("log scale"));

    private static ArchiveNode Encode(this ModelEncoder encoder, SeverePopulation severe) => new("severe population")
    {
        ["log odds"] = encoder.Encode(severe.LogOdds),
        ["origin"] = encoder.Encode(severe.Origin),
        ["log scale"] = encoder.Encode(severe.LogScale),
        ["log heights"] = severe.Heights.LogHeights,
        ["log hazards"] = severe.Heights.LogHazards,
    };

    private static SeverePopulation DecodeSevere(ArchiveNode node) => new(
        node.Get("log odds", DecodeSurface),
        node.Get("origin", DecodeSurface),
        node.Get("log scale", DecodeSurface),
        new(node.Numbers("log heights"), node.Numbers("log hazards")));
}
