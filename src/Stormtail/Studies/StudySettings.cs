using Stormtail.Covariates;
using Stormtail.Criteria;
using Stormtail.Dependence;
using Stormtail.Everyday;
using Stormtail.Evolution;
using Stormtail.Margins;
using Stormtail.Preparation;
using Stormtail.Responses;
using Stormtail.Settings;
using Stormtail.Simulation;
using Stormtail.Storms;

namespace Stormtail.Studies;

/// <summary>Every choice in a study. The defaults suit an ordinary hindcast.</summary>
public sealed record StudySettings : ICheckedSettings, IPresetSettings
{
    /// <summary>The paper whose model the settings start from; null for Stormtail's own. <see cref="OfPreset"/> chooses one.</summary>
    [Setting("A paper's model as printed, in place of Stormtail's own: hansen-2020, randell-2015 or shooter-2019. Other keys override it.")]
    public string? Preset { get; internal init; }

    /// <summary>The full names of the keys that the preset sets and these settings give another value.</summary>
    public IReadOnlyList<string> PresetOverrides => Presets.Named(Preset).OverriddenIn(this);

    /// <summary>The seed of all random numbers.</summary>
    [Setting("The seed of all random numbers. The same data, settings and seed give the same tables.")]
    public int Seed { get; init; } = 1;

    /// <summary>The return periods, in years.</summary>
    [Setting("Return periods in years.", Min = 0.1, Max = 1e6)]
    public IReadOnlyList<double> ReturnPeriods { get; init; } = [1, 5, 10, 50, 100, 1000, 10000];

    /// <summary>The variables to analyse; empty for all that the record has.</summary>
    [Setting("The variables to analyse, such as [\"hs\", \"tp\"]. Empty means all that the record has.", Applies = Applies.ToSites)]
    public IReadOnlyList<string> Variables { get; init; } = [];

    /// <summary>The water depth in metres; null for deep water.</summary>
    [Setting("Water depth in metres. Without it, deep water is assumed.", Min = 0.5, Max = 11000, Applies = Applies.ToSites)]
    public double? Depth { get; init; }

    /// <summary>The height of a wind turbine's hub in metres; null to give sea states by the wind of the other results.</summary>
    [Setting(
        "The hub height in metres, for the sea states by wind speed. It needs the height of the record's wind.", Min = 2, Max = 300,
        Applies = Applies.ToOneSite | Applies.ToSeaStates)]
    public double? HubHeight { get; init; }

    /// <summary>How the ensemble of models is fitted.</summary>
    [Setting("How the ensemble of models is fitted: bayes draws from the posterior, bootstrap refits resamples of the storms.")]
    public Engine Engine { get; init; }

    /// <summary>Your own steps of preparation, which are taken in order before Stormtail's. A study file cannot hold them.</summary>
    public IReadOnlyList<IPreparationStep> Steps { get; init; } = [];

    /// <summary>How the tide is taken out of the record.</summary>
    [Setting(
        "How the tide is taken out of the record, to be put back into simulated storms.",
        Applies = Applies.ToSites | Applies.ToSeaStates)]
    public TideSettings Tide { get; init; } = new();

    /// <summary>The datum of all levels, and sea level rise.</summary>
    [Setting("The datum of all levels, and sea level rise.", Applies = Applies.ToSites | Applies.ToSeaStates)]
    public WaterLevelSettings WaterLevel { get; init; } = new();

    /// <summary>What to do about the faults of the record.</summary>
    [Setting("What to do about the faults of the record.", Applies = Applies.ToRecords)]
    public ScreeningSettings Screening { get; init; } = new();

    /// <summary>How the record is corrected to the true sea.</summary>
    [Setting("How the record is corrected to the true sea: against measurements, or by stated factors.", Applies = Applies.ToRecords)]
    public CalibrationSettings Calibration { get; init; } = new();

    /// <summary>The heights and averaging times of the record and of the results.</summary>
    [Setting("The heights and averaging times of the record and of the results.", Applies = Applies.ToRecords)]
    public ConversionSettings Conversion { get; init; } = new();

    /// <summary>How storms are isolated and summarised.</summary>
    [Setting("How storms are isolated and summarised.", Applies = Applies.ToSeaStates)]
    public StormSettings Storms { get; init; } = new();

    /// <summary>How parameters vary with direction and season.</summary>
    [Setting("How parameters vary with direction and season.", Applies = Applies.ToFittedMargins)]
    public CovariateSettings Covariates { get; init; } = new();

