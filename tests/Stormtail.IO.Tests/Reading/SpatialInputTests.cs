using System.Text;
using Stormtail.IO.Spatial;
using Stormtail.IO.Workflows;
using Stormtail.Spatial.Peaks;

namespace Stormtail.IO.Tests.Reading;

public sealed class SpatialInputTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ASitesOwnDirectionsStandInForThoseOfTheStorm()
    {
        SitePeaks peaks = Read("direction,A,B,C,a_Direction,dir C\n10,1,2,3,-20,\n40,4,5,6,50,60\n").Peaks;

        Assert.Equal([[340, 50], [10, 40], [double.NaN, 60]], peaks.Columns.Select(column => column.Directions!));
        Assert.Empty(peaks.Findings);
    }

    [Theory]
    [InlineData("A,B,C,A_direction,B_direction\n1,2,3,10,20\n4,5,6,30,40\n")]
    [InlineData("A,B,C,C_direction\n1,2,3,10\n4,5,6,30\n")]
    [InlineData("A,B,C,direction\n1,2,3,10\n4,5,6,30\n")]
    public void TheExportedPeaksGiveEachSiteItsDirectionsAgain(string table)
    {
        static IEnumerable<double[]> Directions(SitePeaks peaks) =>
            peaks.Columns.Select(column => column.Directions ?? [double.NaN, double.NaN]);

        SitePeaks first = Read(table).Peaks;
        MemoryStream exported = new();
        PeakExport.WritePeaks(exported, first);

        Assert.Equal(Directions(first), Directions(Read(Encoding.UTF8.GetString(exported.ToArray())).Peaks));
    }

    [Theory]
    [InlineData("A,B,C,A_direction,dir_A\n1,2,3,10,20\n4,5,6,30,40\n", "several columns of directions for A")]
    [InlineData("A,B,C,B_direction\n1,2,3,10\n4,5,6,999\n", "from -180 to 360")]
    public void DoubtfulDirectionsAreRefused(string table, string phrase) =>
        Assert.Contains(phrase, Assert.Throws<InputException>(() => Read(table)).Message);

    [Fact]
    public void TheMeasurementsOfACalibrationAreAmongTheInputs()
    {
        string passes = scratch.Write("passes.csv", "time,latitude,longitude,hs\n");

        SpatialData data = Read("A,B,C\n1,2,3\n4,5,6\n", new() { Settings = new() { Calibration = new() { Measurements = [passes] } } });

        Assert.Equal(["peaks.csv", "sites.csv", "passes.csv"], data.Files.Select(file => Path.GetFileName(file.Path)));
    }

    private SpatialData Read(string table, StudyFile? study = null) => SpatialWorkflow.Read(
        (study ?? new()) with
        {
            Input = new() { Files = [scratch.Write("peaks.csv", table)], Years = 1 },
            Spatial = new() { Sites = scratch.Write("sites.csv", "site,x,y\nA,0,0\nB,50,0\nC,100,0\n") },
        },
        new(null));
}
