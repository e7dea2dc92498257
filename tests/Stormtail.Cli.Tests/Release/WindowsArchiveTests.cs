using System.Globalization;
using System.Text.Json;
using Stormtail.IO.Workflows;

namespace Stormtail.Cli.Tests.Release;

/// <summary>Uses the Windows archive with Windows' kind of paths, and holds its tables to those of the checkout.</summary>
[Collection(nameof(FinishedRun))]
public sealed class WindowsArchiveTests(FinishedRun run) : IDisposable
{
    // The systems' logarithms and sines differ in the last bit, and rates are summed in single precision. That can change the last
    // of a table's six digits, which is up to 1e-5 of the value. Ten times that is still far less than another seed would change.
    private const double Tolerance = 1e-4;

    private const string Program = @"Program Files\stormtail\stormtail.exe", Wine = "/usr/lib/wine/wine64";

    private static readonly string[] Tables = ["return-values.csv", "design-waves.csv", "associated-values.csv", "storms.csv"];

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [WindowsArchiveFact]
    public void AStudyAQueryAndARerunGiveTheCheckoutsTables()
    {
        const string Results = "résultats 北/site A";
        Install();
        WriteRecordInTwoFiles("données brutes/Nazaré 1.csv", "données brutes/Nazaré 2.CSV");

        string printed = Command(["run", @"données brutes\*.csv", "--out", @"résultats 北\site A", .. SmallStudy.Quick]).Succeeded().Output;
        Assert.StartsWith("données brutes: ", printed);
        Assert.Contains("are in résultats 北\\site A\\\nThe report is résultats 北\\site A\\report.html\n", printed);
        Assert.All(Tables, name => AssertSameTable(File.ReadAllText(run[name]), File.ReadAllText(scratch[$"{Results}/{name}"])));
        Assert.True(File.Exists(scratch[$"{Results}/report.docx"]));

        // Each system also answers from the other's model.
        string[] question = ["--variable", "crest", "--sector", "300-030", "--months", "Nov-Feb"];
        string answer = Command(["query", @"RÉSULTATS 北\site a\", "--csv", .. question]).Succeeded().Output;
        AssertSameTable(Tool.Run(["query", scratch[Results], "--csv", .. question]).Succeeded().Output, answer);
        File.Copy(run["model.stormtail"], scratch["checkout.stormtail"]);
        JsonElement json = JsonElement.Parse(Command("query", "checkout.stormtail", "--return-periods", "25", "--json").Succeeded().Output);
        double expected = SavedModel.Open(run.Results).Ask(new() { ReturnPeriods = [25] }).ReturnValues[0].Median!.Value;
        Assert.Equal(expected, json.GetProperty("return_values")[0].GetProperty("median").GetDouble(), Tolerance * expected);

        SortedDictionary<string, string> before = scratch.Snapshot(Results);
        scratch.Write($"{Results}/my notes.txt", "mine");
        Command("run", @".\résultats 北\site A\study.toml", "--out", @"résultats 北/SITE A\", "--no-report", "--threads", "1").Succeeded();
        SortedDictionary<string, string> after = scratch.Snapshot(Results);
        Assert.All([.. Tables, "results.nc", "model.stormtail"], name => Assert.Equal(before[name], after[name]));
        Assert.Equal(["my notes.txt"], after.Keys.Except(before.Keys));
        Assert.DoesNotContain("report.html", after.Keys);
        Assert.Empty(Directory.GetDirectories(scratch[Results]));
    }

    [WindowsArchiveFact]
    public void ShardsMergeToTheCheckoutsTable()
    {
        Install();
        File.Copy(run.Data, scratch["site.csv"]);
        string[] options = ["--no-report", .. SmallStudy.Quick, .. SmallStudy.Bootstrap];
        Parallel.ForEach(["1/2", "2/2"], shard => Command(["run", "site.csv", "--shard", shard, .. options]).Succeeded());
        Command(["run", "site.csv", "--merge", .. options]).Succeeded();

        Tool.Run(["run", run.Data, "--out", scratch["checkout"], .. options]).Succeeded();
        AssertSameTable(File.ReadAllText(scratch["checkout/return-values.csv"]), File.ReadAllText(scratch["results/return-values.csv"]));
    }

    [WindowsArchiveFact]
    public void WhatWindowsCannotDoIsRefusedBeforeTheWork()
    {
        Install();
        File.Copy(run.Data, scratch["site.csv"]);
        Directory.CreateDirectory(scratch["results"]);
        Array.ForEach(Directory.GetFiles(run.Results), file => File.Copy(file, scratch[$"results/{Path.GetFileName(file)}"]));
        SortedDictionary<string, string> before = scratch.Snapshot("results");

        // The shell holds the table open for as long as the command runs, as Excel would.
        scratch.Write("held.bat", $"@\"{Program}\" run site.csv >> results\\design-waves.csv\r\n");
        Outcome held = Start("cmd", "/c", "held.bat");
        held.WasRefused(@"'results\design-waves.csv'", "has it open");
        Assert.DoesNotContain("Reading the record", held.Error);

        Command("run", @"RESULTS\Storms.CSV", "--years", "6").WasRefused(@"'results\storms.csv', which is their input");
        Command("run", "site.csv", "--out", "nul").WasRefused("for a device");
        Command("simulate", "results", "--years", "1", "--out", @"results\12:30.csv").WasRefused("allows no :");
        Command("run", "my data\" --no-report").WasRefused("leave out the backslash");
        Assert.Equal(before, scratch.Snapshot("results"));
    }

    private static void AssertSameTable(string expected, string actual)
    {
        Assert.DoesNotContain('\r', actual);
        string[] wanted = expected.Split(',', '\n'), found = actual.Split(',', '\n');
        Assert.Equal(wanted.Length, found.Length);
        foreach ((string one, string other) in wanted.Zip(found).Where(cells => cells.First != cells.Second))
        {
            Assert.True(double.TryParse(one, CultureInfo.InvariantCulture, out double number), $"'{one}' became '{other}'.");
            Assert.Equal(number, double.Parse(other, CultureInfo.InvariantCulture), Tolerance * Math.Abs(number));
        }
    }

    private void Install() =>
        Directory.Move(Path.GetDirectoryName(Archive.OfWindows.UnpackTo(scratch["Program Files"]))!, scratch["Program Files/stormtail"]);

    private void WriteRecordInTwoFiles(string first, string second)
    {
        string[] lines = [.. File.ReadLines(run.Data).Where(line => !line.StartsWith('#'))];
        int middle = lines.Length / 2;
        scratch.Write(first, string.Join("\r\n", lines[..middle]));
        scratch.Write(second, string.Join("\r\n", [lines[0], .. lines[middle..]]));
    }

    private Outcome Command(params string[] arguments) => Start([scratch[Program.Replace('\\', '/')], .. arguments]);

    private Outcome Start(params string[] command)
    {
        if (OperatingSystem.IsWindows())
        {
            return ChildProcess.Run(scratch.Root, command);
        }

        // Wine's debugger would hold up a crash. .NET needs the last two variables under Wine 8, and not on Windows.
        return ChildProcess.Run(
            scratch.Root,
            [Wine, .. command],
            ("WINEPREFIX", WindowsArchiveFactAttribute.Wine!),
            ("WINEDEBUG", "-all"),
            ("WINEDLLOVERRIDES", "winedbg.exe=d"),
            ("LC_ALL", "C.UTF-8"),
            ("DOTNET_EnableWriteXorExecute", "0"),
            ("DOTNET_EnableAVX512", "0"));
    }
}
