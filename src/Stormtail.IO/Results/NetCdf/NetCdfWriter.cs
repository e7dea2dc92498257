using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;

namespace Stormtail.IO.Results.NetCdf;

/// <summary>
/// Writes classic NetCDF with 64-bit offsets (CDF-2) and no record dimension, after Unidata's file format specification.
/// Declare everything, write the header, and then write every value, in any order.
/// </summary>
internal sealed class NetCdfWriter(Stream stream)
{
    /// <summary>The format's default fill value for floats and doubles.</summary>
    public const float Fill = 9.96921e36f;

    private const int DimensionTag = 10, VariableTag = 11, AttributeTag = 12;

    private readonly OrderedDictionary<string, int> dimensions = [];
    private readonly OrderedDictionary<string, Declaration> variables = [];

    /// <summary>The format's numbers for the types in use.</summary>
    public enum DataType
    {
        Char = 2,
        Float = 5,
        Double = 6,
    }

    /// <summary>Whether a dimension or a variable has this name.</summary>
    public bool Has(string name) => dimensions.ContainsKey(name) || variables.ContainsKey(name);

    public void AddDimension(string name, int length) => dimensions.Add(name, length);

    /// <summary>Declares a variable. An attribute's value is a string, a float or a double.</summary>
    public void AddVariable(string name, DataType type, string[] shape, params (string Name, object Value)[] attributes)
    {
        long bytesOfOne = type switch { DataType.Char => 1, DataType.Float => 4, _ => 8 };
        long bytes = shape.Aggregate(bytesOfOne, (size, dimension) => size * dimensions[dimension]);
        variables.Add(name, bytes <= uint.MaxValue - 3
            ? new(type, shape, attributes, bytes + (-bytes & 3))
            : throw new InputException(
                $"The values of {name} would pass NetCDF's 4 GB for a variable. "
                + "Use fewer sectors, seasons or return periods, or a smaller grid."));
    }

    public void WriteHeader(params (string Name, object Value)[] attributes)
    {
        // The header's length does not depend on the offsets in it, so a first pass finds where the data start.
        WriteHeaderOnce(attributes);
        long offset = stream.Position;
        foreach (Declaration variable in variables.Values)
        {
            (variable.Offset, offset) = (offset, offset + variable.Bytes);
        }

        WriteHeaderOnce(attributes);
        stream.SetLength(offset);
    }

    /// <summary>Writes consecutive values of a variable, starting at an index counted with the last dimension fastest.</summary>
    public void Write(string name, long start, ReadOnlySpan<float> values)
    {
        int[] swapped = new int[values.Length];
        BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<float, int>(values), swapped);
        WriteAt(name, start * sizeof(float), MemoryMarshal.AsBytes(swapped.AsSpan()));
    }

    public void Write(string name, ReadOnlySpan<double> values)
    {
        long[] swapped = new long[values.Length];
        BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<double, long>(values), swapped);
        WriteAt(name, 0, MemoryMarshal.AsBytes(swapped.AsSpan()));
    }

    /// <summary>Writes all the texts of a variable, whose last dimension is their greatest length in bytes.</summary>
    public void Write(string name, string[] texts)
    {
        int width = dimensions[variables[name].Shape[^1]];
        byte[] padded = new byte[texts.Length * width];
        for (int index = 0; index < texts.Length; index++)
        {
            Encoding.UTF8.GetBytes(texts[index], padded.AsSpan(index * width, width));
        }

        WriteAt(name, 0, padded);
    }

    private void WriteAt(string name, long position, ReadOnlySpan<byte> bytes)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(position + bytes.Length, variables[name].Bytes);
        stream.Position = variables[name].Offset + position;
        stream.Write(bytes);
    }

    private void WriteHeaderOnce((string Name, object Value)[] attributes)
    {
        stream.Position = 0;
        stream.Write("CDF\u0002\0\0\0\0"u8);
        StartList(DimensionTag, dimensions.Count);
        foreach ((string name, int length) in dimensions)
        {
            Put(name);
            Put(length);
        }

        Put(attributes);
        StartList(VariableTag, variables.Count);
        foreach ((string name, Declaration variable) in variables)
        {
            Put(name);
            Put(variable.Shape.Length);
            Array.ForEach(variable.Shape, dimension => Put(dimensions.IndexOf(dimension)));
            Put(variable.Attributes);
            Put((int)variable.Type);
            Put(unchecked((int)variable.Bytes));
            Put(variable.Offset);
        }
    }

    private void StartList(int tag, int count)
    {
        Put(count == 0 ? 0 : tag);
        Put(count);
    }

    private void Put((string Name, object Value)[] attributes)
    {
        StartList(AttributeTag, attributes.Length);
        foreach ((string name, object value) in attributes)
        {
            Put(name);
            Put((int)(value is string ? DataType.Char : value is float ? DataType.Float : DataType.Double));
            if (value is string text)
            {
                Put(text);
                continue;
            }

            Put(1);
            if (value is float single)
            {
                Put(BitConverter.SingleToInt32Bits(single));
            }
            else
            {
                Put(BitConverter.DoubleToInt64Bits((double)value));
            }
        }
    }

    private void Put(string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        Put(bytes.Length);
        stream.Write(bytes);
        stream.Write(new byte[-bytes.Length & 3]);
    }

    private void Put(int value) => stream.Write(BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(value)));

    private void Put(long value) => stream.Write(BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(value)));

    private sealed record Declaration(DataType Type, string[] Shape, (string Name, object Value)[] Attributes, long Bytes)
    {
        public long Offset { get; set; }
    }
}
