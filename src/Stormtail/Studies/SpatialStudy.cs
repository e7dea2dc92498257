using Stormtail.Numerics;
using Stormtail.Settings;
using Stormtail.Spatial;
using Stormtail.Spatial.Answers;
using Stormtail.Spatial.Choice;
using Stormtail.Spatial.Conditional;
using Stormtail.Spatial.Fitting;
using Stormtail.Spatial.Geometry;
using Stormtail.Spatial.MaxStable;
using Stormtail.Spatial.Peaks;

namespace Stormtail.Studies;

/// <summary>The spatial analysis: peaks at many sites → margins → diagnostics and models of dependence → answers in metres and years.</summary>
internal sealed class SpatialStudy
{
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
        SpatialMargins margins = peaks.Scale == PeakScale.Fitted
            ? progress.Stage($"Fitting margins to {peaks.StormCount} storms at {layout.Count} sites", FitMargins)
            : SpatialMargins.Known(peaks);
        StormEnsemble<FrechetField> frechet = margins.Survivals.Select(FrechetField.FromSurvivals);
        Diagnostics seen = progress.Stage("Measuring dependence", () => Measure(margins.Survivals.Central));
        DependenceModels candidates = progress.Stage(
            "Choosing the models", () => new DependenceModels(layout, pairs, margins.Survivals, frechet, spatial, Workers));
        FittedDependence[] models = [.. FitModels(candidates.Fitters).Select(seen.Compare)];
        FittedDependence[] preferred = ModelChoice.BestOfEachFamily(models, spatial.Criterion);
        KeefEffect? keef = spatial.KeefConstraints && Array.Find(preferred, model => model.IsConditional) is { } conditional
            ? progress.Stage("Weighing the Keef constraints", () => WeighConstraints(conditional, candidates, seen))
            : null;
        ModelChoice choice = new(models, preferred, keef, seen.Test.Levels, spatial.CriterionDecides);
        TransectScale[] transects = models.All(model => model.IsConditional) ? [] : FitTransects(frechet);
        SpatialAnswer[] answers = progress.Stage("Simulating storms", () => Answer(margins.OfSites, choice.Answering));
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
            JudgedLevels = seen.Test.Levels,
            Choice = choice,
            Transects = transects,
            Answers = answers,
            Findings =
            [
                .. peaks.Findings,
                .. SpatialFindings.LittleOverlap(layout, pairs),
                .. SpatialFindings.PoorMargins(margins.PoorSites),
                .. SpatialFindings.PoorChains(models),
                .. SpatialFindings.Misfits(choice),
                .. KeefFinding.Of(choice, SpatialResults.HeadlineOf(answers), peaks.Scale),
                .. SpatialFindings.PeriodsLeftOut(settings.ReturnPeriods, ShortestPeriod()),
            ],
            Timings = progress.Timings,
        };
    }

    private SpatialMargins FitMargins()
    {
        SpatialMargins margins = SpatialMargins.Fit(peaks, settings, random.Fork("margins"), Workers);
        return spatial.RescaleTails ? margins.Rescaled() : margins;
    }

    private Diagnostics Measure(double[][] survivals)
    {
        PairClass[] classes = PairClass.Of(layout, pairs);
        ChiTest test = new(survivals, classes, spatial.Threshold);
        double[] levels = [.. DiagnosticLevels.Union([spatial.Threshold, .. test.Levels]).Order()];
        IReadOnlyList<PairClass> orientations = layout.IsTransect ? [] : PairClass.ByOrientation(pairs);
        return new(
            EmpiricalDependence.Of(survivals, classes, levels, random.Fork("levels"), Workers),
            EmpiricalDependence.Of(survivals, orientations, [spatial.Threshold], random.Fork("levels"), Workers),
            spatial.Threshold,
            test);
    }

    private SpatialFit[] FitModels(ModelFitter[] fitters)
    {
        string stage = $"Fitting {fitters.Length} model{(fitters.Length == 1 ? "" : "s")} of dependence";
        ChainResult?[] chains = progress.Stage(stage, () => Workers.Map(fitters.Length, index => Sample(fitters[index])));
        return progress.Stage("Resampling storms", () => fitters.Zip(chains, Complete).ToArray());
    }

    private SpatialFit Complete(ModelFitter fitter, ChainResult? chain) =>
        fitter.Complete(chain, spatial.Resamples, random.Fork("resamples"), Workers);

    /// <summary>Fits a conditional model without the constraints. Answers come from resamples, so it needs no chain.</summary>
    private KeefEffect WeighConstraints(FittedDependence constrained, DependenceModels candidates, Diagnostics seen)
    {
        ConditionalForm form = ((SpatialConditionalModel)constrained.Fit.Estimate).Design.Form;
        ModelFitter fitter = candidates.Unconstrained(form, Workers.Cancellation);
        double cost = fitter.PointEstimate(Workers.Cancellation).LogLikelihood - constrained.Fit.LogLikelihood;
        return new(constrained, cost, cost > candidates.BindingCost ? seen.Compare(Complete(fitter, chain: null)) : null);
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

    private SpatialAnswer[] Answer(ISiteMargin[] margins, FittedDependence[] models)
    {
        double[] rates = peaks.Rates ?? [.. Enumerable.Repeat(1.0, peaks.StormCount)];
        double?[] periods = peaks.Rates is null
            ? [null]
            : [.. settings.ReturnPeriods.Distinct().Order().Where(period => period >= ShortestPeriod())];
        IEnumerable<SpatialAnswer> answers =
            from period in periods
            let simulation = new AnswerSimulation(margins, rates, Reference, period)
            from model in models
            select simulation.Run(model.Fit, layout, spatial.Fields, random.Fork("answers"), Workers);
        return [.. answers.OrderBy(answer => Array.FindIndex(models, model => model.Name == answer.Model))];
    }

    /// <summary>The return period of the models' threshold, less a little for rounding; 0 where the data have no known period.</summary>
    private double ShortestPeriod() => peaks.Rates is null ? 0 : (1 - 1e-9) / ((1 - spatial.Threshold) * peaks.Rates.Sum());

    private sealed record Diagnostics(EmpiricalDependence[] ByLevel, EmpiricalDependence[] ByOrientation, double Threshold, ChiTest Test)
    {
        public FittedDependence Compare(SpatialFit fit) =>
            FittedDependence.Of(fit, Array.FindAll(ByLevel, one => one.Level == Threshold), ByOrientation, Test);
    }
}
