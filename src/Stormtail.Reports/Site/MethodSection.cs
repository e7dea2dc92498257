using Stormtail.Dependence;
using Stormtail.Evolution;
using Stormtail.IO;
using Stormtail.Margins;
using Stormtail.Records;
using Stormtail.Reports.Pages;
using Stormtail.Simulation;
using Stormtail.Storms;
using Stormtail.Studies;

namespace Stormtail.Reports.Site;

/// <summary>The method as this study used it, its assumptions, settings and references.</summary>
internal sealed class MethodSection(ReportContext context)
{
    private const string RecordIsTrue =
        "The record, as prepared, is taken as true. The intervals do not hold any bias that is left in the hindcast or the instrument.";

    private readonly StudySettings settings = context.Results.Settings;
    private readonly StormModel model = context.LeadingModel;
    private readonly ModelWording wording = new(context.Results.Settings);
    private readonly StormSet storms = context.LeadingModel.Storms;
    private readonly string leading = context.LeadingModel.Storms.Defining.InSentence();
    private readonly string[] covariates = [.. context.CovariatesOf(context.LeadingModel).Select(covariate => covariate.Name)];

    private bool HasSurge => context.Study.Models.Any(one => SurgeTail.IsSurge(one.Storms.Defining));

    public static Section Create(ReportContext context)
    {
        string[] steps = [.. new MethodSection(context).Steps().Where(step => step.Length > 0)];
        return new Section("Method, assumptions and references")
            .Heading("Method").List(steps)
            .Heading("Assumptions").List([.. context.Results.Assumptions, RecordIsTrue])
            .Heading("References").List(References.CitedIn([.. steps, .. context.Results.Assumptions]))
            .Heading("Review").Signatures("Prepared by", "Checked by", "Approved by");
    }

    public static Section Settings(ReportContext context) => new Section("Settings")
        .Paragraph(
            "The results folder has these in study.toml, with the data files and how they were read, and each file's checksum in run.json.")
        .Listing(string.Join('\n', StudyFile.ListValues(context.Study.Settings)));

    private string[] Steps() => [Preset(), Storms(), Margins(), JointModel(), Uncertainty(), Trajectories(), CrossCheck(), Contours()];

    private string Preset() =>
        settings.Preset is null ? "" : $"Preset. {Presets.Named(settings.Preset).Describe(settings.PresetOverrides)}";

    private string Storms()
    {
        if (!storms.HasTrajectories)
        {
            return "";
        }

        return Prose.Join(
            $"Storms. A storm is a spell above the {Numbers.Plain(settings.Storms.ThresholdQuantile)} quantile of {leading}",
            $"for its {Prose.List(covariates)}. Spells up to {Numbers.Plain(settings.Storms.MergeHours)} hours apart are one storm,",
            "unless a deep trough parts two peaks twice that far apart.",
            storms.IsEquivalent
                ? "Each is summed up by an equivalent Gaussian storm, with the other variables weighted by each sea state's share "
                    + "in the largest wave (Hansen et al., 2020)."
                : "Each is summed up by the values at its peak (Randell et al., 2016).");
    }

    private string Margins() => Prose.Join(
        "Margins. Storms arrive as a Poisson process, whose rate is counted against the time observed.",
        model.Bootstrap is { } fits
            ? "Each variable is generalised Pareto above a threshold, and resampled below it. The thresholds are quantile regressions "
                + $"at a probability of {Prose.Range(fits.Probabilities, 2)} (Randell et al., 2015). {wording.BootstrapTail}"
            : "Each variable has a gamma bulk between a lower and an upper tail. The upper one is generalised Pareto, and begins "
                + $"at a probability of {Prose.Range(ResidualFigures.Thresholds(model), 2)} (Hansen et al., 2020). "
                + $"{wording.Bulk} {wording.BayesianTail}",
        covariates.Length > 0
            ? $"The parameters vary with {Prose.List([.. covariates, .. storms.Further.Axes.Select(axis => axis.Name)])}, "
                + $"as far as the data support it. {wording.Surfaces}"
            : "With no direction or season in the record, the parameters are constant.",
        TailModelSection.Describe(settings),
        SevereStormSection.Describe(model, settings));

    private string JointModel()
    {
        if (model.Members[0].Dependence is null)
        {
            return "";
        }

        string thresholds = Prose.Range(model.Members.Select(member => member.Dependence!.Probability), 2);
        if (model.Members[0].Dependence!.Variables[0] is GrowthVariable)
        {
            bool hasPeriod = storms.Variables.Any(WavePeriods.All.Contains);
            return Prose.Join(
                $"Dependence. Above a probability of {thresholds}, the other variables grow as powers of {leading},",
                "with the record's own scatter.",
                wording.BelowDependence,
                hasPeriod ? "Beyond the record's largest storm, wave periods keep the steepness reached there." : "");
        }

        string constraints = settings.Dependence.KeefConstraints ? ", within the constraints of Keef et al. (2013)" : "";
        return $"Dependence. The other variables follow {leading} by the conditional extremes model (Heffernan and Tawn, 2004), "
            + $"above a probability of {thresholds}{constraints}. {wording.BelowDependence}";
    }

    private string Uncertainty() => Prose.Join(
        $"Uncertainty. The result is an ensemble of {Numbers.Fixed(model.Members.Count)} complete models, each with its own thresholds,",
        settings.Engine == Engine.Bootstrap
            ? $"fitted by penalised likelihood to a resample of the storms, with roughness chosen by cross-validation. "
                + $"{wording.BootstrapPriors}"
            : $"{wording.Roughness} {wording.BayesianPriors(HasSurge)}",
        "Medians and 95% intervals are taken over the ensemble.");

    private string Trajectories()
    {
        if (!storms.HasTrajectories)
        {
            return "";
        }

        return Prose.Join(
            "Storm histories.",
            settings.Evolution.Model == EvolutionModel.Markov
                ? $"A Markov extremal process of order {settings.Evolution.Order} runs backward and forward from each "
                    + "simulated storm's peak "
                    + "(Jonathan, 2019)."
                : $"A simulated storm takes the history of a similar storm on record, adjusted to match (Feld et al., 2015). "
                    + $"{wording.Matching}",
            context.Find(Responses.ResponseSet.Hmax.Name) is null
                ? ""
                : "The distributions of the largest wave, crest and response are summed over its sea states, "
                    + "so that short-term variability is included.");
    }

    private string CrossCheck() => context.Study.DirectEstimates.Count == 0
        ? ""
        : "Cross-check. A margin is also fitted to the storms' most probable largest waves and crests, and combined with their "
            + "short-term variability (Tromans and Vanderschuren, 1995).";

    private string Contours() => context.Results.Contours.Count == 0
        ? ""
        : "Contours. They are traced in the simulated storms by constant density (Hansen et al., 2020), by direct sampling "
            + "(Huseby et al., 2013) and by IFORM (Winterstein et al., 1993).";
}
