using Stormtail.Reports.Figures;
using Stormtail.Reports.Pages;
using Stormtail.Spatial;
using Stormtail.Spatial.Geometry;

namespace Stormtail.Reports.Spatial;

// Here the bare name would be that of the site report's namespace.
using Site = Stormtail.Spatial.Geometry.Site;

/// <summary>The report of a spatial study: the answers first, then the evidence for them.</summary>
internal static class SpatialReport
{
    // The names of more sites than this would cover each other on the map.
    private const int MostNamedSites = 20;

    // How far above its site a name stands, as a share of the map's height.
    private const double NameLift = 0.05;

    private const string Unconstrained =
        "The unconstrained model is the conditional one without the Keef constraints, which limit how a storm may grow at far sites. "
        + "It fits these storms better, as is common.";

    public static ReportPage Create(SpatialResults results) => new(
        "Spatial extremes",
        $"{Numbers.Fixed(results.Peaks.StormCount)} storms at {results.Layout.Count} sites around {results.Peaks.Reference.Name}",
        [
            Summary(results),
            AnswersSection.Create(results),
            ChoiceSection.Create(results),
            DiagnosticsSection.Create(results),
            ConditionalSection.Create(results),
            MaxStableSection.Create(results),
        ])
    {
        IsSynthetic = results.Peaks.IsSynthetic,
    };

    private static Section Summary(SpatialResults results)
    {
        SiteLayout layout = results.Layout;
        string arrangement = layout.IsTransect ? "along a line" : "over an area";
        double nearest = layout.Pairs.Min(pair => pair.Lag.Length);
        double farthest = layout.Pairs.Max(pair => pair.Lag.Length);
        string rate = results.Peaks.Rates is { } rates ? $", {Numbers.Plain(rates.Sum(), 3)} a year" : "";
        ILookup<bool, Finding> isAdvice = results.Findings.ToLookup(finding => finding.Code == FindingCodes.KeefBinds);
        return new Section("")
            .Facts(
                ("Sites", $"{layout.Count}, {arrangement}"),
                ("Distances", $"{Numbers.Plain(nearest, 3)} to {SpatialFigures.Kilometres(farthest)}"),
                ("Storms", Numbers.Fixed(results.Peaks.StormCount) + rate),
                ("Reference site", results.Peaks.Reference.Name),
                ("Margins", results.Peaks.Scale == PeakScale.Fitted ? "Fitted at each site" : $"Given: {results.Peaks.Scale}"),
                ("Model to use", results.Choice.Recommended.Title()))
            .Paragraph(results.Choice.Advice)
            .Paragraph(Prose.Join([results.Choice.Keef?.Unconstrained is null ? "" : Unconstrained, .. Finding.MessagesOf(isAdvice[true])]))
            .Facts(results.Preset is { } preset ? [("Preset", preset)] : [])
            .Warnings(Finding.MessagesOf(isAdvice[false]))
            .Figure(SiteMap(results));
    }

    /// <summary>The sites, coloured by their return values, or where there are none by their numbers of storms.</summary>
    private static Figure SiteMap(SpatialResults results)
    {
        SiteLayout layout = results.Layout;
        Site reference = results.Peaks.Reference;
        bool hasLevels = results.Peaks.Scale == PeakScale.Fitted && results.Headline.Length > 0;
        double[] values = hasLevels
            ? [.. results.Headline[0].ReturnValues.Select(value => value.Estimate)]
            : [.. results.Peaks.Columns.Select(column => (double)column.Count)];
        string legend = hasLevels ? $"{Numbers.Plain(results.Headline[0].ReturnPeriod)}-year Hs (m)" : "Storms";
        Panel map = SpatialFigures.Map(layout, "")
            .Points([SpatialFigures.MapEast(layout, reference)], [reference.North], Palette.Red, "Reference site", size: 15)
            .Sites(layout, values, ColourScale.Over(legend, values), size: 10);
        if (layout.Count <= MostNamedSites && !layout.IsTransect)
        {
            double lift = NameLift * (map.Y.Max - map.Y.Min);
            foreach (Site site in layout.Sites)
            {
                map.Text(SpatialFigures.MapEast(layout, site), site.North + lift, site.Name, size: 9);
            }
        }

        string caption = hasLevels
            ? "Each site's own return value, from its peaks in the storms that all sites share."
            : "How many of the storms each site has.";
        return new("site-map", "The sites", caption, [map]);
    }
}
