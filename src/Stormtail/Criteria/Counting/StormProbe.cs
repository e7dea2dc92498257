using Stormtail.Evolution;
using Stormtail.Responses;
using Stormtail.Simulation;

namespace Stormtail.Criteria;

/// <summary>One thread's storm, with the largest value of each quantity in it.</summary>
internal sealed class StormProbe
{
    /// <param name="model">The model of storms.</param>
    /// <param name="layout">The targets.</param>
    /// <param name="quantities">The quantities. One that is cut off by breaking must follow the one that it cuts off.</param>
    /// <param name="tide">How much of the tide the storm gets; by default what the quantities need.</param>
    public StormProbe(StormModel model, CriteriaLayout layout, IEnumerable<Quantity> quantities, TideDetail? tide = null)
    {
        Storm = new(model.Storms) { Tide = tide ?? quantities.Max(TideNeededBy) };
        Passage = new(layout, model.Storms);
        Dictionary<ResponseModel, ResponseMaximum> responses = [];
        IStormMaximum MaximumOf(Quantity quantity)
        {
            if (quantity.Response is not { } response)
            {
                return new DefiningMaximum(quantity, Passage);
            }

            ResponseMaximum? unlimited = response.Unlimited is null ? null : responses[response.Unlimited];
            return responses[response] = new(quantity, Passage, layout.Targets.Count, unlimited);
        }

        Maxima = [.. quantities.Select(MaximumOf)];
    }

    public SimulatedStorm Storm { get; }

    public StormPassage Passage { get; }

    public IStormMaximum[] Maxima { get; }

    /// <summary>Takes in what <see cref="Storm"/> now holds.</summary>
    public void Load()
    {
        if (Storm.Trajectory.Length > 0)
        {
            Passage.Follow(Storm.Trajectory, Storm.Direction, Storm.Season);
        }

        foreach (IStormMaximum maximum in Maxima)
        {
            maximum.Load(Storm);
        }
    }

    private static TideDetail TideNeededBy(Quantity quantity) => quantity.Response switch
    {
        null => TideDetail.None,
        { UsesCurrent: true } => TideDetail.LevelsAndCurrents,
        _ => TideDetail.Levels,
    };
}
