using Stormtail.Criteria;
using Stormtail.Numerics;
using Stormtail.Preparation;
using Stormtail.Records;
using Stormtail.Responses;
using Stormtail.Simulation;
using Stormtail.Storms;
using static System.FormattableString;

namespace Stormtail.Studies;

/// <summary>The tide's way through a study: it is taken out before storms are found, and put back once they are fitted.</summary>
internal sealed class StudyTides(PreparedRecord prepared, StudySettings settings)
{
    private static readonly Variable[] LevelVariables =
        [Variable.WaterLevel, Variable.LowWater, Variable.Tide, Variable.Surge, Variable.NegativeSurge];

    private static readonly Variable[] CurrentVariables = [Variable.CurrentSpeed, Variable.ResidualCurrent];

    public LevelTide? Level { get; } = prepared.Details<LevelTide>().FirstOrDefault();

    public CurrentTide? Current { get; } = prepared.Details<CurrentTide>().FirstOrDefault();

    /// <summary>The mean depth that the results hold; null for deep water.</summary>
    public double? Depth => settings.Depth + (Level?.Rise ?? 0);

    /// <summary>The totals that have return values where their residuals have storms, in the order of the results.</summary>
    public IEnumerable<TidalTotal> Totals =>
    [
        .. Level is null ? Array.Empty<TidalTotal>() : [new TotalLevel(Level, isLow: false), new TotalLevel(Level, isLow: true)],
        .. Current is null ? Array.Empty<TidalTotal>() : [new TotalCurrent(Current)],
    ];

    /// <summary>The surges whose own storms have no direction. One that the record brings keeps its sectors.</summary>
    /// <remarks>
    /// From most of the waves' directions a surge is only a short-tailed background. Those would set the shape of the tail that
    /// all directions share, and the few with a set-up, which make the extreme levels, would come out too mild.
    /// </remarks>
    public Variable[] Undirected => Level is { IsSurgeDerived: true } ? [Variable.Surge, Variable.NegativeSurge] : [Variable.NegativeSurge];

    /// <summary>The record's variables that hold the tide, and so must not be scaled with storms.</summary>
    private IEnumerable<Variable> WithTide =>
    [
        .. Level is null ? Array.Empty<Variable>() : [Variable.WaterLevel, Variable.Tide],
        .. Current is null ? Array.Empty<Variable>() : [Variable.CurrentSpeed, Variable.CurrentDirection],
    ];

    /// <summary>The steps that deal with the tide, apart from those for variables that the study leaves out.</summary>
    public static IEnumerable<IPreparationStep> Steps(StudySettings settings, Workers workers)
    {
        IEnumerable<string> named = [.. settings.Variables, .. settings.Dependence.Conditioning];
        bool Wants(Variable[] variables) => settings.Variables.Count == 0 || variables.Any(variable => named.Contains(variable.Name));
        bool States(bool ofLevel) => settings.Tide.Constituents.Any(one => (one.Variable == TidalVariable.WaterLevel) == ofLevel);

        if (Wants(LevelVariables) || States(ofLevel: true) || settings.WaterLevel.MovesLevels)
        {
            bool wantsNegative = settings.WaterLevel.NegativeSurge || named.Contains(Variable.NegativeSurge.Name);

            // A lake's level may be a covariate, and must then stay in the record.
            bool isCovariate = Variable.LaterStandard.Any(variable => settings.Covariates.Columns.ContainsKey(variable.Name));
            TideSettings tide = isCovariate ? settings.Tide with { SeparateLevel = false } : settings.Tide;
            yield return new TideDetection();
            yield return new LevelTideStep(tide, settings.WaterLevel with { NegativeSurge = wantsNegative });
        }

        if (Wants(CurrentVariables) || States(ofLevel: false))
        {
            yield return new CurrentTideStep(settings.Tide, workers);
        }
    }

    /// <summary>The record in which storms are found: the prepared one, less the variables that hold the tide.</summary>
    /// <exception cref="InputException">Something of the user's has the name of a result that the tide brings.</exception>
    public MetoceanRecord Residuals()
    {
        MetoceanRecord record = prepared.Record;
        Variable[] results = Level is null ? [] : [Variable.LowWater, Variable.StillWaterDepth];
        IEnumerable<string> own = record.Series.Select(series => series.Variable.Name)
            .Concat(ResponseDefinition.AllOf(settings.Responses).Select(response => response.Variable.Name));
        if (own.FirstOrDefault(name => results.Any(result => result.Name == name)) is { } clash)
        {
            throw new InputException($"'{clash}' is the name of a result where a study has a tide. Give your own another name.");
        }

        return WithTide.Any() ? record.WithSeries(record.Series.Where(series => !WithTide.Contains(series.Variable))) : record;
    }

