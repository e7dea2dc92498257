using Stormtail.Covariates;
using Stormtail.Inference;
using Stormtail.Numerics;

namespace Stormtail.Margins;

/// <summary>
/// Fits an ensemble of three-part margins (Hansen et al., 2020, §3.4, steps b to d). Each member has its own bulk draw,
/// threshold probabilities, roughness and tail draws.
/// </summary>
internal static class MarginFit
{
    public static Fitted<ThreePartMargin> Fit(
        MarginSample sample, MarginSettings settings, int members, RandomStream random, Workers workers)
    {
        sample = sample.Complete();
        Fitted<GammaBulk> bulkFit = FitBulk(sample, settings, members, random.Fork("bulk"), workers);
        GammaBulk[] bulks = bulkFit.Members;
        Fitted<MarginTail> lower = new TailFit(sample, bulks, LowerSide(sample, settings), settings).Fit(random.Fork("lower"), workers);
        Fitted<MarginTail> upper = new TailFit(sample, bulks, TailSide.Upper, settings).Fit(random.Fork("upper"), workers);
        if (settings.TailShare == TailShareForm.Spline)
        {
            Fitted<MarginTail> shared = TailShareFit.Fit(sample, bulks, upper.Members, random.Fork("share"), workers);
            upper = new(shared.Members, [.. shared.Diagnostics, .. upper.Diagnostics]);
        }

        return new(
            [.. bulks.Select((bulk, member) => new ThreePartMargin(bulk, lower.Members[member], upper.Members[member]))],
            [.. bulkFit.Diagnostics, .. lower.Diagnostics, .. upper.Diagnostics]);
    }

    private static TailSide LowerSide(MarginSample sample, MarginSettings settings)
    {
        if (!settings.ShiftedBulk)
        {
            return sample.IsPositive ? TailSide.LowerCutAtZero : TailSide.Lower;
        }

        if (sample.DefinesStorms)
        {
            return TailSide.LowerToOrigin;
        }

        return sample.IsPositive ? TailSide.LowerToZero : TailSide.Lower;
    }

    /// <summary>Fits the bulk alone, to a sample with no missing value.</summary>
    public static Fitted<GammaBulk> FitBulk(
        MarginSample sample, MarginSettings settings, int members, RandomStream random, Workers workers)
    {
        // A gamma cannot describe a signed variable without a shift.
        ISurface origin = settings.ShiftedBulk || !sample.IsPositive ? GammaOrigin.Of(sample) : new ConstantSurface(0);

        // The splines are fitted to the heights as they would be at an even exposure, which is then put back into their mean.
        ISurface? exposure = sample.LogExposure;
        double[] heights = [.. sample.HeightsAbove(origin).Zip(sample.Locations, (height, at) => height / Math.Exp(exposure?.At(at) ?? 0))];
        SplineModel model = new(sample.Basis, Priors.Bulk(heights));

        // Made inside the ensemble's fit, which turns a failure into a message.
        Lazy<GammaLikelihood> likelihood = new(() => sample.DefinesStorms && settings.ShiftedBulk
            ? CensoredBulk.Likelihood(model, sample.Locations, heights, workers.Cancellation, sample.KeptShares())
            : new(heights, sample.KeptShares()));
        PosteriorEnsemble ensemble = new($"{sample.Name} bulk", members, _ => new(model, sample.Locations, likelihood.Value));
        (double[][] draws, FitDiagnostics diagnostics) = ensemble.Draw(random, workers);
        GammaBulk BulkOf(double[] draw) => new(origin, LinearSurface.Offset(model.Surface(draw, 0), exposure), model.Surface(draw, 1));

        return new([.. draws.Select(BulkOf)], [diagnostics]);
    }
}
