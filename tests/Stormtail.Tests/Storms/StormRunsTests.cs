using Stormtail.Storms;

namespace Stormtail.Tests.Storms;

/// <summary>Sea states here are twelve hours apart, over a threshold of 3 unless said.</summary>
public sealed class StormRunsTests
{
    [Fact]
    public void RunsCloseInTimeAreMergedAndOthersAreNot() =>
        Assert.Equal([new(1, 3, 3), new(6, 6, 6)], Find([1, 4, 2, 5, 2, 2, 4, 1]));

    [Fact]
    public void NoStormSpansALongGap() =>
        Assert.Equal([new(0, 1, 1), new(2, 2, 3)], Find([4, 5, 6, 4], times: [0, 12, 500, 512]));

    [Fact]
    public void ALargerSeaFromARougherDirectionKeepsTwoSmallStormsApart() =>
        Assert.Equal([new(0, 0, 0), new(2, 2, 2)], Find([4, 6, 4], thresholds: [3, 7, 3]));

    [Fact]
    public void AStormySpellIsCutAtDeepTroughsBetweenDistantPeaks()
    {
        Assert.Equal([new(0, 0, 2), new(3, 4, 5), new(6, 8, 9)], Find([8, 6, 4, 7, 10, 6, 3.5, 5, 7, 4]));
        Assert.Equal([new(0, 0, 4)], Find([10, 8, 7, 8, 9]));
        Assert.Equal([new(0, 0, 2)], Find([10, 4, 9]));
    }

    [Fact]
    public void ASmallStormIsExtendedToTheCutWithoutTakingItsNeighboursSeaStates()
    {
        double[] values = [1, 2.6, 3.2, 2.9, 2.9, 2.9, 3.1, 2];
        List<StormRun> runs = Find(values);

        StormRuns.Extend(runs, values, Times(values));

        Assert.Equal([new(1, 2, 4), new(5, 6, 6)], runs);
    }

    private static double[] Times(double[] values) => [.. values.Select((_, index) => 12.0 * index)];

    private static List<StormRun> Find(double[] values, double[]? thresholds = null, double[]? times = null)
    {
        (thresholds, times) = (thresholds ?? [.. values.Select(_ => 3.0)], times ?? Times(values));
        return StormRuns.Split(StormRuns.Find(values, thresholds, times, [.. values.Select(_ => 12.0)], 24), values, thresholds, times, 48);
    }
}
