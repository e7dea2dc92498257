using OxyPlot;

namespace Stormtail.Reports.Figures;

/// <summary>Panels in rows under one legend, as wide as the page.</summary>
/// <param name="Name">The file's name in figures/: lower-case letters, digits and hyphens of the program's own, never a user's text.</param>
/// <param name="Title">What the figure shows, in a few words.</param>
/// <param name="Caption">How to read it, and what good looks like.</param>
/// <param name="Panels">Those with no data are left out.</param>
internal sealed record Figure(string Name, string Title, string Caption, IReadOnlyList<Panel> Panels)
{
    private const double Width = 760, LegendLine = 17, Swatch = 20;

    /// <summary>Panels in a row; 0 picks up to four.</summary>
    public int Columns { get; init; }

    /// <summary>The height of a row, the page being 760 wide; 0 suits it to the panels' width.</summary>
    public double PanelHeight { get; init; }

    public bool IsEmpty => Panels.All(panel => panel.DataY.IsEmpty);

    /// <param name="stamp">A remark for the corner, such as that the data are synthetic.</param>
    public Markup ToSvg(string? stamp = null)
    {
        Panel[] panels = [.. Panels.Where(panel => !panel.DataY.IsEmpty)];
        int columns = Columns > 0 ? Math.Min(Columns, panels.Length) : panels.Length switch { <= 3 => panels.Length, 4 => 2, 5 or 6 or 9 => 3, _ => 4 };
        OxySize cell = new(Width / columns, PanelHeight > 0 ? PanelHeight : columns switch { 1 => 320, 2 => 270, 3 => 205, _ => 170 });

        SvgCanvas canvas = new();
        double top = DrawLegend(canvas, panels.SelectMany(panel => panel.Keys).DistinctBy(key => key.Label));
        (double Left, double Right)[] margins = [.. panels.Select(panel => PanelDrawing.Margins(panel, cell))];
        for (int index = 0; index < panels.Length; index++)
        {
            (double Left, double Right)[] column = [.. margins.Where((_, other) => other % columns == index % columns)];
            OxyRect place = new(index % columns * cell.Width, top + (index / columns * cell.Height), cell.Width, cell.Height);
            PanelDrawing.Draw(canvas, panels[index], place, (column.Max(margin => margin.Left), column.Max(margin => margin.Right)));
        }

        double height = top + ((panels.Length + columns - 1) / columns * cell.Height) + (stamp is null ? 0 : 10);
        canvas.Text(new(Width - 4, height - 6), stamp ?? "", HorizontalAlignment.Right, Palette.Grey, 9);
        return new Markup()
            .Add($"<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"{Width}\" height=\"{height}\" viewBox=\"0 0 {Width} {height}\" ")
            .Add($"font-family=\"Helvetica,Arial,'Liberation Sans',sans-serif\" font-size=\"{SvgCanvas.FontSize}\" fill=\"#1b2430\" fill-rule=\"evenodd\" stroke-linejoin=\"round\">")
            .Add($"<title>{Title}</title><desc>{Caption}</desc><rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>{canvas.Svg}</svg>\n");
    }

    /// <returns>The legend's height.</returns>
    private static double DrawLegend(SvgCanvas canvas, IEnumerable<Key> keys)
    {
        const double Indent = 8;
        double x = Width, y = -LegendLine / 2;
        foreach (Key key in keys)
        {
            string label = SvgCanvas.Fit(key.Label, Width - (3 * Swatch));
            double width = Swatch + 5 + SvgCanvas.WidthOf(label);
            (x, y) = x + width > Width ? (Indent, y + LegendLine) : (x, y);
            if (key.Shape == KeyShape.Dot)
            {
                canvas.Dots([new(x + Swatch - 5, y)], key.Colour, 6);
            }
            else
            {
                canvas.Stroke([[new(x, y), new(x + Swatch, y)]], key.Colour, key.Shape == KeyShape.Block ? 10 : 2, key.Shape == KeyShape.Dashes);
            }

            canvas.Text(new(x + Swatch + 5, y), label, HorizontalAlignment.Left);
            x += width + 14;
        }

        return y + (LegendLine / 2);
    }
}
