using Stormtail.Settings;
using Stormtail.Studies;
using Table = System.Collections.Generic.OrderedDictionary<string, Stormtail.Settings.SettingText>;

namespace Stormtail.IO.StudyFiles;

/// <summary>Lays what the user wrote over a study, so that every other key overrides the preset, whichever of them came first.</summary>
/// <remarks>
/// A file that Stormtail wrote lists every key, and so would override any preset that was later put into it. Such a file says in
/// <see cref="ListedKey"/> which preset it lists, and a key that still has that preset's value does not count as chosen.
/// </remarks>
internal static class PresetBinder
{
    private const string ListedKey = "listed_preset";

    /// <param name="study">The study so far.</param>
    /// <param name="text">A table of keys: a whole file, or one change.</param>
    /// <param name="folder">The folder that relative paths start from.</param>
    public static StudyFile Apply(StudyFile study, SettingText text, string folder)
    {
        StudyFile bound = new SettingBinder(folder).Apply(study, text);
        Preset earlier = Presets.Named(study.Settings.Preset);
        Preset wanted = Named(bound.Settings.Preset, Find(text, Presets.Key));
        string[] chosen = [.. study.Chosen.Union(Presets.Switches.Where(key => Find(text, key) is not null))];
        if (bound.ListedPreset is null)
        {
            return wanted.Replace(earlier, bound with { Chosen = chosen }, chosen);
        }

        Preset listed = Named(bound.ListedPreset, Find(text, ListedKey));
        return wanted.Replace(listed, listed.Replace(earlier, bound with { ListedPreset = null }, chosen), study.Chosen);
    }

    private static Preset Named(string? name, SettingText? place)
    {
        try
        {
            return Presets.Named(name);
        }
        catch (InputException error) when (place is not null)
        {
            throw place.Error(error.Message);
        }
    }

    /// <summary>What a table gives a key, by its full name; null where it does not have it.</summary>
    private static SettingText? Find(SettingText table, string key) =>
        key.Split('.').Aggregate<string, SettingText?>(table, (text, name) => (text?.Value as Table)?.GetValueOrDefault(name));
}
