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
    // Another processor's rounding moves a value by up to a fifth of this share of it, or of one unit where it is smaller than that.
    private const double Tolerance = 0.01;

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
    public static IEnumerable<Finding> Differences(IEnumerable<SavedValues> saved, IReadOnlyList<LongTermDistribution> distributions)
    {
        (ReturnValue Then, ReturnValue Now)[] changed =
        [
            .. from then in saved.SelectMany(values => values.Rows)
               join now in distributions.SelectMany(distribution => distribution.Values).SelectMany(values => values)
                   on KeyOf(then) equals KeyOf(now)
               where Differs(then.Median, now.Median) || Differs(then.Predictive, now.Predictive)
               select (then, now),
        ];
        if (changed.Length == 0)
        {
            return [];
        }

        static string Text(ReturnValue row) => row.Median is null ? "missing" : Invariant($"{row.Median:G4} (predictive {row.Predictive:G4})");

        (ReturnValue was, ReturnValue isNow) = changed[0];
        string message = Invariant($"{changed.Length} return values differ by more than {Tolerance:0%} from those saved with the model. ")
            + Invariant($"The {was.ReturnPeriod}-year {was.Variable} for {was.Direction}, {was.Season} was {Text(was)}, and is now {Text(isNow)}. ")
            + "The notes on upgrading say what this version corrects.";
        return [new(FindingCodes.ValuesChanged, message)];
    }

    /// <summary>A target's values, with the season under the name that it was asked by; null unless every period was saved.</summary>
    public ReturnValue[]? Find(Target target, string season, IReadOnlyList<double> periods)
    {
        ReturnValue[] own = [.. Rows.Where(row => row.Direction == target.Direction && row.Season == target.Season)];
        ReturnValue[] found = [.. periods.SelectMany(period => own.Where(row => row.ReturnPeriod == period).Take(1))];
        return found.Length == periods.Count ? Array.ConvertAll(found, row => row.InSeasonNamed(season)) : null;
    }

    private static (string, string, string, double) KeyOf(ReturnValue row) => (row.Variable, row.Direction, row.Season, row.ReturnPeriod);

    private static bool Differs(double? then, double? now) =>
        then.HasValue != now.HasValue || Math.Abs((then - now) ?? 0) > Tolerance * Math.Max(1, Math.Abs(then ?? 0));
}
