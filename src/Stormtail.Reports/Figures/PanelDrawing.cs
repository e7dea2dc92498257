using OxyPlot;
using OxyPlot.Axes;

namespace Stormtail.Reports.Figures;

/// <summary>Draws a panel's title, axes and colour bar round its marks.</summary>
internal static class PanelDrawing
{
    /// <summary>The further room that the title of an x axis takes.</summary>
    public const double TitleHeight = 16;

    private const double Top = 20, Bottom = 22, BarGap = 6, BarWidth = 9;

    /// <summary>The room that the y axis needs at the left, and the colour bar or the last label at the right.</summary>
    public static (double Left, double Right) Margins(Panel panel, OxySize size, bool namesY)
    {
        PlotModel model = Axes(panel, new(double.NaN, Top, double.NaN, Bottom), (false, namesY));
        ((IPlotModel)model).Render(new SvgCanvas(), new(0, 0, size.Width, size.Height));
        return (model.ActualPlotMargins.Left + 4, Math.Max(10, model.ActualPlotMargins.Right + 4));
    }

    /// <summary>Draws a panel in a cell, with the titles of those axes that it does not share with a neighbour.</summary>
    public static void Draw(SvgCanvas canvas, Panel panel, OxyRect cell, (double Left, double Right) margins, (bool X, bool Y) names)
    {
        PanelFrame frame = panel.IsPolar ? Compass(canvas, panel, cell) : Rectangle(canvas, panel, cell, margins, names);
        double right = panel.IsPolar ? cell.Right : frame.Area.Right + (panel.Colours is null ? 0 : BarGap + BarWidth), left = panel.IsPolar ? cell.Left + 4 : frame.Area.Left, line = (panel.IsPolar ? cell.Top + Top : frame.Area.Top) - 9;
        double noteWidth = panel.Note.Length == 0 ? 0 : Math.Min(SvgCanvas.WidthOf(panel.Note, 10), right - left - Math.Min(SvgCanvas.WidthOf(panel.Title, bold: true), (right - left) / 2) - 6);
        canvas.Text(new(panel.IsPolar ? cell.Center.X : left, line), panel.Title, panel.IsPolar ? HorizontalAlignment.Center : HorizontalAlignment.Left, bold: true, room: (noteWidth > 0 ? right - noteWidth : cell.Right) - left - 4);
        canvas.Text(new(right, line), panel.Note, HorizontalAlignment.Right, Palette.Grey, 10, room: noteWidth);

        canvas.Marks(frame.Area.Inflate(0.5, 0.5), () => panel.DrawMarks(frame));
        if (panel.IsPolar)
        {
            LabelRings(frame, panel.Y);
        }
        else
        {
            canvas.Stroke([frame.Box(new(frame.X.Min, frame.Y.Min), new(frame.X.Max, frame.Y.Max))], Palette.Grey, 0.8);
        }
    }

    private static PlotModel Axes(Panel panel, OxyThickness margins, (bool X, bool Y) names)
    {
        PlotModel model = new()
        {
            PlotMargins = margins,
            Padding = new(0),
            TitlePadding = 0,
            DefaultFontSize = SvgCanvas.FontSize,
            TextColor = Palette.Ink,
            PlotAreaBorderThickness = new(0),
        };
        (Extent x, Extent y) = (panel.X.Range(panel.DataX), panel.Y.Range(panel.DataY));
        model.Axes.Add(new LabelledAxis(AxisPosition.Bottom, names.X ? panel.X.Title : "", x, panel.X.TicksIn(x)));
        model.Axes.Add(new LabelledAxis(AxisPosition.Left, names.Y ? panel.Y.Title : "", y, panel.Y.TicksIn(y)));
        if (panel.Colours is { } colours)
        {
            Extent range = new Extent(colours.Min, colours.Max).Widened(0);
            IReadOnlyList<Tick>? ticks = new Scale("") { Ticks = colours.Ticks }.TicksIn(range);
            model.Axes.Add(new LabelledAxis(AxisPosition.Right, colours.Title, range, ticks) { AxisDistance = BarGap + BarWidth, Key = "colours" });
        }

        ((IPlotModel)model).Update(true);
        return model;
    }

