using Stormtail.IO.Basins;
using Stormtail.IO.Reading;

namespace Stormtail.IO.Tests.Basins;

public sealed class BasinGridTests
{
    [Fact]
    public void ARowOfLandKeepsItsPlace()
    {
        BasinGrid grid = Of((61, 2), (59.5, 2.5), (60, 2))!;
        Assert.Equal([59.5, 60, 60.5, 61], grid.Latitudes);
        Assert.Equal([6, 1, 2], grid.Cells);
    }

    [Fact]
    public void ABasinAcrossTheDateLineStaysTogether() => Assert.Equal([179, 180, 181], Of((0, 179), (0, 180), (0, -179))!.Longitudes);

    [Fact]
    public void TheWholeGlobeIsNotTurned() => Assert.Equal([-180, -90, 0, 90], Of((0, 0), (0, 90), (0, 180), (0, 270))!.Longitudes);

    [Fact]
    public void ScatteredPointsFormNoGrid() => Assert.Null(Of([.. Enumerable.Range(0, 30).Select(i => (Math.Sqrt(i), Math.Log(i + 1)))]));

    private static BasinGrid? Of(params (double Latitude, double Longitude)[] places) =>
        BasinGrid.Of([.. places.Select(place => SeaPoint.At(place.Latitude, place.Longitude)).Select(point => new BasinSite(point.Name, point))]);
}
