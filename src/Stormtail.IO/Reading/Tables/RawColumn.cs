using System.Runtime.CompilerServices;

namespace Stormtail.IO.Reading.Tables;

/// <summary>The cells of one column as the file has them: numbers, and text where a cell is no number.</summary>
internal sealed class RawColumn(ColumnLabel label)
{
    private readonly List<int> textRows = [], textEnds = [];
    private double[] numbers = [];
    private char[] letters = [];

    public RawColumn(ColumnLabel label, double[] values)
        : this(label) => (numbers, Count) = (values, values.Length);

    public ColumnLabel Label { get; } = label;

    public int Count { get; private set; }

    /// <summary>A value for each row; NaN where the cell is empty or text.</summary>
    public Span<double> Numbers => numbers.AsSpan(0, Count);

    /// <summary>The rows whose cells are text, rising.</summary>
    public IReadOnlyList<int> TextRows => textRows;

    public int TextLength => textEnds.Count == 0 ? 0 : textEnds[^1];

    /// <summary>The text in row <c>TextRows[index]</c>.</summary>
    public ReadOnlySpan<char> Text(int index) => letters.AsSpan((index == 0 ? 0 : textEnds[index - 1])..textEnds[index]);

    /// <summary>A cell as text, whatever it holds; empty where it holds nothing.</summary>
    public string Cell(int row) => textRows.BinarySearch(row) is >= 0 and int index
        ? Text(index).ToString()
        : double.IsNaN(numbers[row]) ? "" : Invariant($"{numbers[row]}");

    /// <summary>Makes room for so many rows in all, with as much text in each as so far.</summary>
    public void Expect(int rows)
    {
        double growth = Math.Max(1, (double)rows / Math.Max(1, Count));
        Array.Resize(ref numbers, Math.Max(rows, Count));
        Array.Resize(ref letters, (int)Math.Min(1.05 * growth * TextLength, Limits.TextLength));
        textRows.EnsureCapacity((int)(growth * textRows.Count) + 1);
        textEnds.EnsureCapacity(textRows.Capacity);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value)
    {
        if (Count == numbers.Length)
        {
            Array.Resize(ref numbers, Math.Max(16, 2 * Count));
        }

        numbers[Count++] = value;
    }

    public void Add(ReadOnlySpan<char> text)
    {
        if (!text.IsEmpty)
        {
            AddText(Count, text);
        }

        Add(double.NaN);
    }

    /// <summary>Adds a cell as a number if it is one, and otherwise as text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<char> cell, char decimalMark)
    {
        if (NumberText.TryParse(cell, decimalMark, out double value))
        {
            Add(value);
        }
        else
        {
            Add(cell);
        }
    }

    /// <summary>A column of some of the rows.</summary>
    public RawColumn Pick(IEnumerable<int> rows, ColumnLabel label)
    {
        RawColumn picked = new(label);
        foreach (int row in rows)
        {
            if (textRows.BinarySearch(row) is >= 0 and int index)
            {
                picked.AddText(picked.Count, Text(index));
            }

            picked.Add(numbers[row]);
        }

        return picked;
    }

    /// <summary>The columns one below another.</summary>
    public static RawColumn Join(IReadOnlyList<RawColumn> parts)
    {
        RawColumn joined = new(parts[0].Label, new double[parts.Sum(part => part.Count)]);
        int start = 0;
        foreach (RawColumn part in parts)
        {
            part.Numbers.CopyTo(joined.Numbers[start..]);
            for (int index = 0; index < part.textRows.Count; index++)
            {
                joined.AddText(start + part.textRows[index], part.Text(index));
            }

            start += part.Count;
        }

        return joined;
    }

    private void AddText(int row, ReadOnlySpan<char> text)
    {
        int start = TextLength, end = start + text.Length;
        if (end > letters.Length)
        {
            Limits.Check(end, Limits.TextLength, "characters of text", $"The column {Wording.Quote(Label.Name)}");
            Array.Resize(ref letters, Math.Min(2 * end, Limits.TextLength));
        }

        text.CopyTo(letters.AsSpan(start));
        textRows.Add(row);
        textEnds.Add(end);
    }
}
