using System.Collections;
using System.Runtime.InteropServices;

namespace Stormtail.IO.Archives;

/// <summary>Writes the values of an archive. Arrays go out as they lie in memory, which is little-endian wherever .NET is supported.</summary>
internal sealed class ArchiveWriter(BinaryWriter writer)
{
    // Texts match by value, and arrays and nodes by identity.
    private readonly Dictionary<object, int> stored = [];

    public void Write(object? value)
    {
        switch (value)
        {
            case null:
                Start(ArchiveTag.Nothing);
                break;
            case bool flag:
                Start(flag ? ArchiveTag.True : ArchiveTag.False);
                break;
            case int or long:
                Start(ArchiveTag.Whole).Write7BitEncodedInt64(value as int? ?? (long)value);
                break;
            case double number:
                Start(ArchiveTag.Number).Write(number);
                break;
            case not null when stored.TryGetValue(value, out int place):
                Start(ArchiveTag.Repeat).Write7BitEncodedInt(place);
                break;
            case string or ArchiveNode or double[] or float[] or int[] or long[] or byte[]:
                WriteOnce(value);
                stored.Add(value, stored.Count);
                break;
            case IEnumerable sequence:
                object?[] items = [.. sequence];
                Start(ArchiveTag.List).Write7BitEncodedInt(items.Length);
                Array.ForEach(items, Write);
                break;
            default:
                throw new ArgumentException($"An archive cannot hold a {value.GetType().Name}.", nameof(value));
        }
    }

    private void WriteOnce(object value)
    {
        switch (value)
        {
            case string text:
                Start(ArchiveTag.Text).Write(text);
                break;
            case ArchiveNode node:
                Start(ArchiveTag.Node).Write7BitEncodedInt(node.Fields.Count);
                Write(node.Kind);
                foreach ((string name, object? field) in node.Fields)
                {
                    Write(name);
                    Write(field);
                }

                break;
            case double[] doubles when DecimalSeries.DecimalsOf(doubles) is int decimals:
                byte[] steps = DecimalSeries.Encode(doubles, decimals);
                Start(ArchiveTag.Decimals).Write7BitEncodedInt(doubles.Length);
                writer.Write7BitEncodedInt(steps.Length);
                writer.Write(steps);
                break;
            case double[] doubles:
                WriteArray(ArchiveTag.Doubles, doubles);
                break;
            case float[] floats:
                WriteArray(ArchiveTag.Floats, floats);
                break;
            case int[] ints:
                WriteArray(ArchiveTag.Ints, ints);
                break;
            case long[] longs:
                WriteArray(ArchiveTag.Longs, longs);
                break;
            default:
                WriteArray(ArchiveTag.Bytes, (byte[])value);
                break;
        }
    }

    private void WriteArray<T>(ArchiveTag tag, T[] values)
        where T : unmanaged
    {
        Start(tag).Write7BitEncodedInt(values.Length);
        writer.Write(MemoryMarshal.AsBytes(values.AsSpan()));
    }

    private BinaryWriter Start(ArchiveTag tag)
    {
        writer.Write((byte)tag);
        return writer;
    }
}
