using System.Numerics;
using System.Runtime.CompilerServices;
using Stormtail.Covariates;
using Stormtail.Numerics;
using static Stormtail.Numerics.Kernels;

namespace Stormtail.Margins;

/// <summary>
/// A lower tail, a truncated gamma bulk and an upper tail (Hansen et al., 2020, eq. 5). The bulk is rescaled to the
/// probability that the tails leave it, which keeps the distribution function continuous.
/// </summary>
internal sealed class ThreePartMargin(GammaBulk bulk, MarginTail lower, MarginTail upper) : Margin
{
    public GammaBulk Bulk { get; } = bulk;

    public MarginTail Lower { get; } = lower;

    public MarginTail Upper { get; } = upper;

    public override LocalMargin At(in Location location) => new Local(this, location);

    private sealed class Local : LocalMargin
    {
        private readonly LocalBulk bulk;
        private readonly TailStart lowerStart, upperStart;
        private readonly GeneralisedPareto lowerTail;
        private readonly double lowerShare, lowerProbability, upperProbability;

        public Local(ThreePartMargin margin, in Location location)
        {
            bulk = margin.Bulk.At(location);
            (lowerStart, upperStart) = (bulk.Start(margin.Lower.Cut, margin.Lower.Side), bulk.Start(margin.Upper.Cut, TailSide.Upper));
            (lowerTail, Tail) = (margin.Lower.At(location, bulk, lowerStart), margin.Upper.At(location, bulk, upperStart));
            (lowerProbability, upperProbability) = (margin.Lower.Cut.Probability, margin.Upper.Cut.Probability);
            TailShare = margin.Upper.Share.At(location);
            lowerShare = Math.Min(margin.Lower.Share.At(location), 0.99 * (1 - TailShare));
        }

        public override double TailThreshold => upperStart.Threshold;

        public override double TailShare { get; }

        public override GeneralisedPareto Tail { get; }

        private double BulkShare => 1 - lowerShare - TailShare;

        public override double Survival(double value)
        {
            if (value >= upperStart.Threshold)
            {
                return TailShare * Tail.Survival(value - upperStart.Threshold);
            }

            if (value <= lowerStart.Threshold)
            {
                return 1 - (lowerShare * lowerTail.Survival(lowerStart.Excess(value)));
            }

            double below = new GammaDistribution(bulk.Shape).Cdf((value - bulk.Origin) / bulk.Scale);
            return TailShare + (BulkShare * Math.Clamp((upperProbability - below) / (upperProbability - lowerProbability), 0, 1));
        }

        public override double InverseSurvival(double probability)
        {
            if (probability <= TailShare)
            {
                return upperStart.ValueOf(Tail.InverseSurvival(probability / TailShare));
            }

            if (1 - probability <= lowerShare)
            {
                return lowerStart.ValueOf(lowerTail.InverseSurvival((1 - probability) / lowerShare));
            }

            double below = double.Lerp(upperProbability, lowerProbability, (probability - TailShare) / BulkShare);
            return Math.Clamp(bulk.Origin + (bulk.Scale * new GammaDistribution(bulk.Shape).Quantile(below)), lowerStart.Threshold, upperStart.Threshold);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void AddSurvivals(ReadOnlySpan<double> levels, double weight, Span<double> sums)
        {
            BulkPolynomial polynomial = new(bulk, lowerStart, upperStart, lowerProbability, upperProbability);
            GeneralisedPareto upperTail = Tail;
            for (int i = 0; i < levels.Length; i += Vector<double>.Count)
            {
                Vector<double> level = new(levels[i..]), survival = default;
                double first = levels[i], last = levels[i + Vector<double>.Count - 1];
                if (last >= upperStart.Threshold)
                {
                    survival = upperTail.Survival(Vector.MaxNative(level - All(upperStart.Threshold), Vector<double>.Zero)) * TailShare;
                    if (survival[0] < 1e-14)
                    {
                        return;
                    }
                }

                if (first < upperStart.Threshold && last > lowerStart.Threshold)
                {
                    Vector<double> middle = All(1 - lowerShare) - (polynomial.ShareBelow(level) * BulkShare);
                    survival = Vector.ConditionalSelect(Vector.LessThan(level, All(upperStart.Threshold)), middle, survival);
                }

                if (first <= lowerStart.Threshold)
                {
                    survival = Vector.ConditionalSelect(Vector.LessThanOrEqual(level, All(lowerStart.Threshold)), LowerSurvival(level, last), survival);
                }

                (new Vector<double>(sums[i..]) + (survival * weight)).CopyTo(sums[i..]);
            }
        }

        private Vector<double> LowerSurvival(Vector<double> level, double last)
        {
            if (lowerStart.Side != TailSide.Lower && last <= lowerStart.End)
            {
                return Vector<double>.One;
            }

            level = Vector.MinNative(level, All(lowerStart.Threshold));
            Vector<double> excess = lowerStart.Side == TailSide.Lower
                ? All(lowerStart.Threshold) - level
                : -Vector.Log(Vector.MaxNative((level - All(lowerStart.End)) * (1 / (lowerStart.Threshold - lowerStart.End)), All(1e-300)));
            return Vector<double>.One - (lowerTail.Survival(excess) * lowerShare);
        }
    }

