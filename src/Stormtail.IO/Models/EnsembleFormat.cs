using Stormtail.Inference;
using Stormtail.IO.Archives;
using Stormtail.Records;
using Stormtail.Simulation;
using Stormtail.Storms;
using Stormtail.Studies;

namespace Stormtail.IO.Models;

/// <summary>Ensembles of storm models in the model file.</summary>
internal static class EnsembleFormat
{
    public static ArchiveNode Encode(this ModelEncoder encoder, StormModel model) => new("ensemble")
    {
        ["storms"] = encoder.Encode(model.Tide?.Tideless ?? model.Storms),
        ["basis"] = encoder.Encode(model.Basis),
        ["members"] = model.Members.Select(encoder.Encode),
        ["evolution"] = model.Evolution is null ? null : encoder.Encode(model.Evolution),
        ["directional correction"] = model.Correction?.LogFactors,
        ["diagnostics"] = model.Diagnostics.Select(Encode),
        ["bootstrap"] = encoder.EncodeBootstrap(model.Bootstrap),
    };

    public static StormModel DecodeEnsemble(ArchiveNode node, MetoceanRecord record, StudySettings settings)
    {
        StormSet storms = node.Get("storms", StormFormat.DecodeStorms);
        StormModel model = new(
            storms,
            node.Get("basis", SurfaceFormat.DecodeBasis),
            node.List("members", DecodeMember),
            Evolution: null,
            node.List("diagnostics", DecodeDiagnostics))
        {
            Bootstrap = node.Find("bootstrap", BootstrapFormat.DecodeBootstrap),
            Correction = node["directional correction"] is double[] logFactors ? new(logFactors) : null,
        };
        return model with { Evolution = node.Find("evolution", evolution => EvolutionFormat.Decode(evolution, record, model, settings)) };
    }

    public static ArchiveNode Encode(this ModelEncoder encoder, Member member)
    {
        DepthLimitedMargin? limited = member.Margins[0] as DepthLimitedMargin;
        return new("member")
        {
            ["log rate"] = encoder.Encode(member.LogRate),
            ["margins"] = member.Margins.Skip(1).Prepend(limited?.Unlimited ?? member.Margins[0]).Select(encoder.Encode),
            ["depth ceiling"] = limited?.Limit.Ceiling,
            ["dependence"] = encoder.EncodeDependence(member.Dependence),
        };
    }

    public static Member DecodeMember(ArchiveNode node)
    {
        Member member = new(
            node.Get("log rate", SurfaceFormat.DecodeSurface),
            node.List("margins", MarginFormat.DecodeMargin),
            node.Find("dependence", DependenceFormat.DecodeDependence));
        return member.Under(node["depth ceiling"] is double ceiling ? new(ceiling) : null);
    }

    private static ArchiveNode Encode(FitDiagnostics fit) => new("diagnostics")
    {
        ["name"] = fit.Name,
        ["r-hat"] = fit.RHat,
        ["effective draws"] = fit.EffectiveDraws,
        ["acceptance"] = fit.Acceptance,
        ["traces"] = fit.Traces.Select(trace => new ArchiveNode("trace") { ["parameter"] = trace.Parameter, ["chains"] = trace.Chains }),
        ["roughness"] = fit.Roughness.Select(draws =>
            new ArchiveNode("roughness") { ["term"] = draws.Term, ["prior mean"] = draws.PriorMean, ["deviations"] = draws.Deviations }),
        ["validation"] = fit.Validation is { } scores ? Encode(scores) : null,
    };

    private static FitDiagnostics DecodeDiagnostics(ArchiveNode node) => new(
        node.Text("name"),
        node.Number("r-hat"),
        node.Number("effective draws"),
        node.Number("acceptance"),
        node.List("traces", trace => new ParameterTrace(trace.Text("parameter"), trace.List<double[]>("chains"))),
        node.List("roughness", draws => new RoughnessDraws(draws.Text("term"), draws.Number("prior mean"), draws.Numbers("deviations"))))
    {
        Validation = node.Find("validation", DecodeValidation),
    };

    private static ArchiveNode Encode(ValidationScores scores) => new("validation scores")
    {
        ["ratios"] = scores.Ratios,
        ["ratio scores"] = scores.RatioScores,
        ["axes"] = scores.Axes.Select(axis =>
            new ArchiveNode("tried roughness") { ["term"] = axis.Term, ["deviations"] = axis.Deviations }),
        ["scores"] = scores.Scores,
    };

    private static ValidationScores DecodeValidation(ArchiveNode node) => new(
        node.Numbers("ratios"),
        node.Numbers("ratio scores"),
        node.List("axes", axis => new TriedRoughness(axis.Text("term"), axis.Numbers("deviations"))),
        node.Numbers("scores"));
}
