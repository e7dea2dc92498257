namespace Stormtail.IO.Results;

/// <summary>Starts a table with its header.</summary>
internal delegate TableWriter TableStart(params IReadOnlyList<string> header);

/// <summary>Takes a table cell by cell, for a CSV file or a sheet of a workbook.</summary>
internal abstract class TableWriter : IDisposable
{
    public abstract TableWriter Text(string? text);

    /// <summary>A number, by default to six significant digits; "R" keeps every digit. One that is missing or not finite is an empty cell.</summary>
    public abstract TableWriter Number(double? value, string format = "G6");

    public abstract TableWriter Count(long value);

    public abstract void EndRow();

    public abstract void Dispose();
}
