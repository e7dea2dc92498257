namespace Stormtail.Margins;

/// <summary>
/// Linear terms by which an upper tail follows two traits of the bulk, which has far more data for sharp features: its
/// <see cref="LocalBulk.Dispersion"/> and its <see cref="TailStart.Severity"/>.
/// </summary>
/// <param name="Usual">The two traits' means over the storms, at which the terms add nothing.</param>
/// <param name="ShapeSlopes">The slope on each trait of the predictor of ξ; empty for none.</param>
/// <param name="ScaleSlopes">The same for ln ζ*.</param>
internal sealed record BulkLink(double[] Usual, double[] ShapeSlopes, double[] ScaleSlopes)
{
    public (double Shape, double LogScale) At(in LocalBulk bulk, in TailStart start)
    {
        (double dispersion, double severity) = (bulk.Dispersion - Usual[0], start.Severity - Usual[1]);
        double Term(double[] slopes) => slopes.Length == 0 ? 0 : (slopes[0] * dispersion) + (slopes[1] * severity);

        return (Term(ShapeSlopes), Term(ScaleSlopes));
    }
}
