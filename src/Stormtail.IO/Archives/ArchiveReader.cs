using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Stormtail.IO.Archives;

/// <summary>Reads the values of an archive, taking no more memory than the bytes up to <paramref name="end"/> can justify.</summary>
internal sealed class ArchiveReader(BinaryReader reader, long end)
{
    private const int MostDepth = 64;

    private readonly List<object> stored = [];

    public static InvalidDataException Malformed() => new("its content is malformed");

    /// <summary>Reads the node that runs from a stream's position to an end.</summary>
    /// <exception cref="InvalidDataException">The bytes are not those of a node.</exception>
    public static ArchiveNode ReadRoot(Stream stream, long end)
    {
        try
        {
            using BinaryReader reader = new(stream, Encoding.UTF8, leaveOpen: true);
            return new ArchiveReader(reader, end).Read(0) as ArchiveNode ?? throw new InvalidDataException("it holds nothing");
        }
        catch (Exception error) when (error is EndOfStreamException or FormatException)
        {
            throw new InvalidDataException("its content is malformed", error);
        }
    }

    private object? Read(int depth) => (ArchiveTag)reader.ReadByte() switch
    {
        _ when depth > MostDepth => throw Malformed(),
        ArchiveTag.Nothing => null,
        ArchiveTag.False => false,
        ArchiveTag.True => true,
        ArchiveTag.Whole => reader.Read7BitEncodedInt64(),
        ArchiveTag.Number => reader.ReadDouble(),
        ArchiveTag.Text => Store(Encoding.UTF8.GetString(ReadArray<byte>())),
        ArchiveTag.Doubles => Store(ReadArray<double>()),
        ArchiveTag.Decimals => Store(ReadDecimals()),
        ArchiveTag.Floats => Store(ReadArray<float>()),
        ArchiveTag.Ints => Store(ReadArray<int>()),
        ArchiveTag.Longs => Store(ReadArray<long>()),
        ArchiveTag.Bytes => Store(ReadArray<byte>()),
        ArchiveTag.List => ReadList(depth),
        ArchiveTag.Node => Store(ReadNode(depth)),
        ArchiveTag.Repeat => stored.ElementAtOrDefault(reader.Read7BitEncodedInt()) ?? throw Malformed(),
        _ => throw Malformed(),
    };

    private object Store(object value)
    {
        stored.Add(value);
        return value;
    }

    private int ReadCount(int bytesEach)
    {
        int count = reader.Read7BitEncodedInt();
        return count >= 0 && (long)count * bytesEach <= end - reader.BaseStream.Position ? count : throw Malformed();
    }

    private T[] ReadArray<T>()
        where T : unmanaged
    {
        T[] values = new T[ReadCount(Unsafe.SizeOf<T>())];
        reader.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    private double[] ReadDecimals()
    {
        int count = ReadCount(1);
        return DecimalSeries.Decode(ReadArray<byte>(), count);
    }

    private object?[] ReadList(int depth)
    {
        object?[] items = new object?[ReadCount(1)];
        for (int i = 0; i < items.Length; i++)
        {
            items[i] = Read(depth + 1);
        }

        return items;
    }

    private ArchiveNode ReadNode(int depth)
    {
        int count = ReadCount(2);
        ArchiveNode node = new(Read(depth + 1) as string ?? throw Malformed());
        for (int i = 0; i < count; i++)
        {
            node[Read(depth + 1) as string ?? throw Malformed()] = Read(depth + 1);
        }

        return node;
    }
}
