using Stormtail.IO.Archives;
using Stormtail.Margins;
using Stormtail.Simulation;
using Stormtail.Studies;
using static Stormtail.IO.Models.SurfaceFormat;

namespace Stormtail.IO.Models;

/// <summary>The bootstrap engine's parts, in the model file and in the saved chunks of a run.</summary>
internal static class BootstrapFormat
{
    public static ArchiveNode EncodeThresholdMargin(this ModelEncoder encoder, ThresholdMargin margin) =>
        new("threshold") { ["scale"] = encoder.Encode(margin.Scale), ["ensemble"] = encoder.Encode(margin.Ensemble), ["threshold"] = margin.Threshold };

    public static ThresholdMargin DecodeThresholdMargin(ArchiveNode node) => new(node.Get("scale", DecodeScale), node.Get("ensemble", DecodeEnsemble), node.Whole("threshold"));

    public static ArchiveNode? EncodeBootstrap(this ModelEncoder encoder, BootstrapFits? bootstrap) => encoder.Once(bootstrap, fits => new("bootstrap")
    {
        ["scale"] = encoder.Encode(fits.Scale),
        ["original"] = encoder.Encode(fits.Original),
        ["resamples"] = fits.Resamples.Select(encoder.Encode),
        ["jackknife"] = fits.Jackknife.Select(encoder.Encode),
    });

    public static BootstrapFits DecodeBootstrap(ArchiveNode node) =>
        new(node.Get("scale", DecodeScale), node.Get("original", DecodeFit), node.List("resamples", DecodeFit), node.List("jackknife", DecodeFit));

    public static ArchiveNode EncodeChunk(this ModelEncoder encoder, IReadOnlyList<ResampleFit> fits) => new("resamples")
    {
        ["fits"] = fits.Select(fit => new ArchiveNode("resample")
        {
            ["log rate"] = encoder.Encode(fit.LogRate),
            ["margins"] = fit.Margins.Select(encoder.Encode),
            ["dependence"] = encoder.EncodeDependence(fit.Dependence),
            ["failure"] = fit.Failure,
        }),
    };

    public static ResampleFit[] DecodeChunk(ArchiveNode node) => node.List("fits", fit => new ResampleFit(
        fit.Find("log rate", DecodeSurface), fit.List("margins", DecodeEnsemble), fit.Find("dependence", DependenceFormat.DecodeDependence), fit["failure"] as string));

    private static ArchiveNode Encode(this ModelEncoder encoder, EnsembleFit fit) =>
        new("ensemble fit") { ["log rate"] = encoder.Encode(fit.LogRate), ["sizes"] = encoder.Encode(fit.Sizes) };

    private static EnsembleFit DecodeFit(ArchiveNode node) => new(node.Get("log rate", DecodeSurface), node.Get("sizes", DecodeEnsemble));

    private static ArchiveNode Encode(this ModelEncoder encoder, QuantileScale shared) => encoder.Once(shared, scale =>
        new("quantile scale") { ["origin"] = encoder.Encode(scale.Origin), ["centre"] = scale.Centre, ["spread"] = scale.Spread });

    private static QuantileScale DecodeScale(ArchiveNode node) => new(node.Find("origin", DecodeSurface), node.Number("centre"), node.Number("spread"));

    private static ArchiveNode Encode(this ModelEncoder encoder, ThresholdEnsemble shared) => encoder.Once(shared, ensemble => new("threshold ensemble")
    {
        ["quantiles"] = ensemble.Quantiles.Select(encoder.Encode),
        ["log shortfall"] = encoder.Encode(ensemble.LogShortfall),
        ["models"] = ensemble.Models.Select(model => new ArchiveNode("threshold model")
        {
            ["probability"] = model.Probability,
            ["share"] = encoder.Encode(model.Share),
            ["shape"] = encoder.Encode(model.Shape),
            ["log scale"] = encoder.Encode(model.LogScale),
            ["scale slope"] = model.ScaleSlope,
            ["shortfall extent"] = model.Shortfalls.Extent,
            ["shortfall shares"] = model.Shortfalls.Shares,
            ["log rate"] = encoder.Encode(model.LogRate),
        }),
    });

    private static ThresholdEnsemble DecodeEnsemble(ArchiveNode node) => new(
        node.List("quantiles", DecodeSurface),
        node.Get("log shortfall", DecodeSurface),
        node.List("models", model => new ThresholdModel(
            model.Number("probability"),
            model.Get("share", DecodeSurface),
            model.Get("shape", DecodeSurface),
            model.Get("log scale", DecodeSurface),
            model.Number("scale slope"),
            new(model.Number("shortfall extent"), model.Numbers("shortfall shares")))
        {
            LogRate = model.Find("log rate", DecodeSurface),
        }));
}
