using Stormtail.Covariates;
using Stormtail.Dependence;
using Stormtail.Inference;
using Stormtail.Margins;
using Stormtail.Numerics;
using Stormtail.Simulation;
using Stormtail.Storms;
using static System.FormattableString;

namespace Stormtail.Studies;

/// <summary>
/// The bootstrap of one variable's storms, whole storms through the whole fit (Randell et al., 2015, §3.5). Each resample gives
/// one member, and the members take the thresholds in turn, so that together they are the bootstrap threshold ensemble of §4.5.
/// </summary>
/// <remarks>
/// In a pool a storm is resampled at all its sites together. That alone keeps the intervals as wide as shared storms leave them,
/// so here the neighbours count in full.
/// </remarks>
internal sealed class StormBootstrap
{
    // With more failures than this, the resamples that are left no longer stand for them all.
    private const double GreatestFailedShare = 0.1;

    private const string Remedies = "Lower bootstrap.thresholds, leave a variable out of variables, or set engine to \"bayes\".";

    private readonly StormSet storms;
    private readonly StormEvents events;
    private readonly StudySettings settings;
    private readonly RandomStream random;
    private readonly SplineBasis basis;
    private readonly PenalisedRate rate;
    private readonly MarginSample sizes;
    private readonly ThresholdEnsembleFit[] margins;
    private readonly PenalisedDependence? dependence;
    private readonly double[] dependenceStrata;

    /// <summary>Fits the original sample, from which every resample's fit starts.</summary>
    /// <param name="storms">The storms.</param>
    /// <param name="hasIntervals">Whether to fit all that BCa intervals need: every threshold in every resample, and a jackknife.</param>
    /// <param name="settings">The study's choices.</param>
    /// <param name="random">The random numbers.</param>
    /// <param name="workers">The threads.</param>
    public StormBootstrap(StormSet storms, bool hasIntervals, StudySettings settings, RandomStream random, Workers workers)
    {
        (this.storms, this.settings, this.random, HasIntervals) = (storms, settings, random, hasIntervals);
        events = new(storms);
        StormSet inFull = storms with { Further = storms.Further with { EffectiveSites = storms.Further.Sites } };
        basis = inFull.CreateBasis(
            settings.Covariates with { Basis = CovariateBasis.Splines, RoughnessPrior = RoughnessPrior.CrossValidated });
        MarginSample[] samples = MarginSample.Of(storms, basis);
        sizes = samples[0];
        rate = OfOriginal($"the rate of storms of {storms.Defining.Name}", () => new PenalisedRate(storms, basis));
        margins = workers.Map(samples.Length, index => OfOriginal(
            samples[index].Variable.Name,
            () => new ThresholdEnsembleFit(samples[index], settings.Bootstrap.Thresholds, settings.Margins, workers.Cancellation)));
        dependenceStrata = random.Fork("dependence").Strata(settings.Bootstrap.Resamples);
        dependence = samples.Length == 1 ? null : OfOriginal($"the dependence on {storms.Defining.Name}", () => new PenalisedDependence(
            samples,
            [.. margins.Select(margin => new ThresholdMargin(margin.Scale, margin.Original, margin.Probabilities.Count / 2))],
            settings.Dependence));
    }

    public bool HasIntervals { get; }

    /// <summary>Fits a resample or, past the last of those, the sample without one group of the jackknife.</summary>
    public ResampleFit Fit(int index)
    {
        int group = index - settings.Bootstrap.Resamples, count = events.Count;
        try
        {
            if (group >= 0)
            {
                int groups = Math.Min(settings.Bootstrap.JackknifeGroups, count);
                double[] kept = events.ToStorms(Resampling.Jackknife(count, groups, group, random.Fork("jackknife")));
                return new(rate.Fit(kept), [WithRates(margins[0].Fit(kept), kept)], null);
            }

            double[] copies = events.ToStorms(Resampling.Bootstrap(count, random.Fork(index)));
            ThresholdEnsemble EnsembleOf(ThresholdEnsembleFit margin, int variable) =>
                margin.Fit(copies, variable == 0 && HasIntervals ? null : index % margin.Probabilities.Count);

            ThresholdEnsemble[] ensembles = [.. margins.Select(EnsembleOf)];
            ensembles[0] = WithRates(ensembles[0], copies);
            double probability = double.Lerp(settings.Dependence.Threshold[0], settings.Dependence.Threshold[^1], dependenceStrata[index]);
            return new(rate.Fit(copies), ensembles, dependence?.Fit(copies, MarginsOf(ensembles, index), probability));
        }
        catch (ArithmeticException error)
        {
            return new(null, [], null, error.Message);
        }
    }

