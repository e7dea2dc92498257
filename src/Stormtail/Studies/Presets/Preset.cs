using Stormtail.Settings;

namespace Stormtail.Studies;

/// <summary>
/// The values that give one paper's model, by the full names of their keys. It works on any settings record that has those names,
/// and passes over the keys of a table that the record lacks.
/// </summary>
/// <param name="Name">The value of the key <c>preset</c>; null for Stormtail's own model.</param>
/// <param name="Paper">The paper, as it is cited in brackets.</param>
/// <param name="Values">Each key that the paper settles, even where the default agrees with it.</param>
internal sealed record Preset(string? Name, string Paper, IReadOnlyDictionary<string, object> Values)
{
    /// <summary>A preset's name, with any keys that override it.</summary>
    public static string Label(string name, IReadOnlyList<string> overridden) =>
        overridden.Count == 0 ? name : $"{name}, overridden by {string.Join(", ", overridden)}";

    /// <summary>Settings with this preset and no other choice.</summary>
    public T Defaults<T>()
        where T : class, new() => Replace(Presets.None, new T(), chosen: []);

    /// <summary>The keys of this preset to which some settings give another value.</summary>
    public string[] OverriddenIn(object settings) =>
        [.. KeysIn(settings).Where(key => !SettingPath.AreSame(SettingPath.Get(settings, key), Values[key]))];

    /// <summary>Puts this preset in the place of another. Each key follows, unless it was chosen or has left the other's value.</summary>
    /// <param name="earlier">The preset that the settings had.</param>
    /// <param name="settings">The settings.</param>
    /// <param name="chosen">The keys that the user has set, whatever their values.</param>
    public T Replace<T>(Preset earlier, T settings, IEnumerable<string> chosen)
        where T : class, new()
    {
        T plain = new();
        object? ValueIn(Preset preset, string key) => preset.Values.GetValueOrDefault(key) ?? SettingPath.Get(plain, key);

        foreach (string key in KeysIn(plain).Union(earlier.KeysIn(plain)).Except(chosen))
        {
            if (SettingPath.AreSame(SettingPath.Get(settings, key), ValueIn(earlier, key)))
            {
                settings = SettingPath.With(settings, key, ValueIn(this, key));
            }
        }

        return SettingPath.With(settings, Presets.Key, Name);
    }

    /// <summary>A sentence that names the preset and the keys that override it; empty where there is no preset.</summary>
    public string Describe(IReadOnlyList<string> overridden)
    {
        if (Name is null)
        {
            return "";
        }

        string opening = $"The preset {Name} gives the paper's model as printed ({Paper})";
        return overridden.Count == 0 ? $"{opening}." : $"{opening}, except where it is overridden by {string.Join(", ", overridden)}.";
    }

    private IEnumerable<string> KeysIn(object settings) => Values.Keys.Where(key => SettingPath.IsIn(settings.GetType(), key));
}
