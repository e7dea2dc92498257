using System.IO.Compression;

namespace Stormtail.IO.Archives;

/// <summary>
/// A node as compressed bytes, for a field of an archive. Parts can be packed side by side, and one that is not needed is never
/// unpacked. What two parts share is stored in both.
/// </summary>
internal static class ArchivePart
{
    // Most of the bytes are digits with no pattern, so a harder search for repeats takes twice the time and saves a fiftieth.
    private static readonly ZLibCompressionOptions Effort = new() { CompressionLevel = 2 };

    public static byte[] Pack(ArchiveNode node)
    {
        using MemoryStream packed = new();
        using (BinaryWriter writer = new(new BufferedStream(new ZLibStream(packed, Effort, leaveOpen: true), 1 << 16)))
        {
            new ArchiveWriter(writer).Write(node);
        }

        return packed.ToArray();
    }

    /// <exception cref="InvalidDataException">The bytes are not those of a part.</exception>
    public static ArchiveNode Unpack(byte[] packed)
    {
        using MemoryStream plain = new(capacity: (int)Math.Min(2L * packed.Length, Array.MaxLength));
        using (ZLibStream source = new(new MemoryStream(packed), CompressionMode.Decompress))
        {
            source.CopyTo(plain);
        }

        plain.Position = 0;
        return ArchiveReader.ReadRoot(plain, plain.Length);
    }
}
