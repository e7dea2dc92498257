using Stormtail.Covariates;
using Stormtail.Inference;

namespace Stormtail.Tests.Inference;

/// <summary>A plain tensor-product P-spline for each parameter, with given penalties and flat priors on the levels, as other tools fit.</summary>
internal sealed class FixedPenalties
{
    /// <param name="term">The splines.</param>
    /// <param name="penalties">For each parameter, the penalty along each axis.</param>
    public FixedPenalties(SplineTerm term, params double[][] penalties)
    {
        Model = new(new([.. term.Factors.Select(factor => factor.Axis)], [term]), [.. penalties.Select(_ => new ParameterPrior("", 0, 1, 1, 1))]);
        Prior = new([.. penalties.Select((weights, index) => new PriorBlock("", Model.StartOf(index), term.DifferencePenalty(weights, 0), 0, 1, 0))]);
    }

    public SplineModel Model { get; }

    public CoefficientPrior Prior { get; }

    public static SplineTerm Quadratic(int directionKnots, int seasonKnots)
    {
        AxisSettings splines = new() { Degree = 2, PenaltyOrder = 1 };
        return new(new(CovariateAxis.Direction(splines), directionKnots), new(CovariateAxis.Season(splines), seasonKnots));
    }

    public Location[] Locate(IEnumerable<double> directions, IEnumerable<double> seasons) =>
        [.. directions.Zip(seasons, (direction, season) => Model.Basis.Locate(direction, season))];
}
