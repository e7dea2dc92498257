using Stormtail.Criteria;
using Stormtail.Numerics;

namespace Stormtail.Studies;

/// <summary>A sector and months that need not be among a study's, and the ways to their values.</summary>
internal sealed class StudyQuery
{
    private readonly CriteriaLayout layout;
    private readonly Target target;
    private readonly bool isOwnSector = true;

    /// <param name="criteria">The study's sectors and seasons.</param>
    /// <param name="sector">The directions from one limit clockwise to the other; null for all.</param>
    /// <param name="months">The months, 1 for January; null for all.</param>
    /// <exception cref="InputException">They are no sector, or no months.</exception>
    public StudyQuery(CriteriaSettings criteria, (double From, double To)? sector, IEnumerable<int>? months)
    {
        criteria = criteria with { Seasons = months is null ? [] : [SeasonOf(months)] };
        layout = new(criteria);
        int? index = null;
        if (sector is var (from, to) && !(from == 0 && to == 360))
        {
            CheckSector(from, to);

            // One of the study's own sectors keeps the study's strata, and so gives the very numbers of its table.
            int own = layout.SectorOf(Circular.Wrap(from));
            isOwnSector = layout.Edges[own] == Circular.Wrap(from) && layout.Edges[(own + 1) % layout.Edges.Count] == Circular.Wrap(to);
            layout = isOwnSector ? layout : new(criteria with { SectorEdges = [from, to] });
            index = isOwnSector ? own : 0;
        }

        target = layout[index, months is null ? 0 : layout.SeasonCount - 1];
    }

    /// <summary>Simulates what one variable needs, and gives its curve.</summary>
    public ReturnCurve WorkOut(FittedStudy study, string variable, Workers workers) =>
        study.CreateLimits().Noted(new StudyCriteria(study, layout, [], workers).Of(variable)).Curves[target.Index]!;

    /// <summary>The values of some periods as the run gave them; null where it did not give them all.</summary>
    /// <param name="saved">The variable's values.</param>
    /// <param name="own">The sectors and seasons of the run.</param>
    /// <param name="periods">The periods.</param>
    public ReturnValue[]? LookUp(SavedValues saved, CriteriaLayout own, IReadOnlyList<double> periods) =>
        SameIn(own) is { } same ? saved.Find(same, target.Season, periods) : null;

    /// <summary>Says where a curve that was worked out does not give what the run gave for the same sector and months.</summary>
    public Finding[] Check(ReturnCurve curve, SavedValues saved, CriteriaLayout own, IReadOnlyList<double> periods) =>
        SameIn(own) is { } same
            ? SavedValues.Differences([saved], [.. periods.Select(period => curve.LevelAt(period).InSeasonNamed(same.Season))])
            : [];

    private static SeasonDefinition SeasonOf(IEnumerable<int> months)
    {
        int[] chosen = [.. months.Distinct()];
        if (chosen.Length == 0 || chosen.Any(month => month is < 1 or > 12))
        {
            throw new InputException("Months are numbered from 1 to 12, and at least one is needed.");
        }

        return new() { Name = string.Join('+', chosen.Select(month => CriteriaLayout.MonthNames[month - 1])), Months = chosen };
    }

    private static void CheckSector(double from, double to)
    {
        bool areDirections = from is >= 0 and <= 360 && to is >= 0 and <= 360;
        if (!areDirections || Math.Abs(Circular.Difference(to, from)) < 1)
        {
            throw new InputException(FormattableString.Invariant(
                $"A sector cannot run from {from} to {to}. Give two directions from 0 to 360, at least 1° apart."));
        }
    }

    /// <summary>The run's target of this sector and these months; null where it has none.</summary>
    private Target? SameIn(CriteriaLayout own) =>
        own.Targets.FirstOrDefault(one =>
            isOwnSector && one.Sector == target.Sector && one.Months.Order().SequenceEqual(target.Months.Order()));
}
