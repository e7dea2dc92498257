using Stormtail.Criteria;
using Stormtail.Everyday;
using Stormtail.Evolution;
using Stormtail.Numerics;
using Stormtail.Preparation;
using Stormtail.Records;
using Stormtail.Storms;

namespace Stormtail.Studies;

/// <summary>The design conditions of a site, and the fitted model from which others can be worked out.</summary>
public sealed class StudyResults
{
    private readonly Workers workers;
    private readonly Lazy<NormalConditions?> normal;
    private readonly Lazy<OffshoreWind?> offshoreWind;

    private StudyResults(FittedStudy model, CriteriaLayout layout, Workers workers)
    {
        (Model, Layout, this.workers) = (model, layout, workers);
        normal = new(() => StudyEveryday.Normal(this, workers));
        offshoreWind = new(() => StudyEveryday.Wind(this, workers));
    }

    /// <summary>The settings of the study.</summary>
    public StudySettings Settings => Model.Settings;

    /// <summary>The record in which storms were found, and the steps that prepared it.</summary>
    public PreparedRecord Prepared => Model.Prepared;

    /// <summary>One line that names the record, and says how long it is and how many storms it has.</summary>
    public string Summary => StudyDigest.SummaryOf(Model);

    /// <summary>The variables that have return values, with their units, in the order of <see cref="ReturnValues"/>.</summary>
    public IReadOnlyList<Variable> Variables => [.. Distributions.Select(distribution => distribution.Variable)];

    /// <summary>A row for every variable, direction, season and return period.</summary>
    public IReadOnlyList<ReturnValue> ReturnValues { get; private init; } = [];

    /// <summary>What comes with each return value.</summary>
    public IReadOnlyList<AssociatedValue> AssociatedValues { get; private init; } = [];

    /// <summary>The design waves, by estimate, direction, season and return period; none in a study without waves.</summary>
    public IReadOnlyList<DesignWave> DesignWaves => field ??= Model.HasWaves ? DesignWaveRows.Of(Distributions, DesignSeaStates) : [];

    /// <summary>What may make the results less sure than their intervals say.</summary>
    public IReadOnlyList<Finding> Findings { get; private init; } = [];

    /// <summary>What each check of the record, the fit and the values found, with the <see cref="Findings"/> that belong to it.</summary>
    public IReadOnlyList<Verdict> Verdicts => field ??= new StudyVerdicts(this).All();

    /// <summary>Gumbel, GEV, Weibull and generalised Pareto fits of each variable that has storms, to set beside the return values.</summary>
    public IReadOnlyList<ConventionalValue> ConventionalFits => field ??= [.. Checks.Conventional.SelectMany(fits => fits.Values)];

    /// <summary>The messages of <see cref="Findings"/>.</summary>
    public IReadOnlyList<string> Warnings => Finding.MessagesOf(Findings);

    internal FittedStudy Model { get; }

    internal CriteriaLayout Layout { get; }

    /// <summary>The held-out scores of the study's own tail, then of each of <see cref="ScoreSettings.Options"/>; empty without options.</summary>
    public IReadOnlyList<TailScore> TailScores => Model.TailScores;

    /// <summary>Each variable's values and curves, in the order of <see cref="ReturnValues"/>.</summary>
    internal IReadOnlyList<LongTermDistribution> Distributions { get; private init; } = [];

    /// <summary>What was taken as given, in sentences.</summary>
    public IReadOnlyList<string> Assumptions { get; private init; } = [];

    /// <summary>The threshold ensembles and their BCa intervals; null for the Bayesian engine.</summary>
    internal BootstrapCriteria? Bootstrap { get; private init; }

    /// <summary>What comes with Hs at each of its return values; empty in a study without waves.</summary>
    internal IReadOnlyList<DesignSeaState> DesignSeaStates { get; private init; } = [];

    internal SteepnessShare? Steepness { get; private init; }

    internal IReadOnlyList<(string Stage, double Seconds)> Timings { get; private init; } = [];

    /// <summary>The tests behind the verdicts.</summary>
    internal ModelChecks Checks { get; private init; } = null!;

