using CsCheck;
using Stormtail.Preparation;
using Stormtail.Records;
using Stormtail.Studies;

namespace Stormtail.Tests.Preparation;

public sealed class ConversionTests
{
    private static readonly SeaStateRecord Hourly = new RandomWeather(5).Record(12).Only(Variable.Hs, Variable.WindSpeed);

    // By hand from U0 = 30 m/s: C = 0.13438, and Iu = 0.1374 at 10 m and 0.08279 at 100 m.
    [Theory]
    [InlineData(null, 100, 60, 39.283)]
    [InlineData(null, 10, 10, 33.028)]
    [InlineData(null, 100, 10, 41.672)]
    [InlineData(0.11, 100, 60, 38.647)]
    public void TheWindFollowsTheProfile(double? exponent, double height, double minutes, double expected) =>
        Assert.Equal(expected, new WindProfile(exponent).Convert(30, WindBasis.Reference, new(height, minutes)), 0.002);

    [Fact]
    public void ConvertingTheWindThereAndBackChangesNothing()
    {
        Gen<WindBasis> bases = Gen.Select(Gen.Double[2, 300], Gen.Double[0.05, 180], (height, minutes) => new WindBasis(height, minutes));
        WindProfile profile = new(null);
        Gen.Select(Gen.Double[0, 60], bases, bases).Sample(
            (reference, from, to) =>
            {
                double speed = profile.Convert(reference, WindBasis.Reference, from);
                Assert.Equal(speed, profile.Convert(profile.Convert(speed, from, to), to, from), 1e-6);
            },
            seed: "0N0XIzNsQ0O2",
            threads: 1);
    }

    [Fact]
    public void AWindIsConvertedFromTheHeightThatItsFilesGiveAndRefusedWithoutOne()
    {
        StudySettings toHub = new() { Conversion = new() { WindExponent = 0.1, To = new() { WindHeight = 100 } } };
        MetoceanRecord converted = new WindConversion(toHub.Conversion).Apply(Hourly.WithSource(new() { WindHeight = 50 })).Record;

        Assert.Equal(Math.Pow(2, 0.1), converted.Find("wind_speed")!.Data[9] / Hourly.Find("wind_speed")!.Data[9], 1e-9);
        Assert.Contains("conversion.from.wind_height", Assert.Throws<InputException>(() => Study.Prepare(Hourly, toHub)).Message);
    }

    [Fact]
    public void ThreeHoursAreTheRootMeanSquareOfThreeValuesAndGapsAreNotBridged()
    {
        SeaStateRecord record = Hourly.KeepRows(row => row is < 100 or > 110);
        DurationConversion step = new(new() { From = new() { HsHours = 1 }, To = new() { HsHours = 3 } });
        double[] before = record.Find("hs")!.Data, after = step.Apply(record).Record.Find("hs")!.Data;

        Assert.Equal(Math.Sqrt(before[49..52].Average(hs => hs * hs)), after[50], 1e-12);
        Assert.Equal(Math.Sqrt(before[98..100].Average(hs => hs * hs)), after[99], 1e-12);
    }

    [Fact]
    public void ThreeHourSeaStatesGetBackTheHourlyPeaksThatTheyWereMadeFrom()
    {
        SeaStateRecord threeHourly = Convert(Hourly, 1, 3).KeepRows(row => row % 3 == 0), restored = Convert(threeHourly, 3, 1);
        double lost = 1 - (MeanPeak(threeHourly) / MeanPeak(Hourly)), left = 1 - (MeanPeak(restored) / MeanPeak(Hourly));

        Assert.InRange(left / lost, -0.5, 0.5);
        Assert.Equal(1, restored.Find("hs")!.Data.Sum(hs => hs * hs) / threeHourly.Find("hs")!.Data.Sum(hs => hs * hs), 0.002);
    }

    private static SeaStateRecord Convert(SeaStateRecord record, double from, double to) =>
        (SeaStateRecord)Study.Prepare(record, new() { Conversion = new() { From = new() { HsHours = from }, To = new() { HsHours = to } } })
            .Record;

    private static double MeanPeak(SeaStateRecord record)
    {
        Observations heights = Observations.Of(record, record.Find("hs")!);
        return heights.LargestPeaks(40).Average(peak => heights.Values[peak]);
    }
}
