using Stormtail.Covariates;
using Stormtail.Numerics;
using Stormtail.Records;

namespace Stormtail.Storms;

/// <summary>The storms of a site and of its neighbours, with longitude and latitude as covariates (Raghupathi et al., 2016).</summary>
/// <param name="Own">The site's storms, from which all that is not fitted comes.</param>
/// <param name="All">Those, and then its neighbours', without trajectories. Models are fitted to these.</param>
internal sealed record StormPool(StormSet Own, StormSet All)
{
    /// <param name="sites">Each site's position and storms, the site of the results first. All have the same variables and columns.</param>
    /// <param name="splines">The splines in longitude and in latitude.</param>
    public static StormPool Of(IReadOnlyList<(RecordSource Source, StormSet Storms)> sites, AxisSettings splines)
    {
        (RecordSource centre, StormSet own) = sites[0];
        List<CovariateAxis> axes = [.. own.Further.Axes];
        List<double[]> coordinates = [];
        void AddAxis(string name, Func<RecordSource, double> coordinateOf)
        {
            double[] values = [.. sites.Select(site => coordinateOf(site.Source))];
            if (values.Min() < values.Max())
            {
                coordinates.Add(values);
                axes.Add(new(name, Location.FurtherIndex + axes.Count, false, [values.Min(), values.Max()], ForPositions(splines, values))
                {
                    Stated = values[0],
                    IsPosition = true,
                });
            }
        }

        AddAxis("longitude", source => centre.Longitude!.Value + Circular.Difference(source.Longitude!.Value, centre.Longitude.Value));
        AddAxis("latitude", source => source.Latitude!.Value);

        List<ExposureBin> bins = [];
        List<Storm> storms = [];
        foreach ((int site, (_, StormSet set)) in sites.Index())
        {
            double[] position = [.. coordinates.Select(values => values[site])];
            int firstBin = bins.Count;
            bins.AddRange(set.Further.Bins.Select(bin => bin with { Values = [.. bin.Values, .. position] }));
            storms.AddRange(set.Storms
                .Select(storm => storm with { Covariates = [.. storm.Covariates, .. position], Bin = firstBin + set.BinOf(storm) })
                .Select(storm => site == 0 ? storm : AboveThresholdOf(own, storm, set)));
        }

        FurtherCovariates further = new(axes, bins)
        {
            Sites = sites.Count,
            EffectiveSites = SharedStorms.EffectiveSites([.. sites.Select(site => site.Storms)]),
        };
        return new(
            own with { Storms = storms[..own.Storms.Count], Further = further with { Bins = bins[..own.Further.Bins.Count] } },
            own with { Storms = [.. storms.Select(storm => storm with { Trajectory = null })], Further = further });
    }

    /// <summary>No more knots than there are positions to tell them apart. The others would only cost time.</summary>
    private static AxisSettings ForPositions(AxisSettings splines, double[] positions)
    {
        int most = Math.Max(positions.Distinct().Count(), splines.Degree + 1);
        return splines with
        {
            Knots = Math.Min(splines.Knots, most),
            InteractionKnots = Math.Min(splines.InteractionKnots, most),
            PenaltyOrder = Math.Min(splines.PenaltyOrder, most - 1),
        };
    }

    /// <summary>
    /// Sizes are modelled above each site's own storm threshold. Moving them onto one threshold leaves that model as it is.
    /// </summary>
    private static Storm AboveThresholdOf(StormSet own, Storm storm, StormSet set) => storm with
    {
        Values =
        [
            storm.Size - set.Threshold!.At(storm.Direction, storm.Season) + own.Threshold!.At(storm.Direction, storm.Season),
            .. storm.Values.AsSpan(1),
        ],
    };
}
