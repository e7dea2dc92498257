using System.Text;
using Stormtail.IO.Results;
using Stormtail.Numerics;
using Stormtail.Records;

namespace Stormtail.IO.Exports;

/// <summary>Writes a record of sea states as CSV that reads back with no settings.</summary>
internal static class RecordExport
{
    private const int BlockRows = 512, BlocksAtATime = 64;

    // Enough for a time and for the usual number, so that a block's buffer seldom grows.
    private const int TimeBytes = 20, NumberBytes = 7;

    /// <param name="stream">The file, which is closed afterwards.</param>
    /// <param name="record">The record.</param>
    /// <param name="comment">A line to go above the header.</param>
    /// <param name="workers">The threads, each of which formats blocks of rows.</param>
    public static void Write(Stream stream, SeaStateRecord record, string comment, Workers workers)
    {
        using Stream file = stream;
        file.Write(Encoding.UTF8.GetBytes($"# {comment}\n"));
        int blocks = Math.Max(1, (record.Count + BlockRows - 1) / BlockRows);
        foreach (int[] batch in Enumerable.Range(0, blocks).Chunk(BlocksAtATime))
        {
            Array.ForEach(workers.Map(batch.Length, index => Format(record, batch[index] * BlockRows)), bytes => file.Write(bytes));
        }
    }

    private static byte[] Format(SeaStateRecord record, int first)
    {
        using MemoryStream bytes = new(BlockRows * (TimeBytes + (NumberBytes * record.Series.Count)));
        double[][] columns = [.. record.Series.Select(series => series.Data)];
        string[] header = ["time", .. record.Series.Select(series => series.Variable.Name)];
        using (CsvWriter table = first == 0 ? new(bytes, header) : new(bytes, header.Length))
        {
            for (int row = first; row < Math.Min(record.Count, first + BlockRows); row++)
            {
                table.Text(record.Calendar.Format(record.Seconds[row]));
                foreach (double[] column in columns)
                {
                    table.Number(column[row]);
                }

                table.EndRow();
            }
        }

        return bytes.ToArray();
    }
}
