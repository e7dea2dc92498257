using Stormtail.Spatial.Choice;
using Stormtail.Spatial.Geometry;
using Stormtail.Spatial.Peaks;
using static System.FormattableString;

namespace Stormtail.Spatial;

/// <summary>What a reader must be told of the fits of a spatial study.</summary>
internal static class SpatialFindings
{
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

    public static IEnumerable<Finding> Misfits(ModelChoice choice) =>
        from model in choice.Answering
        let miss = model.Verdict.WorstMiss
        where miss is not null
        select new Finding(
            FindingCodes.DependenceMisfit,
            Invariant($"At the {miss.Level} quantile and {Distances(miss)}, {model.Name} has χ = {miss.Modelled:0.00} ")
                + Invariant($"where the storms have {miss.Observed:0.00}, with a standard error of {miss.StandardError:0.00}. ")
                + $"So it makes large storms too {(miss.Misfit > 0 ? "wide" : "narrow")}. "
                + (choice.Recommended.Verdict.Passes ? $"Use the answers of {choice.Recommended.Name}." : "Take its answers with care."));

    public static IEnumerable<Finding> PeriodsLeftOut(IEnumerable<double> periods, double shortest)
    {
        if (periods.Any(period => period < shortest))
        {
            yield return new(
                FindingCodes.PeriodsLeftOut,
                Invariant($"Return periods under {shortest:G3} years are left out: their values lie below the threshold of the models."));
        }
    }

    private static string Distances(ChiCheck check) =>
        check.FromKm == check.ToKm ? Invariant($"{check.ToKm:0.#} km") : Invariant($"{check.FromKm:0.#} to {check.ToKm:0.#} km");
}
