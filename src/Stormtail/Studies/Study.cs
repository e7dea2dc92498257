using Stormtail.Criteria;
using Stormtail.Margins;
using Stormtail.Numerics;
using Stormtail.Preparation;
using Stormtail.Records;
using Stormtail.Responses;
using Stormtail.Settings;
using Stormtail.Simulation;
using Stormtail.Storms;

namespace Stormtail.Studies;

/// <summary>The analysis: record → prepared record → storms → ensemble of fitted models → weighted storms → criteria.</summary>
public static class Study
{
    /// <summary>Turns a record into design conditions.</summary>
    /// <param name="record">A time series of sea states, or a table of storm peaks.</param>
    /// <param name="settings">The study's choices; null for the defaults.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    /// <exception cref="InputException">The record or a setting must change.</exception>
    public static StudyResults Run(MetoceanRecord record, StudySettings? settings = null, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(record);
        StudyProgress progress = new(options);
        return StudyResults.Evaluate(Fit(record, settings ?? new(), progress), progress);
    }

    /// <summary>Takes a record through a study's steps of preparation and no further. <see cref="Run"/> does this itself.</summary>
    /// <param name="record">The record as it was read.</param>
    /// <param name="settings">The study's choices; null for the defaults.</param>
    /// <exception cref="InputException">The record or a setting must change.</exception>
    public static PreparedRecord Prepare(MetoceanRecord record, StudySettings? settings = null)
    {
        ArgumentNullException.ThrowIfNull(record);
        return Prepare(record, settings ?? new(), Workers.Single);
    }

    internal static PreparedRecord Prepare(MetoceanRecord record, StudySettings settings, Workers workers)
    {
        SettingRules.Validate(settings);
        return PreparedRecord.Of(record, StudyPreparation.Steps(settings, workers));
    }

    internal static FittedStudy Fit(MetoceanRecord record, StudySettings settings, StudyProgress progress)
    {
        PreparedRecord prepared = progress.Stage("Preparing the record", () => Prepare(record, settings, progress.Workers));
        StudyEveryday.Check(prepared.Record, settings);
        FoundStorms found = FindStorms(prepared, settings, progress);
        RandomStream random = new(settings.Seed);
        PopulationEvidence[] populations = progress.Stage(
            "Looking for rare severe storms", () => StudyPopulations.Weigh(prepared.Record, found, settings, progress.Workers));
        settings = SiteSurvey.ForPopulations(settings, found.AllToFit, populations);
        Dictionary<StormSet, FittedModel> fits = FitEach(found.AllToFit, populations, settings, random, progress);

        Finding[] findings =
        [
            .. found.Findings,
            .. new StudyTides(prepared, settings).Findings(),
            .. IgnoredSettings.In(settings, StudyTraits.OfSite(settings, prepared.Record)),
            .. PopulationFindings.Of(prepared.Record, fits[found.AllToFit[0]].Model, populations[0], settings),
            .. found.AllToFit.SelectMany(storms => fits[storms].Findings),
        ];
        return new(
            prepared,
            settings,
            [.. found.ByVariable.Select(storms => Corrected(storms.Complete(fits[storms.ToFit].Model), settings, progress))],
            [.. found.Maxima.Select(maxima => new DirectEstimate(fits[maxima.Storms].Model, maxima.LogWaves))],
            findings)
        {
            TailScores = ScoreTails(found.AllToFit[0], populations[0].Labels, settings, random.Fork("tail scores"), progress),
        };
    }

    /// <summary>Fits some of the bootstrap engine's chunks, and saves them in <see cref="StudyProgress.Resamples"/>.</summary>
    internal static void FitChunks(MetoceanRecord record, StudySettings settings, StudyProgress progress, IReadOnlyList<int> chunks)
    {
        FoundStorms found = FindStorms(Prepare(record, settings, progress.Workers), settings, progress);
        new BootstrapEngine(found.AllToFit, settings, new(settings.Seed), progress).Complete(chunks);
    }

