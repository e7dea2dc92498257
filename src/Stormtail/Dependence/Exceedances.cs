using Stormtail.Inference;
using Stormtail.Margins;

namespace Stormtail.Dependence;

/// <summary>The storms in which the conditioning variable is above one member's threshold.</summary>
/// <param name="Probability">The threshold's non-exceedance probability.</param>
/// <param name="Storms">The storms' indices.</param>
/// <param name="Sizes">Their values of the conditioning variable.</param>
/// <param name="Laplace">The same on the Laplace scale.</param>
internal sealed record Exceedances(double Probability, int[] Storms, double[] Sizes, double[] Laplace)
{
    // A threshold is lowered in steps, though never to the median, until each variable has this many storms above it.
    private const int LeastStorms = 10;
    private const double Step = 0.02, LowestProbability = 0.51;

    /// <param name="samples">The conditioning variable, then the others, for the same storms.</param>
    /// <param name="margin">The member's margin of the conditioning variable.</param>
    /// <param name="probability">The threshold that the member was dealt.</param>
    public static Exceedances Of(IReadOnlyList<MarginSample> samples, Margin margin, double probability)
    {
        MarginSample sizes = samples[0];
        double[] laplace = [.. sizes.Values.Select((value, storm) => margin.At(sizes.Locations[storm]).ToLaplace(value))];
        NeighbourExtremes.Cap(sizes.Basis, sizes.Locations, laplace);
        int CountAbove(MarginSample sample, double threshold) =>
            sample.Values.Where((value, storm) => laplace[storm] > threshold && !double.IsNaN(value)).Count();

        for (; probability > LowestProbability; probability -= Step)
        {
            double threshold = Margins.Laplace.FromSurvival(1 - probability);
            if (samples.All(sample => CountAbove(sample, threshold) >= LeastStorms))
            {
                Exceedances all = new(probability, [.. Enumerable.Range(0, laplace.Length)], sizes.Values, laplace);
                return all.Where(storm => laplace[storm] > threshold);
            }
        }

        string scarcest = samples.MinBy(sample => CountAbove(sample, 0))!.Variable.Name;
        throw new InputException(
            $"Too few of the larger storms of {sizes.Variable.Name} have a value of {scarcest} to tell how the two go together. "
            + "Leave it out of 'variables'.");
    }

    /// <summary>Those that have a value of a variable.</summary>
    public Exceedances Having(MarginSample sample) => Where(storm => !double.IsNaN(sample.Values[storm]));

    /// <summary>A model fitted to <see cref="Having"/>, with a residual for each of these storms.</summary>
    public ConditionedVariable Aligned(ConditionedVariable fitted, MarginSample sample)
    {
        int next = 0;
        float ResidualOf(int storm) => double.IsNaN(sample.Values[storm]) ? float.NaN : fitted.Residuals[next++];

        return fitted with { Residuals = Array.ConvertAll(Storms, ResidualOf) };
    }

    private Exceedances Where(Func<int, bool> keepsStorm)
    {
        int[] kept = [.. Enumerable.Range(0, Storms.Length).Where(index => keepsStorm(Storms[index]))];
        T[] Kept<T>(T[] values) => Array.ConvertAll(kept, index => values[index]);

        return new(Probability, Kept(Storms), Kept(Sizes), Kept(Laplace));
    }
}
