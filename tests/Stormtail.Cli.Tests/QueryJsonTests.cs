using System.Text;
using System.Text.Json;
using Stormtail.Criteria;
using Stormtail.IO.Results;
using Stormtail.IO.Workflows;

namespace Stormtail.Cli.Tests;

[Collection(nameof(FinishedRun))]
public sealed class QueryJsonTests(FinishedRun run)
{
    [Fact]
    public void ItHoldsEveryDigitAndTheFindingsOfTheFit()
    {
        JsonElement json = Query("--return-periods", "25", "--sector", "225-315", "--months", "Jan");
        Question question = new() { ReturnPeriods = [25], Sector = "225-315", Months = "Jan" };
        ReturnValue expected = SavedModel.Open(run.Results).Ask(question).ReturnValues[0];

        JsonElement row = Assert.Single(json.GetProperty("return_values").EnumerateArray());
        double? Number(string name) => row.GetProperty(name).GetDouble();
        string? Text(string name) => json.GetProperty(name).GetString();

        Assert.Equal((25, expected.Median, expected.Predictive), (Number("return_period"), Number("median"), Number("predictive")));
        Assert.Equal((expected.Lower, expected.Upper), (Number("lower"), Number("upper")));
        Assert.Equal(("hs", "m", "225-315", "Jan"), (Text("variable"), Text("unit"), Text("direction"), Text("season")));
        Assert.Empty(json.GetProperty("return_periods").EnumerateArray());
        Assert.Contains(FindingCodes.ShortRecord, Findings(json, "code"));
        Assert.Empty(Findings(json, "message").Except(Findings(JsonElement.Parse(File.ReadAllText(run["run.json"])), "message")));
    }

    [Fact]
    public void ALevelWithoutAPeriodGivesNullAndTheReason()
    {
        string usual = SmallStudy.ReadTable(run["return-values.csv"])[1]["median"];
        JsonElement json = Query("--levels", $"{usual},1e300");
        JsonElement periods = json.GetProperty("return_periods");

        Assert.Equal(100, periods[0].GetProperty("median").GetDouble(), tolerance: 5);
        Assert.Equal(1e300, periods[1].GetProperty("level").GetDouble());
        Assert.All(["median", "lower", "upper", "predictive"], name => Assert.Equal("null", periods[1].GetProperty(name).GetRawText()));
        Assert.Contains("beyond what the model reaches", periods[1].GetProperty("note").GetString());
        Assert.Empty(json.GetProperty("return_values").EnumerateArray());
    }

    [Theory]
    [InlineData("--csv", "together")]
    [InlineData("--variable=hx", "hmax")]
    public void ARefusalPrintsNoJson(string argument, string expected) =>
        Tool.Run("query", run.Results, "--json", argument).WasRefused(expected);

    [Fact]
    public void AnyTextIsWrittenInAsciiAndNoNumberIsNaN()
    {
        const string Name = "Nazaré \"北\" 🌊 kg/m³ \\u0041";
        string text = JsonOutput.ToAscii(json =>
        {
            json.WriteString("name", Name);
            json.WriteFinite("value", double.NaN);
        });

        Assert.True(Ascii.IsValid(text));
        Assert.Equal(Name, JsonElement.Parse(text).GetProperty("name").GetString());
        Assert.Equal(JsonValueKind.Null, JsonElement.Parse(text).GetProperty("value").ValueKind);
    }

    private static string[] Findings(JsonElement json, string member) =>
        [.. json.GetProperty("findings").EnumerateArray().Select(finding => finding.GetProperty(member).GetString()!)];

    private JsonElement Query(params string[] more) =>
        JsonElement.Parse(Tool.Run(["query", run.Results, "--json", .. more]).Succeeded().Output);
}
