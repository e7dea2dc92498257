namespace Stormtail.IO.Archives;

/// <summary>
/// A kind and its named fields, as stored in an <see cref="ArchiveFile"/>. A field holds null, a bool, whole number,
/// double or string, an array of doubles, floats, ints, longs or bytes, a node, or a sequence of any of these. A node or
/// an array that is used twice is stored once.
/// </summary>
/// <param name="kind">What the node describes. Kinds and field names are part of the file format.</param>
internal sealed class ArchiveNode(string kind)
{
    private object? decoded;

    public string Kind { get; } = kind;

    public OrderedDictionary<string, object?> Fields { get; } = [];

    /// <summary>A field, which is null where the file predates it.</summary>
    public object? this[string name]
    {
        get => Fields.GetValueOrDefault(name);
        set => Fields[name] = value;
    }

    public T Get<T>(string name) => this[name] is T value ? value : throw Missing(name);

    public double Number(string name) => Get<double>(name);

    public int Whole(string name) => checked((int)Get<long>(name));

    public string Text(string name) => Get<string>(name);

    public double[] Numbers(string name) => Get<double[]>(name);

    public ArchiveNode Node(string name) => Get<ArchiveNode>(name);

    /// <summary>A field that was written as a sequence.</summary>
    public T[] List<T>(string name) => Array.ConvertAll(Get<object?[]>(name), item => item is T value ? value : throw Missing(name));

    /// <summary>A sequence of nodes, each decoded.</summary>
    public T[] List<T>(string name, Func<ArchiveNode, T> decode)
        where T : class => Array.ConvertAll(List<ArchiveNode>(name), node => node.Decode(decode));

    /// <summary>A node, decoded.</summary>
    public T Get<T>(string name, Func<ArchiveNode, T> decode)
        where T : class => Node(name).Decode(decode);

    /// <summary>A node that may be absent, decoded.</summary>
    public T? Find<T>(string name, Func<ArchiveNode, T> decode)
        where T : class => this[name] is null ? null : Get(name, decode);

    /// <summary>The error for a kind that this version does not know.</summary>
    public NotSupportedException UnknownKind() => new($"it holds a part of kind '{Kind}'");

    /// <summary>Decodes the node once, so that what was shared when it was written is shared again.</summary>
    private T Decode<T>(Func<ArchiveNode, T> decode)
        where T : class => (T)(decoded ??= decode(this));

    private InvalidDataException Missing(string name) => new($"its '{Kind}' has no usable '{name}'");
}
