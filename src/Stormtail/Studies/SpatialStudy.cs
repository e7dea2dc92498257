using Stormtail.Covariates;
using Stormtail.Inference;
using Stormtail.Margins;
using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Settings;
using Stormtail.Spatial;
using Stormtail.Spatial.Answers;
using Stormtail.Spatial.Fitting;
using Stormtail.Spatial.Geometry;
using Stormtail.Spatial.MaxStable;
using Stormtail.Spatial.Peaks;
using Stormtail.Storms;

namespace Stormtail.Studies;

/// <summary>The spatial analysis: peaks at many sites → margins → diagnostics and models of dependence → answers in metres and years.</summary>
internal sealed class SpatialStudy
{
    // Every member's margins are carried through the resamples at every site, so there are fewer than in a study of one.
    private const int MostMarginMembers = 64;

    // A max-stable model has a few parameters and a costly likelihood, so its chain is a tenth of a conditional model's.
    private const int MaxStableIterationShare = 10, LeastMaxStableIterations = 600;

    private static readonly double[] DiagnosticLevels = [0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.98];

    private readonly SitePeaks peaks;
    private readonly SpatialSettings spatial;
    private readonly StudySettings settings;
    private readonly StudyProgress progress;
    private readonly SiteLayout layout;
    private readonly SitePair[] pairs;
    private readonly RandomStream random;

    private SpatialStudy(SitePeaks peaks, SpatialSettings spatial, StudySettings settings, StudyProgress progress)
    {
        (this.peaks, this.spatial, this.settings, this.progress) = (peaks, spatial, settings, progress);
        layout = peaks.CreateLayout();
        pairs = SiteScreening.OverlappingPairs(peaks, layout, spatial.Threshold);
        random = new(settings.Seed);
    }

    private Workers Workers => progress.Workers;

    private int Reference => layout.Sites.ToList().IndexOf(peaks.Reference);

    public static SpatialResults Run(SitePeaks peaks, SpatialSettings spatial, StudySettings settings, StudyProgress progress)
    {
        SettingRules.Validate(spatial);
        if (settings.Engine == Engine.Bootstrap)
        {
            throw new InputException("A spatial study has Bayesian margins, and resamples the storms itself. Set engine = \"bayes\".");
        }

        if (settings.Covariates.Columns.Count > 0)
        {
            throw new InputException(
                "The margins of a spatial study vary with direction and season alone, so it has no values at a stated year or index. "
                + "Leave out covariates.columns.");
        }

        return new SpatialStudy(SiteScreening.Screen(peaks, spatial.Threshold), spatial, settings, progress).Run();
    }

    private SpatialResults Run()
    {
        SiteMargins margins = peaks.Scale == PeakScale.Fitted
            ? progress.Stage($"Fitting margins to {peaks.StormCount} storms at {layout.Count} sites", FitMargins)
            : KnownMargins();
        StormEnsemble<FrechetField> frechet = margins.Survivals.Select(FrechetField.FromSurvivals);
        Diagnostics seen = progress.Stage("Measuring dependence", () => Measure(margins.Survivals.Central));
        EmpiricalDependence[] atThreshold = Array.FindAll(seen.ByLevel, one => one.Level == spatial.Threshold);

        FittedDependence[] models =
            [.. FitModels(margins.Survivals, frechet).Select(fit => FittedDependence.Of(fit, atThreshold, seen.ByOrientation))];
        FittedDependence[] preferred =
            [.. models.GroupBy(model => model.IsConditional).Select(family => family.MinBy(model => model.Fit.Score(spatial.Criterion))!)];
        TransectScale[] transects = models.All(model => model.IsConditional) ? [] : FitTransects(frechet);
        SpatialAnswer[] answers = progress.Stage("Simulating storms", () => Answer(margins.OfSites, preferred));
        return new()
        {
            Settings = spatial,
            Seed = settings.Seed,
            Peaks = peaks,
            Layout = layout,
            Reference = Reference,
            Survivals = margins.Survivals.Central,
            ByLevel = seen.ByLevel,
            ByOrientation = seen.ByOrientation,
            Models = models,
            Preferred = preferred,
            Transects = transects,
            Answers = answers,
            Findings =
            [
                .. peaks.Findings,
                .. SpatialFindings.LittleOverlap(layout, pairs),
                .. SpatialFindings.PoorMargins(margins.PoorSites),
                .. SpatialFindings.PoorChains(models),
                .. SpatialFindings.Misfits(preferred, atThreshold),
                .. SpatialFindings.PeriodsLeftOut(settings.ReturnPeriods, ShortestPeriod()),
            ],
            Timings = progress.Timings,
        };
    }

    private SiteMargins KnownMargins()
    {
        KnownMargin margin = new(peaks.Scale);
        return new([.. peaks.Columns.Select(_ => margin)], margin.Standardise(peaks), []);
    }

