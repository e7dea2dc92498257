using Stormtail.IO.Basins;
using Stormtail.Margins;
using Stormtail.Reports.Pages;

namespace Stormtail.Reports.Basins;

/// <summary>How the sites of a shared basin took strength from one another, and how much.</summary>
internal static class SharingSection
{
    private const string WhatIsShared = "Far return values follow the shape of the upper tail, which one record tells least well. "
        + "Each site takes that shape partly from its neighbours, for every variable that has storms of its own. "
        + "It keeps its own rate and size of storms in each direction and season, so a coast stays as sharp as the data have it.";

    private const string Weights = "A neighbour counts for less the further off it is, "
        + "and the more its storms differ in size, direction or season. Storms that several sites have in common count once, "
        + "so neighbours that only repeat a site's storms get no weight and narrow no interval. "
        + "The intervals also allow for true differences between the sites' shapes.";

    public static Section Create(BasinResults basin, SiteMaps maps)
    {
        string land = basin.Grid is null
            ? "These sites form no grid, so nothing is known of land between them."
            : "A neighbour behind land counts for next to nothing.";
        MapLayer[] shapes =
        [
            new("Alone", site => ShapeOf(site.Outcome.Shared?.Alone)),
            new("With the neighbours", site => ShapeOf(site.Outcome.Shared?.Together)),
        ];
        MapLayer[] gains =
        [
            new("Neighbours' weight (%)", site => 100 * site.Outcome.Shared?.Weight),
            new("Effective sites", site => site.Outcome.Shared?.EffectiveSites),
        ];
        return new Section("Sharing between sites")
            .Paragraph(Prose.Join(basin.Method, WhatIsShared))
            .Paragraph(Prose.Join(Weights, land))
            .Figure(maps.Draw(
                "basin-shape",
                $"The shape of the tail of {basin.Variables[0].InSentence()}",
                "The shape ξ as the storms give it before any prior, in one set of colours. The higher it is, the longer is the tail.",
                shapes,
                shareColours: true))
            .Figure(maps.Draw(
                "basin-sharing",
                "What the neighbours add",
                "Their share of each site's shape, and the number of independent records like the site's own that would tell it as well.",
                gains));
    }

    private static double? ShapeOf(ShapeEstimate? estimate) => estimate is { } known ? ParetoLikelihood.ShapeOf(known.Mean) : null;
}
