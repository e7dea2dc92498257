namespace Stormtail.Numerics;

/// <summary>
/// Rising levels, evenly spaced in asinh((x − centre)/width): in equal steps within a width of the centre, and in equal
/// ratios far from it. Rates of exceedance are tabulated on such a grid.
/// </summary>
internal sealed class LevelGrid
{
    private const int Buckets = 1024;

    private readonly double centre, width, first, step;
    private readonly double[] levels;

    // The range is cut into equal buckets, and this is how many levels lie in the buckets before each.
    // It shortens a search to a step or two.
    private readonly int[] levelsBefore;
    private readonly double bucketsPerUnit;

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

        bucketsPerUnit = Buckets / (levels[^1] - levels[0]);
        levelsBefore = new int[Buckets + 1];
        Array.ForEach(levels, level => levelsBefore[BucketOf(level) + 1]++);
        for (int bucket = 1; bucket <= Buckets; bucket++)
        {
            levelsBefore[bucket] += levelsBefore[bucket - 1];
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
    public int CountBelow(double value)
    {
        int bucket = BucketOf(value), before = levelsBefore[bucket];
        return before + Quantiles.CountBelow(levels.AsSpan(before..levelsBefore[bucket + 1]), value);
    }

    private int BucketOf(double value) => Math.Clamp((int)((value - levels[0]) * bucketsPerUnit), 0, Buckets - 1);
}
