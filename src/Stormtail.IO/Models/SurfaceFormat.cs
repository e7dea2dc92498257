using System.Diagnostics.CodeAnalysis;
using Stormtail.Covariates;
using Stormtail.IO.Archives;
using Stormtail.Storms;

namespace Stormtail.IO.Models;

/// <summary>Surfaces and their bases in the model file. A new kind of surface takes one case in each direction.</summary>
internal static class SurfaceFormat
{
    private static readonly StoredNames<CovariateBasis> Kinds =
        new((CovariateBasis.Splines, "splines"), (CovariateBasis.Adaptive, "adaptive"), (CovariateBasis.Voronoi, "voronoi"));

    [return: NotNullIfNotNull(nameof(surface))]
    public static ArchiveNode? Encode(this ModelEncoder encoder, ISurface? surface) => encoder.Once(surface, part => part switch
    {
        ConstantSurface constant => new("constant") { ["value"] = constant.Value },
        SplineSurface spline => new("spline") { ["coefficients"] = spline.Coefficients, ["nonzeros"] = spline.Nonzeros },
        ThresholdSurface table => new("table") { ["levels"] = table.Levels },
        VoronoiSurface cells => new("voronoi") { ["axes"] = cells.Axes.Select(encoder.Encode), ["centres"] = cells.Centres, ["values"] = cells.Values },
        LogisticSurface logistic => new("logistic") { ["log odds"] = encoder.Encode(logistic.LogOdds) },
        LinearSurface linear => new("linear") { ["terms"] = linear.Terms.Select(encoder.Encode), ["factors"] = linear.Factors },
        LogSumSurface sum => new("log sum") { ["first"] = encoder.Encode(sum.First), ["second"] = encoder.Encode(sum.Second) },
        DirectionalSurface directional => new("directional") { ["values"] = directional.Values },
        SeasonalSurface seasonal => new("seasonal") { ["values"] = seasonal.Values },
        _ => throw ModelEncoder.Unknown(part),
    });

    public static ISurface DecodeSurface(ArchiveNode node) => node.Kind switch
    {
        "constant" => new ConstantSurface(node.Number("value")),
        "spline" => new SplineSurface(CoefficientsOf(node), node.Whole("nonzeros")),
        "table" => new ThresholdSurface(node.List<double[]>("levels")),
        "voronoi" => new VoronoiSurface(node.List("axes", DecodeAxis), node.List<double[]>("centres"), node.Numbers("values")),
        "logistic" => new LogisticSurface(node.Get("log odds", DecodeSurface)),
        "linear" => new LinearSurface(node.List("terms", DecodeSurface), node.Numbers("factors")),
        "log sum" => new LogSumSurface(node.Get("first", DecodeSurface), node.Get("second", DecodeSurface)),
        "directional" => new DirectionalSurface(node.Numbers("values")),
        "seasonal" => new SeasonalSurface(node.Numbers("values")),
        _ => throw node.UnknownKind(),
    };

    public static ArchiveNode Encode(this ModelEncoder encoder, SplineBasis basis) => new("basis")
    {
        ["form"] = Kinds.Of(basis.Kind),
        ["neighbour weight"] = basis.NeighbourWeight,
        ["axes"] = basis.Axes.Select(encoder.Encode),
        ["cross-validated"] = basis.RoughnessPrior == RoughnessPrior.CrossValidated,
        ["flat priors"] = basis.HasFlatPriors,
        ["terms"] = basis.Terms.Select(term => new ArchiveNode("term")
        {
            ["factors"] = term.Factors.Select(factor =>
                new ArchiveNode("factor") { ["axis"] = encoder.Encode(factor.Axis), ["count"] = factor.Count }),
            ["whole"] = term.IsWhole,
        }),
    };

    public static SplineBasis DecodeBasis(ArchiveNode node) => new(node.List("axes", DecodeAxis), node.List("terms", DecodeTerm))
    {
        RoughnessPrior = node["cross-validated"] is true ? RoughnessPrior.CrossValidated : RoughnessPrior.PenalisedComplexity,
        HasFlatPriors = node["flat priors"] is true,
        Kind = Kinds.Parse(node.Text("form")),
        NeighbourWeight = node.Number("neighbour weight"),
    };

    public static ArchiveNode Encode(this ModelEncoder encoder, CovariateAxis covariate) => encoder.Once(covariate, axis => new("axis")
    {
        ["name"] = axis.Name,
        ["index"] = axis.Index,
        ["periodic"] = axis.IsPeriodic,
        ["breaks"] = axis.Breaks,
        ["stated"] = axis.Stated,
        ["position"] = axis.IsPosition,
        ["knots"] = axis.Splines.Knots,
        ["interaction knots"] = axis.Splines.InteractionKnots,
        ["degree"] = axis.Splines.Degree,
        ["penalty order"] = axis.Splines.PenaltyOrder,
    });

    public static CovariateAxis DecodeAxis(ArchiveNode node) => new(node.Text("name"), node.Whole("index"), node.Get<bool>("periodic"), node.Numbers("breaks"), new()
    {
        Knots = node.Whole("knots"),
        InteractionKnots = node.Whole("interaction knots"),
        Degree = node.Whole("degree"),
        PenaltyOrder = node.Whole("penalty order"),
    })
    {
        Stated = node.Number("stated"),
        IsPosition = node.Get<bool>("position"),
    };

    /// <summary>Format 1 has them in double precision.</summary>
    private static double[] CoefficientsOf(ArchiveNode spline) =>
        spline["coefficients"] as double[] ?? Array.ConvertAll(spline.Get<float[]>("coefficients"), coefficient => (double)coefficient);

    private static SplineTerm DecodeTerm(ArchiveNode node) =>
        new(Array.ConvertAll(
            node.List<ArchiveNode>("factors"),
            factor => new AxisSplines(factor.Get("axis", DecodeAxis), factor.Whole("count"))))
        {
            IsWhole = node["whole"] is true,
        };
}
