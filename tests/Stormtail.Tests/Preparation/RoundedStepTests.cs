using Stormtail.Preparation;
using Stormtail.Records;

namespace Stormtail.Tests.Preparation;

public sealed class RoundedStepTests
{
    [Theory]
    [InlineData(1e-8)]
    [InlineData(1)]
    [InlineData(-12)]
    [InlineData(1e7)]
    public void NewValuesKeepFiveDigitsWhateverTheirSizeGapsAndOutliers(double size)
    {
        Random random = new(1);
        double[] values = [.. Enumerable.Range(0, 1000).Select(row => row % 7 == 0 ? double.NaN : size * random.NextDouble())];
        values[1] = 123_456 * size;
        Series own = new(Variable.Hs, Enumerable.Range(0, values.Length).Select(_ => random.NextDouble()));
        StormPeakTable table = new(10, [own]);

        MetoceanRecord rounded = new RoundedStep(new Adding(new(Variable.Surge, values))).Apply(table).Record;

        Assert.Same(own, rounded.Find("hs"));
        Assert.NotEqual(values, rounded.Find("surge")!.Data);
        double tolerance = 5e-5 * Math.Abs(size);
        Assert.All(values.Zip(rounded.Find("surge")!.Data), pair => Assert.Equal(pair.First, pair.Second, tolerance: tolerance));
    }

    [Fact]
    public void LeavingRowsOutChangesNoValue()
    {
        SeaStateRecord record = Synthetic.SyntheticHindcast.NorthSea(seed: 1, years: 1);
        record = (SeaStateRecord)record.With(new(Variable.Surge, Enumerable.Range(0, record.Count).Select(row => Math.Sin(row))));

        MetoceanRecord prepared = new RoundedStep(new SpanCorrections(new() { LeaveOut = ["1980-02/1980-02"] })).Apply(record).Record;

        Assert.True(prepared.Count < record.Count);
        Assert.Subset(record.Find("surge")!.Data.ToHashSet(), prepared.Find("surge")!.Data.ToHashSet());
    }

    private sealed class Adding(Series series) : IPreparationStep
    {
        public string Name => "Adding";

        public StepResult Apply(MetoceanRecord record) => new(record.With(series), "Adds a series.");
    }
}
