namespace Stormtail.IO.StudyFiles;

/// <summary>A value as the user wrote it, before it is known to suit its key.</summary>
/// <param name="Value">
/// A bool, long, double or string, a list of <see cref="SettingText"/>, or an ordered dictionary of them.
/// </param>
/// <param name="Place">Where it was written: a file and line, or an option.</param>
/// <param name="IsUntyped">Whether it is bare text from the command line, which takes the type of its key.</param>
internal sealed record SettingText(object Value, string Place, bool IsUntyped = false)
{
    public InputException Error(string message) => new($"{Place}: {message}");

    public override string ToString() => Value switch
    {
        List<SettingText> => "a list",
        OrderedDictionary<string, SettingText> => "a table",
        string text when IsUntyped => $"'{text}'",
        string text => $"the text {TomlWriter.Quote(text)}",
        _ => TomlWriter.Scalar(Value),
    };
}
