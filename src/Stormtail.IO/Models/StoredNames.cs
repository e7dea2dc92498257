namespace Stormtail.IO.Models;

/// <summary>The words under which an enum's values are stored, which stay the same if the enum is renamed or reordered.</summary>
internal sealed class StoredNames<T>(params (T Value, string Name)[] pairs)
    where T : struct, Enum
{
    public string Of(T value) => Array.Find(pairs, pair => pair.Value.Equals(value)).Name ?? throw ModelEncoder.Unknown(value);

    public T Parse(string name) => Array.FindIndex(pairs, pair => pair.Name == name) is >= 0 and int index
        ? pairs[index].Value
        : throw new NotSupportedException($"it holds a choice named '{name}'");
}
