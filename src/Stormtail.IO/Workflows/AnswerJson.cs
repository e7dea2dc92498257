using System.Text.Json;
using Stormtail.Criteria;
using Stormtail.IO.Results;
using Stormtail.Studies;

namespace Stormtail.IO.Workflows;

/// <summary>An <see cref="Answer"/> for programs. Its members are a contract, which docs/command-line.md describes.</summary>
internal static class AnswerJson
{
    public static string Write(Answer answer, StudyDigest study) => JsonOutput.ToAscii(json =>
    {
        json.WriteString("version", Product.Version);
        json.WriteString("record", study.RecordName);
        json.WriteBoolean("synthetic", study.IsSynthetic);
        json.WriteString("variable", answer.Variable.Name);
        json.WriteString("unit", answer.Variable.Unit);
        json.WriteString("basis", answer.Basis);
        json.WriteString("direction", answer.Direction);
        json.WriteString("season", answer.Season);
        json.WriteObjects("return_values", answer.Levels.Count == 0 ? answer.ReturnValues : [], row => WriteReturnValue(json, row));
        json.WriteObjects(
            "return_periods", answer.Levels.Zip(answer.ReturnPeriods), pair => WriteReturnPeriod(json, pair.First, pair.Second));
        json.WriteFindings([.. answer.Findings, .. study.Findings]);
    });

    private static void WriteReturnValue(Utf8JsonWriter json, ReturnValue row)
    {
        json.WriteFinite("return_period", row.ReturnPeriod);
        json.WriteFinite("median", row.Median);
        json.WriteFinite("lower", row.Lower);
        json.WriteFinite("upper", row.Upper);
        json.WriteFinite("predictive", row.Predictive);
        json.WriteString("note", row.Note);
    }

    private static void WriteReturnPeriod(Utf8JsonWriter json, double level, ReturnPeriodEstimate row)
    {
        json.WriteFinite("level", level);
        json.WriteFinite("median", row.Median);
        json.WriteFinite("lower", row.Lower);
        json.WriteFinite("upper", row.Upper);
        json.WriteFinite("predictive", row.Predictive);
        json.WriteString("note", row.Note);
    }
}
