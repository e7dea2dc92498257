namespace Stormtail.Covariates;

/// <summary>A point among the covariates, with the splines that are nonzero there worked out once for every surface.</summary>
/// <param name="Covariates">Direction, season, then any others. One that the basis has no axis for is ignored.</param>
/// <param name="Columns">The indices of the nonzero splines, term by term.</param>
/// <param name="Weights">Their values.</param>
internal readonly record struct Location(double[] Covariates, int[] Columns, double[] Weights)
{
    public const int DirectionIndex = 0, SeasonIndex = 1;

    public double Direction => Covariates[DirectionIndex];

    public double Season => Covariates[SeasonIndex];
}
