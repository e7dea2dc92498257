using Stormtail.Covariates;
using Stormtail.Evolution;
using Stormtail.Margins;
using Stormtail.Studies;

namespace Stormtail.Reports.Site;

/// <summary>A sentence for each choice in which a study may follow the papers or depart from them.</summary>
internal sealed class ModelWording(StudySettings settings)
{
    private readonly MarginSettings margins = settings.Margins;
    private readonly CovariateSettings covariates = settings.Covariates;

    public string Surfaces => Prose.Join(
        covariates.TensorProduct
            ? "Each is one tensor product of penalised splines."
            : "Each is a sum of penalised splines, with a roughness for each covariate's effect.",
        covariates.RankTransform ? "The knots are spaced evenly among the storms." : "");

    public string Bulk => margins.ShiftedBulk
        ? "The gamma is shifted to an origin, and the smallest storms count in it only as being small."
        : "The gamma is fitted to every value, and is shifted only for a signed variable.";

    public string BayesianTail => Prose.Join(
        margins.LinkedTail ? "The tail's scale and shape lean on the bulk." : "The tail's scale and shape are free of the bulk.",
        margins.TailShare == TailShareForm.Nominal ? "Each tail holds the share of storms that the gamma has there." : "");

    public string BootstrapTail => (margins.LinkedTail, covariates.InformativePriors) switch
    {
        (false, _) => "The tail's scale is free of the thresholds, and the storms above and below each have a rate of their own.",
        (true, false) => "The tail's scale follows the thresholds, as far as the data say.",
        _ when margins.ShiftedBulk =>
            "The tail's scale follows a power of the thresholds' height. For the size of storms that power has a normal prior of "
                + $"1 ± {Numbers.Plain(BootstrapPenalties.SizeSlopeLatitude)}.",
        _ => "The tail's scale follows the thresholds, under a normal prior centred on no tie.",
    };

    public string BootstrapPriors => covariates.InformativePriors
        ? $"The level of the tail's shape ξ has a weak ridge, with a standard deviation of {Numbers.Plain(BootstrapPenalties.ShapeRidge)}."
        : "Nothing but roughness is penalised.";

    public string Roughness => covariates.RoughnessPrior == RoughnessPrior.CrossValidated
        ? "with roughness drawn in proportion to its cross-validated likelihood, and with parameters drawn from the posterior."
        : "and with roughness and parameters drawn from the posterior.";

    public string BelowDependence => settings.Dependence.SimilarStorms
        ? "Below it they come from a similar storm on record."
        : "Below it they take their quantiles from any storm on record that is below it too.";

    public string Matching => Prose.Join(
        settings.Evolution.MatchDirection
            ? "Storms are matched above all by direction."
            : "Storms are matched by their differences in standard deviations.",
        settings.Evolution.Scaling switch
        {
            TrajectoryScaling.Physical => "The sea states are kept within what the coast, the depth and the record's steepness allow.",
            TrajectoryScaling.Plain => "The whole storm is scaled and turned alike, and a signed variable is shifted.",
            _ => "The whole storm is turned alike, and every variable is scaled by one factor.",
        });

    /// <param name="hasSurge">Whether the study has storms of surge.</param>
    public string BayesianPriors(bool hasSurge)
    {
        bool hasSurgeTail = hasSurge && margins.SurgeTail;
        if (!covariates.InformativePriors)
        {
            return Prose.Join(
                "The priors on the parameters' levels, the tail's shape ξ among them, are flat.",
                hasSurgeTail ? "For surge the tail begins at a higher threshold." : "");
        }

        return Prose.Join(
            $"For the size of storms, the prior of the tail's shape ξ is a Student t with centre {Numbers.Plain(margins.ShapeCentre)} "
                + $"and scale {Numbers.Plain(margins.ShapeSpread)}; an exponential tail has ξ = 0.",
            hasSurgeTail
                ? $"For surge the centre is {Numbers.Plain(margins.ShapeCentre + SurgeTail.LongerShape)}, "
                    + "and the tail begins at a higher threshold."
                : "");
    }
}
