using static Stormtail.FindingCodes;

namespace Stormtail.Studies;

/// <summary>Says under which check each kind of finding stands, and whether it calls for action.</summary>
internal static class FindingRoles
{
    // These state a limitation, or a choice that was made, and leave the values as good as their intervals say.
    private static readonly HashSet<string> OnlyNoted =
    [
        FindingCodes.Synthetic, NearestPoint, WindHeight, ValuesDropped, FilesLeftOut, MissingDirections, StatedClimate,
        NoDirection, FewStorms, CalmMonths, VariableLeftOut, IgnoredSetting, SiteLeftOut,
    ];

    public static bool NeedsAction(Finding finding) => !OnlyNoted.Contains(finding.Code);

    /// <summary>The check of a finding. One that is not listed, such as that of a user's own step, is about the record.</summary>
    public static StudyCheck CheckOf(Finding finding) => finding.Code switch
    {
        Trend or FindingCodes.LevelShift or StatedClimate => StudyCheck.Trend,
        Validation or SectorMisfit or FewStorms or NoDirection or TrajectoryMisfit => StudyCheck.FitBySector,
        ThresholdDrift or ThresholdsLeftOut => StudyCheck.ThresholdStability,
        FindingCodes.ConventionalFits => StudyCheck.ConventionalFits,
        LargestStorm or RecordMisfit or TwoPopulations => StudyCheck.RecordHighest,
        PoorConvergence or ResamplesLeftOut => StudyCheck.Convergence,
        BeyondPhysics or WildValues or Steepness or ShallowWater or ResponseRange => StudyCheck.PhysicalLimits,
        VariableLeftOut or IgnoredSetting or ValuesChanged => StudyCheck.Scope,
        _ => StudyCheck.Record,
    };
}
