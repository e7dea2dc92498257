using Stormtail.Numerics;

namespace Stormtail.Storms;

/// <summary>Narrow bins of direction, the first centred on north, that suit a record whose directions may be rounded.</summary>
internal sealed class DirectionBins
{
    public const int Count = 72;

    private const int MostSampled = 20_000;

    private readonly double step;

    /// <param name="directions">The record's directions, NaN where missing, from which their rounding is learnt.</param>
    public DirectionBins(IReadOnlyList<double> directions)
    {
        int stride = 1 + (directions.Count / MostSampled);
        double[] sampled = new double[(directions.Count + stride - 1) / stride];
        for (int i = 0; i < sampled.Length; i++)
        {
            sampled[i] = directions[i * stride];
        }

        double[] distinct = Quantiles.Sorted(sampled.Distinct());
        step = distinct.Length < 2 ? 0 : Quantiles.Of(distinct.Zip(distinct.Skip(1), (one, next) => next - one), 0.5);
    }

    /// <summary>A value given at the middle of every bin, at a direction in [0, 360].</summary>
    public static double Interpolate(double[] values, double direction)
    {
        double position = direction * values.Length / 360;
        int before = (int)position;
        return double.Lerp(values[before % values.Length], values[(before + 1) % values.Length], position - before);
    }

    /// <summary>
    /// The bin of a direction. Rounded ones are spread over their step, or some bins would get two compass points and others none.
    /// </summary>
    /// <param name="direction">The direction.</param>
    /// <param name="serial">A number that differs from one sea state to the next, and places it within the step.</param>
    public int Of(double direction, int serial)
    {
        double turns = serial * MathNet.Numerics.Constants.GoldenRatio;
        double spread = Circular.Wrap(direction + (step * (turns - Math.Truncate(turns) - 0.5)));
        return (int)Math.Round(spread * Count / 360) % Count;
    }
}
