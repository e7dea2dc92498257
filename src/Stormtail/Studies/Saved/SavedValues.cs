using Stormtail.Criteria;
using Stormtail.Records;
using static System.FormattableString;

namespace Stormtail.Studies;

/// <summary>One variable's return values as its run gave them. A model file keeps them, whatever later code would work out.</summary>
/// <param name="Variable">The variable.</param>
/// <param name="Basis">The height, averaging time or datum that they refer to.</param>
/// <param name="Rows">The rows of its table, and further periods for all directions and for the whole year.</param>
internal sealed record SavedValues(Variable Variable, string Basis, IReadOnlyList<ReturnValue> Rows)
{
    // Another processor's rounding moves a value by up to a fifth of this share of it.
    private const double Tolerance = 0.01;

    // A value near zero is held to that share of this part of the variable's largest median.
    private const double LeastPart = 0.1;

    // The periods that codes and clients ask for.
    private static readonly double[] UsualPeriods = [1, 2, 5, 10, 20, 25, 50, 100, 200, 250, 500, 1000, 2000, 2500, 5000, 10_000];

    public static SavedValues Of(FittedStudy study, LongTermDistribution distribution) => new(
        distribution.Variable,
        StudyBasis.Of(study, distribution.Variable.Name),
        [
            .. distribution.Values.SelectMany(values => values),
            .. from curve in distribution.Curves.OfType<ReturnCurve>()
               from period in UsualPeriods.Except(study.Settings.ReturnPeriods)
               select curve.LevelAt(period),
        ]);

    /// <summary>Says where values that were worked out again from a saved model are not those that it was saved with.</summary>
    public static Finding[] Differences(IEnumerable<SavedValues> saved, IEnumerable<ReturnValue> workedOut)
    {
        (ReturnValue Then, ReturnValue Now)[] changed = [.. saved.SelectMany(values => values.ChangedIn(workedOut))];
        if (changed.Length == 0)
        {
            return [];
        }

        static string Text(ReturnValue row) => row.Median is null
            ? "missing"
            : Invariant($"{row.Median:G4} ({row.Lower:G4} to {row.Upper:G4}, predictive {row.Predictive:G4})");

        (ReturnValue then, ReturnValue now) = changed[0];
        string message = Invariant($"Return values differ by more than {Tolerance:0%} from those saved with the model, ")
            + Invariant($"in {changed.Length} rows. ")
            + Invariant($"The {then.ReturnPeriod}-year {then.Variable} for {then.Direction}, {then.Season} ")
            + $"was {Text(then)}, and is now {Text(now)}. The notes on upgrading say what this version corrects.";
        return [new(FindingCodes.ValuesChanged, message)];
    }

    /// <summary>A target's values, with the season under the name that it was asked by; null unless every period was saved.</summary>
    public ReturnValue[]? Find(Target target, string season, IReadOnlyList<double> periods)
    {
        ReturnValue[] own = [.. Rows.Where(row => row.Direction == target.Direction && row.Season == target.Season)];
        ReturnValue[] found = [.. periods.SelectMany(period => own.Where(row => row.ReturnPeriod == period).Take(1))];
        return found.Length == periods.Count ? Array.ConvertAll(found, row => row.InSeasonNamed(season)) : null;
    }

    private static (string, string, double) KeyOf(ReturnValue row) => (row.Direction, row.Season, row.ReturnPeriod);

    /// <summary>The rows that both have, and in which they differ.</summary>
    private IEnumerable<(ReturnValue Then, ReturnValue Now)> ChangedIn(IEnumerable<ReturnValue> workedOut)
    {
        double least = LeastPart * Rows.Max(row => Math.Abs(row.Median ?? 0));
        bool Differs(double? then, double? now) =>
            then.HasValue != now.HasValue || Math.Abs((then - now) ?? 0) > Tolerance * Math.Max(least, Math.Abs(then ?? 0));

        return from then in Rows
               join now in workedOut.Where(row => row.Variable == Variable.Name) on KeyOf(then) equals KeyOf(now)
               where Differs(then.Median, now.Median) || Differs(then.Predictive, now.Predictive)
                   || Differs(then.Lower, now.Lower) || Differs(then.Upper, now.Upper)
               select (then, now);
    }
}
