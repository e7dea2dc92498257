namespace Stormtail.Numerics;

/// <summary>
/// Rising levels, evenly spaced in asinh((x − centre)/width): in equal steps within a width of the centre, and in equal
/// ratios far from it. Rates of exceedance are tabulated on such a grid.
/// </summary>
internal sealed class LevelGrid
{
    private readonly double centre, width, first, step;
    private readonly double[] levels;

    public LevelGrid(double lowest, double highest, int count, double centre, double width)
    {
        (this.centre, this.width) = (centre, width);
        first = Math.Asinh((lowest - centre) / width);
        step = (Math.Asinh((highest - centre) / width) - first) / (count - 1);
        levels = new double[count];
        for (int i = 0; i < count; i++)
        {
            levels[i] = LevelAt(i);
        }
    }

    public int Count => levels.Length;

    public ReadOnlySpan<double> Levels => levels;

    public double this[int index] => levels[index];

    /// <summary>The level at a fractional index.</summary>
    public double LevelAt(double position) => centre + (width * Math.Sinh(first + (step * position)));

    /// <summary>The fractional index of a level, which may lie outside the grid.</summary>
    public double PositionOf(double level) => (Math.Asinh((level - centre) / width) - first) / step;

    /// <summary>How many levels a value exceeds.</summary>
    public int CountBelow(double value) => Quantiles.CountBelow(levels, value);
}
