using System.Numerics;
using System.Numerics.Tensors;
using Stormtail.Numerics;

namespace Stormtail.Criteria;

/// <summary>
/// Λ(x), the yearly rate of storms above each level in one target, for every member. Between levels Λ^⅛ is taken as linear,
/// which is exact for a tail of shape −⅛, close for others, and copes with a rate that falls to zero.
/// </summary>
/// <param name="levels">The levels.</param>
/// <param name="members">The size of the ensemble.</param>
/// <param name="rates">A row of members for each level.</param>
/// <param name="shifts">How each member's own dependence moves its levels; null for not at all.</param>
internal sealed class RateCurves(LevelGrid levels, int members, float[] rates, LevelShift[]? shifts = null)
{
    /// <summary>A falling function of a level's index. It is solved millions of times, so it is a structure and not a closure.</summary>
    private interface IFalling
    {
        double At(int level);
    }

    public LevelGrid Levels => levels;

    public int Members => members;

    public static double Interpolate(double rate, double nextRate, double share)
    {
        double root = double.Lerp(Root(rate), Root(nextRate), share);
        root *= root;
        root *= root;
        return root * root;
    }

    /// <summary>The same for several rates at once.</summary>
    public static Vector<float> Interpolate(Vector<float> rates, Vector<float> nextRates, float share)
    {
        // The eighth power of anything less would be one of the slow subnormal numbers.
        const float LeastRoot = 1e-3f;
        static Vector<float> Roots(Vector<float> of) => Vector.SquareRoot(Vector.SquareRoot(Vector.SquareRoot(of)));

        Vector<float> roots = Vector.Lerp(Roots(rates), Roots(nextRates), new(share));
        roots = Vector.ConditionalSelect(Vector.LessThan(roots, new(LeastRoot)), Vector<float>.Zero, roots);
        roots *= roots;
        roots *= roots;
        return roots * roots;
    }

    public RateCurves Shifted(LevelShift[]? by) => new(levels, members, rates, by);

    /// <summary>Cuts these rates down, in place, to those of a whole of which they are a part.</summary>
    public RateCurves CutTo(RateCurves whole)
    {
        for (int level = 0; level < levels.Count; level++)
        {
            TensorPrimitives.Min(RatesAt(level), whole.RatesAt(level), rates.AsSpan(level * members, members));
        }

        return this;
    }

    /// <summary>The ensemble's mean rates, before any shift, as a single member.</summary>
    public RateCurves Mean() =>
        new(levels, 1, [.. Enumerable.Range(0, levels.Count).Select(level => TensorPrimitives.Sum(RatesAt(level)) / members)]);

    /// <summary>Every member's rate of exceeding one of the levels, before any shift.</summary>
    public ReadOnlySpan<float> RatesAt(int level) => rates.AsSpan(level * members, members);

    /// <summary>A member's rate of exceeding a level. Beyond the grid it is the rate at the grid's end.</summary>
    public double RateOf(int member, double level) => RateAt(member, levels.PositionOf(level));

    /// <summary>The ensemble's mean rate of exceeding a level.</summary>
    public double MeanRateOf(double level) => RatesOf(level).Average();

    /// <summary>Every member's rate of exceeding a level.</summary>
    public double[] RatesOf(double level)
    {
        double position = levels.PositionOf(level);
        double[] ofMembers = new double[members];
        for (int member = 0; member < members; member++)
        {
            ofMembers[member] = RateAt(member, position);
        }

        return ofMembers;
    }

    /// <summary>The level that a member exceeds at a rate: −∞ if storms are rarer than that, +∞ if it lies beyond the grid.</summary>
    public double LevelOf(int member, double rate) => LevelAt(PositionOf(member, rate));

    /// <summary>The same as a position on the grid.</summary>
    public double PositionOf(int member, double rate)
    {
        double position = Solve(new OwnRates(rates, members, member), rate);
        return shifts is null || double.IsInfinity(position) ? position : Math.Max(0, shifts[member].Apply(position));
    }

    /// <summary>The level at which the ensemble mean of exp(−years·Λ) is a probability.</summary>
    /// <remarks>That mean is costly, so the search starts where the mean rate alone would put the level.</remarks>
    public double MaximumQuantile(double years, double probability)
    {
        double hazard = -Math.Log(probability);
        int guess = (int)Math.Clamp(Solve(new MeanRates(this), hazard / years), 0, levels.Count - 2);
        return LevelAt(SolveNear(guess, new EnsembleHazards(this, years), hazard));
    }

    public double LevelAt(double position) => double.IsInfinity(position) ? position : levels.LevelAt(position);

    private static double Root(double rate) => Math.Sqrt(Math.Sqrt(Math.Sqrt(rate)));

    private static double ShareBetween(double rate, double value, double nextRate) =>
        (Root(rate) - Root(value)) / (Root(rate) - Root(nextRate));

    private double RateAt(int member, double position)
    {
        position = Math.Clamp(shifts is null || position <= 0 ? position : shifts[member].Undo(position), 0, levels.Count - 1);
        int below = (int)position, at = (below * members) + member;
        return position == below ? rates[at] : Interpolate(rates[at], rates[at + members], position - below);
    }

    /// <summary>The position at which a falling function reaches a value.</summary>
    private double Solve<T>(T falling, double value)
        where T : struct, IFalling
    {
        int low = 0, high = levels.Count - 1;
        double atLow = falling.At(low), atHigh = falling.At(high);
        if (atLow <= value || atHigh > value)
        {
            return atLow <= value ? double.NegativeInfinity : double.PositiveInfinity;
        }

        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            double atMiddle = falling.At(middle);
            (low, atLow, high, atHigh) = atMiddle > value ? (middle, atMiddle, high, atHigh) : (low, atLow, middle, atMiddle);
        }

        return low + ShareBetween(atLow, value, atHigh);
    }

    /// <summary>The same, by stepping from a level that is close to it.</summary>
    private double SolveNear<T>(int low, T falling, double value)
        where T : struct, IFalling
    {
        (double atLow, double atHigh) = (falling.At(low), falling.At(low + 1));
        while (atLow <= value && low > 0)
        {
            (atLow, atHigh) = (falling.At(--low), atLow);
        }

        while (atHigh > value && low + 2 < levels.Count)
        {
            (atLow, atHigh) = (atHigh, falling.At(++low + 1));
        }

        if (atLow <= value || atHigh > value)
        {
            return atLow <= value ? double.NegativeInfinity : double.PositiveInfinity;
        }

        return low + ShareBetween(atLow, value, atHigh);
    }

    private readonly struct MeanRates(RateCurves curves) : IFalling
    {
        public double At(int level) => TensorPrimitives.Sum(curves.RatesAt(level)) / curves.Members;
    }

    private readonly struct OwnRates(float[] rates, int members, int member) : IFalling
    {
        public double At(int level) => rates[(level * members) + member];
    }

    private readonly struct EnsembleHazards(RateCurves curves, double years) : IFalling
    {
        public double At(int level)
        {
            double sum = 0;
            for (int member = 0; member < curves.Members; member++)
            {
                double hazard = years * curves.RateAt(member, level);
                sum += hazard * GeneralisedPareto.ExpRatio(-hazard);
            }

            double exceedance = sum / curves.Members;
            return exceedance < 1 - 1e-12 ? exceedance * GeneralisedPareto.LogRatio(-exceedance) : 28;
        }
    }
}
