using System.Globalization;
using System.Text.RegularExpressions;
using Stormtail.IO.Results.NetCdf;

namespace Stormtail.Cli.Tests;

/// <summary>Holds results.nc to the tables, as Unidata's own reader finds it.</summary>
[Collection(nameof(FinishedRun))]
public sealed class SiteNetCdfTests(FinishedRun run) : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [NcdumpFact]
    public void EveryReturnValueAndNoteIsInItsCell()
    {
        string dump = Dump(run[SiteNetCdf.Name]);
        foreach (IGrouping<string, Dictionary<string, string>> rows in Table("return-values.csv").GroupBy(row => row["variable"]))
        {
            AssertSame(rows, "median", Cells(dump, rows.Key));
            Assert.All(["lower", "upper", "predictive"], column => AssertSame(rows, column, Cells(dump, $"{rows.Key}_{column}")));
            Assert.Equal(rows.Select(row => row["note"]), Texts(dump, $"{rows.Key}_note"));
        }

        Assert.Equal(["omni", "315-045", "045-135", "135-225", "225-315"], Texts(dump, "direction"));
        Assert.Equal(["0", "315", "45", "135", "225"], Cells(dump, "sector_from"));
        Assert.Equal(["360", "45", "135", "225", "315"], Cells(dump, "sector_to"));
        Assert.Contains("float hs(direction_index, season_index, return_period)", dump);
        Assert.Contains("t02:units = \"s\"", dump);
        Assert.Contains("short-record: The record of hs is short", dump);
    }

    [NcdumpFact]
    public void EveryDesignWaveAndAssociatedValueIsInItsCell()
    {
        string dump = Dump(run[SiteNetCdf.Name]);
        List<Dictionary<string, string>> waves = Table("design-waves.csv");
        Assert.Equal(waves.Select(row => row["estimate"]).Distinct(), Texts(dump, "estimate"));
        Assert.All(
            waves[0].Keys.Except(["estimate", "direction", "season", "return_period", "note"]),
            column => AssertSame(waves, column, Cells(dump, $"design_{column}")));

        string[] givens = Texts(dump, "given");
        foreach (var rows in Table("associated-values.csv").GroupBy(row => (Given: row["given"], Variable: row["variable"])))
        {
            string[] Of(string ending) =>
                Cells(dump, $"associated_{rows.Key.Variable}{ending}").Chunk(rows.Count()).ElementAt(Array.IndexOf(givens, rows.Key.Given));

            AssertSame(rows, "median", Of(""));
            Assert.All(["p10", "p90", "lower", "upper"], column => AssertSame(rows, column, Of($"_{column}")));
        }

        Assert.Contains("associated_t02:units = \"s\"", dump);
    }

    [NcdumpFact]
    public void AUsersVariableTakesNoNameThatAScriptExpects()
    {
        string[] names = ["hs_lower", "design_hs", "sector_from"];
        string formulas = string.Join(',', names.Select(name => $"{{name='{name}',formula='10*hs',unit='kN·m'}}"));
        Tool.Run("run", run["study.toml"], "--out", scratch["out"], "--no-report", "--set", $"responses.formulas=[{formulas}]").Succeeded();

        string dump = Dump(scratch[$"out/{SiteNetCdf.Name}"]);
        ILookup<string, Dictionary<string, string>> rows =
            SmallStudy.ReadTable(scratch["out/return-values.csv"]).ToLookup(row => row["variable"]);
        AssertSame(rows["hs"], "lower", Cells(dump, "hs_lower"));
        Assert.Contains("design_hs:long_name = \"design wave:", dump);
        Assert.All(names, name => AssertSame(rows[name], "median", Cells(dump, $"{name}_")));
    }

    private static string DataOf(string dump, string name) =>
        Regex.Match(dump, $@"\n {name} =(.*?) ;\n", RegexOptions.Singleline).Groups[1].Value;

    private static string[] Cells(string dump, string name) => DataOf(dump, name).Split(',', StringSplitOptions.TrimEntries);

    private static string[] Texts(string dump, string name) =>
        [.. Regex.Matches(DataOf(dump, name), "\"(.*)\"").Select(match => Regex.Unescape(match.Groups[1].Value))];

    private static void AssertSame(IEnumerable<Dictionary<string, string>> rows, string column, string[] cells)
    {
        // The table has six significant digits, so it is within half a unit of the sixth, and the dump has seven.
        const double Rounding = 6e-6;
        Assert.Equal(rows.Count(), cells.Length);
        foreach ((Dictionary<string, string> row, string cell) in rows.Zip(cells))
        {
            if (row[column].Length == 0)
            {
                Assert.Equal("_", cell);
                continue;
            }

            Assert.Equal(row.Number(column), double.Parse(cell, CultureInfo.InvariantCulture), Rounding * Math.Abs(row.Number(column)));
        }
    }

    private List<Dictionary<string, string>> Table(string name) => SmallStudy.ReadTable(run[name]);

    private string Dump(string path) => ChildProcess.Run(scratch.Root, ["ncdump", path]).Succeeded().Output.ReplaceLineEndings("\n");
}
