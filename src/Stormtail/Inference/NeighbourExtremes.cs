using Stormtail.Covariates;

namespace Stormtail.Inference;

/// <summary>Keeps pooled storms that carry almost no weight from setting a tail's end point.</summary>
/// <remarks>
/// A weight scales an observation's log-likelihood, but beyond the end point that is −∞ whatever the weight. And the less the neighbours
/// weigh, the less is known of their own scale, so the further out their largest storms seem. Left alone, the largest of them all would
/// lengthen the site's tail, by an amount that changes with each draw of that scale.
/// </remarks>
internal static class NeighbourExtremes
{
    // Lowering storms that weigh this much in all moves a fit by less than one of the site's own storms does.
    private const double CappedWeight = 0.5;

    /// <summary>Lowers the neighbours' largest values to the level beyond which they weigh as much as half a storm.</summary>
    /// <param name="basis">Says which locations are the neighbours', and what they weigh.</param>
    /// <param name="locations">Each storm's covariates.</param>
    /// <param name="values">Each storm's value, on a scale that is the same at every location.</param>
    public static void Cap(SplineBasis basis, IReadOnlyList<Location> locations, Span<double> values)
    {
        if (basis.NeighbourWeight > CappedWeight)
        {
            return;
        }

        int[] rows = [.. Enumerable.Range(0, values.Length).Where(row => !basis.IsAtSite(locations[row]))];
        if (rows.Length == 0)
        {
            return;
        }

        double[] rising = new double[rows.Length];
        for (int index = 0; index < rows.Length; index++)
        {
            rising[index] = values[rows[index]];
        }

        // Where all of them together weigh next to nothing, half of them are left as they are.
        Array.Sort(rising);
        int lowered = (int)Math.Min(CappedWeight / basis.NeighbourWeight, rows.Length / 2);
        double cap = rising[^(lowered + 1)];
        foreach (int row in rows)
        {
            values[row] = Math.Min(values[row], cap);
        }
    }
}
