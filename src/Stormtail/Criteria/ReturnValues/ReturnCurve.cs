using Stormtail.Numerics;
using Stormtail.Records;

namespace Stormtail.Criteria;

/// <summary>How the level of one variable rises with its return period, in one sector and season.</summary>
public sealed class ReturnCurve
{
    /// <summary>No return period is given that is more than this many times the length of the record.</summary>
    internal const double GreatestExtrapolation = 5000;

    private Func<ReturnValue, ReturnValue> review = value => value;

    internal ReturnCurve(Variable variable, Target target, RateCurves rates, DataSupport support, CurveLimits limits) =>
        (Variable, Target, Rates, Support, Limits) = (variable, target, rates, support, limits);

    /// <summary>The variable.</summary>
    public Variable Variable { get; }

    internal Target Target { get; }

    internal RateCurves Rates { get; }

    internal DataSupport Support { get; }

    internal CurveLimits Limits { get; }

    /// <summary>What no sea can pass; null where that is not known.</summary>
    internal PhysicalLimit? Physics { get; private set; }

    /// <summary>Whether the variable's extremes are lows. <see cref="Rates"/> are then those of its negative.</summary>
    internal bool IsFalling { get; init; }

    /// <summary>The level that one storm in so many years exceeds on average; for <c>low_water</c>, falls below.</summary>
    public ReturnValue LevelAt(double returnPeriod)
    {
        ReturnValue value = review(IsFalling ? HighAt(returnPeriod).Negated() : HighAt(returnPeriod));
        return Physics?.Noted(value) ?? value;
    }

    /// <summary>The same curve, whose values first pass through a function.</summary>
    internal ReturnCurve Reviewed(Func<ReturnValue, ReturnValue> reviewer)
    {
        ReturnCurve copy = (ReturnCurve)MemberwiseClone();
        copy.review = reviewer;
        return copy;
    }

    /// <summary>The same curve, whose answers say where they pass a limit.</summary>
    internal ReturnCurve Within(PhysicalLimit limit)
    {
        ReturnCurve copy = (ReturnCurve)MemberwiseClone();
        copy.Physics = limit;
        return copy;
    }

    /// <summary>The value that the model of storms gives, with nothing in its place where it gives none.</summary>
    internal ReturnValue FromStorms(double returnPeriod)
    {
        if (!(returnPeriod > 0))
        {
            throw new InputException(FormattableString.Invariant($"A return period cannot be {returnPeriod}. Give a positive number of years."));
        }

        ReturnValue row = new(Variable.Name, Target.Direction, Target.Season, returnPeriod);
        if ((Support.IsSupported ? Limits.Refusal(returnPeriod) : Support.Note) is { } refusal)
        {
            return row with { Note = refusal };
        }

        double[] positions = new double[Rates.Members];
        for (int member = 0; member < positions.Length; member++)
        {
            positions[member] = Rates.PositionOf(member, 1 / returnPeriod);
        }

        Array.Sort(positions);
        double Level(double probability) => Rates.LevelAt(Quantiles.OfSorted(positions, probability));

        (double lower, double median, double upper) = (Level(0.025), Level(0.5), Level(0.975));
        double predictive = Rates.MaximumQuantile(1, Math.Exp(-1 / returnPeriod));
        if (Limits.HasFloor && double.IsFinite(median))
        {
            (lower, predictive) = (Math.Max(lower, Rates.Levels[0]), Math.Max(predictive, Rates.Levels[0]));
        }

        if (Limits.Fallback is not null && double.IsFinite(median))
        {
            // Some members see too few storms here to have a level. Theirs is under the storm threshold, and above zero.
            (lower, predictive) = (Math.Max(lower, 0), double.IsNegativeInfinity(predictive) ? median : predictive);
        }

        if (double.IsFinite(lower + upper + predictive))
        {
            return row with { Median = median, Lower = lower, Upper = upper, Predictive = predictive, Note = NoteWith() };
        }

        if (!(upper < double.PositiveInfinity && predictive < double.PositiveInfinity))
        {
            return row with { Note = Notes.Unbounded };
        }

        return row with { Note = Limits.HasFloor ? "the response does not occur this often" : Notes.TooRare };
    }

