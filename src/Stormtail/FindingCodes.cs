namespace Stormtail;

/// <summary>The codes of <see cref="Finding"/>, by the stage that raises them. docs/findings.md explains each to users.</summary>
internal static class FindingCodes
{
    // Reading
    public const string DoubtfulColumn = "doubtful-column";
    public const string DoubtfulUnit = "doubtful-unit";
    public const string DoubtfulDirection = "doubtful-direction";
    public const string DoubtfulTime = "doubtful-time";
    public const string UnknownFlag = "unknown-flag";
    public const string ValuesDropped = "values-dropped";
    public const string ZeroValues = "zero-values";
    public const string FilesLeftOut = "files-left-out";
    public const string MixedSources = "mixed-sources";
    public const string TimeStep = "time-step";
    public const string WindHeight = "wind-height";
    public const string NearestPoint = "nearest-point";
    public const string Synthetic = "synthetic";

    // Preparation
    public const string Trend = "trend";
    public const string LevelShift = "level-shift";
    public const string DirectionShift = "direction-shift";
    public const string Stuck = "stuck";
    public const string Spike = "spike";
    public const string Calibration = "calibration";
    public const string Tide = "tide";
    public const string TideUncertain = "tide-uncertain";
    public const string NotPrepared = "not-prepared";

    // Storms
    public const string VariableLeftOut = "variable-left-out";
    public const string MissingValues = "missing-values";
    public const string MissingDirections = "missing-directions";
    public const string SiteLeftOut = "site-left-out";

    // Fitting
    public const string IgnoredSetting = "ignored-setting";
    public const string PoorConvergence = "poor-convergence";
    public const string ResamplesLeftOut = "resamples-left-out";
    public const string ThresholdsLeftOut = "thresholds-left-out";
    public const string TwoPopulations = "two-populations";

    // What the record can support
    public const string ShortRecord = "short-record";
    public const string UncoveredMonths = "uncovered-months";
    public const string CalmMonths = "calm-months";
    public const string NoDirection = "no-direction";
    public const string FewStorms = "few-storms";
    public const string StatedClimate = "stated-climate";

    // The model against the record
    public const string Validation = "validation";
    public const string LargestStorm = "largest-storm";
    public const string SectorMisfit = "sector-misfit";
    public const string RecordMisfit = "record-misfit";
    public const string ThresholdDrift = "threshold-drift";
    public const string ConventionalFits = "conventional-fits";
    public const string TrajectoryMisfit = "trajectory-misfit";

    // The results against physics
    public const string BeyondPhysics = "beyond-physics";
    public const string WildValues = "wild-values";
    public const string Steepness = "steepness";
    public const string ShallowWater = "shallow-water";
    public const string ResponseRange = "response-range";

    // A saved model
    public const string ValuesChanged = "values-changed";

    // Studies of many sites, and comparisons
    public const string SiteFindings = "site-findings";
    public const string LittleOverlap = "little-overlap";
    public const string BeyondReach = "beyond-reach";
    public const string DependenceMisfit = "dependence-misfit";
    public const string KeefBinds = "keef-binds";
    public const string PeriodsLeftOut = "periods-left-out";
    public const string NotCompared = "not-compared";

    /// <summary>A warning that came without a code: from a model file of 0.1.0, or through <see cref="Records.RecordSource.Warnings"/>.</summary>
    public const string Other = "other";
}
