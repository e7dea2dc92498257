using static System.FormattableString;

namespace Stormtail.Spatial.Choice;

/// <summary>What the Keef constraints do to the best conditional model.</summary>
/// <param name="Constrained">That model.</param>
/// <param name="Cost">How much higher its log-likelihood can be without them.</param>
/// <param name="Unconstrained">The same model without them; null unless they bind.</param>
internal sealed record KeefEffect(FittedDependence Constrained, double Cost, FittedDependence? Unconstrained);

/// <summary>Which models of a spatial study give answers, and which of those to use.</summary>
internal sealed class ModelChoice
{
    // A right max-stable model is off by about one standard error by chance. A conditional one has parameters enough to follow that
    // chance, so it must be nearer by this much in squared misfit. A tie thus goes to the answer that is cautious for many sites at once.
    private const double ConditionalHandicap = 1;

    private readonly double[] levels;

    /// <param name="models">The models that the settings ask for.</param>
    /// <param name="preferred">The best of each family, from <see cref="BestOfEachFamily"/>.</param>
    /// <param name="keef">What the Keef constraints do; null where there are none.</param>
    /// <param name="levels">The levels at which the models were judged.</param>
    /// <param name="criterionDecides">Whether only a preferred model can be recommended.</param>
    public ModelChoice(FittedDependence[] models, FittedDependence[] preferred, KeefEffect? keef, double[] levels, bool criterionDecides)
    {
        FittedDependence[] unconstrained = keef?.Unconstrained is { } refitted ? [refitted] : [];
        (Models, Preferred, Keef, this.levels) = ([.. models, .. unconstrained], preferred, keef, levels);
        Recommended = criterionDecides ? NearestThatPasses(preferred) ?? preferred.MinBy(Remoteness)! : BestSupported(unconstrained);
        Answering = [.. preferred.Concat(unconstrained).Append(Recommended).Distinct()];
    }

    /// <summary>Every model that was fitted.</summary>
    public FittedDependence[] Models { get; }

    /// <summary>The best model of each family by its information criterion.</summary>
    public FittedDependence[] Preferred { get; }

    public KeefEffect? Keef { get; }

    /// <summary>The model to use.</summary>
    public FittedDependence Recommended { get; }

    /// <summary>
    /// The models that give answers: the preferred ones, then any without the Keef constraints, then any other that is recommended.
    /// </summary>
    public FittedDependence[] Answering { get; }

    /// <summary>The levels at which the models were judged, as in "the 0.95 and 0.98 quantiles".</summary>
    public string JudgedAt =>
        $"the {string.Join(" and ", levels.Select(level => Invariant($"{level}")))} quantile{(levels.Length > 1 ? "s" : "")}";

    /// <summary>Which model to use and why, in a few sentences.</summary>
    public string Advice
    {
        get
        {
            string where = $"at {JudgedAt}, the highest that the record supports";
            if (!Recommended.Verdict.Passes && Models.Any(model => model.Verdict.Passes))
            {
                return $"Use {Recommended.Name}, as spatial.criterion_decides asks, but with care. Its χ misses the storms' own {where}. "
                    + $"That of {Names(Models.Where(model => model.Verdict.Passes))} does not.";
            }

            if (!Recommended.Verdict.Passes)
            {
                return $"No model follows the storms' own χ {where}. Use {Recommended.Name}, but with care. "
                    + "Other spatial.models or a smaller area may fit better.";
            }

            FittedDependence[] others = [.. Answering.Except([Recommended])];
            string missing = Names(others.Where(model => !model.Verdict.Passes));
            string passing = Names(others.Where(model => model.Verdict.Passes));
            string which = ReferenceEquals(Recommended, Keef?.Unconstrained) ? " It is fitted without the Keef constraints, which bind." : "";
            return $"Use {Recommended.Name}.{which} Its χ follows the storms' own {where}."
                + (missing.Length > 0 ? $" That of {missing} does not." : "")
                + (passing.Length > 0 ? $" The record does not rule out {passing}, so check any decision under that too." : "");
        }
    }

    public static FittedDependence[] BestOfEachFamily(IEnumerable<FittedDependence> models, ModelCriterion criterion) =>
        [.. models.GroupBy(model => model.IsConditional).Select(family => family.MinBy(model => model.Fit.Score(criterion))!)];

    /// <summary>
    /// Where the Keef constraints bind, the model without them stands for its family: on fields of known dependence its χ beyond the
    /// record has about half the error. Other models come in only where the storms rule out both families' own.
    /// </summary>
    private FittedDependence BestSupported(FittedDependence[] unconstrained)
    {
        FittedDependence[] standing = [.. Preferred.Select(model => model.IsConditional ? unconstrained.FirstOrDefault(model) : model)];
        return NearestThatPasses(standing) ?? NearestThatPasses(Preferred) ?? NearestThatPasses(Models) ?? standing.MinBy(Remoteness)!;
    }

    private FittedDependence? NearestThatPasses(FittedDependence[] models) =>
        models.Where(model => model.Verdict.Passes).MinBy(Remoteness);

    /// <summary>
    /// The squared misfit, and any handicap. Where the Keef constraints bind there is none: the storms then ask for a spread that grows
    /// with the level, β above 0, which no max-stable process has.
    /// </summary>
    private double Remoteness(FittedDependence model)
    {
        bool isHandicapped = model.IsConditional && Keef?.Unconstrained is null;
        return (model.Verdict.Misfit * model.Verdict.Misfit) + (isHandicapped ? ConditionalHandicap : 0);
    }

    private static string Names(IEnumerable<FittedDependence> models) => string.Join(" or ", models.Select(model => model.Name));
}
