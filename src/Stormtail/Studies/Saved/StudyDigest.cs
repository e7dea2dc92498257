using Stormtail.Records;
using static System.FormattableString;

namespace Stormtail.Studies;

/// <summary>What an answer says of its study. A model file holds it apart, so that a query need not open the fit.</summary>
/// <param name="RecordName">The name of the record.</param>
/// <param name="IsSynthetic">Whether the record is made up.</param>
/// <param name="Summary">One line on the record and its storms.</param>
/// <param name="Findings">What preparing and fitting found.</param>
internal sealed record StudyDigest(string RecordName, bool IsSynthetic, string Summary, IReadOnlyList<Finding> Findings)
{
    public static StudyDigest Of(FittedStudy study) =>
        new(study.Record.Source.Name, study.Record.Source.IsSynthetic, SummaryOf(study), [.. StudyFindings.OfFit(study).Distinct()]);

    public static string SummaryOf(FittedStudy study)
    {
        MetoceanRecord record = study.Record;
        string name = record.Source.IsSynthetic ? $"{record.Source.Name} (SYNTHETIC data, not a real site)" : record.Source.Name;
        string step = record is SeaStateRecord series ? Invariant($" of values {series.StepHours:0.##} h apart") : "";
        string preset = study.Settings.Preset is { } paper ? $"; preset {Preset.Label(paper, study.Settings.PresetOverrides)}" : "";
        return Invariant($"{name}: {study.Leading.Storms.Storms.Count} storms in {record.ObservedYears:0.0} years{step}{preset}");
    }
}
