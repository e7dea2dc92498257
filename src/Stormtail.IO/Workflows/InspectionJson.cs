using System.Text.Json;
using Stormtail.IO.Models;
using Stormtail.IO.Results;
using Stormtail.Records;

namespace Stormtail.IO.Workflows;

/// <summary>An <see cref="Inspection"/> for programs.</summary>
internal static class InspectionJson
{
    public static string Write(Inspection inspection) => JsonOutput.ToAscii(json =>
    {
        WriteRecord(json, inspection.Record);
        WriteVariables(json, inspection);
        WriteGaps(json, inspection.Record);
        json.WriteTexts("providers", inspection.Read.Account.Providers);
        json.WriteTexts("ignored", inspection.Read.Account.Ignored.Keys);
        json.WriteTexts("notes", inspection.Read.Account.Notes);
        json.WriteObjects("steps", inspection.Steps, step =>
        {
            json.WriteString("name", step.Name);
            json.WriteString("description", step.Description);
        });
        json.WriteFindings(inspection.Findings);
        json.WriteTexts("files", inspection.Read.Files);
    });

    private static void WriteRecord(Utf8JsonWriter json, MetoceanRecord record)
    {
        SeaStateRecord? timed = record as SeaStateRecord;
        json.WriteString("kind", timed is null ? "storm_peaks" : "sea_states");
        json.WriteNumber("rows", record.Count);
        json.WriteString("start", timed?.Calendar.Format(timed.Seconds[0]));
        json.WriteString("end", timed?.Calendar.Format(timed.Seconds[^1]));
        json.WriteString("calendar", timed is null ? null : RecordFormat.Calendars.Of(timed.Calendar.Kind));
        json.WriteRounded("step_hours", timed?.StepHours);
        json.WriteRounded("observed_years", record.ObservedYears);
        json.WriteRounded("latitude", record.Source.Latitude);
        json.WriteRounded("longitude", record.Source.Longitude);
    }

    private static void WriteVariables(Utf8JsonWriter json, Inspection inspection)
    {
        json.WriteStartObject("variables");
        foreach (SeriesSummary summary in inspection.Record.Series.Select(SeriesSummary.Of))
        {
            json.WriteStartObject(summary.Variable.Name);
            json.WriteString("column", inspection.ColumnsOf(summary.Variable.Name));
            json.WriteString("unit", summary.Variable.Unit);
            json.WriteString("file_unit", inspection.FileUnitOf(summary.Variable));
            json.WriteNumber("count", summary.Count);
            json.WriteRounded("min", summary.Min);
            json.WriteRounded("max", summary.Max);
            json.WriteRounded("mean", summary.Mean);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static void WriteGaps(Utf8JsonWriter json, MetoceanRecord record)
    {
        RecordGap[] gaps = RecordGap.In(record);
        json.WriteNumber("gap_count", gaps.Length);
        json.WriteObjects("longest_gaps", gaps.Take(InspectionText.GapsShown), gap =>
        {
            json.WriteString("start", ((SeaStateRecord)record).Calendar.Format(gap.Start));
            json.WriteRounded("hours", gap.Hours);
        });
    }

    /// <summary>Ten digits hide the noise of converting units, as in 2.9999999999999996.</summary>
    private static void WriteRounded(this Utf8JsonWriter json, string name, double? value)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(value is { } number && double.IsFinite(number) ? Invariant($"{number:G10}") : "null");
    }
}
