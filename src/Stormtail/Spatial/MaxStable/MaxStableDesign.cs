using Stormtail.Spatial.Fitting;
using Stormtail.Spatial.Geometry;

namespace Stormtail.Spatial.MaxStable;

/// <summary>What is fixed in a fit of a max-stable process.</summary>
/// <param name="Family">The process.</param>
/// <param name="IsAnisotropic">Whether Σ is any covariance matrix, or a multiple of the identity.</param>
/// <param name="Pairs">The pairs of sites in the likelihood.</param>
/// <param name="Censoring">The probability of the level below which only the fact of being below counts; 0 for none.</param>
internal sealed record MaxStableDesign(MaxStableFamily Family, bool IsAnisotropic, SitePair[] Pairs, double Censoring)
{
    public string Name => Family switch { MaxStableFamily.Smith => "smith", MaxStableFamily.Schlather => "schlather", _ => "brown-resnick" }
        + (IsAnisotropic ? "-anisotropic" : "");

    public ModelFitter CreateFitter(StormEnsemble<FrechetField> storms) =>
        ModelFitter.Of(Name, storms, sample => new MaxStablePosterior(this, sample), chainCarriesMargins: true);
}
