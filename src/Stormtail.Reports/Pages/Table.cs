namespace Stormtail.Reports.Pages;

/// <summary>A table whose first column names the rows.</summary>
internal sealed record Table(string Title, IReadOnlyList<Cell> Header, IEnumerable<IReadOnlyList<Cell>> Rows)
{
    /// <summary>How to read it.</summary>
    public string Caption { get; init; } = "";

    /// <summary>Whether the cells are words, set to the left, and not numbers.</summary>
    public bool HoldsWords { get; init; }

    public void WriteTo(Markup html, int number)
    {
        html.Add($"<div class=\"table\"><p class=\"caption\"><b>Table {number}. {Title}.</b> {Caption}</p>");
        html.Add($"<div class=\"scroll\"><table class=\"{(HoldsWords ? "words" : Header.Count switch { > 8 => "numbers wide", < 5 => "numbers narrow", _ => "numbers" })}\"><thead>");
        WriteRow(html, Header, headings: Header.Count);
        html.Add($"</thead><tbody>");
        foreach (IReadOnlyList<Cell> row in Rows)
        {
            WriteRow(html, row, headings: 1);
        }

        html.Add($"</tbody></table></div></div>\n");
    }

    private static void WriteRow(Markup html, IReadOnlyList<Cell> cells, int headings)
    {
        html.Add($"<tr>");
        foreach ((int column, Cell cell) in cells.Index())
        {
            string tag = column < headings ? "th" : "td";
            _ = cell.IsFlagged ? html.Add($"<{tag} class=\"flagged\">{cell.Text}") : html.Add($"<{tag}>{cell.Text}");
            _ = cell.Detail.Length > 0 ? html.Add($"<small>{cell.Detail}</small></{tag}>") : html.Add($"</{tag}>");
        }

        html.Add($"</tr>\n");
    }
}
