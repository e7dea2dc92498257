using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Simulation;

namespace Stormtail.Criteria;

/// <summary>The return values of one variable in every target, and the curves behind the main ones.</summary>
/// <param name="Variable">Its name and unit in the results.</param>
/// <param name="Model">The storms that it comes from.</param>
/// <param name="Counting">How it is counted in sectors and months.</param>
/// <param name="Values">For each target, a value for each return period.</param>
/// <param name="Curves">For each target, its curve; null for a single month of a single sector, to save memory.</param>
internal sealed record LongTermDistribution(
    Variable Variable, StormModel Model, Counting Counting, ReturnValue[][] Values, ReturnCurve?[] Curves)
{
    /// <summary>The characteristic variable whose margin this is; null where it is the largest value on trajectories.</summary>
    public int? CharacteristicVariable { get; init; }

    /// <summary>For each target, the ensemble's mean rates before any member's shift.</summary>
    public RateCurves[] MeanRates { get; init; } = [];

    /// <summary>The weighted storms, where this is the largest value of the variable that defines them; otherwise null.</summary>
    public Lazy<WeightedCatalogue>? Catalogue { get; init; }

    /// <summary>What those storms bring to each sector, where they are counted by their sea states; otherwise null.</summary>
    public SectorPeaks? SectorPeaks { get; init; }

    /// <summary>Whether it is the tide added to the variable that defines the model's storms.</summary>
    public bool IsTotal { get; init; }

    public bool IsOfDefining => Catalogue is not null;

    /// <summary>Tabulates a curve for each target.</summary>
    public static LongTermDistribution Of(
        StormModel model, Counting counting, CriteriaLayout layout, IReadOnlyList<double> periods, Func<Target, ReturnCurve> curveOf, Workers workers)
    {
        ReturnCurve?[] curves = new ReturnCurve?[layout.Targets.Count];
        RateCurves[] meanRates = new RateCurves[curves.Length];
        ReturnValue[][] values = new ReturnValue[curves.Length][];

        // Wholes come first, because a part that needs one would keep its thread waiting for it.
        Target[] inOrder = [.. layout.Targets.OrderBy(target => layout.WholesOf(target).Distinct().Count())];
        workers.For(inOrder.Length, place =>
        {
            Target target = inOrder[place];
            ReturnCurve curve = curveOf(target);
            curves[target.Index] = target.Sector is null || target.Index % layout.SeasonCount is 0 or > 12 ? curve : null;
            meanRates[target.Index] = curve.Rates.Mean();
            values[target.Index] = [.. periods.Select(curve.LevelAt)];
        });

        // Rates are summed in single precision, so a part that makes up nearly all of a whole can pass it in the last digit.
        foreach (Target target in layout.Targets)
        {
            foreach (Target whole in layout.WholesOf(target))
            {
                values[target.Index] = [.. values[target.Index].Zip(values[whole.Index], AtMost)];
            }
        }

        return new(curves[0]!.Variable, model, counting, values, curves) { MeanRates = meanRates };
    }

    /// <summary>The distribution of a variable's lows, from this one of its negative's highs.</summary>
    public LongTermDistribution UpsideDown() => this with
    {
        Values = Array.ConvertAll(Values, values => Array.ConvertAll(values, value => value.Negated())),
        Curves = Array.ConvertAll(Curves, curve =>
            curve is null ? null : new ReturnCurve(curve.Variable, curve.Target, curve.Rates, curve.Support, curve.Limits) { IsFalling = true }),
    };

    private static ReturnValue AtMost(ReturnValue part, ReturnValue whole)
    {
        static double? Cap(double? value, double? limit) => value > limit && value - limit < 1e-4 * Math.Abs(limit.Value) ? limit : value;

        return part with
        {
            Median = Cap(part.Median, whole.Median),
            Lower = Cap(part.Lower, whole.Lower),
            Upper = Cap(part.Upper, whole.Upper),
            Predictive = Cap(part.Predictive, whole.Predictive),
        };
    }
}
