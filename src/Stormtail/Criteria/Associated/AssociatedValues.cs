using Stormtail.Evolution;
using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Simulation;

namespace Stormtail.Criteria;

/// <summary>What comes with the return values of one model's storms.</summary>
/// <param name="Above">The other variables in storms that exceed each return value.</param>
/// <param name="At">The sea states at each return value of Hs; none for storms of another variable.</param>
internal sealed record AssociatedValues(AssociatedValue[] Above, DesignSeaState[] At)
{
    private const int StrataPerTask = 96;

    // Quantiles need fewer storms than rates do, so only one in this many is simulated again.
    private const int Thinning = 3;

    public static AssociatedValues None { get; } = new([], []);

    /// <summary>Simulates again, now that the return values are known.</summary>
    /// <param name="catalogue">The storms.</param>
    /// <param name="givens">The quantities that have return values, the defining variable first.</param>
    /// <param name="request">The layout, the random numbers and the threads.</param>
    public static AssociatedValues Of(WeightedCatalogue catalogue, IReadOnlyList<TabulatedQuantity> givens, CriteriaRequest request)
    {
        (StormModel model, Workers workers) = (catalogue.Model, request.Workers);
        GivenQuantity[] cases = [.. givens.Select(given => new GivenQuantity(given, givens[0].Distribution))];
        bool isOfHs = model.Storms.Defining == Variable.Hs;
        RandomStream random = request.Random.Fork("associated");
        Part[] parts = new Part[(catalogue.Rates.Count + StrataPerTask - 1) / StrataPerTask];
        StormProbe CreateProbe() => new(model, request.Layout, givens.Select(given => given.Quantity), TideDetail.LevelsAndCurrents);

        workers.For(parts.Length, CreateProbe, (task, probe) =>
        {
            parts[task] = new([.. cases.Select(_ => new ExceedingStorms())], isOfHs ? new(model.Storms) : null);
            Simulate(catalogue, task, cases, probe, random.Fork(task), parts[task]);
        });

        ExceedingStorms[] StormsOf(int given) => [.. parts.Select(part => part.Exceeding[given])];

        DependenceSpread spread = new(catalogue);
        return new(
            [.. workers.Map(cases.Length, given => cases[given].Summarise(StormsOf(given), spread)).SelectMany(rows => rows)],
            isOfHs ? DesignSeaStates.Of(givens[0].Distribution, [.. parts.Select(part => part.Highest!)], request.Layout, workers) : []);
    }

    private static void Simulate(
        WeightedCatalogue catalogue, int task, GivenQuantity[] cases, StormProbe probe, RandomStream lots, Part part)
    {
        for (int stratum = task * StrataPerTask; stratum < Math.Min(catalogue.Rates.Count, (task + 1) * StrataPerTask); stratum++)
        {
            int count = (catalogue.CountIn(stratum) + Thinning - 1) / Thinning;
            if (count == 0 || !cases[0].CanMatter(catalogue.MeanRates[stratum]))
            {
                continue;
            }

            double rate = catalogue.MeanRates[stratum] / count;
            foreach (SimulatedStorm storm in catalogue.StormsOf(stratum, count, probe.Storm))
            {
                probe.Load();
                part.Highest?.Add(probe, rate);
                for (int given = 0; given < cases.Length; given++)
                {
                    cases[given].Sample(storm, stratum, rate, probe.Maxima[given], lots, part.Exceeding[given]);
                }
            }
        }
    }

    /// <summary>What one task collects.</summary>
    private sealed record Part(ExceedingStorms[] Exceeding, HighestSeaStates? Highest);
}
