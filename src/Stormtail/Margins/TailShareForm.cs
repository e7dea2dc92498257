namespace Stormtail.Margins;

/// <summary>How the share of storms above the upper threshold depends on the covariates.</summary>
public enum TailShareForm
{
    /// <summary>Not at all: the threshold itself follows them.</summary>
    Constant,

    /// <summary>Its log odds are a spline of each covariate.</summary>
    Spline,

    /// <summary>Not at all, and it is not estimated: each tail has the bulk's share there (Hansen et al., 2020, eq. 5).</summary>
    Nominal,
}
