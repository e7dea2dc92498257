using Stormtail.IO.Exports;
using Stormtail.IO.Results.NetCdf;
using Stormtail.Records;
using Stormtail.Synthetic;

namespace Stormtail.Cli.Tests;

/// <summary>Short synthetic records, and settings with which they are analysed in a moment.</summary>
internal static class SmallStudy
{
    private static readonly Lazy<SeaStateRecord> Hourly = new(() => SyntheticHindcast.NorthSea(seed: 5, years: 6));

    public static string[] Quick { get; } =
        ["--set", "simulation.members=20", "--set", "simulation.storms=2000", "--set", "criteria.sectors=4", "--return-periods", "1,100"];

    /// <summary>A bootstrap of Hs alone in two batches.</summary>
    public static string[] Bootstrap { get; } =
        ["--engine", "bootstrap", "--variables", "hs", "--set", "bootstrap.resamples=30", "--set", "bootstrap.jackknife_groups=10"];

    /// <summary>Writes 3-hourly sea states as CSV, with nothing to say that they are synthetic.</summary>
    public static string WriteRecord(string path, params string[] variables)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        SeaStateRecord record = new(
            Hourly.Value.Calendar, Thin(Hourly.Value.Seconds), variables.Select(name => Hourly.Value.Find(name)!).Select(series => new Series(series.Variable, Thin(series.Data))), null);
        RecordExport.Write(File.Create(path), record, "Sea states for a test", Numerics.Workers.Single);
        return path;
    }

    /// <summary>
    /// Writes a grid of 61N and 60N by 1W, 0E and 1E. 61N 1E is land, 60N 1E has only a fortnight of data, and the waves
    /// of the other four points grow by a tenth from one to the next.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="hasOwnStorms">Whether each point's record starts at another year, so that no two have a storm at the same time.</param>
    public static string WriteGrid(string path, bool hasOwnStorms = false)
    {
        float[] factors = [1, 1.1f, float.NaN, 1.2f, 1.3f, 1];
        double[] heights = Thin(Hourly.Value.Find("hs")!.Data), directions = Thin(Hourly.Value.Find("direction")!.Data);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using FileStream stream = File.Create(path);
        NetCdfWriter file = new(stream);
        (string Name, double[] Values, string Unit)[] axes =
            [("time", [.. heights.Select((_, row) => 3.0 * row)], "hours since 1980-01-01"), ("latitude", [61, 60], "degrees_north"), ("longitude", [-1, 0, 1], "degrees_east")];
        foreach ((string name, double[] values, string unit) in axes)
        {
            file.AddDimension(name, values.Length);
            file.AddVariable(name, NetCdfWriter.DataType.Double, [name], ("units", unit));
        }

        string[] shape = [.. axes.Select(axis => axis.Name)];
        file.AddVariable("swh", NetCdfWriter.DataType.Float, shape, ("units", "m"), ("_FillValue", NetCdfWriter.Fill));
        file.AddVariable("mwd", NetCdfWriter.DataType.Float, shape, ("units", "degree"), ("_FillValue", NetCdfWriter.Fill));
        file.WriteHeader();
        Array.ForEach(axes, axis => file.Write(axis.Name, axis.Values));
        int Shifted(int row, int cell) => hasOwnStorms ? (row + (cell * heights.Length / factors.Length)) % heights.Length : row;
        float[] Field(Func<int, float, double> value) => [.. heights.SelectMany((_, row) => factors.Select((factor, cell) =>
            float.IsNaN(factor) || (cell == 5 && row > 112) ? NetCdfWriter.Fill : (float)value(Shifted(row, cell), factor)))];
        file.Write("swh", 0, Field((row, factor) => factor * heights[row]));
        file.Write("mwd", 0, Field((row, _) => directions[row]));
        return path;
    }

    /// <summary>The rows of a CSV text, each by column name.</summary>
    public static List<Dictionary<string, string>> ParseTable(string text)
    {
        using Microsoft.VisualBasic.FileIO.TextFieldParser parser = new(new StringReader(text)) { Delimiters = [","] };
        string[] header = parser.ReadFields()!;
        List<Dictionary<string, string>> rows = [];
        while (parser.ReadFields() is { } cells)
        {
            Assert.Equal(header.Length, cells.Length);
            rows.Add(header.Zip(cells).ToDictionary());
        }

        return rows;
    }

    public static List<Dictionary<string, string>> ReadTable(string path) => ParseTable(File.ReadAllText(path));

    public static double Number(this Dictionary<string, string> row, string column) => double.Parse(row[column], System.Globalization.CultureInfo.InvariantCulture);

    private static T[] Thin<T>(T[] values) => [.. values.Where((_, row) => row % 3 == 0)];
}
