namespace Stormtail.IO.Reading.Tables;

/// <summary>What a file says about one of its columns or variables.</summary>
/// <param name="Name">Its heading, as written.</param>
/// <param name="Number">Its place in a table, from 1; 0 in NetCDF.</param>
internal sealed record ColumnLabel(string Name, int Number = 0)
{
    /// <summary>The unit, where it is given apart from the heading.</summary>
    public string Unit { get; init; } = "";

    /// <summary>The CF standard name.</summary>
    public string StandardName { get; init; } = "";

    /// <summary>The long name, or what a second header row or a comment says.</summary>
    public string Description { get; init; } = "";

    /// <summary>The height above the sea in metres, where a coordinate gives it.</summary>
    public double? Height { get; init; }

    /// <summary>For a quality flag that the file ties to variables, their names with spaces between.</summary>
    public string Qualifies { get; init; } = "";

    /// <summary>For a quality flag, what its values mean, as "1=good 4=bad".</summary>
    public string FlagMeanings { get; init; } = "";
}
