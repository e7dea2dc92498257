using Stormtail.Responses;

namespace Stormtail.Studies;

/// <summary>Every choice in a study. The defaults suit an ordinary hindcast.</summary>
public sealed record StudySettings
{
    /// <summary>The seed of all random numbers.</summary>
    [Setting("The seed of all random numbers. The same data, settings and seed give the same tables.")]
    public int Seed { get; init; } = 1;

    /// <summary>The return periods, in years.</summary>
    [Setting("Return periods in years.", Min = 0.1, Max = 1e6)]
    public IReadOnlyList<double> ReturnPeriods { get; init; } = [1, 5, 10, 50, 100, 1000, 10000];

    /// <summary>The variables to analyse; empty for all that the record has.</summary>
    [Setting("The variables to analyse, such as [\"hs\", \"tp\"]. Empty means all that the record has.")]
    public IReadOnlyList<string> Variables { get; init; } = [];

    /// <summary>The water depth in metres; null for deep water.</summary>
    [Setting("Water depth in metres. Without it, deep water is assumed.", Min = 0.5, Max = 11000)]
    public double? Depth { get; init; }

    /// <summary>Wave heights, crests and the user's own responses.</summary>
    [Setting("Wave heights, crests and your own responses.")]
    public ResponseSettings Responses { get; init; } = new();
}
