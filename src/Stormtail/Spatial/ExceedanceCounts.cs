using Stormtail.Spatial.Geometry;

namespace Stormtail.Spatial;

/// <summary>How some pairs of sites stand to a level, storm by storm.</summary>
/// <param name="Seen">The pairs at which the storm has both peaks.</param>
/// <param name="Single">Half the number of their ends that are above the level.</param>
/// <param name="Joint">The pairs with both ends above it.</param>
internal sealed record ExceedanceCounts(double[] Seen, double[] Single, double[] Joint)
{
    /// <param name="storms">Each storm's probabilities of exceedance, a site each; NaN where a site has none.</param>
    /// <param name="pairs">The pairs.</param>
    /// <param name="level">The probability of not exceeding the level at one site.</param>
    public static ExceedanceCounts Of(double[][] storms, SitePair[] pairs, double level)
    {
        double survival = 1 - level;
        ExceedanceCounts counts = new(new double[storms.Length], new double[storms.Length], new double[storms.Length]);
        foreach ((int row, double[] storm) in storms.Index())
        {
            foreach ((int first, int second, _) in pairs)
            {
                if (!double.IsNaN(storm[first] + storm[second]))
                {
                    int above = (storm[first] < survival ? 1 : 0) + (storm[second] < survival ? 1 : 0);
                    counts.Seen[row]++;
                    counts.Single[row] += above / 2.0;
                    counts.Joint[row] += above / 2;
                }
            }
        }

        return counts;
    }
}
