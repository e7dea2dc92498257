using Stormtail.Covariates;
using Stormtail.Records;
using static System.FormattableString;

namespace Stormtail.Storms;

/// <summary>The time that a record spent in one part of the year with its further covariates near some values.</summary>
/// <param name="Season">The part of the year, of <see cref="Seasons"/> equal ones.</param>
/// <param name="Values">The further covariates' means over that time.</param>
/// <param name="Years">That time.</param>
internal sealed record ExposureBin(int Season, double[] Values, double Years)
{
    public const int Seasons = 18;

    public static int SeasonOf(double degrees) => Math.Min(Seasons - 1, (int)(degrees * Seasons / 360));

    public static double MiddleOf(int season) => (season + 0.5) * 360 / Seasons;

    /// <summary>All the time for which a part of the year was observed.</summary>
    public static double YearsIn(int season, ObservedTime observed) =>
        observed.YearsIn(season * 360.0 / Seasons, (season + 1) * 360.0 / Seasons) / Seasons;
}

/// <summary>A set of storms' covariates beside direction and season.</summary>
/// <param name="Axes">Columns of the record, then longitude and latitude where sites are pooled.</param>
/// <param name="Bins">The time in which the storms could have occurred.</param>
internal sealed record FurtherCovariates(IReadOnlyList<CovariateAxis> Axes, IReadOnlyList<ExposureBin> Bins)
{
    /// <summary>The number of sites to whose storms the model is fitted.</summary>
    public int Sites { get; init; } = 1;

    public bool IsPooled => Sites > 1;

    /// <summary>How many independent sites those are worth.</summary>
    public double EffectiveSites { get; init; } = 1;

    /// <summary>
    /// The site counts in full and its neighbours share the rest. Equal weights would give the same total, but the site
    /// would then be known less well than from its own record wherever the climate varies across the block.
    /// </summary>
    public double NeighbourWeight => Sites == 1 ? 1 : (EffectiveSites - 1) / (Sites - 1);

    /// <summary>The covariates that changed during the record, so that results are not those of the record as a whole.</summary>
    public IEnumerable<CovariateAxis> Columns => Axes.Where(axis => !axis.IsPosition);

    /// <summary>The stated values of <see cref="Columns"/>, as "year = 2005 and nao = 1"; empty where there are none.</summary>
    public string Statement => string.Join(" and ", Columns.Select(axis => Invariant($"{axis.Name} = {axis.Stated}")));

    /// <summary>No covariates, and so a bin for each part of the year, or a single one where storms have no season.</summary>
    public static FurtherCovariates None(ObservedTime observed, bool hasSeason) => new([], hasSeason
        ? [.. Enumerable.Range(0, ExposureBin.Seasons).Select(season => new ExposureBin(season, [], ExposureBin.YearsIn(season, observed)))]
        : [new(0, [], observed.Years)]);
}
