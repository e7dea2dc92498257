using Stormtail.Numerics;
using Stormtail.Spatial.Conditional;
using Stormtail.Spatial.Fitting;
using Stormtail.Spatial.Geometry;
using Stormtail.Spatial.MaxStable;

namespace Stormtail.Spatial;

/// <summary>The models of dependence that the settings ask for and the sites allow.</summary>
internal sealed class DependenceModels
{
    private const int LeastAnisotropicSites = 5, LeastConditioningSites = 8, PooledPairs = 600;

    // Freeing one parameter gains this much log-likelihood by chance one time in twenty, where each storm is counted once.
    private const double GainByChance = 1.92;

    private readonly SiteLayout layout;
    private readonly SitePair[] pairs;
    private readonly SpatialSettings settings;
    private readonly ConditionalDesign design;
    private readonly StormEnsemble<Exceedance[]> exceedances = new([], []);

    /// <param name="layout">The sites.</param>
    /// <param name="pairs">The pairs of sites with storms in common.</param>
    /// <param name="storms">Each storm's probabilities of exceedance.</param>
    /// <param name="frechet">The same on the Fréchet scale.</param>
    /// <param name="settings">The choices.</param>
    /// <param name="workers">The threads.</param>
    public DependenceModels(
        SiteLayout layout,
        SitePair[] pairs,
        StormEnsemble<double[]> storms,
        StormEnsemble<FrechetField> frechet,
        SpatialSettings settings,
        Workers workers)
    {
        (this.layout, this.pairs, this.settings) = (layout, pairs, settings);
        ModelFitter[] maxStable = [.. MaxStableDesigns().Select(one => one.CreateFitter(frechet))];
        int conditioning = settings.ConditioningSites ?? Math.Max(LeastConditioningSites, PooledPairs / (layout.Count - 1));
        design = new(layout, settings.Threshold, conditioning, pairs)
        {
            IsAnisotropic = IsPlane,
            HasKeefConstraints = settings.KeefConstraints,
            ConstrainsBothTails = settings.KeefBothTails,
        };
        ConditionalForm[] forms = [.. Enum.GetValues<ConditionalForm>().Where(IsWanted)];
        if (forms.Length > 0)
        {
            exceedances = storms.Select(design.ExceedancesOf);
            design = design.WithPilot(exceedances.Central, settings.Residuals, workers);
        }

        Fitters = [.. forms.Select(form => (design with { Form = form }).CreateFitter(exceedances)), .. maxStable];
    }

    /// <summary>A fitter for each model, the slowest first.</summary>
    public ModelFitter[] Fitters { get; }

    /// <summary>
    /// The cost in log-likelihood above which the Keef constraints are said to bind. The pooled likelihood counts a storm once for each
    /// conditioning site at which it is extreme, and a gain by chance grows in proportion.
    /// </summary>
    public double BindingCost => GainByChance * exceedances.Central.Where(storm => storm.Length > 0).Average(storm => storm.Length);

    private bool IsPlane => !layout.IsTransect && layout.Count >= LeastAnisotropicSites;

    /// <summary>A fitter for a conditional model without the Keef constraints, which fits at least as well as with them.</summary>
    public ModelFitter Unconstrained(ConditionalForm form, CancellationToken cancellation)
    {
        ConditionalDesign free = design with { Form = form, HasKeefConstraints = false };
        ModelFitter fitter = free.CreateFitter(exceedances, free.Name + ConditionalDesign.UnconstrainedSuffix);
        fitter.StartFrom(Fitters.Single(constrained => constrained.Name == free.Name), cancellation);
        return fitter;
    }

    private bool IsWanted(string name) => settings.Models.Count == 0 || settings.Models.Contains(name);

    /// <summary>The generalised model adds half again to the time of a study, so it is fitted only where it is named.</summary>
    private bool IsWanted(ConditionalForm form) =>
        IsWanted((design with { Form = form }).Name) && (form != ConditionalForm.Generalised || settings.Models.Count > 0);

    private IEnumerable<MaxStableDesign> MaxStableDesigns()
    {
        SitePair[] thinned = PairClass.Thin(pairs, settings.Pairs);
        MaxStableDesign Isotropic(MaxStableFamily family) => new(family, IsAnisotropic: false, thinned, settings.Censoring);

        MaxStableDesign[] isotropic = [.. Enum.GetValues<MaxStableFamily>().Select(Isotropic)];
        MaxStableDesign[] anisotropic = [.. isotropic.Select(one => one with { IsAnisotropic = true })];
        if (!IsPlane && Array.Find(anisotropic, one => settings.Models.Contains(one.Name)) is { } impossible)
        {
            throw new InputException(
                $"{impossible.Name} needs at least {LeastAnisotropicSites} sites that are not along one line. "
                + "Remove it from spatial.models, or add sites.");
        }

        return isotropic.Concat(IsPlane ? anisotropic : []).Where(one => IsWanted(one.Name));
    }
}
