using Stormtail.IO.Basins;
using Stormtail.Reports.Figures;

namespace Stormtail.Reports.Basins;

/// <summary>Draws a value for each site: as cells on a grid, as dots on a map, or by number where positions are unknown.</summary>
internal sealed class SiteMaps
{
    private const double PageWidth = 760, PanelMargins = 110, TitleAndAxis = 62;

    private readonly BasinResults basin;
    private readonly double[] north = [], east = [];
    private readonly double aspect = double.NaN, heightOverWidth = 0.6;

    public SiteMaps(BasinResults basin)
    {
        this.basin = basin;
        if (basin.Sites.All(site => site.Site.Position is not null))
        {
            north = [.. basin.Sites.Select(site => site.Site.Position!.Latitude)];
            east = BasinGrid.Unwrap([.. basin.Sites.Select(site => site.Site.Position!.Longitude)]);
            aspect = 1 / Math.Max(0.1, double.CosPi((north.Min() + north.Max()) / 360));
            heightOverWidth = Math.Clamp(aspect * (north.Max() - north.Min() + 0.1) / (east.Max() - east.Min() + 0.1), 0.4, 2);
        }
    }

    /// <summary>What the marks and the blanks mean.</summary>
    public string Key => basin.Grid is not null ? "A blank cell is land, a failed site, or a value that the data cannot support."
        : north.Length > 0 ? "A grey dot is a failed site, or a value that the data cannot support."
        : "Not every site has a position, so sites are numbered as in the list.";

    /// <summary>A figure with a map for each layer.</summary>
    /// <param name="name">The figure's file name.</param>
    /// <param name="title">Its title.</param>
    /// <param name="caption">Its caption.</param>
    /// <param name="layers">Each map's title, and its value at a site.</param>
    /// <param name="shareColours">Whether all maps have one colour scale, so that they can be compared.</param>
    public Figure Draw(string name, string title, string caption, IEnumerable<(string Title, Func<SiteSummary, double?> Value)> layers, bool shareColours = false)
    {
        (string Title, double[] Values)[] maps =
        [
            .. layers.Select(layer => (layer.Title, Values: basin.Sites.Select(site => layer.Value(site) ?? double.NaN).ToArray())).Where(map => map.Values.Any(double.IsFinite)),
        ];
        int columns = Math.Clamp(maps.Length, 1, heightOverWidth > 1 ? 4 : maps.Length > 4 ? 3 : 2);
        Panel[] panels = [.. maps.Select(map => Map(map.Title, map.Values, ColourScale.Over("", shareColours ? maps.SelectMany(one => one.Values) : map.Values)))];
        return new(name, title, caption, panels)
        {
            Columns = columns,
            PanelHeight = Math.Min(420, TitleAndAxis + (heightOverWidth * ((PageWidth / columns) - PanelMargins))),
        };
    }

    private static double[] EdgesAround(double[] centres, double loneWidth) => centres.Length == 1
        ? [centres[0] - (loneWidth / 2), centres[0] + (loneWidth / 2)]
        : [(1.5 * centres[0]) - (0.5 * centres[1]), .. centres.Skip(1).Select((centre, index) => (centre + centres[index]) / 2), (1.5 * centres[^1]) - (0.5 * centres[^2])];

    private Panel Map(string title, double[] values, ColourScale colours)
    {
        if (north.Length == 0)
        {
            return new Panel(new("Site"), new(""), title).Points(Numbers.Spaced(1, values.Length, values.Length), values, Palette.Blue, size: 6);
        }

        Panel panel = new(new("Longitude (°E)"), new("Latitude (°N)"), title) { AspectRatio = aspect };
        if (basin.Grid is not { } grid)
        {
            return panel.Points(east, north, Palette.Grey, size: 3).Points(east, north, values, colours, size: Math.Clamp(80 / Math.Sqrt(values.Length), 3, 10));
        }

        double[] cells = [.. Enumerable.Repeat(double.NaN, grid.Latitudes.Length * grid.Longitudes.Length)];
        foreach ((int site, int cell) in grid.Cells.Index())
        {
            cells[cell] = values[site];
        }

        double[] longer = grid.Latitudes.Length > 1 ? grid.Latitudes : grid.Longitudes;
        double step = longer.Length > 1 ? longer[1] - longer[0] : 0.5;
        return panel.Heat(EdgesAround(grid.Longitudes, step), EdgesAround(grid.Latitudes, step), (column, row) => cells[(row * grid.Longitudes.Length) + column], colours);
    }
}
