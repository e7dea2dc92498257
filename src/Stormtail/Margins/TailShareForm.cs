namespace Stormtail.Margins;

/// <summary>How the share of storms above the upper threshold depends on the covariates.</summary>
public enum TailShareForm
{
    /// <summary>Not at all: the threshold itself follows them.</summary>
    Constant,

    /// <summary>Its log odds are a spline of each covariate.</summary>
    Spline,
}