    /// <summary>The distribution of each variable.</summary>
    [Setting("The distribution of each variable.", Applies = Applies.ToFittedMargins)]
    public MarginSettings Margins { get; init; } = new();

    /// <summary>How the variables go together.</summary>
    [Setting("How the variables go together.", Applies = Applies.ToSites)]
    public DependenceSettings Dependence { get; init; } = new();

    /// <summary>How a simulated storm gets its sea states.</summary>
    [Setting("How a simulated storm gets its sea states.", Applies = Applies.ToSites | Applies.ToSeaStates)]
    public EvolutionSettings Evolution { get; init; } = new();

    /// <summary>The size of the ensemble and of the simulation.</summary>
    [Setting("The size of the ensemble and of the simulation.", Applies = Applies.ToFittedMargins)]
    public SimulationSettings Simulation { get; init; } = new();

    /// <summary>The resamples and thresholds of the bootstrap engine.</summary>
    [Setting("The resamples and thresholds of the bootstrap engine.", Applies = Applies.ToSites | Applies.WithBootstrap)]
    public BootstrapSettings Bootstrap { get; init; } = new();

    /// <summary>The sectors and seasons of the results.</summary>
    [Setting("The sectors and seasons of the results.", Applies = Applies.ToSites)]
    public CriteriaSettings Criteria { get; init; } = new();

    /// <summary>The environmental contours.</summary>
    [Setting("The environmental contours.", Applies = Applies.ToSites | Applies.ToOneSite)]
    public ContourSettings Contours { get; init; } = new();

    /// <summary>Wave heights, crests and the user's own responses.</summary>
    [Setting("Wave heights, crests and your own responses.", Applies = Applies.ToSites | Applies.ToSeaStates)]
    public ResponseSettings Responses { get; init; } = new();

    /// <summary>The operations whose weather windows are counted; empty for two usual limits of Hs.</summary>
    [Setting(
        "The operations whose weather windows a report counts. Without any, it counts Hs of at most 1.5 and 2.5 m.",
        Applies = Applies.ToOneSite | Applies.ToSeaStates)]
    public IReadOnlyList<WeatherWindow> WeatherWindows { get; init; } = [];

    /// <summary>Other models of the tail to compare with this one.</summary>
    [Setting("Other models of the tail to compare with this one.", Applies = Applies.ToSites | Applies.ToOneSite | Applies.WithBayes)]
    public ScoreSettings Scores { get; init; } = new();

    /// <summary>The title block of the report.</summary>
    [Setting("The title block of the report. An empty text is left out.", Applies = Applies.ToOneSite)]
    public ReportSettings Report { get; init; } = new();

    /// <summary>The settings that give a paper's model as printed. Whatever you then change overrides it.</summary>
    /// <param name="name"><c>hansen-2020</c>, <c>randell-2015</c> or <c>shooter-2019</c>.</param>
    /// <exception cref="InputException">There is no such preset.</exception>
    public static StudySettings OfPreset(string name) => Presets.Named(name).Defaults<StudySettings>();

    object IPresetSettings.Defaults() => Presets.Named(Preset).Defaults<StudySettings>();

    void ICheckedSettings.Check()
    {
        const int MostPeriods = 50;
        if (ReturnPeriods.Count is 0 or > MostPeriods)
        {
            throw new InputException($"return_periods has {ReturnPeriods.Count} periods. Give 1 to {MostPeriods}.");
        }

        CheckRange("margins.upper_threshold", Margins.UpperThreshold);
        CheckRange("margins.lower_threshold", Margins.LowerThreshold);
        CheckRange("dependence.threshold", Dependence.Threshold);
        TailOption.Check(this);
        if (Covariates is { RoughnessPrior: RoughnessPrior.CrossValidated, Basis: CovariateBasis.Adaptive })
        {
            throw new InputException("covariates.roughness_prior = cross_validated gives a spline one roughness, so covariates.basis cannot be adaptive. Change one of them.");
        }

        if (Covariates is { TensorProduct: true, Basis: CovariateBasis.Adaptive })
        {
            throw new InputException(
                "covariates.basis = adaptive works on each covariate's own effect, and covariates.tensor_product leaves none. "
                    + "Change one of them.");
        }
    }

    private static void CheckRange(string key, IReadOnlyList<double> range)
    {
        if (range.Count is 0 or > 2 || range[0] > range[^1])
        {
            throw new InputException($"{key} must be a range of probabilities, the lower one first, or a single probability.");
        }
    }
}