    /// <summary>How often a level is exceeded; for <c>low_water</c>, how often the water falls below it.</summary>
    public ReturnPeriodEstimate ReturnPeriodOf(double level)
    {
        if (!double.IsFinite(level))
        {
            throw new InputException("A level must be a finite number.");
        }

        ReturnPeriodEstimate periods = PeriodsOfHigh(IsFalling ? -level : level);
        return periods with { Note = Notes.Join(periods.Note, Physics?.NoteOn(("the level is", level)) ?? "") };
    }

    private ReturnValue HighAt(double returnPeriod)
    {
        ReturnValue value = FromStorms(returnPeriod);
        bool isTooCalm = Support.IsSupported ? returnPeriod < Limits.ShortestPeriod : Support.IsSparse;
        return isTooCalm && Limits.Fallback is { } fallback ? fallback(value) : value;
    }

    private ReturnPeriodEstimate PeriodsOfHigh(double level)
    {
        string? refusal = level switch
        {
            _ when !Support.IsSupported => Support.Note,
            _ when level < Math.Max(Rates.Levels[0], Limits.LeastLevel) => $"the level is {(IsFalling ? "above" : "below")} those of storms",
            _ when level > Rates.Levels[Rates.Levels.Count - 1] => "the level is beyond what the model reaches",
            _ => null,
        };
        if (refusal is not null)
        {
            return new() { Note = refusal };
        }

        double[] rates = Quantiles.Sorted(Rates.RatesOf(level));
        double exceedance = rates.Average(rate => rate * GeneralisedPareto.ExpRatio(-rate));

        // The slack lets the level of the longest period itself have a period.
        double? Period(double rate) => rate * Limits.LongestPeriod * 1.01 >= 1 ? 1 / rate : null;

        ReturnPeriodEstimate periods = new()
        {
            Median = Period(Quantiles.OfSorted(rates, 0.5)),
            Lower = Period(Quantiles.OfSorted(rates, 0.975)),
            Upper = Period(Quantiles.OfSorted(rates, 0.025)),
            Predictive = Period(exceedance < 1 - 1e-9 ? exceedance * GeneralisedPareto.LogRatio(-exceedance) : rates.Average()),
            Note = NoteWith(),
        };
        return periods.Upper is null
            ? periods with { Note = NoteWith(FormattableString.Invariant($"a missing period is longer than {Limits.LongestPeriod:0} years")) }
            : periods;
    }

    private string NoteWith(string more = "") => Notes.Join(Limits.Note, Support.Note, more);
}

/// <summary>What bounds the values that a curve may give.</summary>
/// <param name="RecordYears">The observed time.</param>
/// <param name="SimulatedPeriod">The longest return period that the strata were made for.</param>
internal sealed record CurveLimits(double RecordYears, double SimulatedPeriod)
{
    public double LongestPeriod => Math.Min(SimulatedPeriod, ReturnCurve.GreatestExtrapolation * RecordYears);

    /// <summary>The shortest return period whose sea state is above the storm threshold. Calmer ones are not all in storms.</summary>
    public double ShortestPeriod { get; init; }

    /// <summary>That threshold, for the variable that defines storms.</summary>
    public double LeastLevel { get; init; } = double.NegativeInfinity;

    /// <summary>Whether the lowest level is a value that the quantity has, as a load that is mostly zero does.</summary>
    public bool HasFloor { get; init; }

    /// <summary>Fills a row that is empty because storms are too rare there; null to leave it so.</summary>
    public Func<ReturnValue, ReturnValue>? Fallback { get; init; }

    /// <summary>What every value's note begins with.</summary>
    public string Note { get; init; } = "";

    public string? Refusal(double returnPeriod) => returnPeriod switch
    {
        _ when returnPeriod < ShortestPeriod => Notes.TooRare,
        _ when returnPeriod > ReturnCurve.GreatestExtrapolation * RecordYears => "the record is too short for this return period",
        _ when returnPeriod > SimulatedPeriod => "longer than the study's longest return period",
        _ => null,
    };
}
