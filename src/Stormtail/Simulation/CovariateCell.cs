using Stormtail.Covariates;
using Stormtail.Numerics;

namespace Stormtail.Simulation;

/// <summary>A patch of direction and season, and the point within it at which a model is evaluated.</summary>
internal sealed record Patch(Location Location, double FromDirection, double DirectionWidth, double FromSeason, double SeasonWidth)
{
    /// <summary>The share of the time for which the further covariates have its values.</summary>
    public double ShareOfTime { get; init; } = 1;

    /// <summary>Whether storms come from its direction at all.</summary>
    public bool IsReached { get; init; }

    /// <summary>Its share of all directions and seasons; 0 where no storms come from.</summary>
    public double Share => IsReached ? ShareOfTime * DirectionWidth * SeasonWidth / (360 * 360) : 0;

    public (double Direction, double Season) DrawPoint(RandomStream random) =>
        (Circular.Wrap(FromDirection + (DirectionWidth * random.Uniform())), FromSeason + (SeasonWidth * random.Uniform()));
}

/// <summary>Directions and seasons within one sector and one month, with the patches over which rates are summed.</summary>
internal sealed record CovariateCell(int Sector, int Month, Patch[] Patches)
{
    private const double WidestCell = 15;

    // The two-point Gauss rule, as a share of the width from either end.
    private const double GaussPoint = 0.21132486540518713;

    /// <summary>Cuts the directions and months that a model covers into cells.</summary>
    /// <param name="model">The model.</param>
    /// <param name="sectorEdges">Where each sector begins, going clockwise.</param>
    /// <param name="isFine">Whether a cell has two patches along each covariate, or one.</param>
    public static CovariateCell[] Cover(StormModel model, IReadOnlyList<double> sectorEdges, bool isFine)
    {
        IEnumerable<(double From, double Width, double Point)> Split(double from, double width, bool varies) => isFine && varies && !model.IsAsRecorded
            ? [(from, width / 2, from + (GaussPoint * width)), (from + (width / 2), width / 2, from + ((1 - GaussPoint) * width))]
            : [(from, width, from + (width / 2))];

        List<CovariateCell> cells = [];
        bool hasDirection = model.Storms.HasDirection;
        for (int sector = 0; sector < (hasDirection ? sectorEdges.Count : 1); sector++)
        {
            double span = hasDirection && sectorEdges.Count > 1 ? Circular.Wrap(sectorEdges[(sector + 1) % sectorEdges.Count] - sectorEdges[sector]) : 360;
            int columns = hasDirection ? (int)Math.Ceiling((span / WidestCell) - 1e-9) : 1;
            for (int column = 0; column < columns; column++)
            {
                bool isReached = model.Reaches(sectorEdges[sector] + ((column + 0.5) * span / columns));
                foreach (int month in Enumerable.Range(0, 12).Where(model.Covers))
                {
                    double start = model.Storms.Calendar.SeasonOfMonth(month + 1), length = model.Storms.Calendar.SeasonOfMonth(month + 2) - start;
                    cells.Add(new(sector, month, [
                        .. from across in Split(sectorEdges[sector] + (column * span / columns), span / columns, hasDirection)
                           from along in Split(start, length, model.Storms.HasSeason)
                           from condition in model.ConditionsIn(along.Point)
                           let location = model.Basis.Locate([Circular.Wrap(across.Point), along.Point, .. condition.Values])
                           select new Patch(location, across.From, across.Width, along.From, along.Width) { IsReached = isReached, ShareOfTime = condition.Share },
                    ]));
                }
            }
        }

        return [.. cells];
    }
}