    /// <summary>Observed against expected exceedances.</summary>
    public IReadOnlyList<ExceedanceCheck> Validation { get; private init; } = [];

    /// <summary>The distribution of each variable's largest value in each period.</summary>
    /// <remarks>Like the sets and contours below, it is worked out when first asked for.</remarks>
    public IReadOnlyList<PeriodMaximum> Maxima =>
        field ??= [.. workers.Map(Distributions.Count, index => PeriodMaximum.Of(Distributions[index]).ToArray()).SelectMany(maxima => maxima)];

    /// <summary>Sets of sector values to be used together, by both estimates: of each variable that defines storms, and of the waves.</summary>
    public IReadOnlyList<DirectionalSet> DirectionalSets => field ??= StudyDirectionalSets.Of(this, workers);

    /// <summary>The contours of the study's pairs.</summary>
    public IReadOnlyList<ContourSet> Contours => AllContours.Contours;

    /// <summary>The simulated clouds that a report sets against the record.</summary>
    internal IReadOnlyList<ContourSet> Clouds => AllContours.Clouds;

    /// <summary>What all the record's sea states show; null for a table of storm peaks.</summary>
    internal NormalConditions? Normal => normal.Value;

    /// <summary>The sea states by wind speed; null unless the study has waves and wind in time.</summary>
    internal OffshoreWind? OffshoreWind => offshoreWind.Value;

    private StudyContours AllContours => field ??= StudyContours.Of(this, workers);

    /// <summary>The distributions to compare with the record: over all its own years and indices, where results are stated at one.</summary>
    internal IReadOnlyList<LongTermDistribution> AsRecorded { get; private init; } = [];

    /// <summary>Simulated trajectories against the record's.</summary>
    internal Lazy<TrajectoryCheck[]> Trajectories { get; private init; } = new([]);

    /// <summary>
    /// The height, averaging time or datum that a variable's values refer to, or that it is unknown, such as "10-minute mean at 100 m".
    /// It is empty for a variable that needs none, and for your own.
    /// </summary>
    public string BasisOf(string variable) => StudyBasis.Of(Model, variable);

    /// <summary>One row of <see cref="ReturnValues"/>.</summary>
    /// <exception cref="InputException">There is no such row.</exception>
    public ReturnValue Find(string variable, double returnPeriod, string direction = CriteriaLayout.Omni, string season = CriteriaLayout.AllYear) =>
        ReturnValues.FirstOrDefault(row => (row.Variable, row.ReturnPeriod, row.Direction, row.Season) == (variable, returnPeriod, direction, season))
        ?? throw new InputException(FormattableString.Invariant(
            $"The results have no {returnPeriod}-year value of '{variable}' for direction '{direction}' and season '{season}'."));

    /// <summary>Works out a variable's levels and return periods for any sector and months.</summary>
    /// <param name="variable">The variable's name in <see cref="ReturnValues"/>.</param>
    /// <param name="sector">The directions from one limit clockwise to the other; null for all.</param>
    /// <param name="months">The months, 1 for January; null for all.</param>
    /// <param name="options">Threads and cancellation.</param>
    public ReturnCurve Query(string variable, (double From, double To)? sector = null, IEnumerable<int>? months = null, RunOptions? options = null) =>
        new StudyQuery(Settings.Criteria, sector, months).WorkOut(Model, variable, new StudyProgress(options).Workers);

    /// <summary>The record's storms, in time order.</summary>
    /// <param name="variable">The variable that defines them; null for the study's leading one, which is Hs where there are waves.</param>
    /// <exception cref="InputException">The variable has no storms of its own.</exception>
    public IReadOnlyList<HistoricalStorm> Storms(string? variable = null)
    {
        StormSet[] sets = [.. Model.Models.Select(model => model.Storms)];
        StormSet set = Array.Find(sets, one => variable is null || one.Defining.Name == variable)
            ?? throw new InputException($"'{variable}' defines no storms. Choose from: {string.Join(", ", sets.Select(one => one.Defining.Name))}.");
        return [.. set.Storms.Select(storm => new HistoricalStorm(set, storm))];
    }

