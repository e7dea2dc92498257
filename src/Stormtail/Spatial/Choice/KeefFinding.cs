using static System.FormattableString;

namespace Stormtail.Spatial.Choice;

/// <summary>
/// Says which answer is used where the Keef constraints change it enough to matter. They bind on most fields whose χ falls with the
/// level, so that alone is no finding.
/// </summary>
internal static class KeefFinding
{
    // A yearly chance is read to about its leading digit, so a smaller ratio than this changes no decision.
    private const double LeastChanceRatio = 1.5;

    // One unit of the Laplace scale is a factor of e in return period, which is about 5% of a design Hs.
    private const double LeastLaplaceGap = 1, LeastHeightShare = 0.05;

    /// <param name="choice">The models.</param>
    /// <param name="headline">Each model's answer for one return period.</param>
    /// <param name="scale">The scale of the peaks.</param>
    public static IEnumerable<Finding> Of(ModelChoice choice, SpatialAnswer[] headline, PeakScale scale)
    {
        if (choice.Keef is not { Unconstrained: { } unconstrained } keef || headline.Length == 0)
        {
            return [];
        }

        SpatialAnswer with = headline.Single(answer => answer.Model == keef.Constrained.Name);
        SpatialAnswer without = headline.Single(answer => answer.Model == unconstrained.Name);
        if ((ChanceGap(with, without) ?? PeakGap(with, without, scale)) is not { } gap)
        {
            return [];
        }

        string cost = Invariant($"The constraints lower the log-likelihood of {with.Model} by {keef.Cost:0}.");
        return [new(FindingCodes.KeefBinds, $"{WhichIsUsed(choice)} {cost} {gap}")];
    }

    private static string WhichIsUsed(ModelChoice choice)
    {
        FittedDependence used = choice.Recommended;
        if (!used.IsConditional)
        {
            return $"The conditional answers are given with and without the Keef constraints, which do not affect {used.Name}.";
        }

        return used == choice.Keef?.Unconstrained
            ? "The recommended answers are those without the Keef constraints, and those with them are given too."
            : "The recommended answers keep the Keef constraints, and those without them are given too.";
    }

    /// <summary>A sentence on the chance that half the sites are hit, or as many as both can estimate; null if it is alike.</summary>
    private static string? ChanceGap(SpatialAnswer with, SpatialAnswer without)
    {
        if (with.ReturnPeriod is not { } period)
        {
            return null;
        }

        bool IsEstimated(int least) => !double.IsNaN(with.Chances[least - 1].Estimate + without.Chances[least - 1].Estimate);

        int sites = Enumerable.Range(1, (with.Chances.Length + 1) / 2).LastOrDefault(IsEstimated, 1);
        (double held, double free) = (with.Chances[sites - 1].Estimate, without.Chances[sites - 1].Estimate);
        return Math.Max(held / free, free / held) > LeastChanceRatio
            ? Invariant($"The yearly chance that {sites} or more sites exceed their {period}-year values in one storm is ")
                + Invariant($"{held:G2} with them and {free:G2} without.")
            : null;
    }

    /// <summary>A sentence on the site whose median associated peak differs most; null where even that differs little.</summary>
    private static string? PeakGap(SpatialAnswer with, SpatialAnswer without, PeakScale scale)
    {
        double LaplaceGap(double one, double other) => scale switch
        {
            PeakScale.Fitted => Math.Abs(Math.Log(one / other)) / LeastHeightShare,
            PeakScale.Frechet => Math.Abs(Math.Log(one / other)),
            _ => Math.Abs(one - other),
        };

        (double held, double free) = with.Associated
            .Zip(without.Associated, (one, other) => (Held: one.Median.Estimate, Free: other.Median.Estimate))
            .MaxBy(site => LaplaceGap(site.Held, site.Free));
        string unit = scale == PeakScale.Fitted ? " m" : "";
        return LaplaceGap(held, free) > LeastLaplaceGap
            ? "At the site that they move most, the median associated peak is "
                + Invariant($"{held:0.0}{unit} with them and {free:0.0}{unit} without.")
            : null;
    }
}