    /// <summary>The settings, with each total that they name replaced by the residuals that it comes from.</summary>
    public StudySettings InResiduals()
    {
        string[] Present(params Variable[] variables) =>
            [.. variables.Where(variable => prepared.Record.Find(variable) is not null).Select(variable => variable.Name)];

        string[] ResidualsOf(string name)
        {
            bool isTotalLevel = Level is not null && LevelVariables.Except([Variable.NegativeSurge]).Any(variable => variable.Name == name);
            if (isTotalLevel || (name == Variable.Surge.Name && Present(Variable.NegativeSurge).Length > 0))
            {
                return Present(Variable.Surge, Variable.NegativeSurge);
            }

            return Current is not null && name == Variable.CurrentSpeed.Name ? Present(Variable.ResidualCurrent) : [name];
        }

        string[] conditioning = [.. settings.Dependence.Conditioning.SelectMany(name => ResidualsOf(name).Take(1)).Distinct()];
        return settings with
        {
            Variables = [.. settings.Variables.SelectMany(ResidualsOf).Distinct()],
            Dependence = settings.Dependence with { Conditioning = conditioning },
        };
    }

    /// <summary>The leading storms with the tide in their trajectories.</summary>
    public StormSet PutBack(StormSet leading) => TideOf(leading)?.WithTide ?? leading;

    /// <summary>The models, of which the first simulates the tide with its storms.</summary>
    public IReadOnlyList<StormModel> PutBack(IReadOnlyList<StormModel> models) =>
        models[0].Tide is null && TideOf(models[0].Storms) is { } tide
            ? [models[0] with { Storms = tide.WithTide, Tide = tide }, .. models.Skip(1)]
            : models;

    /// <summary>The level that the waves ride on, in trajectories that the tide has been put back into.</summary>
    public StillWater StillWaterOf(IReadOnlyList<Variable> columns)
    {
        if (Level is null)
        {
            return StillWater.OfSurge(columns);
        }

        string?[] parts = [Level.HasTide ? "the tide" : null, columns.Contains(Variable.Surge) ? "the surge" : null];
        string moving = string.Join(" and ", parts.OfType<string>());
        string note = $"crest is measured from still water, and crest_level from {Level.Datum}: it adds the mean level"
            + (moving.Length > 0 ? $" with {moving}." : ".");
        return new(columns.ToList().IndexOf(Variable.WaterLevel), Level.DesignMean, moving, note) { IsTidal = Level.HasTide };
    }

    /// <summary>What the totals take as given, in sentences.</summary>
    public IEnumerable<string> Assumptions(StormModel leading)
    {
        if (Level is not null)
        {
            string rise =
                Level.Rise == 0 ? "no later rise of the sea" : Invariant($"a rise of the sea by {Level.Rise} m, as does the depth");
            yield return $"Levels are above {Level.Datum}. They hold the mean sea level of the record's end and {rise}.";
        }

        if (Level is { HasTide: true } || Current is not null)
        {
            yield return "A storm may come at any time of the tide in its season. "
                + "The tide is predicted for the site as it is now, and is never scaled with the storm.";
        }

        if (Level is { IsSkew: true })
        {
            yield return "surge and negative_surge are skew surges, held through each tidal cycle: they are right at high and at low water.";
        }

        if (leading.Tide is { AlignsCurrents: true })
        {
            yield return "The leading storms have no directions, so in them the residual current is taken to run with the tide.";
        }
    }

    /// <summary>A formula that adds the tide by itself would now have it twice.</summary>
    public IEnumerable<Finding> Findings() =>
        from response in Level is { HasTide: true } ? ResponseDefinition.AllOf(settings.Responses) : []
        where response.Inputs.Contains(ResponseInputs.CrestLevel) && response.Inputs.Contains(Variable.Tide.Name)
        select new Finding(
            FindingCodes.TideUncertain,
            $"{response.Variable.Name} uses both crest_level and tide. crest_level already holds the tide: see that it is not added twice.");

    private StormTide? TideOf(StormSet storms) => Level is null && Current is null ? null : new(storms, Level, Current, settings.Depth);
}
