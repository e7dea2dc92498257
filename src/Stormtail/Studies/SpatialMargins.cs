using Stormtail.Covariates;
using Stormtail.Inference;
using Stormtail.Margins;
using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Spatial.Fitting;
using Stormtail.Spatial.Peaks;
using Stormtail.Storms;

namespace Stormtail.Studies;

/// <summary>The margins of a spatial study.</summary>
/// <param name="OfSites">Each site's margin.</param>
/// <param name="Survivals">Each storm's probabilities of exceedance, on which dependence is modelled.</param>
/// <param name="PoorSites">The sites at which the sampling of some part of the margin went badly.</param>
internal sealed record SpatialMargins(ISiteMargin[] OfSites, StormEnsemble<double[]> Survivals, string[] PoorSites)
{
    // Every member's margins are carried through the resamples at every site, so there are fewer than in a study of one.
    private const int MostMembers = 64;

    /// <summary>The margins of peaks that are already on a standard scale.</summary>
    public static SpatialMargins Known(SitePeaks peaks)
    {
        KnownMargin margin = new(peaks.Scale);
        return new([.. peaks.Columns.Select(_ => margin)], margin.Standardise(peaks), []);
    }

    public static SpatialMargins Fit(SitePeaks peaks, StudySettings settings, RandomStream random, Workers workers)
    {
        // Every site draws the same random numbers, so that the differences between neighbours are those of their data.
        SiteFit[] fits = workers.Map(
            peaks.Columns.Count, site => FitSite(peaks, peaks.Columns[site], settings, random.Fork(0), workers.Inner));
        return new(
            [.. fits.Select(fit => fit.Margin)],
            JointMargins.Of([.. fits.Select(fit => fit.Margin.PeakSurvivals)]),
            [.. peaks.Columns.Where((_, site) => fits[site].IsPoor).Select(column => column.Site.Name)]);
    }

    /// <summary>The same margins, with dependence to be modelled after <see cref="TailRescaling"/>.</summary>
    public SpatialMargins Rescaled() => this with { Survivals = TailRescaling.Apply(Survivals) };

    private static SiteFit FitSite(SitePeaks peaks, SiteColumn column, StudySettings settings, RandomStream random, Workers workers)
    {
        StormSet storms = SiteStorms.Of(peaks, column);
        SplineBasis basis = storms.CreateBasis(settings.Covariates);
        MarginSample sample = new(Variable.Hs, basis, storms.Locate(basis), storms.Sample(0), DefinesStorms: false);
        int members = Math.Min(MostMembers, settings.Simulation.Members);
        Fitted<ThreePartMargin> fit = MarginFit.Fit(RoundedValues.Spread(sample), settings.Margins, members, random, workers);
        FittedMargin margin = new(fit.Members, sample.Locations, sample.Values, peaks.Rates!, workers.Cancellation);
        return new(margin, IsPoor: fit.Diagnostics.Any(part => part.IsPoor));
    }

    private sealed record SiteFit(FittedMargin Margin, bool IsPoor);
}
