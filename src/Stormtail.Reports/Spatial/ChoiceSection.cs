using Stormtail.Reports.Figures;
using Stormtail.Reports.Pages;
using Stormtail.Spatial;
using Stormtail.Spatial.Choice;
using Stormtail.Spatial.Fitting;

namespace Stormtail.Reports.Spatial;

/// <summary>Every model against the storms' own χ, and why one of them is recommended.</summary>
internal sealed class ChoiceSection(SpatialResults results)
{
    private readonly ModelChoice choice = results.Choice;

    public static Section Create(SpatialResults results) => new ChoiceSection(results).Create();

    private Section Create() => new Section("Which model to use")
        .Paragraph(choice.Advice)
        .Figure(FittedChi())
        .Table(Checks())
        .Table(Criteria())
        .Paragraph(Constraints());

    private Figure FittedChi()
    {
        IGrouping<bool, FittedDependence>[] families = [.. choice.Models.GroupBy(model => model.IsConditional)];
        double[] levels = [.. results.JudgedLevels.Prepend(results.Settings.Threshold).Distinct()];
        string caption = Prose.Join(
            "χ is the chance that one site exceeds a level given that another does.",
            "A model should pass through the storms' 95% intervals, above all at the highest level.",
            "A distance with fewer than five storms above the level at both sites has no point.");
        Panel[] panels = [.. families.SelectMany(family => levels.Select(level => ChiPanel(family, level)))];
        return new("fitted-chi", "Fitted and observed χ", caption, panels) { Columns = levels.Length };
    }

    private Panel ChiPanel(IGrouping<bool, FittedDependence> family, double level)
    {
        EmpiricalDependence[] seen = Array.FindAll(results.ByLevel, one => one.Level == level);
        double[] distances = [.. seen.Select(one => one.Pairs.DistanceKm)];
        string title = $"{(family.Key ? "Conditional" : "Max-stable")}, {Numbers.Plain(level)} quantile";
        Panel panel = new(SpatialFigures.Distance, new("χ", 0, 1), title);
        foreach (FittedDependence model in family)
        {
            IEnumerable<double> fitted = seen.Select(one => one.Pairs.Average(lag => model.Fit.Estimate.Chi(lag, 1 - level)));
            double width = choice.Answering.Contains(model) ? 2 : 1.1;
            bool isDashed = results.HasAnisotropicVersion(model) || SpatialFigures.IsUnconstrained(model.Name);
            panel.Line(distances, fitted, SpatialFigures.ColourOf(model.Name), model.Title(), width, isDashed);
        }

        return panel.Estimates(distances, seen.Select(one => one.Chi), Palette.Ink, "The storms");
    }

    private Table Checks()
    {
        static Cell Heading(ChiCheck check)
        {
            string from = check.FromKm < check.ToKm ? $"{Numbers.Plain(check.FromKm, 3)} to " : "";
            return new($"χ at {Numbers.Plain(check.Level)}", from + SpatialFigures.Kilometres(check.ToKm));
        }

        static Cell Observed(ChiCheck check) => new(Numbers.Fixed(check.Observed, 2), $"± {Numbers.Fixed(check.StandardError, 2)}");

        IReadOnlyList<Cell> Row(FittedDependence model) =>
        [
            new(model.Title(), model == choice.Recommended ? "recommended" : ""),
            .. model.Verdict.Checks.Select(check => new Cell(Numbers.Fixed(check.Modelled, 2), IsFlagged: check.IsMissed)),
            Numbers.Fixed(model.Verdict.Misfit, 1),
            new(model.Verdict.Passes ? "passes" : "misses", IsFlagged: !model.Verdict.Passes),
        ];

        ChiCheck[] checks = choice.Recommended.Verdict.Checks;
        return new(
            $"Each model against the storms at {choice.JudgedAt}",
            ["Model", .. checks.Select(Heading), "Misfit", "Verdict"],
            [["The storms", .. checks.Select(Observed), "", ""], .. choice.Models.Select(Row)])
        {
            Caption = Prose.Join(
                "Under the storms' χ is its standard error.",
                "A model misses where it is off by more than 2.58 of those, and by more than 0.05.",
                "The misfit is the root mean square of its gaps, in standard errors.",
                "A conditional model is the more flexible, so its squared misfit must be lower by 1, unless the Keef constraints bind."),
        };
    }

    private Table Criteria()
    {
        IReadOnlyList<Cell> Row(FittedDependence model)
        {
            ChainResult? chain = model.Fit.Chain;
            return
            [
                new(model.Title(), choice.Preferred.Contains(model) ? "best of its family" : ""),
                Numbers.Fixed(model.Fit.LogLikelihood, 1),
                Numbers.Fixed(chain?.Dic, 1),
                Numbers.Fixed(model.Fit.Clic, 1),
                new(Numbers.Fixed(chain?.RHat, 2), IsFlagged: chain is { IsPoor: true }),
                Numbers.Fixed(chain?.EffectiveDraws),
            ];
        }

        return new("Fit and sampling", ["Model", "Log-likelihood", "DIC", "CLIC", "R-hat", "Effective draws"], choice.Models.Select(Row))
        {
            Caption = Prose.Join(
                "Lower DIC and CLIC are better, but only within a family: the two families' likelihoods are of different things.",
                "DIC takes the pooled likelihood at its word and so favours large models.",
                "CLIC allows for each storm being counted many times.",
                ChosenBy()),
        };
    }

    private string ChosenBy()
    {
        SpatialSettings settings = results.Settings;
        string usual = settings.Resamples > 0 ? "CLIC" : "the likelihood";
        string conditional = settings is { Criterion: ModelCriterion.Dic, Iterations: > 0 } ? "DIC" : usual;
        return $"Here {conditional} chooses among conditional models, and {usual} among max-stable ones.";
    }

    private string Constraints()
    {
        if (choice.Keef is not { } keef)
        {
            return "";
        }

        string cost = $"The Keef constraints lower the log-likelihood of {keef.Constrained.Name} by {Numbers.Fixed(keef.Cost, 1)}";
        return keef.Unconstrained is null
            ? $"{cost}, which is no more than chance would do, so they do not bind."
            : Prose.Join(
                $"{cost}, so they bind, and the answers are given both with and without them.",
                "They stop a far site from outgrowing the conditioning one in storms beyond the record,",
                "but they are set by the most extreme residuals, so a single storm can move them.",
                results.Settings.CriterionDecides
                    ? "The model with them stands for the conditional family, as spatial.criterion_decides asks."
                    : "The model without them stands for the conditional family, being nearer the truth on fields of known dependence.");
    }
}
