using System.Buffers.Binary;
using System.Numerics;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace Stormtail.IO.Reading.NetCdf;

/// <summary>Reads the root group of a NetCDF-4 file, which is HDF5 with dimension scales for its dimensions.</summary>
internal sealed class NetCdf4 : IDisposable
{
    private const int LongestAttribute = 1 << 20;

    private readonly NativeFile file;
    private readonly string name;
    private readonly Dictionary<NativeObjectReference1, string> dimensionNames = [];

    public NetCdf4(Stream stream, string name)
    {
        this.name = name;
        CheckLength(stream);
        file = Guarded(() => H5File.Open(stream, leaveOpen: true));
    }

    public List<NetCdfVariable> Variables() => Guarded(() => file.Children().OfType<NativeDataset>()
        .Where(dataset => dataset.Layout.Class != H5DataLayoutClass.VirtualStorage)
        .Select(Describe).OfType<NetCdfVariable>().ToList());

    public void Dispose() => file.Dispose();

    /// <summary>The superblock says where the file ends, and PureHDF would read zeros beyond a cut.</summary>
    private static void CheckLength(Stream stream)
    {
        Span<byte> head = stackalloc byte[64];
        stream.ReadExactly(head);
        stream.Position = 0;
        (int size, int addresses) = head[8] < 2 ? (head[13], 24 + (4 * head[8])) : (head[9], 12);
        if (size == sizeof(long) && BinaryPrimitives.ReadInt64LittleEndian(head[(addresses + (2 * size))..]) > stream.Length)
        {
            throw new EndOfStreamException();
        }
    }

    private static NetCdfType TypeOf(IH5DataType type) => (type.Class, type.Size) switch
    {
        (H5DataTypeClass.FloatingPoint, 4) => NetCdfType.Float32,
        (H5DataTypeClass.FloatingPoint, 8) => NetCdfType.Float64,
        (H5DataTypeClass.FixedPoint, 1) => type.FixedPoint.IsSigned ? NetCdfType.Int8 : NetCdfType.UInt8,
        (H5DataTypeClass.FixedPoint, 2) => type.FixedPoint.IsSigned ? NetCdfType.Int16 : NetCdfType.UInt16,
        (H5DataTypeClass.FixedPoint, 4) => type.FixedPoint.IsSigned ? NetCdfType.Int32 : NetCdfType.UInt32,
        (H5DataTypeClass.FixedPoint, 8) => type.FixedPoint.IsSigned ? NetCdfType.Int64 : NetCdfType.UInt64,
        (H5DataTypeClass.String, 1) => NetCdfType.Char,
        (H5DataTypeClass.String, _) => NetCdfType.String,
        (H5DataTypeClass.VariableLength, _) when type.VariableLength.BaseType.Size == 1 => NetCdfType.String,
        _ => NetCdfType.Other,
    };

    private static double[] ReadNumbers(NetCdfType type, Source source) => type switch
    {
        NetCdfType.Int8 => source.Read<sbyte>(),
        NetCdfType.UInt8 => source.Read<byte>(),
        NetCdfType.Int16 => source.Read<short>(),
        NetCdfType.UInt16 => source.Read<ushort>(),
        NetCdfType.Int32 => source.Read<int>(),
        NetCdfType.UInt32 => source.Read<uint>(),
        NetCdfType.Int64 => source.Read<long>(),
        NetCdfType.UInt64 => source.Read<ulong>(),
        NetCdfType.Float32 => source.Read<float>(),
        NetCdfType.Float64 => source.Read<double>(),
        _ => [],
    };

    private static NetCdfAttribute? ReadAttribute(IH5Attribute attribute)
    {
        NetCdfType type = TypeOf(attribute.Type);
        return attribute.Space.Type == H5DataspaceType.Null
            || attribute.Space.Dimensions.Aggregate(1.0, (size, length) => size * length) * attribute.Type.Size > LongestAttribute ? null
            : type is NetCdfType.Char or NetCdfType.String ? new(type, string.Join(' ', attribute.Read<string[]>()), [])
            : new(type, "", ReadNumbers(type, new Source(attribute, null, null)));
    }

