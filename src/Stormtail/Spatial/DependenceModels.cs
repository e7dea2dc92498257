using Stormtail.Numerics;
using Stormtail.Spatial.Conditional;
using Stormtail.Spatial.Fitting;
using Stormtail.Spatial.Geometry;
using Stormtail.Spatial.MaxStable;

namespace Stormtail.Spatial;

/// <summary>Chooses the models of dependence that the settings ask for and the sites allow.</summary>
internal static class DependenceModels
{
    private const int LeastAnisotropicSites = 5, LeastConditioningSites = 8, PooledPairs = 600;

    /// <summary>A fitter for each model, the slowest first.</summary>
    /// <param name="layout">The sites.</param>
    /// <param name="pairs">The pairs of sites with storms in common.</param>
    /// <param name="storms">Each storm's probabilities of exceedance.</param>
    /// <param name="frechet">The same on the Fréchet scale.</param>
    /// <param name="settings">The choices.</param>
    /// <param name="workers">The threads.</param>
    public static ModelFitter[] Choose(
        SiteLayout layout,
        SitePair[] pairs,
        StormEnsemble<double[]> storms,
        StormEnsemble<FrechetField> frechet,
        SpatialSettings settings,
        Workers workers)
    {
        bool isPlane = !layout.IsTransect && layout.Count >= LeastAnisotropicSites;
        bool IsWanted(string name) => settings.Models.Count == 0 || settings.Models.Contains(name);

        SitePair[] thinned = PairClass.Thin(pairs, settings.Pairs);
        MaxStableDesign Isotropic(MaxStableFamily family) => new(family, IsAnisotropic: false, thinned, settings.Censoring);
        MaxStableDesign[] isotropic = [.. Enum.GetValues<MaxStableFamily>().Select(Isotropic)];
        MaxStableDesign[] maxStable = [.. isotropic, .. isotropic.Select(design => design with { IsAnisotropic = true })];
        if (!isPlane && Array.Find(maxStable, design => design.IsAnisotropic && settings.Models.Contains(design.Name)) is { } impossible)
        {
            throw new InputException(
                $"{impossible.Name} needs at least {LeastAnisotropicSites} sites that are not along one line. "
                + "Remove it from spatial.models, or add sites.");
        }

        int conditioning = settings.ConditioningSites ?? Math.Max(LeastConditioningSites, PooledPairs / (layout.Count - 1));
        ConditionalDesign free = new(layout, settings.Threshold, conditioning, pairs)
        {
            IsAnisotropic = isPlane,
            HasKeefConstraints = settings.KeefConstraints,
            ConstrainsBothTails = settings.KeefBothTails,
        };
        ConditionalDesign[] conditional = [.. new[] { free, free with { IsParametric = true } }.Where(design => IsWanted(design.Name))];
        List<ModelFitter> fitters = [];
        if (conditional.Length > 0)
        {
            StormEnsemble<Exceedance[]> exceedances = storms.Select(free.ExceedancesOf);
            ConditionalDesign piloted = free.WithPilot(exceedances.Central, settings.Residuals, workers);
            fitters.AddRange(conditional.Select(design => (piloted with { IsParametric = design.IsParametric }).CreateFitter(exceedances)));
        }

        IEnumerable<MaxStableDesign> wanted = maxStable.Where(design => IsWanted(design.Name) && (isPlane || !design.IsAnisotropic));
        return [.. fitters, .. wanted.Select(design => design.CreateFitter(frechet))];
    }
}
