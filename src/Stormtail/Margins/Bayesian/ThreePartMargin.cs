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

    public override MarginSurfaces Surfaces => new(Bulk.LogMean, Upper.Share, Upper.Shape!, Upper.LogScale);

    public override ParetoTailedMargin At(in Location location) => new Local(this, location);

    public override double ThresholdProbability(in Location location) => Upper.Cut.Probability;

    private sealed class Local : ParetoTailedMargin
    {
        // The lower tail leaves the bulk a little room, however large the two tails' shares are drawn.
        private const double GreatestLowerPart = 0.99;

        private readonly ThreePartMargin margin;
        private readonly Location location;
        private readonly LocalBulk bulk;
        private readonly double threshold;

        public Local(ThreePartMargin margin, in Location location)
        {
            (this.margin, this.location, bulk) = (margin, location, margin.Bulk.At(location));
            TailStart start = bulk.Start(margin.Upper.Cut, TailSide.Upper);
            threshold = start.Threshold;
            Tail = margin.Upper.At(location, bulk, start);
            TailShare = margin.Upper.Share.At(location);
        }

        public override double TailThreshold => threshold;

        public override double TailShare { get; }

        public override GeneralisedPareto Tail { get; }

        public override IReadOnlyList<MarginParameter> Parameters =>
        [
            new(MarginParameter.BulkMean, bulk.Origin + (bulk.Scale * bulk.Shape)),
            new(MarginParameter.BulkShape, bulk.Shape),
            .. base.Parameters,
        ];

        private double LowerCut => margin.Lower.Cut.Probability;

        private double UpperCut => margin.Upper.Cut.Probability;

        // Most questions are about the upper tail, so the lower one is worked out only when asked for.
        private TailStart LowerStart => bulk.Start(margin.Lower.Cut, margin.Lower.Side);

        private double LowerShare => Math.Min(margin.Lower.Share.At(location), GreatestLowerPart * (1 - TailShare));

        public override double Survival(double value)
        {
            if (value >= threshold)
            {
                return TailShare * Tail.Survival(value - threshold);
            }

            (TailStart lower, double lowerShare) = (LowerStart, LowerShare);
            if (value <= lower.Threshold)
            {
                return 1 - (lowerShare * margin.Lower.At(location, bulk, lower).Survival(lower.Excess(value)));
            }

            double below = new GammaDistribution(bulk.Shape).Cdf((value - bulk.Origin) / bulk.Scale);
            double partOfBulkAbove = Math.Clamp((UpperCut - below) / (UpperCut - LowerCut), 0, 1);
            return TailShare + ((1 - lowerShare - TailShare) * partOfBulkAbove);
        }

        public override double InverseSurvival(double probability)
        {
            if (probability <= TailShare)
            {
                return threshold + Tail.InverseSurvival(probability / TailShare);
            }

            (TailStart lower, double lowerShare) = (LowerStart, LowerShare);
            if (1 - probability <= lowerShare)
            {
                return lower.ValueOf(margin.Lower.At(location, bulk, lower).InverseSurvival((1 - probability) / lowerShare));
            }

            double below = double.Lerp(UpperCut, LowerCut, (probability - TailShare) / (1 - lowerShare - TailShare));
            double value = bulk.Origin + (bulk.Scale * new GammaDistribution(bulk.Shape).Quantile(below));
            return Math.Clamp(value, lower.Threshold, threshold);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void AddSurvivals(ReadOnlySpan<double> levels, double weight, Span<double> sums)
        {
            (TailStart lower, double lowerShare) = (LowerStart, LowerShare);
            (GeneralisedPareto lowerTail, GeneralisedPareto upperTail) = (margin.Lower.At(location, bulk, lower), Tail);
            BulkPolynomial polynomial = new(bulk, lower, bulk.Start(margin.Upper.Cut, TailSide.Upper), LowerCut, UpperCut);
            for (int i = 0; i < levels.Length; i += Vector<double>.Count)
            {
                Vector<double> level = new(levels[i..]), survival = default;
                double first = levels[i], last = levels[i + Vector<double>.Count - 1];
                if (last >= threshold)
                {
                    survival = upperTail.Survival(Vector.MaxNative(level - All(threshold), Vector<double>.Zero)) * TailShare;
                    if (survival[0] < NegligibleSurvival)
                    {
                        return;
                    }
                }

                if (first < threshold && last > lower.Threshold)
                {
                    Vector<double> middle = All(1 - lowerShare) - (polynomial.ShareBelow(level) * (1 - lowerShare - TailShare));
                    survival = Vector.ConditionalSelect(Vector.LessThan(level, All(threshold)), middle, survival);
                }

                if (first <= lower.Threshold)
                {
                    bool isBelowEnd = !lower.IsPlainLower && last <= lower.End;
                    Vector<double> inside = isBelowEnd ? default : lowerTail.Survival(LowerExcess(lower, level));
                    Vector<double> low = Vector<double>.One - (inside * lowerShare);
                    survival = Vector.ConditionalSelect(Vector.LessThanOrEqual(level, All(lower.Threshold)), low, survival);
                }

                (new Vector<double>(sums[i..]) + (survival * weight)).CopyTo(sums[i..]);
            }
        }

        private static Vector<double> LowerExcess(in TailStart lower, Vector<double> level)
        {
            level = Vector.MinNative(level, All(lower.Threshold));
            return lower.IsPlainLower
                ? All(lower.Threshold) - level
                : -Vector.Log(Vector.MaxNative((level - All(lower.End)) * (1 / (lower.Threshold - lower.End)), All(1e-300)));
        }
    }
}
