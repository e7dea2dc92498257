namespace Stormtail.IO.Reading;

/// <summary>A column that was read, or the components that a variable was computed from, and the unit that its values were taken to have.</summary>
internal sealed record ColumnUse(string Variable, string Column, string Unit, bool IsComputed);

/// <summary>What each column was taken for, and everything that was ignored, dropped or converted.</summary>
internal sealed class ReadingAccount
{
    private const int MostRemarks = 200;

    private readonly List<Remark> remarks = [];

    public List<ColumnUse> Used { get; } = [];

    /// <summary>The columns that were not read, each with a reason or with none where it was not recognised.</summary>
    public OrderedDictionary<string, string> Ignored { get; } = [];

    /// <summary>Choices that need no action.</summary>
    public IReadOnlyList<string> Notes => Texts(warnings: false);

    /// <summary>What a reader of the results must know.</summary>
    public IReadOnlyList<string> Warnings => Texts(warnings: true);

    /// <summary>An account that starts with the same remarks.</summary>
    public ReadingAccount Copy()
    {
        ReadingAccount copy = new();
        copy.remarks.AddRange(remarks);
        return copy;
    }

    public void Use(string variable, string column, string unit, bool isComputed = false)
    {
        if (!Used.Contains(new ColumnUse(variable, column, unit, isComputed)))
        {
            Used.Add(new ColumnUse(variable, column, unit, isComputed));
        }
    }

    public void Note(string text) => Add(false, text, 0, null);

    /// <summary>Adds to a tally, which is shown as "text: count, the first at place".</summary>
    public void Note(string text, long count, string? first = null) => Tally(false, text, count, first);

    public void Warn(string text) => Add(true, text, 0, null);

    /// <inheritdoc cref="Note(string, long, string?)"/>
    public void Warn(string text, long count, string? first = null) => Tally(true, text, count, first);

    private void Tally(bool isWarning, string text, long count, string? first)
    {
        if (count > 0)
        {
            Add(isWarning, text, count, first);
        }
    }

    private void Add(bool isWarning, string text, long count, string? first)
    {
        int index = remarks.FindIndex(remark => remark.Text == text);
        if (index >= 0)
        {
            remarks[index] = remarks[index] with { Count = remarks[index].Count + count };
        }
        else if (remarks.Count(remark => remark.IsWarning == isWarning) < MostRemarks)
        {
            remarks.Add(new Remark(isWarning, text, count, first));
        }
    }

    private string[] Texts(bool warnings) => [.. remarks.Where(remark => remark.IsWarning == warnings).Select(remark => remark.Count == 0
        ? remark.Text
        : Invariant($"{remark.Text}: {remark.Count}{(remark.First is null ? "" : remark.Count == 1 ? ", at " : ", the first at ")}{remark.First}."))];

    private sealed record Remark(bool IsWarning, string Text, long Count, string? First);
}
