using Stormtail.Covariates;
using Stormtail.Criteria;
using Stormtail.Numerics;
using Stormtail.Reports.Figures;
using Stormtail.Simulation;
using Stormtail.Storms;

namespace Stormtail.Reports.Sections;

/// <summary>Something that each member has a value of at every direction and season.</summary>
internal sealed record Parameter(string Title, string Axis, Func<Member, Location, double> Of);

/// <summary>Draws a model's parameters over direction and season, and along slices through where its large storms come.</summary>
internal sealed class ParameterMaps
{
    private const int Directions = 48, Seasons = 24, MembersInMap = 40, SlicePoints = 73;

    private readonly StormModel model;
    private readonly Lazy<Location[]> grid;
    private readonly double direction, season;

    public ParameterMaps(StormModel model)
    {
        this.model = model;
        Storm[] large = [.. model.Storms.Storms.OrderByDescending(storm => storm.Size).Take(Math.Max(20, model.Storms.Storms.Count / 25))];
        double Commonest(IEnumerable<double> candidates, Func<Storm, double> place) =>
            candidates.MaxBy(candidate => large.Sum(storm => Math.Exp(-Math.Pow(Circular.Difference(place(storm), candidate) / 25, 2))));
        direction = model.Storms.HasDirection ? Commonest(Numbers.Spaced(0, 345, 24), storm => storm.Direction) : 0;
        season = model.Storms.HasSeason ? Commonest(Numbers.Spaced(15, 345, 12), storm => storm.Season) : 0;
        grid = new(() => [.. Enumerable.Range(0, Directions * Seasons).Select(cell => model.Locate(((cell / Seasons) + 0.5) * 360 / Directions, ((cell % Seasons) + 0.5) * 360 / Seasons))]);
    }

    public bool HasMaps => model.Storms.HasDirection && model.Storms.HasSeason;

    /// <summary>Where the large storms most often come.</summary>
    public Location Stormiest => model.Locate(direction, season);

    /// <summary>Where the other covariate is held along a slice, such as " in mid-Jan"; with no slice, where both are.</summary>
    public string Held(Covariate? along) =>
        (model.Storms.HasDirection && along is not { IsDirection: true } ? $" at {Numbers.Fixed(direction)}°" : "")
        + (model.Storms.HasSeason && along is not { IsDirection: false } ? $" in mid-{CriteriaLayout.MonthNames[(int)(season / 30)]}" : "");

    /// <summary>The ensemble's mean, blank in months that the record does not cover.</summary>
    public Panel Map(Parameter parameter)
    {
        IReadOnlyList<Member> members = model.Members.Sample(MembersInMap);
        double[] means = Array.ConvertAll(grid.Value, location => Covers(location.Season) ? members.Average(member => parameter.Of(member, location)) : double.NaN);

        // The colours span at least the uncertainty at one place, so that noise in a flat surface does not look like structure.
        (Extent range, Spread doubt) = (Extent.Of(means), At(parameter, Stormiest));
        double spare = Math.Max(0, doubt.Highest - doubt.Lowest - (range.Max - range.Min)) / 2;
        return new Panel(Scale.Direction(model.Storms.DirectionVariable!.Label()), Scale.Season, parameter.Title) { Note = parameter.Axis }
            .Heat(Numbers.Spaced(0, 360, Directions + 1), Numbers.Spaced(0, 360, Seasons + 1), (across, up) => means[(across * Seasons) + up], ColourScale.Over("", [range.Min - spare, range.Max + spare]));
    }

    public Panel Slice(Parameter parameter, Covariate along)
    {
        double[] degrees = Numbers.Spaced(0, 360, SlicePoints);
        return new Panel(along.Scale, new(parameter.Axis), parameter.Title).Bands(degrees, Array.ConvertAll(degrees, at =>
            along.IsDirection ? At(parameter, model.Locate(at % 360, season)) : Covers(at) ? At(parameter, model.Locate(direction, at % 360)) : Spread.Of([])));
    }

    /// <summary>A parameter along a further covariate, with the others at their stated values.</summary>
    public Panel Slice(Parameter parameter, CovariateAxis along)
    {
        double[] values = Numbers.Spaced(along.Breaks[0], along.Breaks[^1], SlicePoints), stated = Stormiest.Covariates;
        return new Panel(new(along.Name, values[0], values[^1]), new(parameter.Axis), parameter.Title)
            .Bands(values, Array.ConvertAll(values, value => At(parameter, model.Basis.Locate([.. stated.Select((other, index) => index == along.Index ? value : other)]))))
            .VerticalLine(along.IsPeriodic ? along.ToUnit(along.Stated) * values[^1] : along.Stated, Palette.Ink, "Where results are stated");
    }

    public Spread At(Parameter parameter, Location location) => Spread.Of(model.Members.Select(member => parameter.Of(member, location)));

    private bool Covers(double at) => model.Covers(Math.Min(11, (int)(at / 30)));
}

/// <summary>Picks from lists.</summary>
internal static class Samples
{
    /// <summary>At most a number of items, evenly spread.</summary>
    public static IReadOnlyList<T> Sample<T>(this IReadOnlyList<T> items, int most) =>
        items.Count <= most ? items : [.. Enumerable.Range(0, most).Select(index => items[(int)((long)index * items.Count / most)])];
}
