using Stormtail.Settings;
using Table = System.Collections.Generic.OrderedDictionary<string, Stormtail.Settings.SettingText>;

namespace Stormtail.IO.StudyFiles;

/// <summary>One key changed by its name.</summary>
internal static class SettingOverride
{
    /// <summary>The change as the tables of a study file that has no other key.</summary>
    /// <param name="key">The key's full name, with dots.</param>
    /// <param name="value">A TOML value, or bare text, in which commas separate the items of a list.</param>
    /// <param name="place">Where it was given, for messages.</param>
    public static SettingText Read(string key, string value, string place)
    {
        SettingText text = value is ['[' or '{' or '"' or '\'', ..] ? ReadToml(value, place) : new(value, place, IsUntyped: true);
        return text.Under(key);
    }

    private static SettingText ReadToml(string value, string place)
    {
        try
        {
            return ((Table)new TomlReader(_ => place).Read($"value = {value}").Value)["value"];
        }
        catch (InputException) when (value is ['[', .., ']'] && !value[1..^1].Any("[]{}\"'".Contains))
        {
            // A shell takes the quotes out of ["hs","tp"].
            return new(value[1..^1], place, IsUntyped: true);
        }
    }
}
