using System.Globalization;

namespace Stormtail.IO.Shards;

/// <summary>One of several runs of consecutive pieces, which together hold every piece once.</summary>
/// <param name="Number">Which, from 1.</param>
/// <param name="Count">Of how many.</param>
internal readonly record struct Shard(int Number, int Count)
{
    public static Shard Whole => new(1, 1);

    public static Shard Parse(string text) =>
        text.Split('/') is [var first, var second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out int number)
        && int.TryParse(second, CultureInfo.InvariantCulture, out int count)
        && number >= 1 && number <= count
            ? new(number, count)
            : throw new InputException($"--shard cannot be '{text}'. Write i/n with i from 1 to n, as in --shard 3/20.");

    public IEnumerable<int> PiecesAmong(int pieces)
    {
        int first = (int)((Number - 1L) * pieces / Count), end = (int)((long)Number * pieces / Count);
        return Enumerable.Range(first, end - first);
    }

    public override string ToString() => $"{Number}/{Count}";
}
