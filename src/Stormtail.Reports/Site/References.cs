namespace Stormtail.Reports.Site;

/// <summary>The works that a report may cite.</summary>
internal static class References
{
    private static readonly Work[] Works =
    [
        new(
            "Feld et al., 2015",
            "Feld, G., Randell, D., Wu, Y., Ewans, K. and Jonathan, P. (2015). Estimation of storm peak and intra-storm "
                + "directional-seasonal design conditions in the North Sea. Journal of Offshore Mechanics and Arctic Engineering 137, "
                + "021102."),
        new(
            "Forristall's (1978)",
            "Forristall, G. Z. (1978). On the statistical distribution of wave heights in a storm. Journal of Geophysical "
                + "Research 83, 2353–2358."),
        new(
            "Forristall's (2000)",
            "Forristall, G. Z. (2000). Wave crest distributions: observations and second-order theory. Journal of Physical "
                + "Oceanography 30, 1931–1943."),
        new(
            "Hansen et al., 2020",
            "Hansen, H. F., Randell, D., Zeeberg, A. R. and Jonathan, P. (2020). Directional-seasonal extreme value analysis of "
                + "North Sea storm conditions. Ocean Engineering."),
        new(
            "Heffernan and Tawn, 2004",
            "Heffernan, J. E. and Tawn, J. A. (2004). A conditional approach for multivariate extreme values. Journal of the "
                + "Royal Statistical Society B 66, 497–546."),
        new(
            "Huseby et al., 2013",
            "Huseby, A. B., Vanem, E. and Natvig, B. (2013). A new approach to environmental contours for ocean engineering "
                + "applications based on direct Monte Carlo simulations. Ocean Engineering 60, doi:10.1016/j.oceaneng.2012.12.034."),
        new(
            "Jonathan, 2019",
            "Jonathan, P. (2019). Extreme ocean environments. Slides of a talk, November 2019."),
        new(
            "Keef et al. (2013)",
            "Keef, C., Papastathopoulos, I. and Tawn, J. A. (2013). Estimation of the conditional distribution of a multivariate "
                + "variable given that one of its components is large: additional constraints for the Heffernan and Tawn model. Journal "
                + "of Multivariate Analysis 115, 396–404."),
        new(
            "Klopman's (1996)",
            "Klopman, G. (1996). Extreme wave heights in shallow water. Delft Hydraulics, report H2486."),
        new(
            "Randell et al., 2015",
            "Randell, D., Feld, G., Ewans, K. and Jonathan, P. (2015). Distributions of return values for ocean wave "
                + "characteristics in the South China Sea using directional-seasonal extreme value analysis. Environmetrics 26, "
                + "442–450."),
        new(
            "Randell et al., 2016",
            "Randell, D., Turnbull, K., Ewans, K. and Jonathan, P. (2016). Bayesian inference for non-stationary marginal "
                + "extremes. Environmetrics 27, 439–450."),
        new(
            "Shooter et al., 2019",
            "Shooter, R., Ross, E., Tawn, J. and Jonathan, P. (2019). On spatial conditional extremes for ocean storm severity."),
        new(
            "Tromans and Vanderschuren, 1995",
            "Tromans, P. S. and Vanderschuren, L. (1995). Paper OTC-7683, Offshore Technology Conference, Houston."),
        new(
            "Winterstein et al., 1993",
            "Winterstein, S. R., Ude, T. C., Cornell, C. A., Bjerager, P. and Haver, S. (1993). Environmental parameters for "
                + "extreme response: inverse FORM with omission factors. ICOSSAR-93."),
    ];

    /// <summary>The entries of the works that some sentences name.</summary>
    public static IEnumerable<string> CitedIn(IReadOnlyList<string> sentences) =>
        from work in Works
        where sentences.Any(sentence => sentence.Contains(work.Mention, StringComparison.Ordinal))
        select work.Entry;

    /// <summary>How a sentence names a work, and its entry in the list.</summary>
    private sealed record Work(string Mention, string Entry);
}
