using Stormtail.Covariates;
using Stormtail.Dependence;
using Stormtail.Evolution;
using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Storms;

namespace Stormtail.Simulation;

/// <summary>
/// Completes a storm of given size, direction and season with its other variables and its sea states (Hansen et al., 2020,
/// §4.1, step e). It is shared by all threads.
/// </summary>
internal sealed class StormGenerator
{
    // Below the dependence threshold, a storm takes its other variables from one of this many similar ones in the record.
    private const int Neighbours = 20;

    private readonly StormModel model;
    private readonly StormNeighbours? bySize;
    private readonly NonExceedances? anyBelow;
    private readonly double?[] leastPositive;
    private readonly int directionColumn;
    private readonly int[] periodColumns;

    public StormGenerator(StormModel model)
    {
        (this.model, directionColumn, periodColumns) = (model, model.Storms.DirectionColumn, model.Storms.PeriodColumns());
        leastPositive = [.. model.Storms.Variables.Select((_, variable) => LeastOfPositive(model.Storms, variable))];
        if (model.Storms.Variables.Count == 1)
        {
            return;
        }

        Storm[] recorded = Completed(model.Storms);
        bySize = model.ResamplesSimilarStorms ? new(model.Storms, recorded, 1) : null;
        anyBelow = model.ResamplesSimilarStorms ? null : new(model, recorded);
    }

    /// <summary>Fills a storm whose direction and season are set.</summary>
    /// <param name="member">The model to draw from.</param>
    /// <param name="location">Where its surfaces are evaluated.</param>
    /// <param name="size">The defining variable's characteristic value.</param>
    /// <param name="survival">The probability of a larger one there.</param>
    /// <param name="storm">The storm.</param>
    /// <param name="random">The random numbers.</param>
    public void Complete(Member member, in Location location, double size, double survival, SimulatedStorm storm, RandomStream random)
    {
        double[] values = storm.Values;
        values[0] = size;
        if (member.Dependence is { } dependence && survival < 1 - dependence.Probability)
        {
            GivenStorm given = member.Given(location, size, survival);
            dependence.DrawResiduals(random, values.AsSpan(1));
            for (int variable = 1; variable < values.Length; variable++)
            {
                values[variable] = member.ValueOf(variable, given, residual: values[variable]);
            }
        }
        else
        {
            bySize?.Pick(storm.Direction, storm.Season, values, Neighbours, random).Values.AsSpan(1).CopyTo(values.AsSpan(1));
            anyBelow?.Lend(member, location, values, random);
        }

        // The lower tail of a plain bulk can reach zero, and no sea has a height or a period of that.
        for (int variable = 0; variable < values.Length; variable++)
        {
            if (values[variable] <= 0 && leastPositive[variable] is double least)
            {
                values[variable] = least;
            }
        }

        model.Evolution?.Evolve(storm, random);
        model.Correction?.Apply(storm, directionColumn, periodColumns);
        model.Tide?.Add(storm, random);
    }

    /// <summary>A positive variable's least value in the record's storms; null for a signed one.</summary>
    private static double? LeastOfPositive(StormSet set, int variable) => set.Variables[variable].Kind == VariableKind.Positive
        ? set.Storms.Select(storm => storm.Values[variable]).Where(double.IsFinite).Min()
        : null;

    /// <summary>
    /// The storms to resample below the threshold, with each missing value taken from the most similar storm that has it.
    /// </summary>
    private static Storm[] Completed(StormSet set)
    {
        Storm[] storms = [.. set.Storms.Where(storm => !storm.IsDirectionImputed).Select(storm => storm with { Values = [.. storm.Values] })];
        for (int variable = 1; variable < set.Variables.Count; variable++)
        {
            ILookup<bool, Storm> lacks = storms.ToLookup(storm => double.IsNaN(storm.Values[variable]));
            StormNeighbours? donors = null;
            foreach (Storm storm in lacks[true])
            {
                donors ??= new(set, lacks[false], 1);
                storm.Values[variable] = donors.Find(storm.Direction, storm.Season, storm.Values, 0).Values[variable];
            }
        }

        return storms;
    }
}
