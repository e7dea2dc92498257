using System.Numerics;
using System.Runtime.CompilerServices;
using Stormtail.Evolution;
using Stormtail.Numerics;
using Stormtail.Responses;
using Stormtail.Storms;

namespace Stormtail.Criteria;

/// <summary>
/// A response convolved over a storm: hazards add over the sea states in a target, so the storm's exact probability of
/// exceeding each level is known and no wave is drawn.
/// </summary>
/// <param name="quantity">The response.</param>
/// <param name="passage">The storm's sectors and months.</param>
/// <param name="targets">How many targets there are.</param>
/// <param name="unlimited">
/// Where the response is another one cut off by breaking, that one, on the same levels and loaded first. Its hazards are used again.
/// </param>
internal sealed class ResponseMaximum(Quantity quantity, StormPassage passage, int targets, ResponseMaximum? unlimited = null)
    : IStormMaximum
{
    // 1 − exp(−h) loses digits below the first hazard, and is 1 in single precision above the second.
    private const float SmallHazard = 0.02f, CertainHazard = 18;

    private readonly SeaStateHazards seaStates = unlimited?.seaStates ?? new(quantity, passage);
    private readonly BreakingWave? breaking = unlimited is null ? null : (BreakingWave)quantity.Response!.CreateDistribution();
    private readonly int levels = quantity.Levels.Count;
    private readonly float[] targetHazards = new float[targets * quantity.Levels.Count];
    private readonly float[] exceedances = new float[quantity.Levels.Count + 1];

    // For each row of the sea states, how many of the levels its waves can reach.
    private readonly List<int> reached = [];
    private float[] visitHazards = [];

    public ReadOnlySpan<int> Targets => passage.Targets;

    /// <summary>1 − exp(−h), by its series where the difference would lose digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> ExceedancesOf(Vector<float> hazards)
    {
        Vector<float> one = Vector<float>.One;
        Vector<float> series = hazards * (one - (hazards * (new Vector<float>(0.5f) - (hazards * (1f / 6)))));
        Vector<float> exact = one - SingleMath.Exp2(Vector.MinNative(hazards, new(CertainHazard)) * -SingleMath.Log2OfE);
        return Vector.ConditionalSelect(Vector.LessThan(hazards, new Vector<float>(SmallHazard)), series, exact);
    }

    public void Load(SimulatedStorm storm) => Load(storm.Trajectory);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(Trajectory trajectory)
    {
        if (breaking is null)
        {
            seaStates.Load(trajectory);
        }

        visitHazards = visitHazards.Length < passage.Visits * levels ? new float[2 * passage.Visits * levels] : visitHazards;
        visitHazards.AsSpan(0, passage.Visits * levels).Clear();
        reached.Clear();
        for (int row = 0; row < seaStates.Rows; row++)
        {
            reached.Add(breaking is null
                ? levels
                : quantity.Levels.CountBelow(breaking.LimitIn(trajectory, seaStates.SeaStateOf(row)).Size));
        }

        for (int row = 0; row < seaStates.Rows; row++)
        {
            Kernels.AddScaled(Row(visitHazards, passage.VisitOf(seaStates.SeaStateOf(row)))[..reached[row]], 1, seaStates[row]);
        }

        foreach (int target in Targets)
        {
            Row(targetHazards, target).Clear();
        }

        for (int visit = 0; visit < passage.Visits; visit++)
        {
            foreach (int target in passage.TargetsOf(visit))
            {
                Kernels.AddScaled(Row(targetHazards, target), 1, Row(visitHazards, visit));
            }
        }
    }

    /// <summary>The current storm's hazard at each level.</summary>
    public ReadOnlySpan<float> HazardsIn(int target) => Row(targetHazards, target);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddBins(int target, float weight, Span<float> bins)
    {
        ReadOnlySpan<float> hazards = HazardsIn(target);
        for (int i = 0; i < levels; i += Vector<float>.Count)
        {
            ExceedancesOf(new(hazards[i..])).CopyTo(exceedances, i);
        }

        for (int i = 0; i < levels; i += Vector<float>.Count)
        {
            Vector<float> inBin = new Vector<float>(exceedances, i) - new Vector<float>(exceedances, i + 1);
            (new Vector<float>(bins[i..]) + (inBin * weight)).CopyTo(bins[i..]);
        }
    }

    public double Exceedance(int target, double level, double position) => Between(HazardsIn(target), position) switch
    {
        < 1e-3 and double hazard => hazard,
        > CertainHazard => 1,
        double hazard => 1 - Math.Exp(-hazard),
    };

    public int DrawSeaState(int target, double position, RandomStream random)
    {
        int chosen = passage.HighestIn(target);
        double total = 0;
        for (int row = 0; row < seaStates.Rows; row++)
        {
            int seaState = seaStates.SeaStateOf(row);
            bool isInTarget = passage.TargetsOf(passage.VisitOf(seaState)).Contains(target);
            double hazard = isInTarget ? Between(seaStates[row][..reached[row]], position) : 0;
            if (hazard > 0)
            {
                total += hazard;
                chosen = random.Uniform() * total < hazard ? seaState : chosen;
            }
        }

        return chosen;
    }

    /// <summary>The hazard at a position on the grid, from those of the lowest levels. The other levels have none.</summary>
    private double Between(ReadOnlySpan<float> hazards, double position)
    {
        int below = Math.Min((int)position, levels - 2);
        if (below >= hazards.Length || hazards[below] == 0)
        {
            return 0;
        }

        return RateCurves.Interpolate(hazards[below], below + 1 < hazards.Length ? hazards[below + 1] : 0, position - below);
    }

    private Span<float> Row(float[] table, int row) => table.AsSpan(row * levels, levels);
}
