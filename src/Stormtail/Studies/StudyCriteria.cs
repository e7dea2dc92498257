using Stormtail.Criteria;
using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Responses;
using Stormtail.Simulation;
using Stormtail.Storms;

namespace Stormtail.Studies;

/// <summary>What follows from one kind of storm, or from one margin.</summary>
internal sealed record CriteriaPart(LongTermDistribution[] Distributions, AssociatedValues Associated)
{
    public SteepnessShare? Steepness { get; init; }

    public BootstrapCriteria? Bootstrap { get; init; }
}

/// <summary>Says which of a fitted study's models gives each variable's long-term distribution.</summary>
internal sealed class StudyCriteria(FittedStudy study, CriteriaLayout layout, IReadOnlyList<double> periods, Workers workers)
{
    // Curves always reach this far, so that a value does not depend on which other return periods are asked for.
    private const double UsualLongestPeriod = 10_000;

    public ResponseSet? Responses { get; } = study.CreateResponses();

    /// <summary>Whether to leave out the associated values and the bootstrap's own tables, which each take another simulation.</summary>
    public bool ReturnValuesOnly { get; init; }

    /// <summary>The names of all variables that have return values.</summary>
    public IEnumerable<string> Names =>
    [
        .. WaveNames,
        .. study.DirectEstimates.Select(direct => direct.Model.Storms.Defining.Name),
        .. WithinWaveStorms.Select(index => study.Leading.Storms.Variables[index].Name),
        .. study.Models.Skip(1).Select(model => model.Storms.Defining.Name),
        .. Totals.Select(total => total.Variable.Name),
    ];

    /// <summary>The totals of tide and residual whose residual has storms of its own.</summary>
    private IEnumerable<TidalTotal> Totals => study.Tides.Totals.Where(total => study.Models.Any(model => total.ComesFrom(model.Storms)));

    /// <summary>The variables that have no storms of their own, as indices among the wave storms' characteristic variables.</summary>
    private IEnumerable<int> WithinWaveStorms => Enumerable.Range(1, study.Leading.Storms.Variables.Count - 1).Where(index =>
        study.Leading.Storms.Variables[index] is var variable
        && variable != StormSet.Duration
        && study.Models.All(model => model.Storms.Defining != variable));

    /// <summary>The variables whose values come from simulating the leading storms.</summary>
    private IEnumerable<string> WaveNames
    {
        get
        {
            if (study.Leading.Evolution is not null || !study.HasWaves)
            {
                yield return study.Leading.Storms.Defining.Name;
            }

            if (study.HasWaves)
            {
                yield return StormCriteria.HsPeak.Name;
            }

            foreach (ResponseModel response in Responses?.Models ?? [])
            {
                yield return response.Variable.Name;
            }
        }
    }

    /// <summary>The return period that a study's simulation reaches.</summary>
    public static double LongestPeriodOf(StudySettings settings) => Math.Max(UsualLongestPeriod, settings.ReturnPeriods.Max());

    /// <summary>Everything, in the order of the results: the wave storms first.</summary>
    /// <param name="surveyed">Responses to show the wave storms' design conditions to, for their warnings.</param>
    public CriteriaPart[] All(IReadOnlyList<ResponseModel> surveyed)
    {
        Func<CriteriaPart>[] parts =
        [
            () => OfStorms(study.Leading, Responses?.Models ?? [], surveyed),
            .. study.DirectEstimates.Select<DirectEstimate, Func<CriteriaPart>>(direct => () => new([Of(direct)], AssociatedValues.None)),
            .. WithinWaveStorms.Select<int, Func<CriteriaPart>>(variable => () => new([WithinWaves(variable)], AssociatedValues.None)),
            .. study.Models.Skip(1).Select<StormModel, Func<CriteriaPart>>(model => () => OfStorms(model, [], [])),
        ];
        return workers.Map(parts.Length, index => parts[index]());
    }

