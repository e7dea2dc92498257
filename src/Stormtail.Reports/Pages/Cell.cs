namespace Stormtail.Reports.Pages;

/// <summary>A cell of a table; a plain string converts to one.</summary>
/// <param name="Text">The value.</param>
/// <param name="Detail">Smaller text under it, such as an interval.</param>
/// <param name="IsFlagged">Whether it needs the reader's attention.</param>
internal sealed record Cell(string Text, string Detail = "", bool IsFlagged = false)
{
    public static implicit operator Cell(string text) => new(text);
}
