using System.Diagnostics.CodeAnalysis;
using Stormtail.IO.Archives;

namespace Stormtail.IO.Models;

/// <summary>Remembers what has been encoded, so that a part which many members share is stored once.</summary>
internal sealed class ModelEncoder
{
    private readonly Dictionary<object, ArchiveNode> nodes = new(ReferenceEqualityComparer.Instance);

    /// <summary>The error for a type that has no place in the format yet.</summary>
    public static NotSupportedException Unknown(object part) => new($"The model file has no form for a {part.GetType().Name}.");

    [return: NotNullIfNotNull(nameof(part))]
    public ArchiveNode? Once<T>(T? part, Func<T, ArchiveNode> encode)
        where T : class => part is null ? null : nodes.TryGetValue(part, out ArchiveNode? node) ? node : nodes[part] = encode(part);
}
