using System.Runtime.CompilerServices;

namespace Stormtail.IO.Reading.Tables;

/// <summary>The cells of one row, in a buffer that is used again for the next.</summary>
internal sealed class RowCells
{
    private char[] letters = new char[256];
    private int[] ends = new int[17];

    public int Count { get; private set; }

    public ReadOnlySpan<char> this[int index] => index < Count ? letters.AsSpan(ends[index], ends[index + 1] - ends[index]) : [];

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Width
    {
        get
        {
            int width = Count;
            while (width > 0 && ends[width] == ends[width - 1])
            {
                width--;
            }

            return width;
        }
    }

    /// <summary>Keeps the first cells only.</summary>
    public void Cut(int count) => Count = Math.Min(Count, count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<char> cell)
    {
        if (Count + 1 == ends.Length)
        {
            Array.Resize(ref ends, 2 * ends.Length);
        }

        ends[Count + 1] = ends[Count];
        Count++;
        Extend(cell);
    }

    /// <summary>Adds text to the last cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Extend(ReadOnlySpan<char> text)
    {
        if (ends[Count] + text.Length > letters.Length)
        {
            Array.Resize(ref letters, 2 * (ends[Count] + text.Length));
        }

        text.CopyTo(letters.AsSpan(ends[Count]));
        ends[Count] += text.Length;
    }

    public void Set(string[] cells)
    {
        Cut(0);
        foreach (string cell in cells)
        {
            Add(cell);
        }
    }

    public string[] ToArray() => [.. Enumerable.Range(0, Count).Select(index => this[index].ToString())];
}
