using Stormtail.Evolution;
using Stormtail.IO;
using Stormtail.Reports.Pages;
using Stormtail.Storms;
using Stormtail.Studies;

namespace Stormtail.Reports.Sections;

/// <summary>The method as this study used it, its assumptions, settings and references.</summary>
internal static class MethodSection
{
    public static Section Create(ReportContext context) => new Section("Method, assumptions and references")
        .Heading("Method").List(Steps(context))
        .Heading("Assumptions").List(
        [
            .. context.Results.Assumptions,
            "Directions are degrees clockwise from north. Waves and wind come from their direction, and currents go to theirs.",
            "The record is taken as true. The intervals hold the uncertainty of the fit, and not any bias of the hindcast or the instrument.",
        ])
        .Heading("References").List(References(context))
        .Heading("Settings").Listing(string.Join('\n', StudyFile.ListValues(context.Study.Settings)))
        .Heading("Review").Signatures("Prepared by", "Checked by", "Approved by");

    private static IEnumerable<string> Steps(ReportContext context)
    {
        (StudySettings settings, StormSet storms) = (context.Study.Settings, context.Waves.Storms);
        static string Range(IEnumerable<double> probabilities) => string.Join(" to ", new[] { Numbers.Fixed(probabilities.Min(), 2), Numbers.Fixed(probabilities.Max(), 2) }.Distinct());
        string covariates = string.Join(" and ", context.CovariatesOf(context.Waves).Select(covariate => covariate.Name));
        if (storms.HasTrajectories)
        {
            yield return $"Storms. A storm is a run of sea states above the {Numbers.Plain(settings.Storms.ThresholdQuantile)} quantile of Hs for its {covariates}. "
                + $"Runs up to {Numbers.Plain(settings.Storms.MergeHours)} hours apart are one storm, unless a deep trough parts two peaks twice that far apart. "
                + (storms.IsEquivalent
                    ? "Each is summed up by an equivalent Gaussian storm, with the other variables weighted by each sea state's share in the largest wave (Hansen et al., 2020)."
                    : "Each is summed up by the values at its peak (Randell et al., 2016).");
        }

        yield return "Margins. Storms arrive as a Poisson process, with a rate for each observed year. "
            + (context.Waves.Bootstrap is { } fits
                ? $"Each variable is generalised Pareto above a threshold, and resampled below it. The thresholds are quantile regressions at a probability of {Range(fits.Probabilities)} (Randell et al., 2015). "
                : $"Each variable has a gamma bulk between a lower and an upper tail. The upper one is generalised Pareto, and begins at a probability of {Range(ResidualFigures.Thresholds(context.Waves))} (Hansen et al., 2020). ")
            + (covariates.Length > 0 ? $"The parameters vary with {string.Join(" and ", storms.Further.Axes.Select(axis => axis.Name).Prepend(covariates))}, as far as the data support it." : "With no direction or season in the record, the parameters are constant.")
            + TailModelSection.Describe(settings);
        if (context.Waves.Members[0].Dependence is not null)
        {
            yield return $"Dependence. The other variables follow Hs by the conditional extremes model (Heffernan and Tawn, 2004), above a probability of {Range(context.Waves.Members.Select(member => member.Dependence!.Probability))}"
                + (settings.Dependence.KeefConstraints ? ", within the constraints of Keef et al. (2013)." : ".");
        }

        yield return $"Uncertainty. The result is an ensemble of {Numbers.Fixed(context.Waves.Members.Count)} complete models, each with its own thresholds, "
            + (settings.Engine == Engine.Bootstrap ? "fitted by penalised likelihood to a resample of the storms, with roughness chosen by cross-validation. " : "and with roughness and parameters drawn from the posterior. "
                + "The prior expects a tail a little shorter than exponential, and gives way where the data plainly differ; it does not suit tropical cyclones. ")
            + "Medians and 95% intervals are taken over them.";
        if (storms.HasTrajectories)
        {
            yield return (settings.Evolution.Model == EvolutionModel.Markov
                    ? $"Sea states. A Markov extremal process of order {settings.Evolution.Order} runs backward and forward from each simulated storm's peak (Tendijck et al., 2019). "
                    : "Sea states. A simulated storm takes the history of a similar storm on record, scaled and turned to match (Feld et al., 2015). ")
                + "The distributions of the largest wave, crest and response are summed over its sea states, so that short-term variability is included.";
        }

        if (StudyContours.PairsOf(context.Study).Any())
        {
            yield return "Contours. They are traced in the simulated storms by constant density (Hansen et al., 2020), by direct sampling (Huseby et al., 2013) and by IFORM (Winterstein et al., 1993).";
        }

        yield return "Return values. The T-year value is exceeded by one storm in T years on average, which makes it the exp(−1/T) quantile of the annual maximum. "
            + "It has a 63% chance of being exceeded in T years.";
    }

