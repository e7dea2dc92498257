using System.Runtime.CompilerServices;
using Stormtail.Numerics;
using static System.FormattableString;

namespace Stormtail.Criteria;

/// <summary>One direction and one season of the result tables.</summary>
/// <param name="Index">Its place in <see cref="CriteriaLayout.Targets"/>.</param>
/// <param name="Direction">"omni" or the sector's name.</param>
/// <param name="Sector">The sector's number; null for omni.</param>
/// <param name="Season">"all", a month, or the name of a user's season.</param>
/// <param name="Months">Its months, 0 for January.</param>
internal sealed record Target(int Index, string Direction, int? Sector, string Season, IReadOnlyList<int> Months)
{
    public bool IsAllYear => Months.Count == 12;

    /// <summary>Whether it counts what happens in a sector and a month, 0 for January.</summary>
    public bool Holds(int sector, int month) => (Sector ?? sector) == sector && Months.Contains(month);
}

/// <summary>The sectors and seasons of a study, and every combination of them.</summary>
internal sealed class CriteriaLayout
{
    public const string Omni = "omni", AllYear = "all";

    private static readonly string[] CompassPoints = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];

    // Each sector's start from that of the first, and the sector at each whole degree from there.
    private readonly double firstEdge;
    private readonly double[] offsets;
    private readonly int[] sectorAtDegree;
    private readonly int[][] targetsOfCell;

    public CriteriaLayout(CriteriaSettings settings)
    {
        bool isEqual = settings.SectorEdges.Count == 0;
        IEnumerable<double> equalEdges = Enumerable.Range(0, settings.Sectors).Select(sector => (sector - 0.5) * 360 / settings.Sectors);
        Edges = [.. (isEqual ? equalEdges : settings.SectorEdges).Select(Circular.Wrap)];
        firstEdge = Edges[0];
        offsets = [.. Edges.Select(edge => Circular.Wrap(edge - firstEdge))];
        sectorAtDegree = [.. Enumerable.Range(0, 360).Select(degree => offsets.Count(offset => offset <= degree) - 1)];
        SectorNames = isEqual && Edges.Count == CompassPoints.Length
            ? CompassPoints
            : [.. Edges.Select((edge, sector) => Invariant($"{edge:000.##}-{Edges[(sector + 1) % Edges.Count]:000.##}"))];

        (string Name, int[] Months)[] seasons =
        [
            (AllYear, [.. Enumerable.Range(0, 12)]),
            .. MonthNames.Select((name, month) => (name, new[] { month })),
            .. settings.Seasons.Select(season => (season.Name, season.Months.Select(month => month - 1).Distinct().ToArray())),
        ];
        List<Target> targets = [];
        for (int sector = -1; sector < Edges.Count; sector++)
        {
            foreach ((string name, int[] months) in seasons)
            {
                targets.Add(new(targets.Count, sector < 0 ? Omni : SectorNames[sector], sector < 0 ? null : sector, name, months));
            }
        }

        (Targets, SeasonCount) = (targets, seasons.Length);
        targetsOfCell = new int[12 * Edges.Count][];
        for (int cell = 0; cell < targetsOfCell.Length; cell++)
        {
            (int sector, int month) = Math.DivRem(cell, 12);
            targetsOfCell[cell] = [.. targets.Where(target => target.Holds(sector, month)).Select(target => target.Index)];
        }
    }

    public static IReadOnlyList<string> MonthNames { get; } =
        ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

    /// <summary>Where each sector begins. It runs clockwise up to, but not including, the next edge.</summary>
    public IReadOnlyList<double> Edges { get; }

    public IReadOnlyList<string> SectorNames { get; }

    /// <summary>Omni and then each sector; within each, the whole year, the months and the user's seasons.</summary>
    public IReadOnlyList<Target> Targets { get; }

    public int SeasonCount { get; }

    /// <param name="sector">The sector; null for omni.</param>
    /// <param name="season">0 for the whole year, 1 to 12 for a month, then the user's seasons.</param>
    public Target this[int? sector, int season] => Targets[(((sector ?? -1) + 1) * SeasonCount) + season];

    /// <summary>The other targets that a target is part of: its sector over the whole year, and all directions in its season.</summary>
    public IEnumerable<Target> WholesOf(Target target) =>
        new[] { this[target.Sector, 0], this[null, target.Index % SeasonCount] }.Where(whole => whole.Index != target.Index);

    /// <summary>The sector of a direction in [0, 360).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SectorOf(double direction)
    {
        double offset = direction - firstEdge;
        offset += offset < 0 ? 360 : 0;
        int sector = sectorAtDegree[Math.Clamp((int)offset, 0, 359)];
        while (sector + 1 < offsets.Length && offsets[sector + 1] <= offset)
        {
            sector++;
        }

        return sector;
    }

    /// <summary>The targets that count what happens in a sector and a month, 0 for January.</summary>
    public int[] TargetsOf(int sector, int month) => targetsOfCell[(12 * sector) + month];
}
