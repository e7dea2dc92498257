using Stormtail.Covariates;
using Stormtail.Criteria;
using Stormtail.Dependence;
using Stormtail.Evolution;
using Stormtail.Margins;
using Stormtail.Settings;
using Stormtail.Spatial;
using Stormtail.Storms;
using Keys = System.Collections.Generic.OrderedDictionary<string, object>;

namespace Stormtail.Studies;

/// <summary>The papers' models as printed. docs/presets.md cites the source of each value, and a test holds it to these.</summary>
internal static class Presets
{
    /// <summary>The key that chooses one.</summary>
    public const string Key = "preset";

    // The most that spatial.conditioning_sites allows.
    private const int AllSites = 1000;

    /// <summary>Stormtail's own model, in which every key has its default.</summary>
    public static Preset None { get; } = new(Name: null, "", new Keys());

    public static Preset Hansen { get; } = new("hansen-2020", "Hansen et al., 2020", Join(Surfaces, BayesianMargins, NoPhysics, new()
    {
        ["storms.summary"] = StormSummary.Automatic,
        ["margins.surge_tail"] = false,
        ["dependence.model"] = DependenceModel.ConditionalExtremes,
        ["dependence.keef_constraints"] = false,
        ["dependence.similar_storms"] = false,
        ["evolution.scaling"] = TrajectoryScaling.Proportional,
        ["evolution.match_direction"] = false,
        ["criteria.estimate"] = DesignEstimate.Predictive,
    }));

    public static Preset Randell { get; } = new("randell-2015", "Randell et al., 2015", Join(Surfaces, NoPhysics, new()
    {
        ["engine"] = Engine.Bootstrap,
        ["covariates.rank_transform"] = false,
        ["bootstrap.thresholds"] = new[] { 0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9 },
        ["storms.summary"] = StormSummary.Peak,
        ["evolution.scaling"] = TrajectoryScaling.Plain,
    }));

    /// <summary>The paper takes its margins from earlier work of the same group, and Hansen's stand in for those.</summary>
    public static Preset Shooter { get; } = new("shooter-2019", "Shooter et al., 2019", Join(Surfaces, BayesianMargins, new()
    {
        ["spatial.models"] = new[] { "conditional-free", "conditional-parametric" },
        ["spatial.rescale_tails"] = false,
        ["spatial.threshold"] = 0.9,
        ["spatial.residuals"] = ResidualKind.Exponential,
        ["spatial.keef_constraints"] = true,
        ["spatial.keef_both_tails"] = false,
        ["spatial.conditioning_sites"] = AllSites,
        ["spatial.criterion"] = ModelCriterion.Dic,
        ["spatial.criterion_decides"] = true,
    }));

    public static IReadOnlyList<Preset> All { get; } = [Hansen, Randell, Shooter];

    /// <summary>The names of the keys that any preset sets.</summary>
    public static IEnumerable<string> Switches => All.SelectMany(preset => preset.Values.Keys).Distinct();

    /// <summary>Every parameter is one free surface, with a penalty on first differences and no other prior.</summary>
    private static Keys Surfaces => new()
    {
        ["covariates.tensor_product"] = true,
        ["covariates.informative_priors"] = false,
        ["covariates.direction.interaction_knots"] = 16,
        ["covariates.direction.penalty_order"] = 1,
        ["covariates.season.interaction_knots"] = 6,
        ["covariates.season.penalty_order"] = 1,
        ["margins.shifted_bulk"] = false,
        ["margins.linked_tail"] = false,

        // Cross-validation starts from Hansen's ratio of the shape's variance to the scale's, 10^−1.7, with the scale's deviation at 0.3.
        ["margins.shape_variation"] = 0.04,
    };

    private static Keys BayesianMargins => new()
    {
        ["engine"] = Engine.Bayes,
        ["covariates.basis"] = CovariateBasis.Splines,
        ["covariates.roughness_prior"] = RoughnessPrior.CrossValidated,
        ["covariates.rank_transform"] = true,
        ["margins.threshold"] = ThresholdChoice.Range,
        ["margins.tail_share"] = TailShareForm.Nominal,
    };

    /// <summary>Nothing is known of the site but its storms, which are all of one kind.</summary>
    private static Keys NoPhysics => new()
    {
        ["storms.exposure"] = false,
        ["storms.depth_limit"] = false,
        ["margins.populations"] = PopulationChoice.One,
        ["evolution.model"] = EvolutionModel.Matched,
    };

    /// <summary>The preset of a name, which may be null or "none".</summary>
    /// <exception cref="InputException">There is no such preset.</exception>
    public static Preset Named(string? name)
    {
        string word = name?.ToLowerInvariant().Replace('_', '-') ?? SettingBinder.NoValue;
        if (word == SettingBinder.NoValue)
        {
            return None;
        }

        return All.FirstOrDefault(preset => preset.Name == word) ?? throw new InputException(
            $"There is no preset '{name}'. "
                + $"Choose from: {string.Join(", ", All.Select(preset => preset.Name))} and {SettingBinder.NoValue}.");
    }

    private static Keys Join(params Keys[] parts) => new(parts.SelectMany(part => part));
}
