using System.Buffers.Binary;
using System.Security.Cryptography;

namespace Stormtail.IO.Archives;

/// <summary>
/// The container of models and shards: a signature, a format version, one <see cref="ArchiveNode"/>, and the SHA-256
/// of all that. docs/architecture.md gives the bytes.
/// </summary>
internal static class ArchiveFile
{
    private const int HeaderBytes = 16;

    private static ReadOnlySpan<byte> Signature => "STORMTAIL\r\n\0"u8;

    public static void Write(Stream stream, int format, ArchiveNode root)
    {
        using SHA256 hash = SHA256.Create();
        using (BinaryWriter writer = new(new BufferedStream(new CryptoStream(stream, hash, CryptoStreamMode.Write, leaveOpen: true), 1 << 16)))
        {
            writer.Write(Signature);
            writer.Write(format);
            new ArchiveWriter(writer).Write(root);
        }

        stream.Write(hash.Hash);
    }

    /// <exception cref="InvalidDataException">The file is no archive, or is damaged.</exception>
    /// <exception cref="NotSupportedException">Its format is newer than <paramref name="newestFormat"/>.</exception>
    public static ArchiveNode Read(string path, int newestFormat)
    {
        // On Windows, a file that another shard has only just renamed can be opened only by sharing its deletion.
        using FileStream file = new(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);
        Span<byte> header = stackalloc byte[HeaderBytes];
        if (file.ReadAtLeast(header, HeaderBytes, throwOnEndOfStream: false) < HeaderBytes || !header.StartsWith(Signature))
        {
            throw new InvalidDataException("it does not start as Stormtail's files do");
        }

        long length = file.Length - SHA256.HashSizeInBytes;
        if (length <= HeaderBytes || !HasChecksum(file, length))
        {
            throw new InvalidDataException("its checksum does not match, so it was cut short or changed");
        }

        int format = BinaryPrimitives.ReadInt32LittleEndian(header[Signature.Length..]);
        if (format > newestFormat)
        {
            throw new NotSupportedException($"it has format {format}, and this version reads up to format {newestFormat}");
        }

        file.Position = HeaderBytes;
        return ArchiveReader.ReadRoot(file, length);
    }

    private static bool HasChecksum(FileStream file, long length)
    {
        using IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        byte[] buffer = new byte[1 << 16];
        for (file.Position = 0; file.Position < length;)
        {
            Span<byte> block = buffer.AsSpan(0, (int)Math.Min(buffer.Length, length - file.Position));
            file.ReadExactly(block);
            hash.AppendData(block);
        }

        file.ReadExactly(buffer, 0, SHA256.HashSizeInBytes);
        return buffer.AsSpan().StartsWith(hash.GetHashAndReset());
    }
}
