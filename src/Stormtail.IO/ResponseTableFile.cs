using System.Globalization;
using nietras.SeparatedValues;
using Stormtail.Responses;

namespace Stormtail.IO;

/// <summary>Reads the tables of responses from CSV files.</summary>
public static class ResponseTableFile
{
    private const int MostBytes = 8 << 20;

    /// <summary>The table with its file read into its columns, so that it no longer depends on the file.</summary>
    /// <exception cref="InputException">The file is missing, or is not a header over rows of numbers.</exception>
    public static ResponseTable Resolve(ResponseTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        if (table.File is not { } path)
        {
            return table;
        }

        string? fault = table.Columns.Count > 0 ? "it has both a file and columns. Remove one."
            : !File.Exists(path) ? $"there is no file '{path}'. Check the name."
            : new FileInfo(path).Length is 0 or > MostBytes ? $"{path} is empty or larger than {MostBytes >> 20} MB. Check the name, or use a coarser table."
            : null;
        return fault is null ? table with { File = null, Columns = ReadColumns(path) } : throw new InputException($"Response '{table.Name}': {fault}");
    }

    /// <summary>The study with all its tables read.</summary>
    internal static StudyFile Resolve(StudyFile study)
    {
        ResponseSettings responses = study.Settings.Responses;
        return responses.Tables.All(table => table.File is null)
            ? study
            : study with { Settings = study.Settings with { Responses = responses with { Tables = [.. responses.Tables.Select(Resolve)] } } };
    }

    private static Dictionary<string, IReadOnlyList<double>> ReadColumns(string path)
    {
        // Comments are blanked rather than removed, so that lines keep their numbers.
        string[] lines = [.. File.ReadLines(path).Select(line => line.TrimStart().StartsWith('#') ? "" : line)];
        char separator = lines.SelectMany(line => line).FirstOrDefault(letter => letter is ',' or ';' or '\t', ',');
        string[] names = [];
        List<double>[] columns = [];
        using SepReader reader = new Sep(separator)
            .Reader(options => options with { HasHeader = false, DisableColCountCheck = true, DisableQuotesParsing = true })
            .FromText(string.Join('\n', lines));
        foreach (SepReader.Row row in reader)
        {
            string place = $"{path}, line {row.LineNumberFrom}";
            if (row.Span.IsWhiteSpace())
            {
                continue;
            }

            if (names.Length == 0)
            {
                names = [.. row[..].ToStrings().ToArray().Select(name => name.Trim().Trim('"'))];
                columns = names.Length <= TableResponse.MostInputs + 1 && names.Distinct().Count() == names.Length
                    ? [.. names.Select(_ => new List<double>())]
                    : throw new InputException($"{place}: the header must name the response and up to {TableResponse.MostInputs} inputs, each once.");
                continue;
            }

            if (row.ColCount != names.Length)
            {
                throw new InputException($"{place} has {row.ColCount} values, and the header has {names.Length} names. Give a number in every column.");
            }

            for (int column = 0; column < names.Length; column++)
            {
                ReadOnlySpan<char> text = row[column].Span.Trim().Trim('"');
                columns[column].Add(double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
                    ? value
                    : throw new InputException($"{place}: {names[column]} is '{text[..Math.Min(text.Length, 40)]}'. Give a number, with a point for decimals."));
            }
        }

        return names.Zip(columns).ToDictionary(pair => pair.First, IReadOnlyList<double> (pair) => pair.Second);
    }
}
