using Stormtail.Evolution;
using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Responses;

namespace Stormtail.Criteria;

/// <summary>How a storm's value of a quantity is counted in sectors and months.</summary>
internal enum Counting
{
    /// <summary>Once, by the storm's characteristic direction and season.</summary>
    ByStorm,

    /// <summary>In each sector and month that the storm passes through, by its largest value there.</summary>
    BySeaState,
}

/// <summary>Something that simulated storms have a largest value of: the defining variable, or a response.</summary>
/// <param name="Variable">Its name and unit in the results.</param>
/// <param name="Counting">How it is counted.</param>
/// <param name="Levels">The levels at which its rates are tabulated.</param>
/// <param name="Response">The response; null for the defining variable.</param>
internal sealed record Quantity(Variable Variable, Counting Counting, LevelGrid Levels, ResponseModel? Response = null);

/// <summary>A quantity with its return values.</summary>
internal sealed record TabulatedQuantity(Quantity Quantity, LongTermDistribution Distribution);

/// <summary>The distribution of one storm's largest value of a quantity in each target. It belongs to one thread.</summary>
internal interface IStormMaximum
{
    /// <summary>The indices of the targets in which the current storm counts.</summary>
    ReadOnlySpan<int> Targets { get; }

    /// <summary>Makes a storm, which the passage has just followed, the current one.</summary>
    void Load(SimulatedStorm storm);

    /// <summary>Adds a weight times the probability of each bin: from one level up to the next, or beyond the last.</summary>
    void AddBins(int target, float weight, Span<float> bins);

    /// <summary>The probability of exceeding a level, given with its position on the grid.</summary>
    double Exceedance(int target, double level, double position);

    /// <summary>Draws the sea state in which that happens; −1 where the storm counts as a whole.</summary>
    int DrawSeaState(int target, double position, RandomStream random);
}

/// <summary>The largest value of the variable that defines storms, which is known exactly.</summary>
internal sealed class DefiningMaximum(Quantity quantity, StormPassage passage) : IStormMaximum
{
    private SimulatedStorm storm = null!;
    private int[] ownTargets = [];

    public ReadOnlySpan<int> Targets => quantity.Counting == Counting.ByStorm ? ownTargets : passage.Targets;

    public void Load(SimulatedStorm storm)
    {
        this.storm = storm;
        ownTargets = quantity.Counting == Counting.ByStorm ? passage.TargetsAt(storm.Direction, storm.Season) : [];
    }

    public void AddBins(int target, float weight, Span<float> bins)
    {
        if (quantity.Levels.CountBelow(ValueIn(target)) is > 0 and int exceeded)
        {
            bins[exceeded - 1] += weight;
        }
    }

    public double Exceedance(int target, double level, double position) => ValueIn(target) > level ? 1 : 0;

    public int DrawSeaState(int target, double position, RandomStream random) =>
        quantity.Counting == Counting.ByStorm ? -1 : passage.HighestIn(target);

    private double ValueIn(int target) => storm.Trajectory.Length == 0
        ? storm.Values[0]
        : storm.Trajectory[0][passage.HighestIn(quantity.Counting == Counting.ByStorm ? 0 : target)];
}
