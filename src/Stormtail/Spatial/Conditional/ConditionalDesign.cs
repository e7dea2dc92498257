using Stormtail.Margins;
using Stormtail.Numerics;
using Stormtail.Spatial.Fitting;
using Stormtail.Spatial.Geometry;

namespace Stormtail.Spatial.Conditional;

/// <summary>A storm seen from a site at which it exceeds the threshold.</summary>
/// <param name="Site">That site.</param>
/// <param name="Field">The storm's peaks on the Laplace scale; NaN where a site has none.</param>
internal readonly record struct Exceedance(int Site, double[] Field);

/// <summary>How the parameters of a conditional model vary with distance.</summary>
internal enum ConditionalForm
{
    /// <summary>All are free at each knot (Shooter et al., 2019, §4.1).</summary>
    Free,

    /// <summary>α decays by a formula (§4.3).</summary>
    Parametric,

    /// <summary>All follow <see cref="FadingDependence"/>, and the residuals are generalised Gaussian.</summary>
    Generalised,
}

/// <summary>What is fixed in a fit of the spatial conditional extremes model.</summary>
internal sealed record ConditionalDesign
{
    /// <summary>Ends the name of a model that is fitted again without the Keef constraints.</summary>
    public const string UnconstrainedSuffix = "-unconstrained";

    private const int MostKnots = 8;

    private readonly SitePair[] pairs;
    private readonly EvenSpacing? spacing;

    /// <param name="layout">The sites.</param>
    /// <param name="probability">τ, the probability of not exceeding the threshold.</param>
    /// <param name="conditioningSites">The most sites to pool over.</param>
    /// <param name="observed">The pairs of sites that have storms in common; null for all.</param>
    public ConditionalDesign(SiteLayout layout, double probability, int conditioningSites, SitePair[]? observed = null)
    {
        (Layout, Threshold, ConditioningSites) = (layout, Laplace.FromSurvival(1 - probability), layout.Representatives(conditioningSites));
        pairs = Array.FindAll(observed ?? layout.Pairs, pair => ConditioningSites.Contains(pair.First) || ConditioningSites.Contains(pair.Second));
        if (pairs.Length == 0)
        {
            throw new InputException("The conditioning sites have too few storms in common with the others. Raise spatial.conditioning_sites.");
        }

        spacing = EvenSpacing.Of(layout);
        KnotsKm = spacing is null
            ? PlaceKnots(default)
            : [.. pairs.Select(pair => spacing.DistanceKm(pair.First, pair.Second)).Distinct().Order()];
    }

    public SiteLayout Layout { get; }

    /// <summary>u, on the Laplace scale.</summary>
    public double Threshold { get; }

    /// <summary>x0, the mean of the exceedances, about which the model is centred.</summary>
    public double Centre => Threshold + 1;

    public int[] ConditioningSites { get; }

    /// <summary>The distances at which α, β, μ and σ are estimated. Between them they are interpolated.</summary>
    public double[] KnotsKm { get; init; }

    /// <summary>Whether the sites are evenly spaced on a line, as in the paper, so that nothing is interpolated.</summary>
    public bool HasKnotAtEachLag => spacing is not null;

    public ConditionalForm Form { get; init; }

    public bool IsAnchored { get; init; }

    public bool IsAnisotropic { get; init; }

    public bool HasKeefConstraints { get; init; }

    /// <summary>Whether the Keef constraints hold in all their cases, or at the largest residual alone as in the paper.</summary>
    public bool ConstrainsBothTails { get; init; } = true;

    /// <summary>A first estimate of the anisotropy, by which the knots are placed and the data shared among them for their constraints.</summary>
    public Anisotropy PilotAnisotropy { get; init; }

    public string Name => Form switch
    {
        ConditionalForm.Free => "conditional-free",
        ConditionalForm.Parametric => "conditional-parametric",
        _ => "conditional-generalised",
    };

    /// <summary>The step between two sites as the model takes it: on an evenly spaced line, that of their lag.</summary>
    public Displacement Lag(int one, int other) =>
        spacing is null ? Layout.Lag(one, other) : Displacement.Along(Layout.Orientation, spacing.DistanceKm(one, other));

    /// <summary>A storm, as the probabilities of exceeding its peaks, seen from each conditioning site where it is extreme.</summary>
    public Exceedance[] ExceedancesOf(double[] survivals)
    {
        double[] field = Array.ConvertAll(survivals, Laplace.FromSurvival);
        return [.. ConditioningSites.Where(site => field[site] > Threshold).Select(site => new Exceedance(site, field))];
    }

    /// <summary>Settles the kind of residuals and the pilot anisotropy, from the free model without the Keef constraints.</summary>
    public ConditionalDesign WithPilot(Exceedance[][] storms, ResidualKind residuals, Workers workers)
    {
        ConditionalDesign free = this with { Form = ConditionalForm.Free, HasKeefConstraints = false };
        bool[] anchorings = residuals == ResidualKind.Auto ? [false, true] : [residuals == ResidualKind.Anchored];
        (SpatialConditionalModel model, _) = workers.Map(anchorings.Length, i =>
        {
            ConditionalPosterior posterior = new(free with { IsAnchored = anchorings[i] }, storms);
            Mode mode = new ModeSearch(posterior.LogLikelihood, posterior.Bounds, workers.Cancellation).From(posterior.Starts().First());
            return (Model: (SpatialConditionalModel)posterior.ModelAt(mode.Point), Score: mode.Value - mode.Point.Length);
        }).MaxBy(pilot => pilot.Score);
        Anisotropy anisotropy = model.Correlation.Anisotropy;
        double[] knots = IsAnisotropic ? PlaceKnots(anisotropy) : KnotsKm;
        return this with { IsAnchored = model.Correlation.IsAnchored, PilotAnisotropy = anisotropy, KnotsKm = knots };
    }

    public ModelFitter CreateFitter(StormEnsemble<Exceedance[]> storms, string? name = null) =>
        ModelFitter.Of(name ?? Name, storms, CreatePosterior, chainCarriesMargins: false);

    private PseudoPosterior CreatePosterior(Exceedance[][] storms) =>
        Form == ConditionalForm.Generalised ? new GeneralisedPosterior(this, storms) : new ConditionalPosterior(this, storms);

    /// <summary>Knots at quantiles of the distances, so that each has data, and closer together where dependence changes fastest.</summary>
    private double[] PlaceKnots(Anisotropy anisotropy)
    {
        double[] distances = Quantiles.Sorted(pairs.Select(pair => anisotropy.Distance(pair.Lag)));
        int count = Math.Clamp((PairClass.Distinct(pairs).Length + 1) / 2, 2, MostKnots);
        List<double> knots = [distances[0]];
        for (int k = 1; k < count; k++)
        {
            double knot = distances[(int)Math.Ceiling(Math.Pow(k / (count - 1.0), 1.5) * (distances.Length - 1))];
            if (knot > PairClass.DistinctRatio * knots[^1])
            {
                knots.Add(knot);
            }
        }

        return [.. knots];
    }
}
