using Stormtail.IO.Reading.Meaning;

namespace Stormtail.IO.Reading.Tables;

/// <summary>Reads what the lines above a table say about it.</summary>
internal static class Comments
{
    private static readonly char[] Marks = [' ', '\t', ';', ',', ':', '=', '#', '%', '!', '*', '"'];

    /// <summary>Takes units and descriptions from lines that start with a column's name, as "# hs: wave height (ft)".</summary>
    public static void Describe(ColumnLabel[] labels, IEnumerable<string> preamble)
    {
        Dictionary<string, int> columns = new(StringComparer.OrdinalIgnoreCase);
        foreach ((int index, ColumnLabel label) in labels.Index())
        {
            columns.TryAdd(label.Name, index);
        }

        foreach (string line in preamble)
        {
            string[] words = line.Split(Marks, StringSplitOptions.RemoveEmptyEntries);
            if (words.Length < 2 || !columns.TryGetValue(words[0], out int index) || words.Skip(1).Count(columns.ContainsKey) > 1)
            {
                continue;
            }

            string unit = words[1..].LastOrDefault(word => (word == words[^1] || word[0] is '(' or '[') && Units.Find(word) is not null) ?? "";
            ColumnLabel label = labels[index];
            labels[index] = label with
            {
                Unit = label.Unit.Length > 0 || Heading.Parse(label.Name).Unit is not null
                    || Units.Find(unit)?.Dimension != Dimension(label, unit) ? label.Unit : unit,
                StandardName = words.Skip(1).FirstOrDefault(word => word.StartsWith("sea_surface_", StringComparison.Ordinal)) ?? label.StandardName,
            };
        }
    }

    /// <summary>The position in lines such as "LONGITUDE:6.08, LATITUDE:62.39".</summary>
    public static SeaPoint? FindPosition(string preamble)
    {
        string[] words = preamble.ToLowerInvariant().Split([.. Marks, '\n', '°', '(', ')', '[', ']'], StringSplitOptions.RemoveEmptyEntries);
        double latitude = NumberAfter(words, ["lat", "latitude", "latitud"], 'n', 's'), longitude = NumberAfter(words,
            ["lon", "long", "longitude", "longitud"], 'e', 'w');
        return Math.Abs(latitude) <= 90 && Math.Abs(longitude) <= 360 ? SeaPoint.At(latitude, longitude) : null;
    }

    public static bool SaySynthetic(string preamble) =>
        preamble.Replace("synthetic aperture", "", StringComparison.OrdinalIgnoreCase).Contains("synthetic", StringComparison.OrdinalIgnoreCase);

    /// <summary>The dimension that a column's unit must have, since "at 10 m" is not the unit of a wind speed.</summary>
    private static Dimension? Dimension(ColumnLabel label, string unit) =>
        Vocabulary.Recognise(label) is { } known ? Units.Find(known.Variable.Unit)?.Dimension : Units.Find(unit)?.Dimension;

    private static double NumberAfter(string[] words, string[] names, char positive, char negative)
    {
        int at = Array.FindIndex(words, names.Contains) + 1;
        if (at == 0 || at == words.Length || !NumberText.TryParse(words[at].TrimEnd(positive, negative), '.', out double value))
        {
            return double.NaN;
        }

        // A number that another follows is in degrees and minutes, or has a decimal comma.
        string next = at + 1 < words.Length ? words[at + 1] : "";
        return next.Length > 0 && char.IsAsciiDigit(next[0]) && !words[at].Contains('.') ? double.NaN
            : words[at][^1] == negative || next == negative.ToString() || next is "west" or "south" ? -value : value;
    }
}
