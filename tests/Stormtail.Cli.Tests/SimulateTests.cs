using Stormtail.IO.Reading;
using Stormtail.IO.Reading.Tables;

namespace Stormtail.Cli.Tests;

[Collection(nameof(FinishedRun))]
public sealed class SimulateTests(FinishedRun run) : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void CountingSimulatedStormsGivesTheRateOfTheTables()
    {
        // The predictive 1-year level is exceeded in a year with probability 1 - 1/e, over the ensemble.
        const int Years = 2000;
        double expected = Years * (1 - Math.Exp(-1)), deviation = Math.Sqrt(expected * Math.Exp(-1));
        List<Dictionary<string, string>> table = SmallStudy.ReadTable(run["return-values.csv"]);
        double Level(string variable) => table.First(row => row["variable"] == variable).Number("predictive");

        List<Dictionary<string, string>> storms = SmallStudy.ReadTable(Simulate("storms.csv", $"--years {Years} --storms-only --above 5"));
        foreach ((string variable, double level) in new[] { ("hs_peak", Level("hs_peak")), ("crest", Level("crest")) })
        {
            Assert.Equal(expected, storms.Where(row => row.Number(variable) > level).DistinctBy(row => row["year"]).Count(), 4 * deviation);
        }
    }

    [Fact]
    public void ALevelOrAStormTableSelectsFromTheSameStorms()
    {
        List<Dictionary<string, string>> all = SmallStudy.ReadTable(Simulate("all.csv", "--years 8"));
        static string Describe(Dictionary<string, string> row) => string.Join(',', row.Where(cell => cell.Key != "storm"));

        string[] above = [.. SmallStudy.ReadTable(Simulate("above.csv", "--years 8 --above 6")).Select(Describe)];
        Assert.InRange(above.Length, 1, all.Count / 2);
        Assert.Equal(all.Where(row => row.Number("storm_hs_peak") > 6).Select(Describe), above);
        Assert.Equal(
            all.GroupBy(row => (row["year"], row["storm"])).Select(storm => (storm.Max(row => row.Number("hs")), storm.Max(row => row.Number("hmax")))),
            SmallStudy.ReadTable(Simulate("storms.csv", "--years 8 --storms-only")).Select(row => (row.Number("hs_peak"), row.Number("hmax"))));
    }

    [Fact]
    public void ParquetHoldsWhatCsvDoesAndThreadsChangeNoByte()
    {
        // Enough rows for more than one of Parquet's groups.
        const string Arguments = "--years 200";
        Assert.Equal(File.ReadAllBytes(Simulate("one.parquet", $"{Arguments} --threads 1")), File.ReadAllBytes(Simulate("two.parquet", $"{Arguments} --threads 3")));
        RawTable parquet = TableReader.Read(scratch["one.parquet"]), text = TableReader.Read(Simulate("text.csv", Arguments));
        Assert.InRange(text.Count, 100_001, int.MaxValue);
        Assert.Equal(text.Columns.Select(column => column.Label.Name), parquet.Columns.Select(column => column.Label.Name));
        Assert.All(text.Columns.Zip(parquet.Columns), pair => Assert.True(
            pair.First.Numbers.ToArray().Zip(pair.Second.Numbers.ToArray()).Count(cell => Math.Abs(cell.First - cell.Second) <= 1e-5 * Math.Abs(cell.First)) == text.Count));
    }

    [Fact]
    public void RefusesToReplaceAFileUnasked()
    {
        string mine = scratch.Write("mine.csv", "mine");
        Tool.Run("simulate", run.Results, "--years", "1", "--out", mine).WasRefused("exists");
        Assert.Equal("mine", File.ReadAllText(mine));
        Assert.StartsWith("year,storm,", File.ReadAllText(Simulate("mine.csv", "--years 1 --overwrite")));
    }

    [Theory]
    [InlineData("--out a.csv", "--years")]
    [InlineData("--years 0", "--years cannot be '0'")]
    [InlineData("--years 1 --out a.txt", ".parquet or .csv")]
    [InlineData("--years 1 --above 6,5", "point for decimals")]
    public void BadArgumentsGetOneMessage(string arguments, string expected) => Tool.Run(["simulate", run.Results, .. arguments.Split(' ')]).WasRefused(expected);

    private string Simulate(string name, string arguments)
    {
        Tool.Run(["simulate", run.Results, "--out", scratch[name], .. arguments.Split(' ')]).Succeeded();
        return scratch[name];
    }
}
