using Stormtail.Settings;

namespace Stormtail.Spatial;

/// <summary>The sites of a spatial study, and the models of the dependence between them.</summary>
public sealed record SpatialSettings : ICheckedSettings
{
    private const int LeastIterations = 1000, LeastResamples = 40;

    private static readonly string[] ModelNames =
    [
        "conditional-free", "conditional-parametric", "conditional-generalised", "smith", "schlather", "brown-resnick",
        "smith-anisotropic", "schlather-anisotropic", "brown-resnick-anisotropic",
    ];

    /// <summary>The ends of a line across a grid, as "LAT,LON:LAT,LON".</summary>
    [Setting("For a grid: the ends of a line, as \"LAT,LON:LAT,LON\". The sea points along it are the sites.")]
    public string? Transect { get; init; }

    /// <summary>Opposite corners of a box within a grid, as "LAT,LON:LAT,LON".</summary>
    [Setting(
        "For a grid: opposite corners of a box, as \"LAT,LON:LAT,LON\", west first. "
        + "Without a transect, box or sites, every sea point is a site.")]
    public string? Box { get; init; }

    /// <summary>Takes every so many points of a grid.</summary>
    [Setting("For a grid: takes every so many points of the transect, or rows and columns of the box.", Min = 1, Max = 1000)]
    public int Stride { get; init; } = 1;

    /// <summary>The path of a table of the sites.</summary>
    [Setting(
        "A table of the sites: site, and latitude and longitude or x and y in km. "
        + "It places the columns of a table of storm peaks, or picks points of a grid.", IsPath = true)]
    public string? Sites { get; init; }

    /// <summary>The site at which storms are isolated, by name or as "LAT,LON"; null for the most central.</summary>
    [Setting(
        "The site at which storms are isolated, and whose return value is given in the answers: its name, or \"LAT,LON\". "
        + "Without it, the most central.")]
    public string? Reference { get; init; }

    /// <summary>The scale of the storm peaks.</summary>
    [Setting("Fitted gives each site a margin of its own. The others say that a table of storm peaks is already on that scale.")]
    public PeakScale Margins { get; init; }

    /// <summary>Whether the error that all sites' fitted tails share is taken out before dependence is fitted.</summary>
    [Setting(
        "Whether the error that all sites' fitted tails share is taken out before dependence is fitted.",
        Applies = Applies.ToFittedMargins)]
    public bool RescaleTails { get; init; } = true;

    /// <summary>How long before and after a storm at the reference site each other site's peak is sought.</summary>
    [Setting(
        "A site's peak is sought from this many hours before a storm at the reference site to as many after it.", Min = 0, Max = 120,
        Applies = Applies.ToSeaStates)]
    public double TravelHours { get; init; } = 12;

    /// <summary>The models to fit; empty for all that the sites allow, except the generalised conditional one.</summary>
    [Setting(
        "The models to fit, such as [\"conditional-generalised\", \"brown-resnick\"]. "
        + "Empty means all that the sites allow, except conditional-generalised.")]
    public IReadOnlyList<string> Models { get; init; } = [];

    /// <summary>The quantile above which the conditional models describe storms.</summary>
    [Setting("The conditional models describe storms above this quantile at the conditioning site.", Min = 0.7, Max = 0.995)]
    public double Threshold { get; init; } = 0.9;

    /// <summary>The correlation of the conditional models' residuals.</summary>
    [Setting("The correlation of the conditional models' residuals: exponential, anchored at the conditioning site, or whichever fits better.")]
    public ResidualKind Residuals { get; init; }

    /// <summary>Whether the conditional models obey the constraints of Keef, Papastathopoulos and Tawn.</summary>
    [Setting(
        "Whether the conditional models obey the constraints of Keef, Papastathopoulos and Tawn.",
        Applies = Applies.ToSpatial, Counterpart = "dependence.keef_constraints")]
    public bool KeefConstraints { get; init; } = true;

    /// <summary>Whether those constraints bound the lower tail of the residuals as well as the upper.</summary>
    [Setting(
        "Whether those constraints hold at the smallest residual too, and against perfect negative dependence. "
        + "Without it they hold at the largest residual alone, as in Shooter et al. (2019).")]
    public bool KeefBothTails { get; init; } = true;

    /// <summary>What chooses among the conditional models.</summary>
    [Setting("What chooses among the conditional models: dic, as in Shooter et al. (2019), or clic, as among the max-stable ones.")]
    public ModelCriterion Criterion { get; init; }

    /// <summary>Whether the model to use is always the best of its family by the criterion, with any Keef constraints.</summary>
    [Setting(
        "Whether the model to use is always the best of its family by the criterion, as in Shooter et al. (2019). "
        + "Without it, another is recommended where the Keef constraints bind or the best models miss the storms' chi.")]
    public bool CriterionDecides { get; init; }

    /// <summary>The most conditioning sites that are pooled; null to choose by the number of sites.</summary>
    [Setting(
        "The conditional models pool at most this many conditioning sites. "
        + "Without it, all of up to 25 sites, and at least 8 of more.", Min = 1, Max = 1000)]
    public int? ConditioningSites { get; init; }

    /// <summary>The quantile below which the max-stable models censor values.</summary>
    [Setting("The max-stable models take values below this quantile only as being below it. 0 suits block maxima.", Min = 0, Max = 0.99)]
    public double Censoring { get; init; } = 0.8;

    /// <summary>The most pairs of sites that the max-stable models use.</summary>
    [Setting("The max-stable models use at most this many pairs of sites, spread over all distances.", Min = 10, Max = 100_000)]
    public int Pairs { get; init; } = 400;

    /// <summary>The length of each conditional model's chain; 0 for point estimates.</summary>
    [Setting(
        "The length of each conditional model's chain; a max-stable model's is a tenth of it. "
        + "0 gives point estimates, with no raw intervals.", Min = 0, Max = 10_000_000)]
    public int Iterations { get; init; } = 20_000;

    /// <summary>How many times the storms are resampled; 0 for no adjusted intervals.</summary>
    [Setting("How many times the storms are resampled for the adjusted intervals. 0 gives none.", Min = 0, Max = 5000)]
    public int Resamples { get; init; } = 200;

    /// <summary>How many simulated fields are exported for each model family and return period.</summary>
    [Setting("How many simulated fields to export for each model family and return period.", Min = 0, Max = 10_000)]
    public int Fields { get; init; } = 100;

    void ICheckedSettings.Check()
    {
        if (new[] { Transect, Box, Sites }.Count(choice => choice is not null) > 1)
        {
            throw new InputException("spatial.transect, spatial.box and spatial.sites each choose the sites. Give one of them.");
        }

        if (Models.FirstOrDefault(name => !ModelNames.Contains(name)) is { } unknown)
        {
            throw new InputException($"spatial.models has '{unknown}', which is no model. Choose from {string.Join(", ", ModelNames)}.");
        }

        if (Iterations is > 0 and < LeastIterations || Resamples is > 0 and < LeastResamples)
        {
            throw new InputException(
                $"A 95% interval needs spatial.iterations of at least {LeastIterations} and spatial.resamples of at least {LeastResamples}. "
                + "Raise them, or give 0 for no interval.");
        }
    }
}
