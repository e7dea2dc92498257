using System.Numerics.Tensors;
using Stormtail.Evolution;
using Stormtail.Numerics;
using Stormtail.Responses;
using Stormtail.Simulation;

namespace Stormtail.Criteria;

/// <summary>Chooses the levels at which a response is tabulated, from a trial with storms of every size.</summary>
internal static class ResponseLevels
{
    private const int TrialStorms = 1500, TrialSeaStates = 6;

    // The trial takes a rare value from each storm's peak and a common one from its other sea states.
    private const double RareExceedance = 1e-4, CommonExceedance = 0.9;

    // A user's response may span decades, or jump, so it gets twice the levels.
    private const int WaveLevels = 128, OtherLevels = 256;

    // The levels reach this far past the trial's range, and are evenly spaced up to this quantile of it, then ever wider.
    private const double Headroom = 1.3, EvenQuantile = 0.2, LeastEvenShare = 1e-4;

    /// <summary>The responses with their levels. One that is cut off by breaking has those of the one that it cuts off.</summary>
    public static Quantity[] Choose(IReadOnlyList<ResponseModel> responses, WeightedCatalogue catalogue)
    {
        ResponseModel[] unlimited = [.. responses.Where(response => response.Unlimited is null)];
        LevelGrid[] levels = Try(unlimited, catalogue);
        LevelGrid LevelsOf(ResponseModel response) => levels[Array.IndexOf(unlimited, response.Unlimited ?? response)];

        return [.. responses.Select(response => new Quantity(response.Variable, Counting.BySeaState, LevelsOf(response), response))];
    }

    private static LevelGrid[] Try(ResponseModel[] responses, WeightedCatalogue catalogue)
    {
        SimulatedStorm scratch = new(catalogue.Model.Storms);
        int[] strata = [.. Enumerable.Range(0, catalogue.Rates.Count).Where(stratum => catalogue.CountIn(stratum) > 0)];
        IShortTermDistribution[] distributions = [.. responses.Select(response => response.CreateDistribution())];
        List<double>[] values = [.. responses.Select(_ => new List<double>())];
        for (int trial = 0; trial < TrialStorms && responses.Length > 0; trial++)
        {
            int stratum = strata[(int)((long)trial * strata.Length / TrialStorms)];
            SimulatedStorm storm = catalogue.StormsOf(stratum, 1, scratch).First();
            int length = storm.Trajectory.Length, peak = TensorPrimitives.IndexOfMax(storm.Trajectory[0]);
            foreach (int seaState in Enumerable.Range(0, TrialSeaStates).Select(step => (peak + (step * length / TrialSeaStates)) % length))
            {
                for (int response = 0; response < distributions.Length; response++)
                {
                    distributions[response].Load(storm.Trajectory, seaState);
                    values[response].Add(distributions[response].Largest(seaState == peak ? RareExceedance : CommonExceedance));
                }
            }
        }

        return [.. responses.Select((response, index) => Span(values[index], response.FollowsHs ? WaveLevels : OtherLevels))];
    }

    private static LevelGrid Span(List<double> values, int count)
    {
        double[] sorted = Quantiles.Sorted(values.Where(double.IsFinite));
        double lowest = sorted.Length == 0 ? 0 : sorted[0];
        double[] above = Array.FindAll(sorted, value => value > lowest);
        if (above.Length == 0)
        {
            return new(lowest, lowest + 1, count, lowest, 1);
        }

        double range = Headroom * (above[^1] - lowest);
        double evenRange = Math.Max(Quantiles.OfSorted(above, EvenQuantile) - lowest, LeastEvenShare * range);
        return new(lowest, lowest + range, count, lowest, evenRange);
    }
}
