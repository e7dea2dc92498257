using Stormtail.Criteria;
using Stormtail.Preparation;
using Stormtail.Records;
using Stormtail.Responses;
using Stormtail.Simulation;

namespace Stormtail.Studies;

/// <summary>Everything that fitting yields, from which all results follow. A model file holds this.</summary>
/// <param name="Prepared">The record, and the steps that prepared it.</param>
/// <param name="Settings">The settings.</param>
/// <param name="Models">The storms of the leading variable, then those of each variable that has storms of its own.</param>
/// <param name="DirectEstimates">The cross-checks of hmax and crest.</param>
/// <param name="Findings">What fitting found that the storms' own findings do not say.</param>
internal sealed record FittedStudy(
    PreparedRecord Prepared,
    StudySettings Settings,
    IReadOnlyList<StormModel> Models,
    IReadOnlyList<DirectEstimate> DirectEstimates,
    IReadOnlyList<Finding> Findings)
{
    /// <summary>The fitted models, with any tide put back into the first, and any calibration's error drawn for each member.</summary>
    public IReadOnlyList<StormModel> Models { get; init; } =
        new StudyTides(Prepared, Settings).PutBack(
        [
            .. Models.Select(model => model with { ResamplesSimilarStorms = Settings.Dependence.SimilarStorms })
                .Select(new CalibratedEnsemble(Prepared, Settings.Calibration).Widen),
        ]);

    /// <summary>The cross-checks, with the same draws.</summary>
    public IReadOnlyList<DirectEstimate> DirectEstimates { get; init; } =
        [.. DirectEstimates.Select(direct => new CalibratedEnsemble(Prepared, Settings.Calibration).Widen(direct, Models[0].Storms))];

    public StudyTides Tides => new(Prepared, Settings);

    /// <summary>The held-out scores of the study's tail and of its options; empty where it names none.</summary>
    public IReadOnlyList<TailScore> TailScores { get; init; } = [];

    /// <summary>The record as prepared.</summary>
    public MetoceanRecord Record => Prepared.Record;

    /// <summary>The storms of the leading variable, which is Hs wherever the record has it.</summary>
    public StormModel Leading => Models[0];

    public bool HasWaves => Leading.Storms.Defining == Variable.Hs;

    /// <summary>What no sea can do at the site.</summary>
    public PhysicalLimits CreateLimits() => new(Record, Leading.Storms, Settings.Depth);

    /// <summary>The responses that the wave storms' sea states allow; null for a table of storm peaks.</summary>
    public ResponseSet? CreateResponses() => Study.CreateResponses(Prepared, Leading.Storms, Settings);
}
