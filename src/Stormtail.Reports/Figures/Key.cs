using OxyPlot;

namespace Stormtail.Reports.Figures;

/// <summary>An entry of a figure's legend.</summary>
internal sealed record Key(string Label, OxyColor Colour, KeyShape Shape);

internal enum KeyShape
{
    Line,
    Dashes,
    Dot,
    Block,
}
