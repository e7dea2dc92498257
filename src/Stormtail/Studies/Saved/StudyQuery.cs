using Stormtail.Criteria;
using Stormtail.Numerics;

namespace Stormtail.Studies;

/// <summary>Answers for a sector and months that need not be among the study's.</summary>
internal static class StudyQuery
{
    public static ReturnCurve Answer(
        FittedStudy study, string variable, (double From, double To)? sector, IEnumerable<int>? months, Workers workers)
    {
        CriteriaSettings criteria = study.Settings.Criteria with { Seasons = months is null ? [] : [SeasonOf(months)] };
        CriteriaLayout layout = new(criteria);
        int? index = null;
        if (sector is var (from, to) && !(from == 0 && to == 360))
        {
            CheckSector(from, to);

            // One of the study's own sectors keeps the study's strata, and so gives the very numbers of its table.
            int own = layout.SectorOf(Circular.Wrap(from));
            bool isOwn = layout.Edges[own] == Circular.Wrap(from) && layout.Edges[(own + 1) % layout.Edges.Count] == Circular.Wrap(to);
            layout = isOwn ? layout : new(criteria with { SectorEdges = [from, to] });
            index = isOwn ? own : 0;
        }

        LongTermDistribution distribution = study.CreateLimits().Noted(new StudyCriteria(study, layout, [], workers).Of(variable));
        return distribution.Curves[layout[index, months is null ? 0 : layout.SeasonCount - 1].Index]!;
    }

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
}
