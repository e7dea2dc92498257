using Stormtail.Simulation;
using Stormtail.Storms;

namespace Stormtail.Criteria;

/// <summary>Whether the record can support values in one target, and what a reader must know of them.</summary>
/// <param name="Storms">The number of historical storms that count in it.</param>
/// <param name="IsSupported">Whether numbers are given at all.</param>
/// <param name="Note">Why not, or what limits them; empty where there is nothing to say.</param>
internal sealed record DataSupport(int Storms, bool IsSupported, string Note)
{
    /// <summary>A sector with fewer storms than this in the whole record gets no values.</summary>
    public const int LeastStorms = 5;

    /// <summary>With fewer storms than this, values lean on neighbouring directions and seasons, and say so.</summary>
    public const int FewStorms = 20;

    // Seasonal splines bridge this many months in which no storm has a value of a variable.
    private const int MostGuessedMonths = 2;

    public static DataSupport[] Of(StormModel model, CriteriaLayout layout, Counting counting, int variable = 0)
    {
        StormSet set = model.Storms;
        int[] counts = new int[layout.Targets.Count];
        StormPassage passage = new(layout, set);
        foreach (Storm storm in set.Storms.Where(storm => !double.IsNaN(storm.Values[variable])))
        {
            if (counting == Counting.BySeaState)
            {
                passage.Follow(storm.Trajectory!, storm.Direction, storm.Season);
            }

            foreach (int target in counting == Counting.BySeaState ? passage.Targets : passage.TargetsAt(storm.Direction, storm.Season))
            {
                counts[target] += storm.IsDirectionImputed && layout.Targets[target].Sector is not null ? 0 : 1;
            }
        }

        // A variable may have gaps of its own, as an instrument does that is taken in for the winter.
        int[] unmeasured = variable == 0 || !set.HasSeason ? [] :
        [
            .. Enumerable.Range(0, 12).Where(month => counts[layout[null, month + 1].Index] == 0
                && set.Storms.Count(storm => passage.TargetsAt(storm.Direction, storm.Season).Contains(layout[null, month + 1].Index)) >= LeastStorms),
        ];
        string statement = set.Further.Statement;
        DataSupport Labelled(DataSupport support) => statement.Length == 0 ? support : support with { Note = $"at {statement}{(support.Note.Length > 0 ? "; " : "")}{support.Note}" };

        return [.. layout.Targets.Select(target =>
        {
            int count = counts[target.Index], inSector = counts[layout[target.Sector, 0].Index];
            string[] missing = [.. target.Months.Where(month => !model.Covers(month)).Select(month => CriteriaLayout.MonthNames[month])];
            string[] guessed = [.. target.Months.Intersect(unmeasured).Select(month => CriteriaLayout.MonthNames[month])];
            return target.Sector is not null && !set.HasDirection ? new(0, false, "the record has no direction")
                : !target.IsAllYear && !set.HasSeason ? new(0, false, "the table has no season")
                : missing.Length == target.Months.Count ? new(0, false, "the record does not cover this season")
                : guessed.Length > 0 && (count == 0 || guessed.Length > MostGuessedMonths) ? new(count, false, $"no storm of {string.Join(' ', guessed)} has a value of it")
                : inSector < LeastStorms ? new(count, false, $"too few storms in this sector ({inSector})")
                : missing.Length > 0 ? new(count, true, $"leaves out {string.Join(' ', missing)}: the record does not cover them")
                : count < FewStorms ? new(count, true, $"few storms here ({count}): leans on neighbouring directions and seasons")
                : new DataSupport(count, true, "");
        }).Select(Labelled)];
    }
}
