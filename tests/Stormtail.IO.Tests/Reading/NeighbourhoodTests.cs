using Stormtail.IO.Reading;
using Stormtail.Records;

namespace Stormtail.IO.Tests.Reading;

public class NeighbourhoodTests
{
    private static readonly SeaPoint[] Grid = [.. from row in Enumerable.Range(-4, 9) from column in Enumerable.Range(-4, 9) select SeaPoint.At(60 + (0.25 * row), 180 + (0.5 * column))];
    private static readonly SeaPoint Site = SeaPoint.At(60, 180);

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void ABlockHasAsManyRowsAsColumns(int side)
    {
        SeaPoint[] block = [Site, .. Neighbourhood.Choose(Grid, Site, side)];

        Assert.Equal(side * side, block.Distinct().Count());
        Assert.Equal(side, block.DistinctBy(point => point.Latitude).Count());
        Assert.Equal(side, block.DistinctBy(point => point.Longitude).Count());
        Assert.All(block, point => Assert.InRange(Math.Abs(point.Latitude - 60), 0, 0.25 * (side / 2)));
    }

    [Fact]
    public void AnEvenBlockLeansAwayFromLandAndAnOddOneLosesIt()
    {
        SeaPoint[] sea = Array.FindAll(Grid, point => point.Latitude >= 59.75);

        Assert.Equal(15, Neighbourhood.Choose(sea, Site, 4).Length);
        Assert.Equal(19, Neighbourhood.Choose(sea, Site, 5).Length);
    }

    [Fact]
    public void ScatteredStationsGiveTheNearest()
    {
        SeaPoint[] stations = [.. Enumerable.Range(0, 8).Select(index => SeaPoint.At(60 + (0.1 * index), 180 + (0.07 * index)))];

        Assert.Equal(stations[1..4], Neighbourhood.Choose([.. stations.Reverse()], Site, 2));
    }

    [Fact]
    public void AFileOfOneSiteCannotBePooled()
    {
        using ScratchFolder folder = new();
        string file = folder["site.csv"];
        File.WriteAllLines(file, ["time,hs", .. Enumerable.Range(0, 20).Select(hour => $"2020-01-01T{hour:00}:00,{1 + (hour % 3)}")]);

        Assert.StartsWith("input.pool is 3, but", Assert.Throws<InputException>(() => RecordReader.Read(new InputSettings { Files = [file], Pool = 3 })).Message, StringComparison.Ordinal);
    }

    [RealDataFact]
    public void ABlockOfEra5HasSixteenSites()
    {
        SeaStateRecord record = (SeaStateRecord)RecordReader.Read(new InputSettings { Files = [TestData.Real("era5-portugal", "2001.nc")], At = [39.5, -10], Pool = 4 });

        Assert.Equal(15, record.Neighbours.Count);
        Assert.Equal([-11, -10.5, -10, -9.5], record.Neighbours.Select(site => site.Source.Longitude!.Value).Distinct().Order());
        Assert.All(record.Neighbours, site => Assert.Equal(record.Count, site.Count));
    }
}
