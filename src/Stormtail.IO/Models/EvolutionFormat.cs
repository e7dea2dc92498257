using Stormtail.Evolution;
using Stormtail.IO.Archives;
using Stormtail.Records;
using Stormtail.Simulation;
using Stormtail.Storms;
using Stormtail.Studies;

namespace Stormtail.IO.Models;

/// <summary>Models of trajectories in the model file. A new kind takes one case in each direction.</summary>
/// <remarks>The matched model has no estimates: it is the stored storms' own trajectories, and the way in which they are scaled.</remarks>
internal static class EvolutionFormat
{
    public static ArchiveNode Encode(this ModelEncoder encoder, IEvolution evolution)
    {
        ArchiveNode node = evolution switch
        {
            MatchedEvolution => new("matched"),
            MarkovEvolution markov => new("markov") { ["fit"] = encoder.Encode(markov.Fit) },
            _ => throw ModelEncoder.Unknown(evolution),
        };
        node["physical"] = evolution.Scaling == TrajectoryScaling.Physical;
        node["proportional"] = evolution.Scaling == TrajectoryScaling.Proportional;
        return node;
    }

    public static IEvolution Decode(ArchiveNode node, MetoceanRecord record, StormModel model, StudySettings settings)
    {
        // The file says how it was scaled, because the study of a model from before there was a choice gets today's default.
        TrajectoryScaling other = node["proportional"] is true ? TrajectoryScaling.Proportional : TrajectoryScaling.Plain;
        EvolutionSettings own = settings.Evolution with { Scaling = node["physical"] is true ? TrajectoryScaling.Physical : other };
        return node.Kind switch
        {
            "matched" => new MatchedEvolution(model.Storms, own, model.DepthLimit),

            // Format 1 has no estimates, which are then made again.
            "markov" => new MarkovEvolution(
                (SeaStateRecord)record, model.Storms, settings.Storms.MergeHours, own, node.Find("fit", DecodeFit)),
            _ => throw node.UnknownKind(),
        };
    }

    private static ArchiveNode Encode(this ModelEncoder encoder, MarkovFit fit) => new("markov fit")
    {
        ["level"] = encoder.Encode(fit.Margin.Level),
        ["scale"] = encoder.Encode(fit.Margin.Scale),
        ["nodes"] = fit.Margin.Nodes,
        ["threshold"] = fit.Margin.Threshold,
        ["before"] = Encode(fit.Before),
        ["after"] = Encode(fit.After),
    };

    private static MarkovFit DecodeFit(ArchiveNode node)
    {
        ThresholdSurface Surface(string name) => (ThresholdSurface)node.Get(name, SurfaceFormat.DecodeSurface);

        SeaStateFit margin = new(Surface("level"), Surface("scale"), node.Numbers("nodes"), node.Number("threshold"));
        return new(margin, node.Get("before", DecodeSide), node.Get("after", DecodeSide));
    }

    private static ArchiveNode Encode(SideFit side) => new("side")
    {
        ["near peak"] = side.NearPeak.Select(Encode),
        ["lags"] = side.Chain.Lags.Select(Encode),
        ["weights"] = side.Chain.Weights,
        ["phi"] = side.Chain.Turning.Phi,
        ["lambda 1"] = side.Chain.Turning.Lambda1,
        ["lambda 2"] = side.Chain.Turning.Lambda2,
        ["lambda 3"] = side.Chain.Turning.Lambda3,
    };

    private static SideFit DecodeSide(ArchiveNode node)
    {
        LagModel[] Lags(string name) => Array.ConvertAll(node.List<ArchiveNode>(name), DecodeLag);

        TurningModel turning = new(node.Numbers("phi"), node.Number("lambda 1"), node.Number("lambda 2"), node.Number("lambda 3"));
        return new(new(Lags("lags"), turning, node.Numbers("weights")), Lags("near peak"));
    }

    private static ArchiveNode Encode(LagModel lag) =>
        new("lag") { ["alpha"] = lag.Alpha, ["beta"] = lag.Beta, ["mu"] = lag.Mu, ["sigma"] = lag.Sigma };

    private static LagModel DecodeLag(ArchiveNode lag) =>
        new(lag.Number("alpha"), lag.Number("beta"), lag.Number("mu"), lag.Number("sigma"));
}
