namespace Stormtail.Criteria;

/// <summary>Where a return value comes from.</summary>
public enum ReturnValueBasis
{
    /// <summary>The model of storms.</summary>
    Storms,

    /// <summary>A count among all the record's sea states, where the level lies under the storm threshold.</summary>
    AllSeaStates,

    /// <summary>Neither can give it, and the numbers are a cautious upper bound.</summary>
    Bound,
}

/// <summary>The level that one storm in a return period exceeds on average, in one sector and season.</summary>
public sealed record ReturnValue
{
    internal ReturnValue(string variable, string direction, string season, double returnPeriod) =>
        (Variable, Direction, Season, ReturnPeriod) = (variable, direction, season, returnPeriod);

    /// <summary>The variable's name, such as <c>hs</c> or <c>crest</c>.</summary>
    public string Variable { get; }

    /// <summary><c>omni</c> or a sector's name.</summary>
    public string Direction { get; }

    /// <summary><c>all</c>, a month from <c>Jan</c> to <c>Dec</c>, or the name of one of the study's seasons.</summary>
    public string Season { get; private init; }

    /// <summary>The return period in years.</summary>
    public double ReturnPeriod { get; }

    /// <summary>Whether it is for all directions and the whole year.</summary>
    public bool IsOverall => Direction == CriteriaLayout.Omni && Season == CriteriaLayout.AllYear;

    /// <summary>The median over the ensemble; null where the data cannot support a value.</summary>
    public double? Median { get; internal init; }

    /// <summary>The lower end of the 95% interval.</summary>
    public double? Lower { get; internal init; }

    /// <summary>The upper end of the 95% interval.</summary>
    public double? Upper { get; internal init; }

    /// <summary>The level with this return period once the model's uncertainty is averaged in.</summary>
    public double? Predictive { get; internal init; }

    /// <summary>Where the numbers come from.</summary>
    public ReturnValueBasis Basis { get; internal init; }

    /// <summary>Why the value is missing, or what limits it; empty where there is nothing to say.</summary>
    public string Note { get; internal init; } = "";

    /// <summary>The limit of physics that some of its numbers pass; null where none does.</summary>
    internal PhysicalLimit? PassedLimit { get; init; }

    /// <summary>For a response that is cut off by breaking, the limit that lowers its median; null where none does.</summary>
    internal Responses.BreakingCause? GovernedBy { get; init; }

    /// <summary>The same row, where its months go by another name.</summary>
    internal ReturnValue InSeasonNamed(string name) => this with { Season = name };

    /// <summary>The same row for the variable's negative.</summary>
    internal ReturnValue Negated() => this with { Median = -Median, Lower = -Upper, Upper = -Lower, Predictive = -Predictive };

    /// <summary><see cref="Median"/> or <see cref="Predictive"/>.</summary>
    public double? ValueOf(DesignEstimate estimate) => estimate == DesignEstimate.Median ? Median : Predictive;

    /// <summary>This row cut down to that of a whole which holds it, or another where the whole has no value.</summary>
    internal ReturnValue Within(ReturnValue whole, ReturnValue otherwise)
    {
        if (Median is null || whole.Median is null)
        {
            return otherwise;
        }

        static double? Lesser(double? own, double? limit) => own > limit ? limit : own;

        return this with
        {
            Median = Lesser(Median, whole.Median),
            Lower = Lesser(Lower, whole.Lower),
            Upper = Lesser(Upper, whole.Upper),
            Predictive = Lesser(Predictive, whole.Predictive),
        };
    }
}
