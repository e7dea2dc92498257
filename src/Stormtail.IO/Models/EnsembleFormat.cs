using Stormtail.Dependence;
using Stormtail.Evolution;
using Stormtail.Inference;
using Stormtail.IO.Archives;
using Stormtail.Records;
using Stormtail.Simulation;
using Stormtail.Storms;
using Stormtail.Studies;

namespace Stormtail.IO.Models;

/// <summary>Ensembles of storm models in the model file. A new kind of evolution takes one case in each direction.</summary>
internal static class EnsembleFormat
{
    public static ArchiveNode Encode(this ModelEncoder encoder, StormModel model) => new("ensemble")
    {
        ["storms"] = encoder.Encode(model.Storms),
        ["basis"] = encoder.Encode(model.Basis),
        ["members"] = model.Members.Select(encoder.Encode),
        ["evolution"] = encoder.Once(model.Evolution, EncodeEvolution),
        ["diagnostics"] = model.Diagnostics.Select(Encode),
        ["bootstrap"] = encoder.EncodeBootstrap(model.Bootstrap),
    };

    public static StormModel DecodeEnsemble(ArchiveNode node, MetoceanRecord record, StudySettings settings)
    {
        StormSet storms = node.Get("storms", StormFormat.DecodeStorms);
        return new(
            storms,
            node.Get("basis", SurfaceFormat.DecodeBasis),
            node.List("members", DecodeMember),
            node.Find("evolution", evolution => DecodeEvolution(evolution, record, storms, settings)),
            node.List("diagnostics", DecodeDiagnostics))
        {
            Bootstrap = node.Find("bootstrap", BootstrapFormat.DecodeBootstrap),
        };
    }

    public static ArchiveNode Encode(this ModelEncoder encoder, Member member) => new("member")
    {
        ["log rate"] = encoder.Encode(member.LogRate),
        ["margins"] = member.Margins.Select(encoder.Encode),
        ["dependence"] = encoder.EncodeDependence(member.Dependence),
    };

    public static Member DecodeMember(ArchiveNode node) =>
        new(node.Get("log rate", SurfaceFormat.DecodeSurface), node.List("margins", MarginFormat.DecodeMargin), node.Find("dependence", DecodeDependence));

    public static ArchiveNode? EncodeDependence(this ModelEncoder encoder, ConditionalModel? model) => encoder.Once(model, dependence => new("conditional extremes")
    {
        ["probability"] = dependence.Probability,
        ["storms"] = dependence.Storms,
        ["variables"] = dependence.Variables.Select(variable => new ArchiveNode("conditioned variable")
        {
            ["predictors"] = variable.Predictors.Select(encoder.Encode),
            ["centre"] = variable.Centre,
            ["residuals"] = variable.Residuals,
        }),
    });

    public static ConditionalModel DecodeDependence(ArchiveNode node) => new(
        node.Number("probability"),
        node.Get<int[]>("storms"),
        node.List("variables", variable => new ConditionedVariable(
            variable.List("predictors", SurfaceFormat.DecodeSurface), variable.Number("centre"), variable.Get<float[]>("residuals"))));

    private static ArchiveNode EncodeEvolution(IEvolution evolution) => evolution switch
    {
        MatchedEvolution => new("matched"),
        MarkovEvolution => new("markov"),
        _ => throw ModelEncoder.Unknown(evolution),
    };

    private static IEvolution DecodeEvolution(ArchiveNode node, MetoceanRecord record, StormSet storms, StudySettings settings) => node.Kind switch
    {
        "matched" or "markov" => Evolutions.Create(record, storms, settings.Storms, settings.Evolution)!,
        _ => throw node.UnknownKind(),
    };

    private static ArchiveNode Encode(FitDiagnostics fit) => new("diagnostics")
    {
        ["name"] = fit.Name,
        ["r-hat"] = fit.RHat,
        ["effective draws"] = fit.EffectiveDraws,
        ["acceptance"] = fit.Acceptance,
        ["traces"] = fit.Traces.Select(trace => new ArchiveNode("trace") { ["parameter"] = trace.Parameter, ["chains"] = trace.Chains }),
        ["roughness"] = fit.Roughness.Select(draws =>
            new ArchiveNode("roughness") { ["term"] = draws.Term, ["prior mean"] = draws.PriorMean, ["deviations"] = draws.Deviations }),
    };

    private static FitDiagnostics DecodeDiagnostics(ArchiveNode node) => new(
        node.Text("name"),
        node.Number("r-hat"),
        node.Number("effective draws"),
        node.Number("acceptance"),
        node.List("traces", trace => new ParameterTrace(trace.Text("parameter"), trace.List<double[]>("chains"))),
        node.List("roughness", draws => new RoughnessDraws(draws.Text("term"), draws.Number("prior mean"), draws.Numbers("deviations"))));
}
