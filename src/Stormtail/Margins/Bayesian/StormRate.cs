using Stormtail.Covariates;
using Stormtail.Inference;
using Stormtail.Numerics;
using Stormtail.Storms;

namespace Stormtail.Margins;

/// <summary>
/// The Poisson rate of storms, on bins of direction, season and any further covariates (Hansen et al., 2020, eq. 10).
/// A rate is given as the storms that a year would have if every direction and season were like this one, so its
/// mean over both is the yearly rate.
/// </summary>
internal sealed class StormRate
{
    private const int DirectionBins = 72;

    private readonly StormSet storms;
    private readonly int directionBins, timeBins;
    private readonly int[]? folds;

    public StormRate(StormSet storms, SplineBasis basis)
    {
        IReadOnlyList<ExposureBin> times = storms.Further.Bins;
        (this.storms, directionBins, timeBins) = (storms, storms.HasDirection ? DirectionBins : 1, times.Count);
        folds = storms.Further.IsPooled ? new StormEvents(storms).Folds() : null;
        Locations = new Location[directionBins * timeBins];
        Exposures = new double[Locations.Length];
        for (int bin = 0; bin < Locations.Length; bin++)
        {
            (int direction, int time) = Math.DivRem(bin, timeBins);
            double middle = (direction + 0.5) * 360 / directionBins;
            Locations[bin] = basis.Locate([middle, ExposureBin.MiddleOf(times[time].Season), .. times[time].Values]);
            Exposures[bin] = times[time].Years / directionBins;
        }
    }

    /// <summary>The middle of each bin.</summary>
    public Location[] Locations { get; }

    /// <summary>The years observed in each bin, times its share of all directions and seasons.</summary>
    public double[] Exposures { get; }

    /// <summary>Draws the log rate of each member.</summary>
    public static Fitted<ISurface> Fit(StormSet storms, SplineBasis basis, int members, RandomStream random, Workers workers)
    {
        StormRate bins = new(storms, basis);
        double[] counts = new double[bins.Locations.Length];
        foreach (Storm storm in storms.Storms)
        {
            counts[bins.BinOf(storm)]++;
        }

        SplineModel model = ModelOf(storms, basis);

        // The splines build on the share of stormy seas that each direction has, which can be sharper than they can.
        ISurface? shares = storms.Exposure?.ShareSurface ?? LogStretch(basis);
        PoissonLikelihood likelihood = new(counts, [.. bins.Exposures.Zip(bins.Locations, (years, at) => years * Math.Exp(shares?.At(at) ?? 0))]);
        CountedStorm[]? counted = bins.Counted(Resampling.Original(storms.Storms.Count));
        PosteriorEnsemble ensemble = new(
            $"{storms.Defining.Name} rate", members, _ => new(model, bins.Locations, likelihood) { CountedStorms = counted });
        (double[][] draws, FitDiagnostics diagnostics) = ensemble.Draw(random, workers);
        return new([.. draws.Select(draw => LinearSurface.Offset(model.Surface(draw, 0), shares))], [diagnostics]);
    }

    public static SplineModel ModelOf(StormSet storms, SplineBasis basis) =>
        new(basis, [Priors.Rate(storms.Storms.Count / storms.Further.Bins.Sum(bin => bin.Years))]);

    /// <summary>So many copies of each storm of a pool, each in its bin and its fold; null where no sites are pooled.</summary>
    public CountedStorm[]? Counted(double[] copies) =>
        folds?.Select((fold, storm) =>
            new CountedStorm(Locations[BinOf(storms.Storms[storm])] with { Fold = fold }, copies[storm])).ToArray();

    public int BinOf(Storm storm) =>
        ((directionBins == 1 ? 0 : (int)(storm.Direction * directionBins / 360)) * timeBins) + storms.BinOf(storm);

    /// <summary>
    /// How far the rank transform stretches each direction and season, for a single tensor product. That is the rate on the
    /// transformed axes (Hansen et al., 2020, eq. 19), which have next to no knots where storms are few. It is null for any other basis.
    /// </summary>
    private static LinearSurface? LogStretch(SplineBasis basis)
    {
        // The stretch in season is taken over a month, because rates are summed at only two points in each.
        const double Degree = 1, Month = 30;
        static double[] Over(CovariateAxis axis, double width) =>
        [
            .. from middle in Enumerable.Range(0, 360)
               let stretched = Circular.Wrap(360 * (axis.ToUnit(middle + (width / 2)) - axis.ToUnit(middle - (width / 2))))
               select Math.Log(stretched / width),
        ];
        static ISurface Along(CovariateAxis axis) =>
            axis.Index == Location.DirectionIndex ? new DirectionalSurface(Over(axis, Degree)) : new SeasonalSurface(Over(axis, Month));

        ISurface[] stretches =
        [
            .. from term in basis.Terms
               where term.IsWhole
               from factor in term.Factors
               where factor.Axis.Breaks.Length > 2
               select Along(factor.Axis),
        ];
        return stretches.Length == 0 ? null : new(stretches, Array.ConvertAll(stretches, _ => 1.0));
    }
}
