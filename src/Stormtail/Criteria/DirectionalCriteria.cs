using Stormtail.Evolution;
using Stormtail.Numerics;
using Stormtail.Simulation;

namespace Stormtail.Criteria;

/// <summary>
/// Sets of sector values and the probability that each really has. The sectors' rates are integrated, and their sum counts
/// a storm once for every sector whose value it exceeds; weighted storms measure by how much that overcounts.
/// </summary>
internal sealed class DirectionalCriteria
{
    private const int MostStorms = 20_000, MostRescalings = 20;
    private const double Tolerance = 5e-4;

    private readonly LongTermDistribution distribution;
    private readonly ReturnCurve[] sectors;

    // For each group of storms: the rate that each storm stands for, and storm by storm its largest value in each sector.
    private readonly (double Rate, float Largest, float[] Maxima)[] groups;

    private DirectionalCriteria(LongTermDistribution distribution, CriteriaLayout layout, int storms, Workers workers)
    {
        this.distribution = distribution;
        sectors = [.. Enumerable.Range(0, layout.Edges.Count).Select(sector => distribution.Curves[layout[sector, 0].Index]!)];
        groups = distribution.Counting == Counting.ByStorm ? [] : Simulate(new(distribution.Catalogue!.Value, Math.Min(storms, MostStorms), 0), layout, workers);
    }

    /// <summary>The three sets, median and predictive, for each return period that has an omni value; none where there are no sectors.</summary>
    /// <param name="distribution">That of a variable that defines storms.</param>
    /// <param name="layout">The sectors.</param>
    /// <param name="storms">The most storms to simulate.</param>
    /// <param name="workers">The threads.</param>
    public static IEnumerable<DirectionalSet> Of(LongTermDistribution distribution, CriteriaLayout layout, int storms, Workers workers)
    {
        if (!distribution.Model.Storms.HasDirection || layout.Edges.Count == 1)
        {
            return [];
        }

        DirectionalCriteria criteria = new(distribution, layout, storms, workers);
        ReturnValue[] omni = Array.FindAll(distribution.Values[0], value => value.Predictive is not null);
        return workers.Map(omni.Length, index => criteria.SetsFor(omni[index], isMedian: true).Concat(criteria.SetsFor(omni[index], isMedian: false))).SelectMany(sets => sets);
    }

    private static (double, float, float[])[] Simulate(ThinnedCatalogue catalogue, CriteriaLayout layout, Workers workers)
    {
        (double, float, float[])[] groups = new (double, float, float[])[catalogue.Groups.Length];
        workers.For(groups.Length, () => new StormProbe(catalogue.Whole.Model, layout, []), (group, probe) =>
        {
            float[] maxima = new float[catalogue.Groups[group].Count * layout.Edges.Count];
            Array.Fill(maxima, float.NegativeInfinity);
            foreach ((int index, SimulatedStorm storm) in catalogue.StormsOf(group, probe.Storm).Index())
            {
                probe.Load();
                foreach (int target in probe.Passage.Targets)
                {
                    if (target % layout.SeasonCount == 0 && layout.Targets[target].Sector is int sector)
                    {
                        maxima[(index * layout.Edges.Count) + sector] = (float)storm.Trajectory[0][probe.Passage.HighestIn(target)];
                    }
                }
            }

            groups[group] = (catalogue.Groups[group].Rate / catalogue.Groups[group].Count, maxima.Max(), maxima);
        });
        return groups;
    }

    private DirectionalSet[] SetsFor(ReturnValue target, bool isMedian)
    {
        (double period, double omni) = (target.ReturnPeriod, (isMedian ? target.Median : target.Predictive)!.Value);

        // A set's combined period is nearly proportional to its sectors' period, so a few rescalings find the equal one.
        DirectionalSet estimated = Set(DirectionalRule.AsEstimated, period), equal = estimated with { Rule = DirectionalRule.EqualToOmni };
        for (int step = 0; step < MostRescalings && Math.Abs((equal.CombinedPeriod / period) - 1) > Tolerance; step++)
        {
            equal = Set(DirectionalRule.EqualToOmni, Math.Clamp(equal.SectorPeriod * period / equal.CombinedPeriod, period, 10 * sectors.Length * period));
        }

        return [estimated, Set(DirectionalRule.Norsok, period * sectors.Length / 2), equal];

        DirectionalSet Set(DirectionalRule rule, double sectorPeriod)
        {
            SectorValue[] values = [.. sectors.Select(curve => ValueOf(curve, sectorPeriod, isMedian, rule == DirectionalRule.Norsok ? omni : double.PositiveInfinity))];
            return new(distribution.Variable.Name, period, rule, sectorPeriod, omni, values, Probability([.. values.Select(value => value.Value ?? omni)], isMedian)) { IsMedian = isMedian };
        }
    }

    private static SectorValue ValueOf(ReturnCurve curve, double period, bool isMedian, double cap)
    {
        double level = isMedian
            ? curve.Rates.LevelAt(Quantiles.Of(Enumerable.Range(0, curve.Rates.Members).Select(member => curve.Rates.PositionOf(member, 1 / period)), 0.5))
            : curve.Rates.MaximumQuantile(1, Math.Exp(-1 / period));
        string? refusal = !curve.Support.IsSupported ? curve.Support.Note
            : period < curve.Limits.ShortestPeriod || !(level > double.NegativeInfinity) ? CurveLimits.TooRare
            : double.IsPositiveInfinity(Math.Min(level, cap)) ? "the record cannot bound a value this rare"
            : null;
        return refusal is not null ? new(curve.Target.Direction, null, $"{refusal}; counted at the omni value")
            : level > cap ? new(curve.Target.Direction, cap, "capped at the omni value")
            : new(curve.Target.Direction, level, curve.Support.Note);
    }

    private double Probability(double[] levels, bool isMedian)
    {
        // A storm that exceeds n sectors' values counts 1/n in each. A share for each sector limits what one heavy storm can do.
        (double[] once, double[] each, double lowest) = (new double[levels.Length], new double[levels.Length], levels.Min());
        foreach ((double rate, _, float[] maxima) in groups.Where(group => group.Largest > lowest))
        {
            for (int first = 0; first < maxima.Length; first += levels.Length)
            {
                int exceeded = 0;
                for (int sector = 0; sector < levels.Length; sector++)
                {
                    exceeded += maxima[first + sector] > levels[sector] ? 1 : 0;
                }

                for (int sector = 0; exceeded > 0 && sector < levels.Length; sector++)
                {
                    double weight = maxima[first + sector] > levels[sector] ? rate : 0;
                    (once[sector], each[sector]) = (once[sector] + (weight / exceeded), each[sector] + weight);
                }
            }
        }

        IEnumerable<double> probabilities = Enumerable.Range(0, sectors[0].Rates.Members).Select(member =>
        {
            double rate = sectors.Select((curve, sector) => curve.Rates.RateOf(member, levels[sector]) * (each[sector] > 0 ? once[sector] / each[sector] : 1)).Sum();
            return rate * GeneralisedPareto.ExpRatio(-rate);
        });
        return isMedian ? Quantiles.Of(probabilities, 0.5) : probabilities.Average();
    }
}