    /// <summary>
    /// The truncated bulk's distribution function as a polynomial in the cube root of the value, in which a gamma is nearly
    /// normal. It has the right value and two derivatives at both thresholds, and the right value at two points between.
    /// </summary>
    private readonly struct BulkPolynomial
    {
        private readonly double origin, inverseLowest, inverseWidth, c1, c2, c3, c4, c5, c6, c7;

        public BulkPolynomial(in LocalBulk bulk, in TailStart lower, in TailStart upper, double lowerProbability, double upperProbability)
        {
            double probability = upperProbability - lowerProbability;
            double low = (lower.Threshold - bulk.Origin) / bulk.Scale, high = (upper.Threshold - bulk.Origin) / bulk.Scale;
            double root = Math.Cbrt(high / low), width = root - 1;
            (origin, inverseLowest, inverseWidth) = (bulk.Origin, 1 / (low * bulk.Scale), 1 / width);

            // With s the cube root, dF/ds = 3·x·f(x)/s and d²F/ds² = dF/ds · (3α − 1 − 3x)/s.
            double slope0 = 3 * lower.ScaledDensity * width / probability, bend0 = slope0 * ((3 * (bulk.Shape - low)) - 1) * width;
            double slope1 = 3 * upper.ScaledDensity * width / (root * probability), bend1 = slope1 * ((3 * (bulk.Shape - high)) - 1) * width / root;
            (c1, c2) = (slope0, bend0 / 2);
            c3 = 10 - (6 * slope0) - (4 * slope1) - (1.5 * bend0) + (0.5 * bend1);
            c4 = -15 + (8 * slope0) + (7 * slope1) + (1.5 * bend0) - bend1;
            c5 = 6 - (3 * slope0) - (3 * slope1) - (0.5 * bend0) + (0.5 * bend1);

            // A multiple of t³(1 − t)³ leaves both ends as they are.
            GammaDistribution gamma = new(bulk.Shape);
            Span<double> bumps = stackalloc double[2];
            for (int i = 0; i < bumps.Length; i++)
            {
                double t = (i + 1) / 3.0, s = 1 + (width * t), wanted = (gamma.Cdf(low * s * s * s) - lowerProbability) / probability;
                bumps[i] = (wanted - (t * (c1 + (t * (c2 + (t * (c3 + (t * (c4 + (t * c5)))))))))) * 729 / 8;
            }

            (double level, double tilt) = ((2 * bumps[0]) - bumps[1], 3 * (bumps[1] - bumps[0]));
            (c3, c4, c5, c6, c7) = (c3 + level, c4 - (3 * level) + tilt, c5 + (3 * (level - tilt)), (3 * tilt) - level, -tilt);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> ShareBelow(Vector<double> level)
        {
            Vector<double> ratio = Vector.MaxNative((level - All(origin)) * inverseLowest, Vector<double>.One);
            Vector<double> t = (Vector.Exp(Vector.Log(ratio) * (1.0 / 3)) - Vector<double>.One) * inverseWidth;
            return t * (All(c1) + (t * (All(c2) + (t * (All(c3) + (t * (All(c4) + (t * (All(c5) + (t * (All(c6) + (t * c7))))))))))));
        }
    }
}