    /// <summary>Makes the model of all the fits, in the order of their indices, and says what was left out of it.</summary>
    public FittedModel Assemble(ResampleFit[] fits)
    {
        BootstrapSettings bootstrap = settings.Bootstrap;
        ResampleFit[] resamples = fits[..bootstrap.Resamples];
        ResampleFit[] jackknife = [.. fits.Skip(bootstrap.Resamples).Take(events.Count)];
        Finding[] findings = [.. Failures(resamples, "resamples"), .. Failures(jackknife, "jackknife samples"), .. ThresholdsLeftOut()];

        static EnsembleFit[] Sizes(ResampleFit[] all) =>
            [.. all.Where(fit => fit.Failure is null).Select(fit => new EnsembleFit(fit.LogRate!, fit.Margins[0]))];

        Member[] members =
        [
            .. from resample in resamples.Index()
               let fit = resample.Item
               where fit.Failure is null
               let thresholds = fit.Margins[0].Models
               let logRate = thresholds[resample.Index % thresholds.Count].LogRate ?? fit.LogRate!
               select new Member(logRate, MarginsOf(fit.Margins, resample.Index), fit.Dependence),
        ];
        EnsembleFit Original() => new(rate.Original, WithRates(margins[0].Original, Resampling.Original(storms.Storms.Count)));

        StormModel model = new(storms, basis, members, Evolution: null, [])
        {
            Bootstrap = HasIntervals
                ? new(margins[0].Scale, OfOriginal("the rates of exceedance", Original), Sizes(resamples), Sizes(jackknife))
                : null,
        };
        return new(model, findings);
    }

    private static T OfOriginal<T>(string what, Func<T> fit)
    {
        try
        {
            return fit();
        }
        catch (ArithmeticException error)
        {
            throw new InputException($"The bootstrap engine cannot fit {what}. {error.Message} {Remedies}", error);
        }
    }

    /// <summary>A tail that is not linked to the bulk has a rate of its own too.</summary>
    private ThresholdEnsemble WithRates(ThresholdEnsemble ensemble, double[] copies) =>
        settings.Margins.LinkedTail ? ensemble : rate.WithOwnRates(ensemble, margins[0].Scale, sizes, copies);

    private Margin[] MarginsOf(IReadOnlyList<ThresholdEnsemble> ensembles, int index) =>
        [.. ensembles.Zip(margins, (ensemble, fit) => new ThresholdMargin(fit.Scale, ensemble, index % ensemble.Models.Count))];

    private IEnumerable<Finding> ThresholdsLeftOut() =>
        from pair in margins.Zip(storms.Variables)
        where pair.First.Probabilities.Count < settings.Bootstrap.Thresholds.Count
        select new Finding(FindingCodes.ThresholdsLeftOut, Invariant(
            $"{pair.Second.Name} has too few storms for thresholds above probability {pair.First.Probabilities[^1]}, which are left out."));

    private Finding[] Failures(ResampleFit[] fits, string noun)
    {
        string[] failures = [.. fits.Select(fit => fit.Failure).OfType<string>()];
        if (failures.Length == 0)
        {
            return [];
        }

        string count = $"{failures.Length} of {fits.Length} {noun} of the storms of {storms.Defining.Name} could not be fitted";
        string causes = string.Join("; ", failures.CountBy(failure => failure).Select(cause => $"{cause.Value}: {cause.Key.TrimEnd('.')}"));
        if (failures.Length > GreatestFailedShare * fits.Length)
        {
            throw new InputException($"{count} ({causes}). Intervals from the rest would mislead. {Remedies}");
        }

        return [new(FindingCodes.ResamplesLeftOut, $"{count} and are left out ({causes}).")];
    }
}
