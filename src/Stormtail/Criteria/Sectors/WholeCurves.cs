namespace Stormtail.Criteria;

/// <summary>One quantity's curves of all directions and of the whole year, which the values of their parts may not pass.</summary>
/// <remarks>The results keep these, and not what they were made from, which is far larger.</remarks>
internal sealed class WholeCurves(CriteriaLayout layout)
{
    private readonly Lazy<ReturnCurve>?[] wholes = new Lazy<ReturnCurve>?[layout.Targets.Count];

    /// <summary>The curve of all directions and the whole year.</summary>
    public ReturnCurve Overall => wholes[0]!.Value;

    /// <summary>A maker of curves that makes each whole's only once.</summary>
    public Func<Target, ReturnCurve> Keep(Func<Target, ReturnCurve> create)
    {
        foreach (Target target in layout.Targets.SelectMany(layout.WholesOf).Distinct())
        {
            wholes[target.Index] = new(() => create(target));
        }

        return target => wholes[target.Index]?.Value ?? create(target);
    }

    /// <summary>A target's limits, with any value that stands in for that of storms held to those of its wholes.</summary>
    public CurveLimits Bound(Target target, CurveLimits limits)
    {
        ReturnValue WithinWholes(ReturnValue row) => layout.WholesOf(target)
            .Select(whole => wholes[whole.Index]!.Value.LevelAt(row.ReturnPeriod))
            .Aggregate(limits.Fallback!(row), (part, whole) => part.Within(whole, otherwise: row));

        return limits.Fallback is null ? limits : limits with { Fallback = WithinWholes };
    }
}
