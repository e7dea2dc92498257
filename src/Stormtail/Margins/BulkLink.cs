namespace Stormtail.Margins;

/// <summary>
/// Linear terms by which an upper tail follows two traits of the bulk, which has far more data for sharp features: its
/// <see cref="LocalBulk.Dispersion"/>, and its severity, which is its mean excess over the usual one.
/// </summary>
/// <param name="Usual">The storms' mean dispersion and mean excess, at which the terms add nothing.</param>
/// <param name="ShapeSlopes">The slope on each trait of the predictor of ξ; empty for none.</param>
/// <param name="ScaleSlopes">The same for ln ζ*.</param>
internal sealed record BulkLink(double[] Usual, double[] ShapeSlopes, double[] ScaleSlopes)
{
    public static (double Dispersion, double Severity) Traits(double[] usual, in LocalBulk bulk, in TailStart start) =>
        (bulk.Dispersion - usual[0], (start.Unit / usual[1]) - 1);

    public (double Shape, double LogScale) At(in LocalBulk bulk, in TailStart start)
    {
        (double dispersion, double severity) = Traits(Usual, bulk, start);
        double Term(double[] slopes) => slopes.Length == 0 ? 0 : (slopes[0] * dispersion) + (slopes[1] * severity);

        return (Term(ShapeSlopes), Term(ScaleSlopes));
    }
}
