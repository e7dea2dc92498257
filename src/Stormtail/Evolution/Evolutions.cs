using Stormtail.Records;
using Stormtail.Storms;
using static System.FormattableString;

namespace Stormtail.Evolution;

/// <summary>Makes the model of trajectories that a study asks for.</summary>
internal static class Evolutions
{
    // With a lower storm threshold most storms would peak below the levels at which an extremal model holds.
    private const double LeastMarkovQuantile = 0.6;

    /// <summary>The model for a record's storms; null where they have no sea states. It draws no random numbers.</summary>
    public static IEvolution? Create(MetoceanRecord record, StormSet storms, StormSettings isolation, EvolutionSettings settings) =>
        !storms.HasTrajectories ? null
        : settings.Model == EvolutionModel.Markov ? new MarkovEvolution((SeaStateRecord)record, storms, isolation.MergeHours, settings)
        : new MatchedEvolution(storms, settings);

    /// <summary>How storms must be isolated for the model: the Markov one starts from a storm's peak.</summary>
    /// <exception cref="InputException">The model cannot work with this record or these storms.</exception>
    public static StormSettings IsolationFor(MetoceanRecord record, StormSettings isolation, EvolutionSettings settings)
    {
        if (settings.Model != EvolutionModel.Markov)
        {
            return isolation;
        }

        string? fault = record is not SeaStateRecord ? "needs a time series of sea states, and a table of storm peaks has none. Leave the key out."
            : isolation.Summary == StormSummary.Equivalent
                ? "starts from a storm's peak, and storms.summary is \"equivalent\". Set storms.summary to \"peak\" or \"automatic\"."
            : isolation.ThresholdQuantile < LeastMarkovQuantile
                ? Invariant($"models extremes, and storms.threshold_quantile is only {isolation.ThresholdQuantile}. Raise it to {LeastMarkovQuantile} or more.")
            : null;
        return fault is null ? isolation with { Summary = StormSummary.Peak } : throw new InputException($"evolution.model is \"markov\", which {fault}");
    }
}
