using Stormtail.Covariates;
using Stormtail.Dependence;
using Stormtail.Evolution;
using Stormtail.Inference;
using Stormtail.Margins;
using Stormtail.Numerics;
using Stormtail.Preparation;
using Stormtail.Storms;

namespace Stormtail.Simulation;

/// <summary>One complete model of storms.</summary>
/// <param name="LogRate">The log of the rate, as <see cref="StormRate"/> defines it.</param>
/// <param name="Margins">The distribution of each characteristic variable.</param>
/// <param name="Dependence">How the others follow the first; null where there are no others.</param>
internal sealed record Member(ISurface LogRate, IReadOnlyList<Margin> Margins, ConditionalModel? Dependence)
{
    /// <summary>For each variable, this member's draw of its calibration's error, if it has one. Empty where none has.</summary>
    public IReadOnlyList<CalibrationError?> Errors { get; init; } = [];

    /// <summary>A variable's distribution in the true sea, which results are of. <see cref="Margins"/> describe the record.</summary>
    public LocalMargin MarginAt(int variable, in Location location) => ErrorOf(variable) is { } error
        ? new CalibratedMargin(Margins[variable].At(location), error, location.Direction)
        : Margins[variable].At(location);

    /// <summary>What the dependence model needs to know of a storm of a size.</summary>
    /// <param name="location">Its covariates.</param>
    /// <param name="size">Its size.</param>
    /// <param name="survival">
    /// The probability of a larger one there, if known. A small storm is taken to be at the model's threshold.
    /// </param>
    public GivenStorm Given(in Location location, double size, double? survival = null)
    {
        double laplace = survival is double known ? Laplace.FromSurvival(known) : MarginAt(0, location).ToLaplace(size);
        size = ErrorOf(0) is { } error ? error.ToCalibrated(size / error.Sectors.At(location.Direction)) : size;
        double fitted = Margins[0] is DepthLimitedMargin limited ? limited.Limit.Unlimited(size) : size;
        return new(location, fitted, Math.Max(laplace, Dependence!.Threshold));
    }

    /// <summary>One of the characteristic variables after the first, in a storm with a residual.</summary>
    public double ValueOf(int variable, in GivenStorm storm, double residual)
    {
        double value = Dependence!.Variables[variable - 1].Value(storm, Margins[variable], residual);
        return ErrorOf(variable)?.ToTrue(value) ?? value;
    }

    /// <summary>This member under a limit, where its sizes were fitted as those of seas with no bed.</summary>
    public Member Under(DepthLimit? limit) =>
        limit is null ? this : this with { Margins = [new DepthLimitedMargin(Margins[0], limit), .. Margins.Skip(1)] };

    private CalibrationError? ErrorOf(int variable) => Errors.Count == 0 ? null : Errors[variable];
}

/// <summary>Values of the further covariates, and the share of a season's time for which they hold.</summary>
internal readonly record struct Condition(double[] Values, double Share);

/// <summary>An ensemble of equally likely models of one kind of storm. Every engine yields one, and all else works from it.</summary>
/// <param name="Storms">The historical storms.</param>
/// <param name="Basis">The splines of the members' surfaces.</param>
/// <param name="Members">The ensemble.</param>
/// <param name="Evolution">How storms get sea states; null for a table of storm peaks.</param>
/// <param name="Diagnostics">How each part's sampling went.</param>
internal sealed record StormModel(
    StormSet Storms, SplineBasis Basis, IReadOnlyList<Member> Members, IEvolution? Evolution, IReadOnlyList<FitDiagnostics> Diagnostics)
{
    /// <summary>What the bootstrap engine fitted to the storms of Hs besides the members; otherwise null.</summary>
    public BootstrapFits? Bootstrap { get; init; }

    /// <summary>How the depth holds the sizes down; null where it does not.</summary>
    public DepthLimit? DepthLimit => (Members[0].Margins[0] as DepthLimitedMargin)?.Limit;

    /// <summary>What brings the evolution's seas back to the record's in some directions; null where nothing does.</summary>
    public DirectionalCorrection? Correction { get; init; }

    /// <summary>See <see cref="DependenceSettings.SimilarStorms"/>.</summary>
    public bool ResamplesSimilarStorms { get; init; } = true;

    /// <summary>What fills the last columns of the trajectories with the tide, after the evolution; null where they have none.</summary>
    public StormTide? Tide { get; init; }

    // Further than this from every storm on record, nothing holds the surfaces in place. Eight compass points still reach all round.
    private const double FarthestTurn = 25;

    /// <summary>Whether the further covariates take all the values that they had in the record, and not the stated ones.</summary>
    public bool IsAsRecorded { get; private init; }

    /// <summary>The model that can be compared with the record: this one, unless its results are stated at a year or an index.</summary>
    public StormModel AsRecorded() => Storms.Further.Columns.Any() ? this with { IsAsRecorded = true } : this;

    /// <summary>
    /// The values that the further covariates take in a season, each with its share of the time; none for the stated ones.
    /// </summary>
    public IEnumerable<Condition> ConditionsIn(double season)
    {
        IEnumerable<ExposureBin> recorded = IsAsRecorded ? Storms.Further.Bins : [];
        ExposureBin[] bins = [.. recorded.Where(bin => bin.Season == ExposureBin.SeasonOf(season) && bin.Years > 0)];
        double years = bins.Sum(bin => bin.Years);
        return bins.Select(bin => new Condition(bin.Values, bin.Years / years)).DefaultIfEmpty(new([], 1));
    }

    /// <summary>
    /// The location at which results for a direction and a season are given: at the stated value of any further covariate.
    /// </summary>
    public Location Locate(double direction, double season) => Basis.Locate(direction, season);

    /// <summary>The location of a historical storm, at its own values of any further covariates.</summary>
    public Location Locate(Storm storm) => Basis.Locate([storm.Direction, storm.Season, .. storm.Covariates]);

    /// <summary>Whether any storm on record came from near a direction. No storms are simulated from one that none did.</summary>
    public bool Reaches(double direction) =>
        !Storms.HasDirection || Storms.Storms.Any(storm => Math.Abs(Circular.Difference(storm.Direction, direction)) <= FarthestTurn);

    /// <summary>Whether the record covers a month, 0 to 11. No storms are simulated in one that it does not.</summary>
    public bool Covers(int month) => Storms.Covers(month);
}
