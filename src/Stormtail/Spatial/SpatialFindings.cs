using Stormtail.Spatial.Geometry;
using Stormtail.Spatial.Peaks;
using static System.FormattableString;

namespace Stormtail.Spatial;

/// <summary>What a reader must be told of the fits of a spatial study.</summary>
internal static class SpatialFindings
{
    // A right model misses one 95% interval in twenty, but neighbouring distances share their storms and so miss together.
    private const double MostMissedShare = 0.25;

    public static IEnumerable<Finding> LittleOverlap(SiteLayout layout, SitePair[] used)
    {
        if (used.Length < layout.Pairs.Length)
        {
            yield return new(
                FindingCodes.LittleOverlap,
                $"{layout.Pairs.Length - used.Length} of the {layout.Pairs.Length} pairs of sites have few storms in common, "
                    + "so their dependence is taken from that of the others.");
        }
    }

    public static IEnumerable<Finding> PoorMargins(string[] sites)
    {
        if (sites.Length > 0)
        {
            yield return new(
                FindingCodes.PoorConvergence,
                $"The chains of the margin mixed poorly at {SiteScreening.List(sites)}. "
                    + "Check the return values there against a study of each site alone.");
        }
    }

    public static IEnumerable<Finding> PoorChains(FittedDependence[] models) =>
        from model in models
        let chain = model.Fit.Chain
        where chain is { IsPoor: true }
        select new Finding(
            FindingCodes.PoorConvergence,
            Invariant($"The chain of {model.Name} mixed poorly (R-hat {chain.RHat:0.00}, {chain.EffectiveDraws:0} effective draws), ")
                + "so its raw intervals are rough. Raise spatial.iterations.");

    public static IEnumerable<Finding> Misfits(FittedDependence[] preferred, EmpiricalDependence[] atThreshold) =>
        from model in preferred
        let misses = model.Misses(atThreshold)
        where misses > MostMissedShare * atThreshold.Length
        select new Finding(
            FindingCodes.DependenceMisfit,
            $"The χ of {model.Name} lies outside the interval of the storms' own at {misses} of {atThreshold.Length} distances. "
                + "Take its answers with care.");

    public static IEnumerable<Finding> PeriodsLeftOut(IEnumerable<double> periods, double shortest)
    {
        if (periods.Any(period => period < shortest))
        {
            yield return new(
                FindingCodes.PeriodsLeftOut,
                Invariant($"Return periods under {shortest:G3} years are left out: their values lie below the threshold of the models."));
        }
    }
}