    /// <summary>The works that this report's own sentences name.</summary>
    private static IEnumerable<string> References(ReportContext context)
    {
        string text = string.Join(' ', [.. Steps(context), .. context.Results.Assumptions, context.Study.DirectEstimates.Count > 0 ? "Tromans and Vanderschuren, 1995" : ""]);
        (string Mention, string Entry)[] works =
        [
            ("Feld", "Feld, G., Randell, D., Wu, Y., Ewans, K. and Jonathan, P. (2015). Estimation of storm peak and intrastorm directional-seasonal design conditions in the North Sea. Journal of Offshore Mechanics and Arctic Engineering 137, 021102."),
            ("1978", "Forristall, G. Z. (1978). On the statistical distribution of wave heights in a storm. Journal of Geophysical Research 83, 2353–2358."),
            ("2000", "Forristall, G. Z. (2000). Wave crest distributions: observations and second-order theory. Journal of Physical Oceanography 30, 1931–1943."),
            ("Hansen", "Hansen, H. F., Randell, D., Zeeberg, A. R. and Jonathan, P. (2020). Directional-seasonal extreme value analysis of North Sea storm conditions. Ocean Engineering 195, 106665."),
            ("Heffernan", "Heffernan, J. E. and Tawn, J. A. (2004). A conditional approach for multivariate extreme values. Journal of the Royal Statistical Society B 66, 497–546."),
            ("Huseby", "Huseby, A. B., Vanem, E. and Natvig, B. (2013). A new approach to environmental contours for ocean engineering applications based on direct Monte Carlo simulations. Ocean Engineering 60, 124–135."),
            ("Keef", "Keef, C., Papastathopoulos, I. and Tawn, J. A. (2013). Estimation of the conditional distribution of a vector variable given that one of its components is large: additional constraints for the Heffernan and Tawn model. Journal of Multivariate Analysis 115, 396–404."),
            ("Randell et al., 2015", "Randell, D., Feld, G., Ewans, K. and Jonathan, P. (2015). Distributions of return values for ocean wave characteristics in the South China Sea using directional-seasonal extreme value analysis. Environmetrics 26, 442–450."),
            ("Randell et al., 2016", "Randell, D., Turnbull, K., Ewans, K. and Jonathan, P. (2016). Bayesian inference for nonstationary marginal extremes. Environmetrics 27, 439–450."),
            ("Tendijck", "Tendijck, S., Ross, E., Randell, D. and Jonathan, P. (2019). A model for the directional evolution of severe ocean storms. Environmetrics 30, e2541."),
            ("Tromans", "Tromans, P. S. and Vanderschuren, L. (1995). Response based design conditions in the North Sea: application of a new method. Offshore Technology Conference, OTC 7683."),
            ("Winterstein", "Winterstein, S. R., Ude, T. C., Cornell, C. A., Bjerager, P. and Haver, S. (1993). Environmental parameters for extreme response: inverse FORM with omission factors. ICOSSAR-93, Innsbruck."),
        ];
        return works.Where(work => text.Contains(work.Mention, StringComparison.Ordinal)).Select(work => work.Entry);
    }
}
