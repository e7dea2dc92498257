using System.Text.Json;
using Stormtail.Records;
using Stormtail.Studies;

namespace Stormtail.IO.Results;

/// <summary><c>run.json</c>: what was run on what, how long it took, and how far to trust it.</summary>
internal static class RunFile
{
    public const string Name = "run.json";

    /// <summary>The members that every command's file begins with.</summary>
    public static void WriteOrigin(Utf8JsonWriter json, int seed, bool isSynthetic, IEnumerable<FileChecksum> inputs)
    {
        json.WriteString("version", Product.Version);
        json.WriteNumber("seed", seed);
        json.WriteBoolean("synthetic", isSynthetic);
        json.WriteObjects("inputs", inputs, input =>
        {
            json.WriteString("path", input.Path);
            json.WriteNumber("bytes", input.Bytes);
            json.WriteString("sha256", input.Sha256);
        });
    }

    /// <summary>The preset, which is null where there is none, and the keys that override it.</summary>
    public static void WritePreset(Utf8JsonWriter json, string? preset, IEnumerable<string> overrides)
    {
        json.WriteString("preset", preset);
        json.WriteTexts("preset_overrides", overrides);
    }

    public static void WriteTimings(Utf8JsonWriter json, IEnumerable<(string Stage, double Seconds)> timings) => json.WriteObjects("timings", timings, timing =>
    {
        json.WriteString("stage", timing.Stage);
        json.WriteNumber("seconds", Math.Round(timing.Seconds, 3));
    });

    public static void Write(Stream stream, StudyResults results, IEnumerable<FileChecksum> inputs) => JsonOutput.Write(stream, json =>
    {
        FittedStudy study = results.Model;
        WriteOrigin(json, study.Settings.Seed, study.Record.Source.IsSynthetic, inputs);
        WritePreset(json, study.Settings.Preset, study.Settings.PresetOverrides);
        WriteRecord(json, study.Record);
        json.WriteObjects("storms", study.Models.Select(model => model.Storms), storms =>
        {
            json.WriteString("variable", storms.Defining.Name);
            json.WriteNumber("count", storms.Storms.Count);
            json.WriteFinite("observed_years", storms.Observed.Years);
        });
        json.WriteStartObject("units");
        foreach (Variable variable in results.Variables.Concat(study.Leading.Storms.Variables).DistinctBy(variable => variable.Name))
        {
            json.WriteString(variable.Name, variable.Unit);
        }

        json.WriteEndObject();
        json.WriteFindings(results.Findings);
        json.WriteObjects("verdicts", results.Verdicts, verdict =>
        {
            json.WriteString("check", JsonNamingPolicy.KebabCaseLower.ConvertName(verdict.Check.ToString()));
            json.WriteString("outcome", JsonNamingPolicy.KebabCaseLower.ConvertName(verdict.Outcome.ToString()));
            json.WriteString("summary", verdict.Summary);
            json.WriteTexts("codes", verdict.Findings.Select(finding => finding.Code).Distinct());
        });
        json.WriteTexts("assumptions", results.Assumptions);
        WriteTimings(json, results.Timings);
        json.WriteObjects("diagnostics", study.Models.Concat(study.DirectEstimates.Select(direct => direct.Model)).SelectMany(model => model.Diagnostics), fit =>
        {
            json.WriteString("fit", fit.Name);
            json.WriteFinite("r_hat", Math.Round(fit.RHat, 3));
            json.WriteFinite("effective_draws", Math.Round(fit.EffectiveDraws));
            json.WriteFinite("acceptance", Math.Round(fit.Acceptance, 3));
            json.WriteBoolean("poor", fit.IsPoor);
        });
        if (results.Steepness is { } steepness)
        {
            json.WriteStartObject("steepness");
            json.WriteString("period", steepness.Period);
            json.WriteFinite("steepest_in_record", steepness.Steepest);
            json.WriteFinite("share_steeper", steepness.Share);
            json.WriteFinite("share_steeper_beyond_record", steepness.ShareBeyondRecord);
            json.WriteEndObject();
        }

        CriteriaTables.WriteValidation(json, results.Validation);
    });

    private static void WriteRecord(Utf8JsonWriter json, MetoceanRecord record)
    {
        json.WriteStartObject("record");
        json.WriteString("name", record.Source.Name);
        json.WriteFinite("latitude", record.Source.Latitude);
        json.WriteFinite("longitude", record.Source.Longitude);
        json.WriteNumber("rows", record.Count);
        json.WriteFinite("observed_years", record.ObservedYears);
        if (record is SeaStateRecord seaStates)
        {
            json.WriteString("start", seaStates.Calendar.Format(seaStates.Seconds[0]));
            json.WriteString("end", seaStates.Calendar.Format(seaStates.Seconds[^1]));
            json.WriteFinite("step_hours", seaStates.StepHours);
        }

        json.WriteEndObject();
    }
}
