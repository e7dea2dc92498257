using Stormtail.Records;
using Stormtail.Spatial.Geometry;
using Stormtail.Spatial.Peaks;
using Stormtail.Studies;

namespace Stormtail.Tests.Spatial;

public class PeakExtractionTests
{
    private static readonly SeaStateRecord Record = SyntheticHindcast.NorthSea(seed: 1, years: 6);
    private static readonly double[] Hs = Record.Find(Variable.Hs)!.Data;
    private static readonly Site Here = new("here", 0, 0), There = new("there", 50, 0);

    [Fact]
    public void AStormThatArrivesLaterKeepsItsPeak()
    {
        int lag = (int)(6 / Record.StepHours);
        SitePeaks peaks = Extract([.. Hs.Select((_, row) => 2 * Hs[Math.Max(0, row - lag)])]);

        double[] large = [.. peaks.Columns[0].Values.Zip(peaks.Columns[1].Values).Where(both => both.First > 5).Select(both => both.Second / both.First)];
        Assert.InRange(large.Count(ratio => ratio == 2), 0.97 * large.Length, large.Length);
        Assert.Equal(Hs.Max(), peaks.Columns[0].Values.Max());
        Assert.Equal(peaks.StormCount / 6.0, peaks.Rates!.Sum(), 0.5);
        Assert.Empty(peaks.Warnings);
    }

    [Fact]
    public void ASiteHasNoPeakInAStormThatItLargelyMissed()
    {
        int top = Array.IndexOf(Hs, Hs.Max()), reach = (int)(30 / Record.StepHours);
        SitePeaks peaks = Extract([.. Hs.Select((value, row) => Math.Abs(row - top) < reach ? double.NaN : value)]);

        Assert.True(double.IsNaN(peaks.Columns[1].Values[Array.IndexOf(peaks.Columns[0].Values, Hs.Max())]));
        Assert.InRange(peaks.Columns[1].Count, peaks.StormCount - 3, peaks.StormCount - 1);
    }

    [Fact]
    public void ASiteWithStormsOfItsOwnIsReported() =>
        Assert.Contains("At there, over 15% of the highest sea states fall outside", Assert.Single(Extract([.. Hs.Reverse()]).Warnings));

    private static SitePeaks Extract(double[] hsThere)
    {
        PeakExtraction extraction = new(Here, Record, new(), travelHours: 12, new(1));
        extraction.Add(Here, Record);
        extraction.Add(There, new(Record.Calendar, Record.Seconds, [new(Variable.Hs, hsThere)], null));
        return extraction.Complete(isGeographic: false);
    }
}