    /// <summary>The fitted parameters of a variable's distribution in storms, by name, such as <c>rate</c> and <c>tail_shape</c>.</summary>
    /// <param name="variable">A variable of the record.</param>
    /// <param name="direction">The storms' direction in degrees.</param>
    /// <param name="season">The fraction of the calendar year times 360.</param>
    /// <remarks>The rate is the number of storms that a year would have if every direction and season were like this one.</remarks>
    /// <exception cref="InputException">No distribution was fitted to the variable.</exception>
    public IReadOnlyDictionary<string, ParameterEstimate> ParametersAt(string variable, double direction, double season) =>
        ParameterEstimate.AllOf(Model, variable, direction, season);

    /// <param name="study">The fit.</param>
    /// <param name="progress">The threads and the stages.</param>
    /// <param name="saved">The values that it gave before, where it comes from a model file.</param>
    /// <param name="returnValuesOnly">See <see cref="StudyCriteria.ReturnValuesOnly"/>.</param>
    internal static StudyResults Evaluate(
        FittedStudy study, StudyProgress progress, IEnumerable<SavedValues>? saved = null, bool returnValuesOnly = false)
    {
        CriteriaLayout layout = new(study.Settings.Criteria);
        Workers workers = progress.Workers;
        double[] periods = [.. study.Settings.ReturnPeriods.Distinct().Order()];
        StudyCriteria criteria = new(study, layout, periods, workers) { ReturnValuesOnly = returnValuesOnly };
        Responses.ResponseSet? surveyed = study.CreateResponses();
        CriteriaPart[] parts = progress.Stage("Simulating storms", () => criteria.All(surveyed?.Models ?? []));
        LongTermDistribution[] distributions = [.. parts.SelectMany(part => part.Distributions).Select(study.CreateLimits().Noted)];
        ReturnValue[] returnValues = [.. distributions.SelectMany(distribution => distribution.Values.SelectMany(values => values))];
        SteepnessShare? steepness = parts.Select(part => part.Steepness).FirstOrDefault(share => share is not null);
        Lazy<TrajectoryCheck[]> trajectories = new(() =>
            TrajectoryValidation.Of(study.Leading.AsRecorded(), layout, new RandomStream(study.Settings.Seed).Fork("trajectories"), workers));
        IEnumerable<Finding> misfits = study.Leading.Evolution is MarkovEvolution ? TrajectoryValidation.Findings(trajectories.Value) : [];
        IReadOnlyList<LongTermDistribution> asRecorded = study.Leading.Storms.Further.Columns.Any()
            ? progress.Stage("Simulating the record's own climate", criteria.AsRecorded)
            : distributions;
        ExceedanceCheck[] validation = ExceedanceValidation.Of(asRecorded, layout, workers);
        ModelChecks checks = new(study, distributions, asRecorded, validation, layout, workers);
        Finding[] findings =
        [
            .. SavedValues.Differences(saved ?? [], returnValues),
            .. StudyFindings.Of(study, layout, distributions, parts[0].Associated.At),
            .. ExceedanceValidation.Findings(validation),
            .. ExceedanceValidation.LargestStormFindings(asRecorded),
            .. checks.Findings,
            .. misfits,
            .. PhysicsFindings.Of(distributions),
            .. surveyed?.Findings ?? [],
        ];
        return new(study, layout, workers)
        {
            Validation = validation,
            Checks = checks,
            AsRecorded = asRecorded,
            Trajectories = trajectories,
            Distributions = distributions,
            ReturnValues = returnValues,
            AssociatedValues = [.. parts.SelectMany(part => part.Associated.Above)],
            DesignSeaStates = parts[0].Associated.At,
            Steepness = steepness,
            Bootstrap = parts[0].Bootstrap,
            Findings = [.. findings.Distinct()],
            Assumptions = [.. StudyAssumptions.Of(study), .. criteria.Responses?.Assumptions ?? []],
            Timings = progress.Timings,
        };
    }
}
