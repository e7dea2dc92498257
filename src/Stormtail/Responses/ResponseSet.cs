using Stormtail.Records;

namespace Stormtail.Responses;

/// <summary>Every response that a study's trajectories allow, with what a reader of the results must know about them.</summary>
internal sealed class ResponseSet
{
    // In deeper water than this the bed does not make even a 40 m wave break, so the limited values would repeat the others.
    private const double DeepestWithBreaking = 100;

    private const string LimitedSuffix = "_limited";

    private readonly List<ResponseModel> models = [];
    private readonly List<ResponseDefinition> definitions = [];
    private readonly List<string> assumptions = [];
    private readonly List<Finding> leftOut = [];
    private readonly WaveModel? waves;

    private ResponseSet(ResponseSettings settings, IReadOnlyList<Variable> variables, double? depth, StillWater water)
    {
        List<string> names = [.. variables.Select(variable => variable.Name)];
        int hs = names.IndexOf(Variable.Hs.Name);
        if (hs < 0)
        {
            return;
        }

        if (ResponseInputs.FindPeriod(Variable.T02, variables, settings.AssumePeriod) is not { } t02)
        {
            assumptions.Add("No wave period is analysed, so there is no hmax or crest. "
                + "Set responses.assume_period = true to get them from an assumed one.");
            return;
        }

        PeriodSource t01 = ResponseInputs.FindPeriod(Variable.T01, variables, settings.AssumePeriod)!;
        PeriodSource tp = ResponseInputs.FindPeriod(Variable.Tp, variables, settings.AssumePeriod)!;
        WaveModel model = waves = new(settings, hs, t02, t01, tp, water, depth);
        assumptions.AddRange(model.Assumptions);
        AddWave(Hmax, WaveMeasure.Height);
        AddWave(Crest, WaveMeasure.Crest);
        if (water.Column >= 0)
        {
            AddWave(CrestLevel, WaveMeasure.CrestLevel, water.IsTidal ? water.Column : null);
            assumptions.Add(water.CrestLevelNote);
        }

        void AddWave(Variable variable, WaveMeasure measure, int? tidalColumn = null)
        {
            ResponseModel unlimited = new(variable, FollowsHs: true, () => new LargestWave(model, measure)) { TidalColumn = tidalColumn };
            models.Add(unlimited);

            // A study of 0.1.0 may have given the name to a column or a response of its own, which keeps it.
            Variable limited = Limited(variable);
            if (depth < DeepestWithBreaking && !names.Concat(settings.Names).Contains(limited.Name))
            {
                models.Add(unlimited with { Variable = limited, CreateDistribution = () => new BreakingWave(model, measure), Unlimited = unlimited });
                assumptions.Add(WaveModel.BreakingAssumption);
            }
        }
    }

    /// <summary>The largest wave height.</summary>
    public static Variable Hmax { get; } = new("hmax", "m", VariableKind.Positive);

    /// <summary>The highest crest above still water.</summary>
    public static Variable Crest { get; } = new(ResponseInputs.Crest, "m", VariableKind.Positive);

    /// <summary>The highest crest above mean level, or above the datum of the study's water levels.</summary>
    public static Variable CrestLevel { get; } = new(ResponseInputs.CrestLevel, "m", VariableKind.SignedValue);

    /// <summary>The names that the results use for what the record does not have, and that nothing of the user's may take.</summary>
    public static IReadOnlyList<string> ResultNames { get; } =
        ["hs_peak", Storms.StormSet.Duration.Name, Hmax.Name, Crest.Name, CrestLevel.Name, "hmax_direct", "crest_direct"];

    /// <summary>The built-in responses, then the user's formulas, tables and code.</summary>
    public IReadOnlyList<ResponseModel> Models => models;

    /// <summary>Sentences for the report.</summary>
    public IReadOnlyList<string> Assumptions => [.. assumptions.Distinct()];

    /// <summary>
    /// Includes what was wrong with the sea states loaded so far, such as leaving a table's range: read it after simulating.
    /// </summary>
    public IReadOnlyList<Finding> Findings =>
        [.. leftOut, .. waves?.Findings ?? [], .. definitions.SelectMany(definition => definition.Findings)];

    /// <summary>Binds the responses to the columns of trajectories. Nothing is compiled yet, so this also serves as an early check.</summary>
    /// <param name="settings">The responses.</param>
    /// <param name="trajectoryVariables">The variable in each column.</param>
    /// <param name="depth">The mean water depth in metres; null for deep water.</param>
    /// <param name="recordVariables">
    /// All that the record has, where the user chose fewer. A response that needs one of the others is left out with a warning.
    /// </param>
    /// <param name="water">The level that the waves ride on; by default the surge.</param>
    /// <exception cref="InputException">A response is faulty, or needs what the record does not have.</exception>
    public static ResponseSet Create(
        ResponseSettings settings,
        IReadOnlyList<Variable> trajectoryVariables,
        double? depth,
        IReadOnlyList<Variable>? recordVariables = null,
        StillWater? water = null)
    {
        ResponseSet set = new(settings, trajectoryVariables, depth, water ?? StillWater.OfSurge(trajectoryVariables));
        foreach (ResponseDefinition definition in ResponseDefinition.AllOf(settings))
        {
            ResponseInputs inputs = new(definition, recordVariables ?? trajectoryVariables, depth, settings.AssumePeriod);
            try
            {
                inputs = new(definition, trajectoryVariables, depth, settings.AssumePeriod);
            }
            catch (InputException)
            {
                string needed = string.Join(", ", definition.Inputs);
                set.leftOut.Add(new(
                    FindingCodes.VariableLeftOut,
                    $"{definition.Variable.Name} is left out, because the chosen variables do not give all of its inputs ({needed})."));
                continue;
            }

            set.definitions.Add(definition);
            set.assumptions.AddRange([definition.Describe(inputs), .. inputs.Assumptions]);
            LargestResponse CreateDistribution() => new(definition.CreateFunction(inputs), set.waves);

            bool usesCurrent = definition.Inputs.Any(name => name == Variable.CurrentSpeed.Name || name == Variable.CurrentDirection.Name);
            set.models.Add(new(definition.Variable, FollowsHs: false, CreateDistribution) { UsesCurrent = usesCurrent });
        }

        return set;
    }

    /// <summary>The variable that is another one cut off at the breaking limit.</summary>
    public static Variable Limited(Variable unlimited) => unlimited with { Name = unlimited.Name + LimitedSuffix };
}
