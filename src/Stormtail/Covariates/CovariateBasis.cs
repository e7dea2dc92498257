namespace Stormtail.Covariates;

/// <summary>The form in which parameters vary with the covariates.</summary>
public enum CovariateBasis
{
    /// <summary>Penalised splines that are equally rough everywhere.</summary>
    Splines,

    /// <summary>Penalised splines whose roughness changes along each covariate, for sharp features such as land shadows.</summary>
    Adaptive,

    /// <summary>Voronoi cells for the shape and scale of the upper tail, and splines for all else.</summary>
    Voronoi,
}
