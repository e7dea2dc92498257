using System.Collections;

namespace Stormtail.Settings;

/// <summary>Reads and changes a key by its full name, such as <c>margins.linked_tail</c>. A table that is null has its defaults.</summary>
internal static class SettingPath
{
    /// <summary>Whether a type of settings record has the table, or the top-level key, that a name begins with.</summary>
    public static bool IsIn(Type record, string name) => SettingKey.Of(record).Any(key => key.Name == name.Split('.')[0]);

    public static object? Get(object settings, string name)
    {
        string[] parts = name.Split('.', 2);
        SettingKey key = KeyOf(settings, parts[0]);
        return parts.Length == 1 ? key.Get(settings) : Get(TableOf(settings, key), parts[1]);
    }

    /// <summary>A copy of the settings with one key changed.</summary>
    public static T With<T>(T settings, string name, object? value)
        where T : class
    {
        string[] parts = name.Split('.', 2);
        SettingKey key = KeyOf(settings, parts[0]);
        return (T)key.With(settings, parts.Length == 1 ? value : With(TableOf(settings, key), parts[1], value));
    }

    /// <summary>Whether two values of a key are equal. Lists are compared item by item.</summary>
    public static bool AreSame(object? value, object? other) => value is IEnumerable items && other is IEnumerable otherItems
        ? items.Cast<object>().SequenceEqual(otherItems.Cast<object>())
        : Equals(value, other);

    private static SettingKey KeyOf(object settings, string name) => SettingKey.Of(settings.GetType()).Single(key => key.Name == name);

    private static object TableOf(object settings, SettingKey key) =>
        key.Get(settings) ?? Activator.CreateInstance(key.Type, nonPublic: true)!;
}
