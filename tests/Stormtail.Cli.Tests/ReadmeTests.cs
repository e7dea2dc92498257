using Stormtail.IO;
using Stormtail.Studies;

namespace Stormtail.Cli.Tests;

public sealed class ReadmeTests
{
    /// <summary>The README's example, which is here so that it is compiled.</summary>
    internal static void Example()
    {
        var record = RecordReader.Read("site.csv");
        var results = Study.Run(record, new StudySettings { Depth = 120, ReturnPeriods = [100, 10_000] });

        var hs = results.Find("hs", 100);
        Console.WriteLine($"100-year Hs: {hs.Median:0.0} m ({hs.Lower:0.0} to {hs.Upper:0.0})");
        Console.WriteLine($"From the north-west in January: {results.Find("hs", 100, "NW", "Jan").Median:0.0} m");
        SavedResults.Save(results, "results");
    }

    [Fact]
    public void TheCSharpExampleIsTheOneCompiledHere()
    {
        string[] shown = Lines("README.md").SkipWhile(line => line != "```csharp").Skip(1).TakeWhile(line => line != "```").ToArray();
        string[] compiled = Lines("tests", "Stormtail.Cli.Tests", "ReadmeTests.cs").TakeWhile(line => line != "[Fact]").ToArray();

        Assert.NotEmpty(shown);
        Assert.Equal(shown, compiled.Where(shown.Contains));
    }

    private static IEnumerable<string> Lines(params string[] path) =>
        File.ReadLines(Path.Combine([TestData.Repository, .. path])).Select(line => line.Trim()).Where(line => line.Length > 0);
}
