namespace Stormtail.IO.Reading.NetCdf;

/// <summary>The external types of NetCDF, by their numbers in the classic format.</summary>
internal enum NetCdfType
{
    Other = 0,
    Int8 = 1,
    Char = 2,
    Int16 = 3,
    Int32 = 4,
    Float32 = 5,
    Float64 = 6,
    UInt8 = 7,
    UInt16 = 8,
    UInt32 = 9,
    Int64 = 10,
    UInt64 = 11,
    String = 12,
}

/// <summary>An attribute: text, or numbers of a type.</summary>
internal sealed record NetCdfAttribute(NetCdfType Type, string Text, double[] Numbers);

/// <summary>A variable of a NetCDF file in either format. Its values are read on demand, as they are stored.</summary>
internal abstract class NetCdfVariable(string name, NetCdfType type, string[] dimensions, int[] shape)
{
    public string Name { get; } = name;

    public NetCdfType Type { get; } = type;

    public string[] Dimensions { get; } = dimensions;

    public int[] Shape { get; } = shape;

    /// <summary>The number of values, which in a damaged file may exceed any integer.</summary>
    public double Size => Shape.Aggregate(1.0, (size, length) => size * length);

    public bool IsNumeric => Type is not (NetCdfType.Other or NetCdfType.Char or NetCdfType.String);

    /// <summary>The shape of the blocks that are unpacked whole, or null.</summary>
    public virtual int[]? Chunk => null;

    public string Text(string attribute) => Find(attribute)?.Text.Trim() ?? "";

    public double[] Numbers(string attribute) => Find(attribute)?.Numbers ?? [];

    public abstract NetCdfAttribute? Find(string attribute);

    /// <summary>The stored numbers in a box, with the last dimension varying fastest.</summary>
    public abstract double[] Read(int[] start, int[] count);

    /// <summary>All values of a variable of strings, or of characters whose last dimension runs along a string.</summary>
    public abstract string[] ReadStrings();
}
