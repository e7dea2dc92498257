namespace Stormtail;

/// <summary>Finds what a misspelt name was meant to be.</summary>
internal static class Spelling
{
    /// <summary>The closest candidates, if they are within a few slips of the word in any letter case.</summary>
    public static string[] Nearest(string word, IEnumerable<string> candidates)
    {
        int allowed = Math.Clamp(word.Length / 3, 1, 3);
        return candidates
            .Where(candidate => Math.Abs(candidate.Length - word.Length) <= allowed)
            .Select(candidate => (Name: candidate, Slips: Slips(word.ToUpperInvariant(), candidate.ToUpperInvariant())))
            .Where(match => match.Slips <= allowed)
            .GroupBy(match => match.Slips, match => match.Name)
            .MinBy(ties => ties.Key)?.ToArray() ?? [];
    }

    /// <summary>A sentence that suggests the nearest candidate, or else lists them all.</summary>
    public static string Suggest(string word, IReadOnlyCollection<string> candidates) =>
        Nearest(word, candidates) is [_, ..] nearest
            ? $"Did you mean '{string.Join("' or '", nearest)}'?"
            : $"Choose from: {string.Join(", ", candidates)}.";

    /// <summary>The fewest insertions, deletions, replacements and swaps of neighbours that turn one text into the other.</summary>
    private static int Slips(string from, string to)
    {
        int[,] cost = new int[from.Length + 1, to.Length + 1];
        for (int i = 0; i <= from.Length; i++)
        {
            for (int j = 0; j <= to.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(1 + Math.Min(cost[i - 1, j], cost[i, j - 1]), cost[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[from.Length, to.Length];
    }
}