    /// <summary>The storms of each variable that has its own, in the record without its tide.</summary>
    internal static FoundStorms Isolate(PreparedRecord prepared, StudySettings stated, Workers workers)
    {
        StudyTides tides = new(prepared, stated);
        (MetoceanRecord record, StudySettings settings) = (tides.Residuals(), tides.InResiduals());
        RandomStream random = new RandomStream(settings.Seed).Fork("isolation");
        return StudyStorms.Find(record, VariableSelection.Choose(record, settings), settings, random, workers, tides.Undirected);
    }

    /// <summary>The responses that some storms' sea states allow; null for a table of storm peaks.</summary>
    internal static ResponseSet? CreateResponses(PreparedRecord prepared, StormSet waves, StudySettings settings)
    {
        if (!waves.HasTrajectories)
        {
            return null;
        }

        StudyTides tides = new(prepared, settings);
        IReadOnlyList<Variable> columns = waves.TrajectoryVariables;
        Variable[] known = [.. prepared.Record.Series.Select(series => series.Variable).Union(columns)];
        return ResponseSet.Create(settings.Responses, columns, tides.Depth, known, tides.StillWaterOf(columns));
    }

    /// <summary>A synthetic set is meant to differ from the record, so a model that has one is not brought back to it.</summary>
    private static StormModel Corrected(StormModel model, StudySettings settings, StudyProgress progress)
    {
        RandomStream random = new RandomStream(settings.Seed).Fork("correction");
        bool isOfRecord = settings.Margins.Severe.Synthetic.Count == 0;
        return isOfRecord ? model with { Correction = DirectionalCorrection.Fit(model, random, progress.Workers) } : model;
    }

    private static FoundStorms FindStorms(PreparedRecord prepared, StudySettings stated, StudyProgress progress)
    {
        StudyTides tides = new(prepared, stated);
        StudySettings settings = tides.InResiduals();
        FoundStorms found = progress.Stage("Isolating storms", () => Isolate(prepared, stated, progress.Workers));

        // A pair that cannot be drawn is refused before the long work.
        List<StormSet> sets = [.. found.ByVariable.Select(storms => storms.Site)];
        sets[0] = tides.PutBack(sets[0]);
        foreach (ContourPair pair in settings.Contours.Pairs)
        {
            ContourPlane.Choose(sets, pair);
        }

        // A direct estimate knows only the record's storms, and so is no check on a model with synthetic ones.
        if (settings.Margins.Severe.Synthetic.Count > 0)
        {
            return found;
        }

        IEnumerable<ResponseModel> responses = CreateResponses(prepared, sets[0], settings)?.Models ?? [];
        ResponseModel[] direct = [.. responses.Where(response => response.Variable == ResponseSet.Hmax || response.Variable == ResponseSet.Crest)];
        return found with { Maxima = progress.Workers.Map(direct.Length, index => DirectEstimate.MostProbableMaxima(sets[0], direct[index])) };
    }

    private static Dictionary<StormSet, FittedModel> FitEach(
        StormSet[] sets, PopulationEvidence[] populations, StudySettings settings, RandomStream random, StudyProgress progress)
    {
        FittedModel Sample(int index) =>
            new(BayesianEngine.Fit(sets[index], populations[index], settings, random.Fork(sets[index].Defining.Name), progress.Workers), []);

        string stage = $"Fitting {settings.Simulation.Members} models to {sets[0].Storms.Count} storms";
        FittedModel[] fits = settings.Engine == Engine.Bootstrap
            ? new BootstrapEngine(sets, settings, random, progress).Fit()
            : progress.Stage(stage, () => progress.Workers.Map(sets.Length, Sample));
        return sets.Zip(fits).ToDictionary(ReferenceEqualityComparer.Instance as IEqualityComparer<StormSet>);
    }

    private static TailScore[] ScoreTails(
        StormSet storms, bool[]? labels, StudySettings settings, RandomStream random, StudyProgress progress)
    {
        if (settings.Scores.Options.Count == 0 || settings.Engine == Engine.Bootstrap)
        {
            return [];
        }

        return progress.Stage(
            "Scoring tails on held-out storms", () => TailScoring.Score(storms, settings, random, progress.Workers, labels));
    }
}
