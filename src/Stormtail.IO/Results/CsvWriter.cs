using System.Buffers;
using System.Globalization;
using System.Text;

namespace Stormtail.IO.Results;

/// <summary>
/// Writes a table as RFC 4180 CSV in UTF-8, the same in every culture. Text that a spreadsheet would take for a formula
/// gets an apostrophe in front, and a missing number is an empty cell.
/// </summary>
internal sealed class CsvWriter : TableWriter
{
    // A spreadsheet in another language splits at semicolons or tabs, so these are quoted too.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    private readonly StreamWriter writer;
    private readonly char[] digits = new char[400];
    private readonly int columns;
    private int column;

    /// <summary>Writes the header. Disposing of the writer closes the stream.</summary>
    public CsvWriter(Stream stream, params IReadOnlyList<string> header)
        : this(stream, header.Count) => Row(header);

    /// <summary>Continues a table whose header is written elsewhere.</summary>
    public CsvWriter(Stream stream, int columns) =>
        (writer, this.columns) = (new StreamWriter(stream, new UTF8Encoding(false), 1 << 12), columns);

    public void Row(IEnumerable<string> texts)
    {
        foreach (string text in texts)
        {
            Text(text);
        }

        EndRow();
    }

    public static TableStart On(Stream stream) => header => new CsvWriter(stream, header);

    public override CsvWriter Text(string? text)
    {
        text ??= "";
        text = text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{text}" : text;
        return Cell(!text.AsSpan().ContainsAny(NeedQuotes) ? text : $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"");
    }

    public override CsvWriter Number(double? value, string format = SixDigits.Format)
    {
        if (value is not { } number || !double.IsFinite(number))
        {
            return Cell("");
        }

        if (format != SixDigits.Format || !SixDigits.TryWrite(number, digits, out int length))
        {
            (number == 0 ? 0 : number).TryFormat(digits, out length, format, CultureInfo.InvariantCulture);
        }

        return Cell(digits.AsSpan(0, length));
    }

    public override CsvWriter Count(long value) => Cell(value.ToString(CultureInfo.InvariantCulture));

    public override void EndRow()
    {
        if (column != columns)
        {
            throw new InvalidOperationException($"A row has {column} cells under a header of {columns}.");
        }

        writer.Write('\n');
        column = 0;
    }

    public override void Dispose() => writer.Dispose();

    private CsvWriter Cell(ReadOnlySpan<char> text)
    {
        if (column++ > 0)
        {
            writer.Write(',');
        }

        writer.Write(text);
        return this;
    }
}
