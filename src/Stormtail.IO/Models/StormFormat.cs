using Stormtail.IO.Archives;
using Stormtail.Records;
using Stormtail.Storms;

namespace Stormtail.IO.Models;

/// <summary>Historical storms in the model file.</summary>
internal static class StormFormat
{
    public static ArchiveNode Encode(this ModelEncoder encoder, StormSet set) => new ArchiveNode("storms")
    {
        ["variables"] = set.Variables.Select(RecordFormat.Encode),
        ["trajectory variables"] = set.TrajectoryVariables.Select(RecordFormat.Encode),
        ["direction variable"] = set.DirectionVariable is null ? null : RecordFormat.Encode(set.DirectionVariable),
        ["storms"] = set.Storms.Select(Encode),
        ["trajectories"] = TrajectoryFormat.Encode(set),
        ["years by degree"] = set.Observed.YearsByDegree,
        ["calendar"] = RecordFormat.Calendars.Of(set.Calendar.Kind),
        ["equivalent"] = set.IsEquivalent,
        ["threshold"] = encoder.Encode(set.Threshold),
        ["exposure"] = set.Exposure is not { } exposure
            ? null
            : new ArchiveNode("directional exposure") { ["log levels"] = exposure.LogLevels, ["log shares"] = exposure.LogShares },
        ["further covariates"] = new ArchiveNode("further covariates")
        {
            ["axes"] = set.Further.Axes.Select(encoder.Encode),
            ["bins"] = set.Further.Bins.Select(bin =>
                new ArchiveNode("exposure") { ["season"] = bin.Season, ["values"] = bin.Values, ["years"] = bin.Years }),
            ["sites"] = set.Further.Sites,
            ["effective sites"] = set.Further.EffectiveSites,
        },
    }.WithFindings(set.Findings);

    public static StormSet DecodeStorms(ArchiveNode node)
    {
        Variable[] columns = node.List("trajectory variables", RecordFormat.DecodeVariable);
        Storm[] storms = node.List("storms", storm => DecodeStorm(storm, columns));
        Trajectory[]? trajectories = node.Find("trajectories", joined => TrajectoryFormat.Decode(joined, columns));
        return new(
            node.List("variables", RecordFormat.DecodeVariable),
            trajectories is null ? storms : [.. storms.Zip(trajectories, (storm, own) => storm with { Trajectory = own })],
            new ObservedTime(node.Numbers("years by degree")),
            new RecordCalendar(RecordFormat.Calendars.Parse(node.Text("calendar"))))
        {
            DirectionVariable = node.Find("direction variable", RecordFormat.DecodeVariable),
            IsEquivalent = node.Get<bool>("equivalent"),
            Threshold = (ThresholdSurface?)node.Find("threshold", SurfaceFormat.DecodeSurface),
            Exposure = node.Find("exposure", part => new DirectionalExposure(part.Numbers("log levels"), part.Numbers("log shares"))),
            Further = node.Find("further covariates", DecodeFurther),
            Findings = node.Findings(),
        };
    }

    private static FurtherCovariates DecodeFurther(ArchiveNode node) => new(
        node.List("axes", SurfaceFormat.DecodeAxis),
        node.List("bins", bin => new ExposureBin(bin.Whole("season"), bin.Numbers("values"), bin.Number("years"))))
    {
        Sites = node.Whole("sites"),
        EffectiveSites = node.Number("effective sites"),
    };

    private static ArchiveNode Encode(Storm storm) => new("storm")
    {
        ["direction"] = storm.Direction,
        ["season"] = storm.Season,
        ["values"] = storm.Values,
        ["peak"] = storm.Peak,
        ["seconds"] = storm.Seconds,
        ["covariates"] = storm.Covariates,
        ["bin"] = storm.Bin,
        ["imputed"] = storm.IsDirectionImputed,
    };

    private static Storm DecodeStorm(ArchiveNode node, Variable[] columns) => new(
        node.Number("direction"), node.Number("season"), node.Numbers("values"), node.Number("peak"))
    {
        Seconds = node["seconds"] as long?,
        Covariates = node["covariates"] as double[] ?? [],
        Bin = (int?)(node["bin"] as long?),
        IsDirectionImputed = node.Get<bool>("imputed"),
        Trajectory = node["trajectory"] is double[] values ? TrajectoryFormat.DecodeOwn(values, columns) : null,
    };
}
