namespace Stormtail.Covariates;

/// <summary>A probability whose log odds are another surface.</summary>
internal sealed record LogisticSurface(ISurface LogOdds) : ISurface
{
    public double At(in Location location) => 1 / (1 + Math.Exp(-LogOdds.At(location)));
}
