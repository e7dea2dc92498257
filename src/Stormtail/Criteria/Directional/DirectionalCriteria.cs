using Stormtail.Numerics;

namespace Stormtail.Criteria;

/// <summary>
/// Sets of sector values and the probability that each really has. The sectors' rates are integrated, and their sum counts
/// a storm once for every sector whose value it exceeds; weighted storms measure by how much that overcounts.
/// </summary>
internal sealed class DirectionalCriteria
{
    private const int MostTrials = 20;

    // How far the logarithm of a set's combined period may be from that of the period designed for.
    private const double Tolerance = 5e-4;

    // Independent sectors need their number times the period. A set that needs this many times more is given up on.
    private const double MostTimesIndependent = 10;

    // False position stalls at one end of a curved bracket, so each trial keeps this share of it clear of both ends.
    private const double LeastStep = 0.05;

    private readonly LongTermDistribution distribution;
    private readonly ReturnCurve[] sectors;
    private readonly ReturnValue omni;
    private readonly DesignEstimate estimate;
    private readonly SectorOverlap? overlap;

    private DirectionalCriteria(
        LongTermDistribution distribution, SectorOverlap? overlap, CriteriaLayout layout, ReturnValue omni, DesignEstimate estimate)
    {
        (this.distribution, this.overlap, this.omni, this.estimate) = (distribution, overlap, omni, estimate);
        sectors = [.. Enumerable.Range(0, layout.Edges.Count).Select(sector => distribution.Curves[layout[sector, 0].Index]!)];
    }

    private double OmniLevel => omni.ValueOf(estimate)!.Value;

    public static bool HasSectors(LongTermDistribution distribution, CriteriaLayout layout) =>
        distribution.Model.Storms.HasDirection && layout.Edges.Count > 1;

    /// <summary>The three sets, median and then predictive, for each return period that has an omni value; none without sectors.</summary>
    /// <param name="distribution">The variable's return values.</param>
    /// <param name="overlap">How storms span sectors; null where each counts in one alone.</param>
    /// <param name="layout">The sectors.</param>
    /// <param name="workers">The threads.</param>
    public static IEnumerable<DirectionalSet> Of(
        LongTermDistribution distribution, SectorOverlap? overlap, CriteriaLayout layout, Workers workers)
    {
        if (!HasSectors(distribution, layout))
        {
            return [];
        }

        DirectionalCriteria[] wanted =
        [
            .. from estimate in DesignEstimates.All
               from omni in distribution.Values[0]
               where omni.Predictive is not null
               select new DirectionalCriteria(distribution, overlap, layout, omni, estimate),
        ];
        return workers.Map(wanted.Length, index => wanted[index].Sets()).SelectMany(sets => sets);
    }

    /// <summary>
    /// The set whose combined period is the one designed for. That period is roughly proportional to the sectors' own, which
    /// finds a set on either side. False position in the logarithms then closes in, and where it jumps the safe side is taken.
    /// </summary>
    /// <param name="estimated">The set at the period designed for.</param>
    /// <param name="setAt">The set at any sectors' period.</param>
    public static DirectionalSet EqualToOmni(DirectionalSet estimated, Func<double, DirectionalSet> setAt)
    {
        if (Excess(estimated) > -Tolerance)
        {
            return estimated with { Rule = DirectionalRule.EqualToOmni };
        }

        double longest = MostTimesIndependent * estimated.Sectors.Count * estimated.ReturnPeriod;
        DirectionalSet tooLow = estimated;
        DirectionalSet? safe = null;
        for (int trial = 0; trial < MostTrials && tooLow.SectorPeriod < longest; trial++)
        {
            double period = safe is null ? Math.Min(longest, tooLow.SectorPeriod * Math.Exp(-Excess(tooLow))) : PeriodBetween(tooLow, safe);
            DirectionalSet next = setAt(period);
            if (Math.Abs(Excess(next)) <= Tolerance)
            {
                return next with { Rule = DirectionalRule.EqualToOmni };
            }

            (tooLow, safe) = Excess(next) < 0 ? (next, safe) : (tooLow, next);
        }

        return (safe ?? tooLow) with { Rule = DirectionalRule.EqualToOmni };
    }