    private SiteMargins FitMargins()
    {
        RandomStream stream = random.Fork("margins");
        SiteFit[] fits = Workers.Map(peaks.Columns.Count, site => FitMargin(peaks.Columns[site], stream));
        return new(
            [.. fits.Select(fit => fit.Margin)],
            JointMargins.Of([.. fits.Select(fit => fit.Margin.PeakSurvivals)]),
            [.. layout.Sites.Where((_, site) => fits[site].IsPoor).Select(site => site.Name)]);
    }

    private SiteFit FitMargin(SiteColumn column, RandomStream stream)
    {
        StormSet storms = SiteStorms.Of(peaks, column);
        SplineBasis basis = storms.CreateBasis(settings.Covariates);
        MarginSample sample = new(Variable.Hs, basis, storms.Locate(basis), storms.Sample(0), DefinesStorms: false);
        int count = Math.Min(MostMarginMembers, settings.Simulation.Members);

        // Every site draws the same random numbers, so that the differences between neighbours are those of their data.
        Fitted<ThreePartMargin> fit = MarginFit.Fit(RoundedValues.Spread(sample), settings.Margins, count, stream.Fork(0), Workers.Inner);
        FittedMargin margin = new(fit.Members, sample.Locations, sample.Values, peaks.Rates!, Workers.Cancellation);
        return new(margin, IsPoor: fit.Diagnostics.Any(part => part.IsPoor));
    }

    private Diagnostics Measure(double[][] survivals)
    {
        double[] levels = [.. DiagnosticLevels.Union([spatial.Threshold]).Order()];
        IReadOnlyList<PairClass> orientations = layout.IsTransect ? [] : PairClass.ByOrientation(pairs);
        return new(
            EmpiricalDependence.Of(survivals, PairClass.ByDistance(pairs, layout.Count), levels, random.Fork("levels"), Workers),
            EmpiricalDependence.Of(survivals, orientations, [spatial.Threshold], random.Fork("levels"), Workers));
    }

    private SpatialFit[] FitModels(StormEnsemble<double[]> survivals, StormEnsemble<FrechetField> frechet)
    {
        ModelFitter[] fitters = progress.Stage(
            "Choosing the models", () => DependenceModels.Choose(layout, pairs, survivals, frechet, spatial, Workers));
        string stage = $"Fitting {fitters.Length} model{(fitters.Length == 1 ? "" : "s")} of dependence";
        ChainResult?[] chains = progress.Stage(stage, () => Workers.Map(fitters.Length, index => Sample(fitters[index])));
        SpatialFit Complete(ModelFitter fitter, ChainResult? chain) =>
            fitter.Complete(chain, spatial.Resamples, random.Fork("resamples"), Workers);
        return progress.Stage("Resampling storms", () => fitters.Zip(chains, Complete).ToArray());
    }

    private ChainResult? Sample(ModelFitter fitter)
    {
        fitter.PointEstimate(Workers.Cancellation);
        if (spatial.Iterations == 0)
        {
            return null;
        }

        int shorter = Math.Max(LeastMaxStableIterations, spatial.Iterations / MaxStableIterationShare);
        return fitter.Sample(fitter.ChainCarriesMargins ? shorter : spatial.Iterations, random.Fork(fitter.Name), Workers.Cancellation);
    }

    private TransectScale[] FitTransects(StormEnsemble<FrechetField> frechet) =>
        progress.Stage("Fitting each transect", () => TransectScale.Of(layout, pairs, frechet, spatial, random.Fork("resamples"), Workers));

    private SpatialAnswer[] Answer(ISiteMargin[] margins, FittedDependence[] preferred)
    {
        double[] rates = peaks.Rates ?? [.. Enumerable.Repeat(1.0, peaks.StormCount)];
        double?[] periods = peaks.Rates is null
            ? [null]
            : [.. settings.ReturnPeriods.Distinct().Order().Where(period => period >= ShortestPeriod())];
        IEnumerable<SpatialAnswer> answers =
            from period in periods
            let simulation = new AnswerSimulation(margins, rates, Reference, period)
            from model in preferred
            select simulation.Run(model.Fit, layout, spatial.Fields, random.Fork("answers"), Workers);
        return [.. answers.OrderBy(answer => answer.Model != preferred[0].Name)];
    }

    /// <summary>The return period of the models' threshold, less a little for rounding; 0 where the data have no known period.</summary>
    private double ShortestPeriod() => peaks.Rates is null ? 0 : (1 - 1e-9) / ((1 - spatial.Threshold) * peaks.Rates.Sum());

    /// <param name="OfSites">Each site's margin.</param>
    /// <param name="Survivals">Each storm's probabilities of exceedance under them.</param>
    /// <param name="PoorSites">The sites at which the sampling of some part of the margin went badly.</param>
    private sealed record SiteMargins(ISiteMargin[] OfSites, StormEnsemble<double[]> Survivals, string[] PoorSites);

    private sealed record SiteFit(FittedMargin Margin, bool IsPoor);

    private sealed record Diagnostics(EmpiricalDependence[] ByLevel, EmpiricalDependence[] ByOrientation);
}
