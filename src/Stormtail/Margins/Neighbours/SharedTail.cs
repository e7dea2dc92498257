using Stormtail.Inference;

namespace Stormtail.Margins;

/// <summary>What a site's neighbours add to its own storms about one variable's upper tail.</summary>
/// <remarks>
/// A real tail's shape drifts with the threshold, alike at all sites, and no sharing makes that doubt less. So the range of thresholds
/// is cut into parts, and a member of the ensemble takes what the neighbours say in the part where its own threshold lies.
/// </remarks>
/// <param name="Variable">The name of the variable, which has storms of its own.</param>
/// <param name="ByThreshold">What they add at each of <see cref="ThresholdsIn"/>.</param>
internal sealed record SharedTail(string Variable, SharedShape[] ByThreshold)
{
    private const int Parts = 3;

    /// <summary>What they add at the middle threshold, which stands for the others in tables and sentences.</summary>
    public SharedShape Middle => ByThreshold[Parts / 2];

    /// <summary>The middle of each part of a range of thresholds' probabilities.</summary>
    public static double[] ThresholdsIn(IReadOnlyList<double> range) =>
        [.. Enumerable.Range(0, Parts).Select(part => double.Lerp(range[0], range[^1], (part + 0.5) / Parts))];

    /// <summary>The same tail with nothing taken from the neighbours.</summary>
    public SharedTail Withheld() => this with { ByThreshold = Array.ConvertAll(ByThreshold, shape => SharedShape.None(shape.Alone)) };

    /// <summary>Each member's model: the site's own, with the neighbours in the prior on the level of ξ.</summary>
    /// <param name="alone">The site's own model of the tail.</param>
    /// <param name="range">The range of the thresholds' probabilities.</param>
    /// <param name="probabilities">Each member's probability.</param>
    public SplineModel[] ModelsOf(SplineModel alone, IReadOnlyList<double> range, double[] probabilities)
    {
        SplineModel With(SharedShape shape)
        {
            ParameterPrior own = alone.Parameters[0];
            ShapeEstimate level = shape.AddTo(new(own.Level, own.LevelDeviation * own.LevelDeviation));
            ParameterPrior shared = own with { Level = level.Mean, LevelDeviation = Math.Sqrt(level.Variance), FlatDeviation = null };
            return shape.Weight == 0 ? alone : new(alone.Basis, [shared, .. alone.Parameters.Skip(1)]);
        }

        (SplineModel[] models, double[] middles) = (Array.ConvertAll(ByThreshold, With), ThresholdsIn(range));
        return Array.ConvertAll(probabilities, own => models[Enumerable.Range(0, Parts).MinBy(part => Math.Abs(middles[part] - own))]);
    }
}
