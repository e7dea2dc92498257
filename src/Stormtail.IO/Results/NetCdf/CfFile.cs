using System.Text;
using Stormtail.Criteria;
using static Stormtail.IO.Results.NetCdf.NetCdfWriter;

namespace Stormtail.IO.Results.NetCdf;

/// <summary>
/// What the NetCDF files of a site and of a basin share, by the CF conventions: labelled axes, units, fill values and names.
/// Add everything, and then write.
/// </summary>
internal sealed class CfFile(Stream stream)
{
    public const string Direction = "direction", Season = "season", ReturnPeriod = "return_period";

    public const string Definitions =
        "The T-year value is exceeded by one storm in T years on average. Waves and wind come from their sector, and currents go to it.";

    // NetCDF allows names of 256 letters, which leaves room for a prefix and an ending.
    private const int LongestPlainName = 200;

    private readonly NetCdfWriter file = new(stream);
    private readonly List<Action> contents = [];
    private readonly Dictionary<string, string> labelsOfDimension = [];

    /// <summary>The numbers of a return value, in the order of the table's columns.</summary>
    public static IReadOnlyList<CfStatistic<ReturnValue>> ReturnValueStatistics { get; } =
    [
        new("", "median", row => row.Median),
        new("_lower", "lower end of the 95% interval", row => row.Lower),
        new("_upper", "upper end of the 95% interval", row => row.Upper),
        new("_predictive", "predictive value", row => row.Predictive),
    ];

    /// <summary>The dimensions that <see cref="AddCriteriaAxes"/> adds.</summary>
    public static string[] CriteriaShape => [DimensionOf(Direction), DimensionOf(Season), ReturnPeriod];

    /// <summary>Variables, such as a site's latitude, that every field added from now on names among its coordinates.</summary>
    public string[] Position { get; set; } = [];

    /// <summary>A variable with its dimension's name must be numbers in order (CF 2.5 and 6.1), so labels have another.</summary>
    public static string DimensionOf(string labels) => $"{labels}_index";

    /// <summary>A name as CF wants it: a letter, and then letters, digits and underscores.</summary>
    public static string PlainName(string name)
    {
        string plain = string.Concat(name.Take(LongestPlainName).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
        return plain.Length > 0 && char.IsAsciiLetter(plain[0]) ? plain : $"v{plain}";
    }

    /// <summary>The name, with underscores after it if it is taken, as that of a user's own variable may be.</summary>
    public string FreeName(string name) => file.Has(name) ? FreeName($"{name}_") : name;

    public void AddDimension(string name, int length) => file.AddDimension(name, length);

    /// <summary>Adds the axes of direction, season and return period.</summary>
    public void AddCriteriaAxes(CriteriaLayout layout, double[] periods)
    {
        AddLabels(Direction, "sector of direction, or omni", [CriteriaLayout.Omni, .. layout.SectorNames]);
        AddLabels(Season, "month or season, or all", [.. layout.Targets.Take(layout.SeasonCount).Select(target => target.Season)]);
        file.AddDimension(ReturnPeriod, periods.Length);
        AddNumbers(ReturnPeriod, [ReturnPeriod], periods, ("long_name", "return period"), ("units", "year"));
    }

    /// <summary>Adds an axis whose places have names.</summary>
    public void AddLabels(string name, string meaning, string[] labels)
    {
        file.AddDimension(DimensionOf(name), labels.Length);
        labelsOfDimension.Add(DimensionOf(name), name);
        AddTexts(name, [DimensionOf(name)], meaning, labels);
    }

    /// <summary>Adds a text for each cell, with the last dimension fastest.</summary>
    public void AddTexts(string name, string[] shape, string meaning, string[] texts)
    {
        // A dimension of length zero would be taken for the unlimited one.
        string letters = FreeName($"{name}_letters");
        file.AddDimension(letters, Math.Max(1, texts.Max(Encoding.UTF8.GetByteCount)));
        file.AddVariable(name, DataType.Char, [.. shape, letters], ("long_name", meaning), ("_Encoding", "utf-8"));
        contents.Add(() => file.Write(name, texts));
    }

    /// <summary>Adds a coordinate.</summary>
    public void AddNumbers(string name, string[] shape, double[] values, params (string, object)[] attributes)
    {
        file.AddVariable(name, DataType.Double, shape, attributes);
        contents.Add(() => file.Write(name, values));
    }

    /// <summary>Adds a field of results, whose values <see cref="WriteValues"/> writes later.</summary>
    public void AddField(string name, string[] shape, string meaning, string unit, params (string, object)[] further)
    {
        List<(string, object)> attributes = [("long_name", meaning), ("_FillValue", Fill)];
        if (unit.Length > 0)
        {
            attributes.Add(("units", UnitOf(unit)));
        }

        string[] labels = [.. shape.Select(labelsOfDimension.GetValueOrDefault).OfType<string>()];
        if (labels.Length > 0)
        {
            attributes.Add(("coordinates", string.Join(' ', [.. labels, .. Position])));
        }

        file.AddVariable(name, DataType.Float, shape, [.. attributes, .. further]);
    }

    /// <summary>Adds a field of results with its values, the last dimension fastest.</summary>
    public void AddField(string name, string[] shape, string meaning, string unit, double?[] values, params (string, object)[] further)
    {
        AddField(name, shape, meaning, unit, further);
        contents.Add(() => WriteValues(name, 0, Array.ConvertAll(values, FloatOf)));
    }

    /// <summary>Writes the header, and all the values that were given.</summary>
    /// <param name="title">What the file holds.</param>
    /// <param name="isSynthetic">Whether the data are made up, which the title then says.</param>
    /// <param name="attributes">Further global attributes.</param>
    public void Write(string title, bool isSynthetic, params (string, object)[] attributes)
    {
        file.WriteHeader(
        [
            ("Conventions", "CF-1.8"),
            ("title", isSynthetic ? $"{title} from SYNTHETIC data, not for design" : title),
            ("source", $"Stormtail {Product.Version}"),
            .. attributes,
        ]);
        contents.ForEach(write => write());
    }

    /// <summary>After <see cref="Write"/>: writes consecutive values of a field, counted with the last dimension fastest.</summary>
    public void WriteValues(string name, long start, ReadOnlySpan<float> values) => file.Write(name, start, values);

    private static float FloatOf(double? value) => value is { } number && float.IsFinite((float)number) ? (float)number : Fill;

    /// <summary>A unit as UDUNITS spells it. A user's own unit is left as it was written.</summary>
    private static string UnitOf(string unit) => unit switch
    {
        "°" => "degree",
        "m/s" => "m s-1",
        "kg/m³" => "kg m-3",
        "waves" => "1",
        _ => unit,
    };
}

/// <summary>One number of a table's row, which becomes a field of its own.</summary>
/// <param name="Ending">What follows the variable's name.</param>
/// <param name="Meaning">What the number is.</param>
/// <param name="Of">Takes it from a row.</param>
internal sealed record CfStatistic<TRow>(string Ending, string Meaning, Func<TRow, double?> Of);
