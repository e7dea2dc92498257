using Stormtail.Numerics;
using Stormtail.Spatial.Geometry;

namespace Stormtail.Spatial;

/// <summary>The dependence that the storms themselves show, at one distance and level (Coles, Heffernan and Tawn, 1999).</summary>
/// <param name="Pairs">The pairs of sites that are pooled.</param>
/// <param name="Level">The probability of not exceeding the level at one site.</param>
/// <param name="Chi">χ: the chance that one site exceeds the level, given that the other does.</param>
/// <param name="ChiBar">χ̄ = 2 ln P(one exceeds)/ln P(both exceed) − 1, which tends to 1 only under asymptotic dependence.</param>
/// <param name="ExtremalCoefficient">θ = ln P(neither exceeds)/ln P(one does not).</param>
internal sealed record EmpiricalDependence(PairClass Pairs, double Level, Interval Chi, Interval ChiBar, Interval ExtremalCoefficient)
{
    // With fewer storms above the level at both sites, an interval from resampling them means nothing.
    private const int LeastJointStorms = 5;

    private const int Resamples = 400;

    /// <summary>η = (1 + χ̄)/2, the coefficient of tail dependence (Ledford and Tawn, 1996).</summary>
    public Interval Eta => new((1 + ChiBar.Estimate) / 2, (1 + ChiBar.Lower) / 2, (1 + ChiBar.Upper) / 2);

    /// <summary>The dependence of each class at each level, with intervals from random weights on whole storms (Rubin, 1981).</summary>
    /// <param name="storms">Each storm's probabilities of exceedance, a site each; NaN where a site has none.</param>
    /// <param name="classes">The classes.</param>
    /// <param name="levels">The levels.</param>
    /// <param name="random">The random numbers.</param>
    /// <param name="workers">The threads.</param>
    public static EmpiricalDependence[] Of(
        double[][] storms, IReadOnlyList<PairClass> classes, IReadOnlyList<double> levels, RandomStream random, Workers workers)
    {
        double[] even = [.. storms.Select(_ => 1.0)];
        double[][] weights = [.. Enumerable.Range(0, Resamples).Select(_ => storms.Select(_ => random.Exponential()).ToArray())];
        return workers.Map(classes.Count * levels.Count, index =>
        {
            (PairClass pairs, double level) = (classes[index % classes.Count], levels[index / classes.Count]);
            (double[] seen, double[] single, double[] joint) = ExceedanceCounts.Of(storms, pairs.Pairs, level);
            (double One, double Both) Shares(double[] weight) =>
                (Kernels.Dot(weight, single) / Kernels.Dot(weight, seen), Kernels.Dot(weight, joint) / Kernels.Dot(weight, seen));

            (double One, double Both)[] resampled = [.. weights.Select(Shares)];
            Interval Measure(Func<(double One, double Both), double> measure) =>
                joint.Count(count => count > 0) < LeastJointStorms
                    ? Interval.None
                    : Interval.Of(measure(Shares(even)), resampled.Select(measure));

            return new EmpiricalDependence(
                pairs,
                level,
                Measure(share => share.Both / share.One),
                Measure(share => (2 * Math.Log(share.One) / Math.Log(share.Both)) - 1),
                Measure(share => Math.Log(1 - (2 * share.One) + share.Both) / Math.Log(1 - share.One)));
        });
    }
}
