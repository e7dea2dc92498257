using Stormtail.Criteria;
using Stormtail.IO.Archives;
using Stormtail.Records;
using Stormtail.Studies;

namespace Stormtail.IO.Models;

/// <summary>The part of the model file that answers a query: a digest of the study, and its return values in columns.</summary>
internal static class AnswersFormat
{
    private static readonly StoredNames<ReturnValueBasis> Bases =
        new((ReturnValueBasis.Storms, "storms"), (ReturnValueBasis.AllSeaStates, "all sea states"), (ReturnValueBasis.Bound, "bound"));

    public static ArchiveNode Encode(StudyDigest digest) => new ArchiveNode("digest")
    {
        ["record"] = digest.RecordName,
        ["synthetic"] = digest.IsSynthetic,
        ["summary"] = digest.Summary,
    }.WithFindings(digest.Findings);

    public static StudyDigest DecodeDigest(ArchiveNode node) =>
        new(node.Text("record"), node.Get<bool>("synthetic"), node.Text("summary"), node.Findings());

    /// <summary>Each variable's rows are a part of their own, since a query wants one variable.</summary>
    public static ArchiveNode Encode(SavedValues values)
    {
        double[] Column(Func<ReturnValue, double?> number) => [.. values.Rows.Select(row => number(row) ?? double.NaN)];

        ArchiveNode rows = new("rows")
        {
            ["direction"] = values.Rows.Select(row => row.Direction),
            ["season"] = values.Rows.Select(row => row.Season),
            ["return period"] = Column(row => row.ReturnPeriod),
            ["median"] = Column(row => row.Median),
            ["lower"] = Column(row => row.Lower),
            ["upper"] = Column(row => row.Upper),
            ["predictive"] = Column(row => row.Predictive),
            ["basis"] = values.Rows.Select(row => Bases.Of(row.Basis)),
            ["note"] = values.Rows.Select(row => row.Note),
        };
        return new("return values")
        {
            ["variable"] = RecordFormat.Encode(values.Variable),
            ["basis"] = values.Basis,
            ["rows"] = ArchivePart.Pack(rows),
        };
    }

    public static Variable VariableOf(ArchiveNode values) => values.Get("variable", RecordFormat.DecodeVariable);

    public static SavedValues DecodeValues(ArchiveNode node)
    {
        (Variable variable, ArchiveNode rows) = (VariableOf(node), ArchivePart.Unpack(node.Get<byte[]>("rows")));
        (string[] directions, string[] seasons) = (rows.List<string>("direction"), rows.List<string>("season"));
        (string[] bases, string[] notes) = (rows.List<string>("basis"), rows.List<string>("note"));
        double? Number(string column, int row) => rows.Numbers(column)[row] is var value && double.IsNaN(value) ? null : value;
        ReturnValue Row(double period, int row) => new(variable.Name, directions[row], seasons[row], period)
        {
            Median = Number("median", row),
            Lower = Number("lower", row),
            Upper = Number("upper", row),
            Predictive = Number("predictive", row),
            Basis = Bases.Parse(bases[row]),
            Note = notes[row],
        };

        return new(variable, node.Text("basis"), [.. rows.Numbers("return period").Select(Row)]);
    }
}