    private static double Excess(DirectionalSet set) => Math.Log(set.CombinedPeriod / set.ReturnPeriod);

    private static double PeriodBetween(DirectionalSet tooLow, DirectionalSet safe)
    {
        double share = Math.Clamp(Excess(tooLow) / (Excess(tooLow) - Excess(safe)), LeastStep, 1 - LeastStep);
        return tooLow.SectorPeriod * Math.Pow(safe.SectorPeriod / tooLow.SectorPeriod, share);
    }

    private DirectionalSet[] Sets()
    {
        DirectionalSet estimated = SetAt(DirectionalRule.AsEstimated, omni.ReturnPeriod);
        DirectionalSet norsok = SetAt(DirectionalRule.Norsok, omni.ReturnPeriod * sectors.Length / 2);
        return [estimated, norsok, EqualToOmni(estimated, period => SetAt(DirectionalRule.EqualToOmni, period))];
    }

    private DirectionalSet SetAt(DirectionalRule rule, double sectorPeriod)
    {
        double cap = rule == DirectionalRule.Norsok ? OmniLevel : double.PositiveInfinity;
        SectorValue[] values = [.. sectors.Select(curve => ValueOf(curve, sectorPeriod, cap))];

        // Storms do not hold all the seas under their threshold, so a value there counts by its own return period.
        bool IsUnderStorms(int sector) =>
            values[sector].Value < OmniLevel && sectors[sector].Support.IsSupported && sectorPeriod < sectors[sector].Limits.ShortestPeriod;

        double[] levels = [.. values.Select((value, sector) => IsUnderStorms(sector) ? OmniLevel : value.Value ?? OmniLevel)];
        double probability = CombinedProbability(levels, Enumerable.Range(0, sectors.Length).Count(IsUnderStorms) / sectorPeriod);
        return new(distribution.Variable.Name, omni.ReturnPeriod, rule, sectorPeriod, OmniLevel, values, probability) { Estimate = estimate };
    }

    private SectorValue ValueOf(ReturnCurve curve, double period, double cap)
    {
        string sector = curve.Target.Direction;
        SectorValue Refused(string reason) => new(sector, null, $"{reason}; counted at the omni value");

        double level = curve.Support.IsSupported ? LevelOf(curve.Rates, period) : double.NaN;
        string note = curve.Support.Note;
        if (period < curve.Limits.ShortestPeriod || !(level > double.NegativeInfinity))
        {
            // Storms are too few here, and the curve has a value from elsewhere or says why not.
            ReturnValue other = curve.LevelAt(Math.Min(period, curve.Limits.LongestPeriod));
            if (other.ValueOf(estimate) is not double given)
            {
                return Refused(other.Note);
            }

            (level, note) = (given, PhysicalLimit.Without(other.Note));
        }

        SectorValue Given(double value, string text) => new(sector, value, Notes.Join(text, curve.Physics?.NoteOn(("value", value)) ?? ""));

        if (level > cap)
        {
            return Given(cap, "capped at the omni value");
        }

        return double.IsPositiveInfinity(level) ? Refused(Notes.Unbounded) : Given(level, note);
    }

    private double LevelOf(RateCurves rates, double period) => estimate == DesignEstimate.Median
        ? rates.LevelAt(Quantiles.Of(Enumerable.Range(0, rates.Members).Select(member => rates.PositionOf(member, 1 / period)), 0.5))
        : rates.MaximumQuantile(1, Math.Exp(-1 / period));

    /// <remarks>A member's probability is 1 − exp(−Σ share · Λ), summed over the sectors at their levels.</remarks>
    private double CombinedProbability(double[] levels, double otherRate)
    {
        double[]? shares = overlap?.SharesCountedOnce(levels);
        double[] rates = new double[sectors[0].Rates.Members];
        Array.Fill(rates, otherRate);
        for (int sector = 0; sector < sectors.Length; sector++)
        {
            Kernels.AddScaled<double>(rates, shares?[sector] ?? 1, sectors[sector].Rates.RatesOf(levels[sector]));
        }

        IEnumerable<double> probabilities = rates.Select(rate => rate * GeneralisedPareto.ExpRatio(-rate));
        return estimate == DesignEstimate.Median ? Quantiles.Of(probabilities, 0.5) : probabilities.Average();
    }
}
