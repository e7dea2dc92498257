using Stormtail.IO.Basins;
using Stormtail.IO.Reading;

namespace Stormtail.IO.Tests.Basins;

public class BasinNeighboursTests
{
    [Fact]
    public void WeightFallsWithDistanceAndAPeninsulaTakesNearlyAll()
    {
        // Points are 111 km apart, and the fourth column is land in all rows but the southernmost.
        BasinSite[] sites = Grid(rows: 5, columns: 6, step: 1, isLand: (row, column) => column == 3 && row > 0);
        int IndexOf(string name) => Array.FindIndex(sites, site => site.Name == name);

        Dictionary<string, double> nearness = new BasinNeighbours(sites, BasinGrid.Of(sites), radius: 300)
            .Of(IndexOf("3N 2E")).ToDictionary(neighbour => sites[neighbour.Site].Name, neighbour => neighbour.Nearness);

        Assert.Equal(1 - Math.Pow(222.1 / 300, 2), nearness["3N 0E"], 0.005);
        Assert.InRange(nearness["3N 4E"], 0, 0.01 * nearness["3N 0E"]);
        Assert.DoesNotContain("0N 2E", nearness.Keys);
        Assert.DoesNotContain("3N 2E", nearness.Keys);
    }

    [Theory]
    [InlineData(0.02)]
    [InlineData(0.25)]
    public void TenThousandPointsEachHaveAFewDozenNeighbours(double step)
    {
        BasinSite[] sites = Grid(rows: 100, columns: 100, step, isLand: (_, _) => false);
        BasinNeighbours neighbours = new(sites, BasinGrid.Of(sites), radius: 600);

        Assert.All([0, 99, 5050, 9999], site => Assert.InRange(neighbours.Of(site).Length, 10, 80));
    }

    [Fact]
    public void TheEdgesOfAGridRoundTheWorldAreNeighboursAndASiteWithoutAPositionHasNone()
    {
        BasinSite[] ring = Grid(rows: 1, columns: 120, step: 3, isLand: (_, column) => column == 20);
        BasinNeighbours neighbours = new(ring, BasinGrid.Of(ring), radius: 600);
        BasinSite[] list = [new("a", SeaPoint.At(0, 0)), new("lost", null), new("b", SeaPoint.At(0, 2))];

        Assert.Equal(2, neighbours.Of(Array.FindIndex(ring, site => site.Position!.Longitude == -180)).Count(one => one.Nearness > 0.5));
        Assert.Empty(new BasinNeighbours(list, null, 600).Of(1));
        Assert.Equal(2, Assert.Single(new BasinNeighbours(list, null, 600).Of(0)).Site);
    }

    private static BasinSite[] Grid(int rows, int columns, double step, Func<int, int, bool> isLand) =>
    [
        .. from row in Enumerable.Range(0, rows)
           from column in Enumerable.Range(0, columns)
           where !isLand(row, column)
           let point = SeaPoint.At(row * step, column * step)
           select new BasinSite(point.Name, point),
    ];
}
