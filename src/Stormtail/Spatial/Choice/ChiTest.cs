using Stormtail.Spatial.Fitting;
using Stormtail.Spatial.Geometry;
using Stormtail.Spatial.Peaks;

namespace Stormtail.Spatial.Choice;

/// <summary>
/// Judges models by their χ at the two highest levels that the record supports, which are the nearest that it comes to a design
/// storm. Neighbouring distances share their storms and would miss together, so they are pooled: near, middle and far.
/// </summary>
internal sealed class ChiTest
{
    private const int JudgedLevels = 2, Bands = 3;

    private static readonly double[] UsualLevels = [0.8, 0.9, 0.95, 0.98, 0.99, 0.995, 0.998, 0.999];

    private readonly Band[] bands;

    /// <param name="storms">Each storm's probabilities of exceedance, a site each; NaN where a site has none.</param>
    /// <param name="classes">The pairs of sites, by rising distance.</param>
    /// <param name="threshold">The conditional models' threshold, below which they say nothing.</param>
    public ChiTest(double[][] storms, IReadOnlyList<PairClass> classes, double threshold)
    {
        double inCommon = classes
            .SelectMany(one => one.Pairs)
            .Average(pair => storms.Count(storm => !double.IsNaN(storm[pair.First] + storm[pair.Second])));
        bool IsSupported(double level) => level > threshold && Math.Round(inCommon * (1 - level), 6) >= SiteScreening.LeastExceedances;

        Levels = [.. UsualLevels.Where(IsSupported).Prepend(threshold).TakeLast(JudgedLevels)];
        PairClass[][] thirds =
            [.. classes.Index().GroupBy(one => one.Index * Bands / classes.Count, one => one.Item).Select(third => third.ToArray())];
        bands = [.. Levels.SelectMany(level => thirds.Select(third => new Band(storms, third, level))).Where(band => band.HasExceedances)];
    }

    /// <summary>The levels at which models are judged, in rising order.</summary>
    public double[] Levels { get; }

    public ChiVerdict Judge(IDependenceModel model) => new([.. bands.Select(band => band.Check(model))]);

    /// <summary>Some classes of pairs at one level.</summary>
    private sealed class Band
    {
        private readonly PairClass[] classes;
        private readonly double[] exceedances;
        private readonly double level, chi, standardError;

        /// <remarks>
        /// χ is a ratio of two sums over storms, Σj/Σs, and its variance is Σ(j − χ s)²/(Σs)². That is zero where no storm is joint,
        /// or every one is, so the square of what one more storm could change is added: 1/m², for m storms above the level.
        /// </remarks>
        public Band(double[][] storms, PairClass[] classes, double level)
        {
            (this.classes, this.level) = (classes, level);
            exceedances = [.. classes.Select(one => ExceedanceCounts.Of(storms, one.Pairs, level).Single.Sum())];
            ExceedanceCounts counts = ExceedanceCounts.Of(storms, [.. classes.SelectMany(one => one.Pairs)], level);
            double total = counts.Single.Sum();
            chi = counts.Joint.Sum() / total;
            double scatter = counts.Joint.Zip(counts.Single, (joint, single) => Math.Pow(joint - (chi * single), 2)).Sum();
            standardError = double.Hypot(Math.Sqrt(scatter) / total, 1.0 / counts.Single.Count(single => single > 0));
        }

        public bool HasExceedances => exceedances.Sum() > 0;

        public ChiCheck Check(IDependenceModel model)
        {
            double expected = classes.Zip(exceedances, (one, count) => count * one.Average(lag => model.Chi(lag, 1 - level))).Sum();
            return new(level, classes[0].DistanceKm, classes[^1].DistanceKm, chi, standardError, expected / exceedances.Sum());
        }
    }
}
