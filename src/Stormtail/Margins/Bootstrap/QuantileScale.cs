using Stormtail.Covariates;
using Stormtail.Numerics;

namespace Stormtail.Margins;

/// <summary>
/// The scale on which a variable's quantiles are splines: the logarithm of its height above its lower end, so that effects
/// multiply, or the value itself where it has no lower end. Either is standardised. Quantiles are the same on any such scale.
/// </summary>
/// <param name="Origin">The lower end; null for none.</param>
/// <param name="Centre">The sample's median before standardising.</param>
/// <param name="Spread">About its standard deviation.</param>
internal sealed record QuantileScale(ISurface? Origin, double Centre, double Spread)
{
    // The lower end of a table of storm peaks is put this far below the least, as a share of the way to the mean.
    private const double Clearance = 0.02;

    /// <summary>About the size, in the variable's unit, of one step on this scale at its middle.</summary>
    public double Unit => Origin is null ? Spread : Spread * Math.Exp(Centre);

    /// <param name="sample">A sample with no missing value, and no zero in a positive variable.</param>
    /// <param name="isShifted">Whether to use the variable's lower end, where it has one.</param>
    public static QuantileScale Of(MarginSample sample, bool isShifted)
    {
        ISurface? origin = isShifted ? sample.Threshold ?? LowerEnd(sample) : null;
        QuantileScale plain = new(origin, 0, 1);
        double Plain(double value, int row) => plain.Standardise(value, plain.OriginAt(sample.Locations[row]));

        double[] sorted = Quantiles.Sorted(sample.Values.Select(Plain));
        double centre = Quantiles.OfSorted(sorted, 0.5);
        return new(origin, centre, Math.Sqrt(Math.PI / 2) * sorted.Average(value => Math.Abs(value - centre)));
    }

    public double OriginAt(in Location location) => Origin?.At(location) ?? 0;

    public double Standardise(double value, double origin) =>
        ((Origin is null ? value : Math.Log(Math.Max(value - origin, 1e-9))) - Centre) / Spread;

    public double ValueOf(double standardised, double origin) =>
        Origin is null ? Centre + (Spread * standardised) : origin + Math.Exp(Centre + (Spread * standardised));

    private static ConstantSurface? LowerEnd(MarginSample sample)
    {
        if (!sample.DefinesStorms)
        {
            return sample.IsPositive ? new(0) : null;
        }

        double least = sample.Values.Min();
        return new(least - (Clearance * (sample.Values.Average() - least)));
    }
}
