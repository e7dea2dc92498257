using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Stormtail.Cli.Clusters;

namespace Stormtail.Cli.Tests;

/// <summary>Runs the code of docs/python.md, and holds what it prints to the tables of a plain run.</summary>
[Collection(nameof(FinishedRun))]
public sealed class PythonPageTests(FinishedRun run) : IDisposable
{
    // The tables have six significant digits, and the values here are under 100.
    private const double Rounding = 6e-5;

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [PythonFact]
    public void AFrameGoesInAndTheTablesOfAPlainRunComeOut()
    {
        static string Literal(string text) => JsonSerializer.Serialize(text);

        // The page's code is changed only to name this build, and to make the study small.
        string launcher = Path.Combine(AppContext.BaseDirectory, Programs.FileName("Stormtail.Cli"));
        string options = string.Join(", ", SmallStudy.Quick.Append("--no-report").Select(Literal));
        string code = Code("python")
            .Replace("PROGRAM = \"stormtail\"", $"PROGRAM = {Literal(launcher)}", StringComparison.Ordinal)
            .Replace("\"--no-report\"", options, StringComparison.Ordinal);
        File.Copy(run.Data, scratch["site.csv"]);
        string[] python = [PythonFactAttribute.Program!, "-X", "utf8", scratch.Write("page.py", code)];
        string dotnet = Path.GetDirectoryName(SlurmScripts.ThisProgram[0])!;
        string output = ChildProcess.Run(scratch.Root, python, ("DOTNET_ROOT", dotnet)).Succeeded().Output;

        Assert.Equal(File.ReadAllText(run["return-values.csv"]), File.ReadAllText(scratch["site/results/return-values.csv"]));
        Assert.Contains("short-record The record of hs is short", output);
        Assert.Equal(Century("return-values.csv", "all").Number("median"), Printed(output, "100-year Hs"), Rounding);
        Assert.Equal(Century("return-values.csv", "all").Number("upper"), Printed(output, "Upper end of its interval"), Rounding);
        Assert.Equal(Century("design-waves.csv", "all").Number("tp"), Printed(output, "Its peak period"), Rounding);

        string[] question = ["--sector", "300-030", "--months", "Nov-Feb", "--return-periods", "25,250"];
        string winter = Tool.Run(["query", run.Results, "--csv", .. question]).Succeeded().Output;
        Assert.Equal(SmallStudy.ParseTable(winter)[0].Number("median"), Printed(output, "25-year Hs in winter"), Rounding);
    }

    [OctaveFact]
    public void OctaveReadsAnAnswerAndTheArrays()
    {
        Directory.CreateDirectory(scratch["site"]);
        Directory.CreateSymbolicLink(scratch["site/results"], run.Results);
        string program = string.Join(' ', SlurmScripts.ThisProgram.Select(SlurmScripts.Quote));
        Programs.WriteScript(scratch["bin/stormtail"], $"exec {program} \"$@\"");
        string[] octave = ["octave-cli", "--no-history", scratch.Write("page.m", $"pkg load netcdf\n{Code("matlab")}")];
        string path = $"{scratch["bin"]}:{Environment.GetEnvironmentVariable("PATH")}";
        string output = ChildProcess.Run(scratch.Root, octave, ("PATH", path)).Succeeded().Output;

        Assert.Equal(Century("return-values.csv", "all").Number("median"), Printed(output, "100-year Hs"), Rounding);
        Assert.Equal(Century("return-values.csv", "Jan").Number("median"), Printed(output, "In January"), Rounding);
    }

    private static string Code(string language)
    {
        string page = File.ReadAllText(Path.Combine(TestData.Repository, "docs", "python.md"));
        MatchCollection blocks = Regex.Matches(page, $"```{language}\n(.*?)```", RegexOptions.Singleline);
        return string.Join('\n', blocks.Select(block => block.Groups[1].Value));
    }

    private static double Printed(string output, string label) =>
        double.Parse(Regex.Match(output, $@"^{label}: (\S+)", RegexOptions.Multiline).Groups[1].Value, CultureInfo.InvariantCulture);

    /// <summary>A table's first 100-year row for all directions, which is that of Hs or of the median estimate.</summary>
    private Dictionary<string, string> Century(string table, string season) =>
        SmallStudy.ReadTable(run[table]).First(row => (row["direction"], row["season"], row["return_period"]) == ("omni", season, "100"));
}