    /// <summary>PureHDF meets a damaged file, or a filter that it lacks, with exceptions of every type.</summary>
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or OperationCanceledException))
        {
            throw new InputException(
                $"{name} cannot be read as NetCDF-4: it is damaged, or stored in an unusual way. Fetch it again, or rewrite it with nccopy -k cdf5. ({Wording.Quote(error.GetBaseException().Message)})", error);
        }
    }

    private StoredVariable? Describe(NativeDataset dataset)
    {
        Dictionary<string, IH5Attribute> attributes = dataset.Attributes().DistinctBy(attribute => attribute.Name).ToDictionary(attribute => attribute.Name);
        if (attributes.TryGetValue(
            "NAME", out IH5Attribute? scale) && ReadAttribute(scale)?.Text.StartsWith("This is a netCDF dimension but not", StringComparison.Ordinal) == true)
        {
            return null;
        }

        ulong[] shape = dataset.Space.Dimensions;
        Limits.Check(shape.DefaultIfEmpty().Max(), int.MaxValue, "entries along a dimension", name);
        NativeObjectReference1[][] scales = attributes.TryGetValue(
            "DIMENSION_LIST", out IH5Attribute? list) && list.Space.Dimensions.SequenceEqual([(ulong)shape.Length])
            ? list.Read<NativeObjectReference1[][]>()
            : [];

        // A coordinate variable is its own first dimension. Plain HDF5 has no dimensions, so their lengths name them.
        string[] dimensions = [.. shape.Select((length, axis) => scales.ElementAtOrDefault(axis) is [var reference, ..] ? NameOf(reference)
            : axis == 0 && attributes.ContainsKey("CLASS") ? dataset.Name
            : Invariant($"dimension of {length}"))];
        return new StoredVariable(this, dataset, dimensions, attributes);
    }

    private string NameOf(NativeObjectReference1 reference) =>
        dimensionNames.TryGetValue(reference, out string? known) ? known : dimensionNames[reference] = file.Get(reference).Name.TrimStart('/');

    /// <summary>An attribute, or a box of a dataset.</summary>
    private readonly record struct Source(IH5Attribute? Attribute, NativeDataset? Dataset, Selection? Box)
    {
        public double[] Read<T>()
            where T : unmanaged, INumber<T>
        {
            T[] stored = Attribute is not null ? Attribute.Read<T[]>() : Dataset!.Read<T[]>(Box);
            double[] values = new double[stored.Length];
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = double.CreateTruncating(stored[i]);
            }

            return values;
        }
    }

    private sealed class StoredVariable(NetCdf4 file, NativeDataset dataset, string[] dimensions, Dictionary<string, IH5Attribute> attributes)
        : NetCdfVariable(dataset.Name.Replace(
            "_nc4_non_coord_", "", StringComparison.Ordinal), TypeOf(dataset.Type), dimensions, [.. dataset.Space.Dimensions.Select(length => (int)length)])
    {
        private readonly Dictionary<string, NetCdfAttribute?> values = [];

        public override int[]? Chunk { get; } = dataset.Layout.Class == H5DataLayoutClass.Chunked && dataset.Layout.Chunks.Length >= dimensions.Length
            ? [.. dataset.Layout.Chunks.Take(dimensions.Length).Select(length => (int)Math.Clamp(length, 1, int.MaxValue))]
            : null;

        public override NetCdfAttribute? Find(string attribute) => values.TryGetValue(attribute, out NetCdfAttribute? known) ? known
            : values[attribute] = attributes.TryGetValue(attribute, out IH5Attribute? stored) ? file.Guarded(() => ReadAttribute(stored)) : null;

        public override double[] Read(int[] start, int[] count)
        {
            CheckChunk();
            HyperslabSelection? box = start.Length == 0 ? null
                : new(start.Length, [.. start.Select(index => (ulong)index)], [.. count.Select(length => (ulong)length)]);
            return count.Contains(0) ? [] : file.Guarded(() => ReadNumbers(Type, new Source(null, dataset, box)));
        }

        public override string[] ReadStrings()
        {
            CheckChunk();
            Limits.Check(Size * dataset.Type.Size, Limits.TextLength, "characters of text", file.name);
            string[] strings = file.Guarded(() => dataset.Read<string[]>());
            return Type == NetCdfType.Char ? [.. strings.Chunk(Math.Max(1, Shape.LastOrDefault())).Select(letters => string.Concat(letters))]
                : [.. strings.Select(text => text ?? "")];
        }

        private void CheckChunk() => Limits.Check(
            Chunk?.Aggregate(1.0, (size, length) => size * length)
                ?? 0, Limits.ChunkValues, "values in one compressed chunk", file.name, "Rewrite it with nccopy -c time/100.");
    }
}