    private static PanelFrame Rectangle(SvgCanvas canvas, Panel panel, OxyRect cell, (double Left, double Right) margins, (bool X, bool Y) names)
    {
        (Extent x, Extent y) = (panel.X.Range(panel.DataX), panel.Y.Range(panel.DataY));
        OxyThickness room = new(margins.Left, Top, margins.Right, Bottom);
        if (double.IsFinite(panel.AspectRatio))
        {
            OxyRect free = cell.Deflate(room);
            double shape = panel.AspectRatio * (y.Max - y.Min) / (x.Max - x.Min), width = Math.Min(free.Width, free.Height / shape);
            cell = cell.Inflate((width - free.Width) / 2, ((width * shape) - free.Height) / 2);
        }

        PlotModel model = Axes(panel, room, names);
        ((IPlotModel)model).Render(canvas, cell);
        if (model.GetLastPlotException() is { } fault)
        {
            throw new InvalidOperationException($"The axes of the panel '{panel.Title}' could not be drawn.", fault);
        }

        OxyRect area = model.PlotArea;
        if (panel.Colours is { Colours: var colours })
        {
            PanelFrame bar = new(canvas, new(area.Right + BarGap, area.Top, BarWidth, area.Height), new(0, 1), new(0, colours.Count), IsPolar: false);
            for (int step = 0; step < colours.Count; step++)
            {
                canvas.Fill([bar.Box(new(0, step), new(1, step + 1))], colours[step], areTiles: true);
            }
        }

        return new(canvas, area, x, y, IsPolar: false);
    }

    private static PanelFrame Compass(SvgCanvas canvas, Panel panel, OxyRect cell)
    {
        OxyRect free = cell.Deflate(new(26, Top + 18, 26, 20));
        double radius = Math.Min(free.Width, free.Height) / 2;
        Extent y = panel.Y.Range(panel.DataY);
        PanelFrame frame = new(canvas, new(free.Center.X - radius, free.Center.Y - radius, 2 * radius, 2 * radius), new(0, 360), y, IsPolar: true);
        Tick[] points = [.. panel.X.Ticks!.SkipLast(1)];
        canvas.Stroke(Rings(y).Append(y.Max).Select(ring => frame.Trace([new(0, ring), new(360, ring)])), Palette.LightGrey, 0.7);
        canvas.Stroke(points.Select(point => frame.Trace([new(point.Value, y.Min), new(point.Value, y.Max)])), Palette.LightGrey, 0.7);
        Array.ForEach(points, point => canvas.Text(frame.Place(new(point.Value, y.Max + ((y.Max - y.Min) * 12 / radius))), point.Label));
        canvas.Text(new(cell.Center.X, frame.Area.Bottom + 28), panel.Y.Title, room: cell.Width - 8);
        return frame;
    }

    private static IEnumerable<double> Rings(Extent range)
    {
        double step = AxisUtilities.CalculateMinorInterval(Math.Pow(10, Math.Ceiling(Math.Log10(range.Max - range.Min)))) / 2;
        step *= (range.Max - range.Min) / step is var count && count > 5.5 ? 2 : count < 2.5 ? 0.5 : 1;
        return AxisUtilities.CreateTickValues(range.Min, range.Max, step).Where(ring => ring > range.Min + (0.3 * step));
    }

    /// <summary>Over the marks, each on a patch of white, between two spokes.</summary>
    private static void LabelRings(PanelFrame frame, Scale radius)
    {
        foreach (double ring in Rings(frame.Y))
        {
            ScreenPoint place = frame.Place(new(67.5, ring));
            string label = Numbers.Plain(radius.IsLogarithmic ? Math.Pow(10, ring) : ring, 4);
            double width = SvgCanvas.WidthOf(label, 9) + 2;
            frame.Canvas.DrawRectangle(new(place.X - (width / 2), place.Y - 5, width, 10), Palette.White.Faded(0.8), OxyColors.Undefined, 0, EdgeRenderingMode.Automatic);
            frame.Canvas.Text(place, label, size: 9);
        }
    }
}
