using Stormtail.Numerics;
using Stormtail.Spatial.Fitting;

namespace Stormtail.Spatial.Peaks;

/// <summary>
/// Takes out of the transformed peaks the error that all sites' fitted tails share. A tail that is fitted a little too long, as a prior
/// can make it, squeezes the large peaks together. The sites then look more alike than they are, and dependence seems to reach farther.
/// </summary>
/// <remarks>
/// Under right margins e = −ln(survival) is a unit exponential, so a fifth of its values exceed ln 5, by 1 on average. One map for all
/// sites, linear on each side of that quantile, makes both true. Ranks would too, but they push apart the near-equal peaks of one storm.
/// </remarks>
internal static class TailRescaling
{
    private const double TailShare = 0.2;

    /// <summary>Rescales the central margins. The members go through the same map, and so keep their spread.</summary>
    /// <param name="storms">Each storm's probabilities of exceedance; NaN where a site has no peak.</param>
    public static StormEnsemble<double[]> Apply(StormEnsemble<double[]> storms)
    {
        IEnumerable<double> survivals = storms.Central.SelectMany(storm => storm).Where(double.IsFinite);
        double[] sizes = Quantiles.Sorted(survivals.Select(survival => -Math.Log(survival)));
        double start = Quantiles.OfSorted(sizes, 1 - TailShare);
        double meanExcess = sizes.Where(size => size > start).Select(size => size - start).DefaultIfEmpty(1).Average();
        double Rescale(double survival)
        {
            double size = -Math.Log(survival);
            return size > start ? TailShare * Math.Exp((start - size) / meanExcess) : Math.Pow(TailShare, size / start);
        }

        return storms.Select(storm => Array.ConvertAll(storm, Rescale));
    }
}
