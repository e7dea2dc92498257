using System.Runtime.CompilerServices;
using Stormtail.Responses;
using Stormtail.Storms;

namespace Stormtail.Criteria;

/// <summary>A response's hazard at every level, as a row for each sea state of one storm that matters. It belongs to one thread.</summary>
internal sealed class SeaStateHazards(Quantity quantity, StormPassage passage)
{
    // A sea state this far below the highest of its visit adds less than a thousandth to a wave's chance of exceeding.
    private const double NegligibleShare = 0.72;

    private readonly IShortTermDistribution distribution = quantity.Response!.CreateDistribution();
    private readonly int levels = quantity.Levels.Count;
    private readonly List<int> seaStates = [];
    private float[] hazards = [];

    public int Rows => seaStates.Count;

    public ReadOnlySpan<float> this[int row] => hazards.AsSpan(row * levels, levels);

    public int SeaStateOf(int row) => seaStates[row];

    /// <summary>Takes in the storm that the passage has just followed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(Trajectory trajectory)
    {
        FindSeaStates(trajectory);
        hazards = hazards.Length < Rows * levels ? new float[2 * Rows * levels] : hazards;
        hazards.AsSpan(0, Rows * levels).Clear();
        for (int row = 0; row < Rows; row++)
        {
            distribution.Load(trajectory, seaStates[row]);
            distribution.AddHazards(quantity.Levels, hazards.AsSpan(row * levels, levels));
        }
    }

    private void FindSeaStates(Trajectory trajectory)
    {
        ResponseModel response = quantity.Response!;
        ReadOnlySpan<double> hs = trajectory[0];
        ReadOnlySpan<double> water = response.TidalColumn is int column ? trajectory[column] : [];
        seaStates.Clear();
        for (int seaState = 0; seaState < hs.Length; seaState++)
        {
            // The highest crest is about Hs, so a metre more of tide is worth a metre of Hs.
            int highest = passage.HighestInVisit(passage.VisitOf(seaState));
            double lift = water.IsEmpty ? 0 : water[seaState] - water[highest];
            if (!response.FollowsHs || hs[seaState] + lift >= NegligibleShare * hs[highest])
            {
                seaStates.Add(seaState);
            }
        }
    }
}
