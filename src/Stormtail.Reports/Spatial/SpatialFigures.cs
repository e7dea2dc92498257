using OxyPlot;
using Stormtail.Numerics;
using Stormtail.Reports.Figures;
using Stormtail.Reports.Pages;
using Stormtail.Spatial;
using Stormtail.Spatial.Choice;
using Stormtail.Spatial.Conditional;
using Stormtail.Spatial.Geometry;

namespace Stormtail.Reports.Spatial;

// Here the bare name would be that of the site report's namespace.
using Site = Stormtail.Spatial.Geometry.Site;

/// <summary>The marks, names and colours that the spatial figures share.</summary>
internal static class SpatialFigures
{
    // Near a pole a degree of longitude shrinks to nothing, so a map stretches it no more than twentyfold.
    private const double LeastCosine = 0.05;

    // As shares of the sites' longer side: the least room round them, and the least size of a map, so that a line of sites has one too.
    private const double LeastRoom = 0.1, LeastWidth = 0.8, LeastHeight = 0.5;

    public static Scale Distance { get; } = new("Distance (km)", 0);

    public static string Title(this FittedDependence model) => TitleOf(model.Name);

    public static string TitleOf(string model) => model switch
    {
        "conditional-free" => "Conditional, free α",
        "conditional-parametric" => "Conditional, parametric α",
        "conditional-generalised" => "Conditional, generalised",
        _ when IsUnconstrained(model) => "Conditional, unconstrained",
        _ => model
            .Replace("-anisotropic", ", anisotropic", StringComparison.Ordinal)
            .Replace("smith", "Smith", StringComparison.Ordinal)
            .Replace("schlather", "Schlather", StringComparison.Ordinal)
            .Replace("brown-resnick", "Brown–Resnick", StringComparison.Ordinal),
    };

    /// <summary>Each model keeps a colour of its own, which its anisotropic or unconstrained version shares.</summary>
    public static OxyColor ColourOf(string model) => model.Split('-') switch
    {
        ["conditional", "free", ..] => Palette.Sky,
        ["conditional", "generalised", ..] => Palette.Red,
        ["conditional", ..] => Palette.Blue,
        ["smith", ..] => Palette.Green,
        ["schlather", ..] => Palette.Purple,
        _ => Palette.Orange,
    };

    public static bool IsUnconstrained(string model) => model.EndsWith(ConditionalDesign.UnconstrainedSuffix, StringComparison.Ordinal);

    /// <summary>Whether a model is the isotropic one of two, which share a colour and are told apart by dashes.</summary>
    public static bool HasAnisotropicVersion(this SpatialResults results, FittedDependence model) =>
        results.Models.Any(other => other.Name == $"{model.Name}-anisotropic");

    /// <summary>An estimate over its interval.</summary>
    public static Cell ToCell(this Interval interval, Func<double, string> format)
    {
        string estimate = format(interval.Estimate);
        if (double.IsNaN(interval.Upper))
        {
            return new(estimate);
        }

        string lower = double.IsNaN(interval.Lower) ? "up" : format(interval.Lower);
        return new(estimate, $"{lower} to {format(interval.Upper)}");
    }

    /// <summary>Estimates as dots, with their intervals.</summary>
    public static Panel Estimates(
        this Panel panel, IEnumerable<double> xs, IEnumerable<Interval> values, OxyColor colour, string? label = null) => panel
        .Whiskers(xs, values.Select(value => value.Lower), values.Select(value => value.Upper), colour, width: 1)
        .Points(xs, values.Select(value => value.Estimate), colour, label, size: 4.5);

    /// <summary>Estimates as a line in a band.</summary>
    public static Panel Curve(
        this Panel panel, IEnumerable<double> xs, IEnumerable<Interval> values, OxyColor colour, string? label = null) => panel
        .Band(xs, values.Select(value => value.Lower), values.Select(value => value.Upper), colour)
        .Line(xs, values.Select(value => value.Estimate), colour, label);

    /// <summary>A model's estimates in their band. An unconstrained model's band would hide its twin's, so it is a dashed line.</summary>
    public static Panel ModelCurve(this Panel panel, IEnumerable<double> xs, IEnumerable<Interval> values, string model) =>
        IsUnconstrained(model)
            ? panel.Line(xs, values.Select(value => value.Estimate), ColourOf(model), TitleOf(model), dashed: true)
            : panel.Curve(xs, values, ColourOf(model), TitleOf(model));

    /// <summary>An empty map, true to scale, with room round the sites.</summary>
    public static Panel Map(SiteLayout layout, string title)
    {
        Extent east = Extent.Of(layout.Sites.Select(site => MapEast(layout, site)));
        Extent north = Extent.Of(layout.Sites.Select(site => site.North));
        double cosineOfMiddle = double.CosPi((north.Min + north.Max) / 360);
        double stretch = layout.IsGeographic ? 1 / Math.Max(LeastCosine, cosineOfMiddle) : 1;
        double width = (east.Max - east.Min) / stretch;
        double height = north.Max - north.Min;
        double size = Math.Max(width, height);
        double across = stretch * Math.Max(LeastRoom * size, ((LeastWidth * size) - width) / 2);
        double up = Math.Max(LeastRoom * size, ((LeastHeight * size) - height) / 2);
        return new(
            new(layout.IsGeographic ? "Longitude (°E)" : "x (km)", east.Min - across, east.Max + across),
            new(layout.IsGeographic ? "Latitude (°N)" : "y (km)", north.Min - up, north.Max + up),
            title)
        {
            AspectRatio = stretch,
        };
    }

    /// <summary>A site's place across a map, which does not break at the date line.</summary>
    public static double MapEast(SiteLayout layout, Site site) =>
        layout.IsGeographic ? layout.Sites[0].East + Circular.Difference(site.East, layout.Sites[0].East) : site.East;

    public static Panel Sites(this Panel map, SiteLayout layout, IEnumerable<double> values, ColourScale colours, double size) =>
        map.Points(layout.Sites.Select(site => MapEast(layout, site)), layout.Sites.Select(site => site.North), values, colours, size);

    /// <summary>The first, the middle and the last of some things.</summary>
    public static T[] NearMiddleFar<T>(IReadOnlyList<T> items) =>
        [.. new[] { 0, (items.Count - 1) / 2, items.Count - 1 }.Distinct().Select(index => items[index])];

    public static string Kilometres(double distance) => $"{Numbers.Plain(distance, 3)} km";
}
