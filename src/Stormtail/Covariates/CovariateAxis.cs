using Stormtail.Numerics;

namespace Stormtail.Covariates;

/// <summary>One covariate, and its map onto the unit interval on which knots are evenly spaced.</summary>
/// <param name="Name">The covariate's name.</param>
/// <param name="Index">Its place among a <see cref="Location"/>'s covariates.</param>
/// <param name="IsPeriodic">Whether the two ends meet.</param>
/// <param name="Breaks">Rising values that map to evenly spaced points from 0 to 1; just the two ends for no transform.</param>
/// <param name="Splines">Its knots, degree and penalty order.</param>
internal sealed record CovariateAxis(string Name, int Index, bool IsPeriodic, double[] Breaks, AxisSettings Splines)
{
    /// <summary>The value at which results are given; NaN for direction and season.</summary>
    public double Stated { get; init; } = double.NaN;

    /// <summary>Whether it is the longitude or the latitude of pooled sites.</summary>
    public bool IsPosition { get; init; }

    public static CovariateAxis Direction(AxisSettings splines) => new("direction", Location.DirectionIndex, true, [0, 360], splines);

    public static CovariateAxis Season(AxisSettings splines) => new("season", Location.SeasonIndex, true, [0, 360], splines);

    /// <summary>The axis under the rank transform of a sample (Hansen et al., 2020, eq. 19), interpolated between quantiles.</summary>
    public CovariateAxis Ranked(IEnumerable<double> sample)
    {
        const int Pieces = 48;

        // A little of the untransformed axis keeps the breaks apart where values are tied.
        const double Blend = 0.02;
        double[] sorted = Quantiles.Sorted(sample), breaks = new double[Pieces + 1];
        for (int i = 0; i <= Pieces; i++)
        {
            double share = (double)i / Pieces, even = double.Lerp(Breaks[0], Breaks[^1], share);
            breaks[i] = i is 0 or Pieces ? even : double.Lerp(Quantiles.OfSorted(sorted, share), even, Blend);
        }

        return this with { Breaks = breaks };
    }

    /// <summary>A value's place from 0 to 1. Beyond the ends of an open axis, surfaces stay level.</summary>
    public double ToUnit(double value)
    {
        double low = Breaks[0], range = Breaks[^1] - low;
        value = IsPeriodic ? value - (range * Math.Floor((value - low) / range)) : Math.Clamp(value, low, Breaks[^1]);
        int piece = Math.Clamp(Quantiles.CountBelow(Breaks, value) - 1, 0, Breaks.Length - 2);
        return (piece + ((value - Breaks[piece]) / (Breaks[piece + 1] - Breaks[piece]))) / (Breaks.Length - 1);
    }
}
