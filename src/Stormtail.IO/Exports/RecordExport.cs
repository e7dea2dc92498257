using System.Text;
using Stormtail.IO.Results;
using Stormtail.Records;

namespace Stormtail.IO.Exports;

/// <summary>Writes a record of sea states as CSV that reads back with no settings.</summary>
internal static class RecordExport
{
    /// <param name="stream">The file, which is closed afterwards.</param>
    /// <param name="record">The record.</param>
    /// <param name="comment">A line to go above the header.</param>
    /// <param name="cancellation">Stops the writing.</param>
    public static void Write(Stream stream, SeaStateRecord record, string comment, CancellationToken cancellation)
    {
        stream.Write(Encoding.UTF8.GetBytes($"# {comment}\n"));
        using CsvWriter table = new(stream, ["time", .. record.Series.Select(series => series.Variable.Name)]);
        double[][] columns = [.. record.Series.Select(series => series.Data)];
        for (int row = 0; row < record.Count; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            table.Text(record.Calendar.Format(record.Seconds[row]));
            foreach (double[] column in columns)
            {
                table.Number(column[row]);
            }

            table.EndRow();
        }
    }
}
