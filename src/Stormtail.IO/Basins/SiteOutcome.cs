using Stormtail.Criteria;
using Stormtail.IO.Archives;
using Stormtail.IO.Models;
using Stormtail.Margins;
using Stormtail.Records;
using Stormtail.Studies;

namespace Stormtail.IO.Basins;

/// <summary>One variable's return values at one site, by target and then by return period.</summary>
/// <param name="Variable">The variable.</param>
/// <param name="Values">Each row's median, lower, upper and predictive value; NaN where there is none.</param>
/// <param name="Notes">Each row's note.</param>
internal sealed record SiteValues(Variable Variable, double[] Values, string[] Notes)
{
    public const int Median = 0, Lower = 1, Upper = 2, Predictive = 3, Statistics = 4;

    public double? At(int row, int statistic) => Values[(row * Statistics) + statistic] is var value && double.IsNaN(value) ? null : value;

    /// <summary>A row of the tables, with its values and note.</summary>
    public ReturnValue Fill(ReturnValue empty, int row) => empty with
    {
        Median = At(row, Median),
        Lower = At(row, Lower),
        Upper = At(row, Upper),
        Predictive = At(row, Predictive),
        Note = Notes[row],
    };
}

/// <summary>What a basin keeps of one site: its return values, or the reason why it has none.</summary>
internal sealed record SiteOutcome(string? Failure)
{
    public int Storms { get; init; }

    public double Years { get; init; }

    /// <summary>The length of the record's sea states; null for a table of storm peaks.</summary>
    public double? StepHours { get; init; }

    public bool IsSynthetic { get; init; }

    public IReadOnlyList<Finding> Findings { get; init; } = [];

    public IReadOnlyList<string> Assumptions { get; init; } = [];

    public IReadOnlyList<SiteValues> Variables { get; init; } = [];

    /// <summary>What its main variable's tail took from its neighbours; null where it was not offered anything.</summary>
    public SharedShape? Shared { get; init; }

    public static SiteOutcome Of(StudyResults results) => new(Failure: null)
    {
        Storms = results.Model.Leading.Storms.Storms.Count,
        Years = results.Model.Leading.Storms.Observed.Years,
        StepHours = (results.Model.Record as SeaStateRecord)?.StepHours,
        IsSynthetic = results.Model.Record.Source.IsSynthetic,
        Findings = results.Findings,
        Assumptions = results.Assumptions,
        Shared = results.Settings.Margins.SharedTailOf(results.Model.Leading.Storms.Defining.Name)?.Middle,
        Variables = [.. results.Distributions.Select(distribution =>
        {
            ReturnValue[] rows = [.. distribution.Values.SelectMany(values => values)];
            IEnumerable<double?> cells = rows.SelectMany(row => new[] { row.Median, row.Lower, row.Upper, row.Predictive });
            double[] values = [.. cells.Select(value => value ?? double.NaN)];
            return new SiteValues(distribution.Variable, values, Array.ConvertAll(rows, row => row.Note));
        })],
    };

    public static SiteOutcome Decode(ArchiveNode node) => new(node["failure"] as string)
    {
        Storms = node.Whole("storms"),
        Years = node.Number("years"),
        StepHours = node["step hours"] as double?,
        IsSynthetic = node.Get<bool>("synthetic"),
        Findings = node.Findings(),
        Assumptions = node.List<string>("assumptions"),
        Shared = node.Find("shared", SharedTailFormat.DecodeShape),
        Variables = node.List("variables", one =>
            new SiteValues(one.Get("variable", RecordFormat.DecodeVariable), one.Numbers("values"), one.List<string>("notes"))),
    };

    public ArchiveNode Encode() => new ArchiveNode("site")
    {
        ["failure"] = Failure,
        ["storms"] = Storms,
        ["years"] = Years,
        ["step hours"] = StepHours,
        ["synthetic"] = IsSynthetic,
        ["assumptions"] = Assumptions,
        ["shared"] = Shared is null ? null : SharedTailFormat.Encode(Shared),
        ["variables"] = Variables.Select(one =>
            new ArchiveNode("return values") { ["variable"] = RecordFormat.Encode(one.Variable), ["values"] = one.Values, ["notes"] = one.Notes }),
    }.WithFindings(Findings);

    public SiteValues? Find(string variable) => Variables.FirstOrDefault(one => one.Variable.Name == variable);
}
