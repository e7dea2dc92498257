using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Stormtail.Covariates;

/// <summary>A point among the covariates, with the splines that are nonzero there worked out once for every surface.</summary>
/// <param name="Covariates">Direction, season, then any others. One that the basis has no axis for is ignored.</param>
/// <param name="Columns">The indices of the nonzero splines, term by term.</param>
/// <param name="Weights">Their values.</param>
/// <param name="Runs">The same splines, but for a constant, in groups that are neighbours along a term's last axis.</param>
internal readonly record struct Location(double[] Covariates, int[] Columns, double[] Weights, SplineRun[] Runs)
{
    public const int DirectionIndex = 0, SeasonIndex = 1, FurtherIndex = 2;

    /// <summary>With this many folds, the cost of holding them out is known to a few percent.</summary>
    public const int Folds = 64;

    /// <summary>In a pool, the fold with which a storm here is held out. One storm has the same at every site.</summary>
    public int Fold { get; init; }

    public double Direction => Covariates[DirectionIndex];

    public double Season => Covariates[SeasonIndex];
}

/// <summary>The values of up to four neighbouring splines, padded with zeros, and the index of the first.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 8)]
internal readonly record struct SplineRun(Vector256<double> Weights, int First);
