namespace Stormtail.IO.Archives;

/// <summary>The byte in front of each stored value. The numbers are part of the file format.</summary>
internal enum ArchiveTag : byte
{
    Nothing = 0,
    False = 1,
    True = 2,
    Whole = 3,
    Number = 4,
    Text = 5,
    Doubles = 6,
    Floats = 7,
    Ints = 8,
    Longs = 9,
    Bytes = 10,
    List = 11,
    Node = 12,

    /// <summary>A text, array or node that is already stored, by its place in the order in which they were completed.</summary>
    Repeat = 13,

    /// <summary>An array of doubles, as a <see cref="DecimalSeries"/>.</summary>
    Decimals = 14,
}
