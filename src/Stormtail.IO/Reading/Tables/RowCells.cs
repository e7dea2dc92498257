using System.Runtime.CompilerServices;

namespace Stormtail.IO.Reading.Tables;

/// <summary>The cells of one row, in a buffer that is used again for the next.</summary>
internal sealed class RowCells
{
    private char[] letters = new char[256];
    private int[] starts = new int[16], lengths = new int[16];

    public int Count { get; private set; }

    public ReadOnlySpan<char> this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => index < Count ? letters.AsSpan(starts[index], lengths[index]) : [];
    }

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Width => lengths.AsSpan(0, Count).LastIndexOfAnyExcept(0) + 1;

    private int End => Count == 0 ? 0 : starts[Count - 1] + lengths[Count - 1];

    public void Clear() => Count = 0;

    public void Add(ReadOnlySpan<char> cell)
    {
        Mark(End, 0);
        Extend(cell);
    }

    /// <summary>Adds text to the last cell.</summary>
    public void Extend(ReadOnlySpan<char> text)
    {
        Copy(text, End);
        lengths[Count - 1] += text.Length;
    }

    public void Set(string[] cells)
    {
        Clear();
        foreach (string cell in cells)
        {
            Add(cell);
        }
    }

    /// <summary>Starts a row whose cells are pieces of one line, which <see cref="Mark"/> then points out.</summary>
    public void SetLine(ReadOnlySpan<char> line)
    {
        Clear();
        Copy(line, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Mark(int start, int length)
    {
        if (Count == starts.Length)
        {
            Array.Resize(ref starts, 2 * Count);
            Array.Resize(ref lengths, 2 * Count);
        }

        starts[Count] = start;
        lengths[Count++] = length;
    }

    public string[] ToArray() => [.. Enumerable.Range(0, Count).Select(index => this[index].ToString())];

    private void Copy(ReadOnlySpan<char> text, int start)
    {
        if (start + text.Length > letters.Length)
        {
            Array.Resize(ref letters, 2 * (start + text.Length));
        }

        text.CopyTo(letters.AsSpan(start));
    }
}
