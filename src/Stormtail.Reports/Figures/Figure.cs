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
        OxySize cell = new(Width / columns, (PanelHeight > 0 ? PanelHeight : columns switch { 1 => 320, 2 => panels.Length > 2 ? 200 : 260, 3 => 185, _ => 160 }) - PanelDrawing.TitleHeight);

        // An axis is named once for a whole row or column of panels that share it.
        bool NamesX(int index) => index + columns >= panels.Length || panels[index].IsPolar || panels[index + columns].X.Title != panels[index].X.Title;
        bool NamesY(int index) => index % columns == 0 || panels[index - 1].IsPolar || panels[index - 1].Y.Title != panels[index].Y.Title;

        SvgCanvas canvas = new();
        double height = DrawLegend(canvas, panels.SelectMany(panel => panel.Keys).DistinctBy(key => key.Label));
        (double Left, double Right)[] margins = [.. panels.Select((panel, index) => PanelDrawing.Margins(panel, cell, NamesY(index)))];

        // The plots of all columns are equally wide, whatever room their labels take.
        (double Left, double Right)[] needs = [.. Enumerable.Range(0, columns).Select(column => margins.Where((_, index) => index % columns == column))
            .Select(column => (column.Max(margin => margin.Left), column.Max(margin => margin.Right)))];
        double plot = (Width - needs.Sum(need => need.Left + need.Right)) / columns;
        foreach (int[] row in Enumerable.Range(0, panels.Length).Chunk(columns))
        {
            double left = 0;
            foreach (int index in row)
            {
                OxyRect place = new(left, height, plot + needs[index % columns].Left + needs[index % columns].Right, cell.Height);
                PanelDrawing.Draw(canvas, panels[index], place, needs[index % columns], (NamesX(index), NamesY(index)));
                left = place.Right;
            }

            height += cell.Height + (row.Any(NamesX) ? PanelDrawing.TitleHeight : 0);
        }

        height += stamp is null ? 2 : 10;
        canvas.Text(new(Width - 4, height - 5), stamp ?? "", HorizontalAlignment.Right, Palette.Grey, 9);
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