    /// <summary>The distributions that can be compared with the record where the results are stated at a year or an index.</summary>
    public LongTermDistribution[] AsRecorded() =>
    [
        .. from model in study.Models
           let request = RequestFor(model) with { Storms = study.Settings.Simulation.Storms / 5 }
           from distribution in new StormCriteria(model.AsRecorded(), [], request).Distributions
           select distribution,
        .. WithinWaveStorms.Select(variable => StormCriteria.OfMargin(study.Leading.AsRecorded(), variable, "", RequestFor(study.Leading))),
    ];

    /// <summary>One variable's distribution, with no work on the others.</summary>
    public LongTermDistribution Of(string name)
    {
        if (Totals.FirstOrDefault(total => total.Variable.Name == name) is { } wanted)
        {
            return Of(wanted, Of(wanted.Residual.Name));
        }

        if (WaveNames.Contains(name))
        {
            ResponseModel[] response = [.. Responses?.Models.Where(model => model.Variable.Name == name) ?? []];
            return new StormCriteria(study.Leading, response, RequestFor(study.Leading)).Distributions
                .First(distribution => distribution.Variable.Name == name);
        }

        return study.Models.Skip(1).Where(model => model.Storms.Defining.Name == name)
            .Select(model => new StormCriteria(model, [], RequestFor(model)).Distributions.First())
            .Concat(study.DirectEstimates.Where(direct => direct.Model.Storms.Defining.Name == name).Select(Of))
            .Concat(WithinWaveStorms.Where(index => study.Leading.Storms.Variables[index].Name == name).Select(WithinWaves))
            .FirstOrDefault()
            ?? throw new InputException($"The study has no variable '{name}'. Choose from: {string.Join(", ", Names)}.");
    }

    private CriteriaPart OfStorms(StormModel model, IReadOnlyList<ResponseModel> responses, IReadOnlyList<ResponseModel> surveyed)
    {
        StormCriteria storms = new(model, responses, RequestFor(model));
        AssociatedValues associated = AssociatedValues.None;
        workers.Run(() => associated = ReturnValuesOnly ? associated : storms.Associated(), () => storms.Survey(surveyed));
        IEnumerable<LongTermDistribution> totals =
            Totals.Where(total => total.ComesFrom(model.Storms)).Select(total => Of(total, storms.Distributions.First()));
        bool hasBootstrap = !ReturnValuesOnly && model.Bootstrap is not null && ReferenceEquals(model, study.Leading);
        return new([.. storms.Distributions, .. totals], associated)
        {
            Steepness = storms.Steepness,
            Bootstrap = hasBootstrap ? BootstrapCriteria.Of(storms, RequestFor(model)) : null,
        };
    }

    private LongTermDistribution Of(TidalTotal total, LongTermDistribution residual) =>
        TotalCriteria.Of(total, residual.Catalogue!.Value, (SeaStateRecord)study.Record, RequestFor(residual.Model));

    private LongTermDistribution Of(DirectEstimate direct) => direct.Evaluate(RequestFor(direct.Model));

    private LongTermDistribution WithinWaves(int variable)
    {
        string note = study.HasWaves ? "within wave storms" : $"within storms of {study.Leading.Storms.Defining.Name}";
        return StormCriteria.OfMargin(study.Leading, variable, note, RequestFor(study.Leading));
    }

    /// <summary>The surges under a water level have no direction, and so few strata. Only those tried with tides are simulated.</summary>
    private int StormsFor(StormModel model)
    {
        bool isOfLevel = !model.Storms.HasDirection && Totals.Any(total => total.ComesFrom(model.Storms));
        return study.Settings.Simulation.Storms / (isOfLevel ? TotalCriteria.StormsPerTrial : 1);
    }

    private CriteriaRequest RequestFor(StormModel model) => new(
        layout,
        periods,
        LongestPeriodOf(study.Settings),
        StormsFor(model),
        new RandomStream(study.Settings.Seed).Fork("criteria").Fork(model.Storms.Defining.Name),
        workers)
    {
        Record = study.Record,
    };
}
