using Stormtail.Covariates;
using Stormtail.Inference;
using Stormtail.Numerics;
using Stormtail.Storms;

namespace Stormtail.Margins;

/// <summary>All that a site's neighbours in a basin need to know of its storms of one variable.</summary>
/// <param name="Variable">The name of the variable that defines the storms.</param>
/// <param name="Climate">What kind of sea it is.</param>
/// <param name="ByThreshold">The tail's shape at each of <see cref="SharedTail.ThresholdsIn"/>.</param>
internal sealed record TailSurvey(string Variable, StormClimate Climate, ShapeSurvey[] ByThreshold)
{
    // The tail is measured from the mean of this many draws of the bulk, which is then as good as the same for every seed.
    private const int BulkDraws = 32;

    // Fewer excesses than this give an estimate that is far from normal.
    private const int LeastExcesses = 20;

    /// <summary>Fits the bulk and the upper tail as a study does, but with one bulk and fixed roughness in the tail.</summary>
    /// <param name="storms">Storms that have times.</param>
    /// <param name="covariates">How their models may vary.</param>
    /// <param name="settings">The thresholds and the priors.</param>
    /// <param name="random">The random numbers.</param>
    /// <returns>The survey; null where the storms are too few.</returns>
    /// <exception cref="InputException">The bulk cannot be fitted.</exception>
    /// <exception cref="ArithmeticException">The tail cannot be fitted.</exception>
    public static TailSurvey? Of(StormSet storms, CovariateSettings covariates, MarginSettings settings, RandomStream random)
    {
        MarginSample sample = MarginSample.OfSizes(storms, storms.CreateBasis(covariates)).Complete();
        settings = SurgeTail.SettingsFor(sample, settings);
        GammaBulk bulk = MeanOf(MarginFit.FitBulk(sample, settings, BulkDraws, random, Workers.Single).Members);
        LocalBulk[] locals = Array.ConvertAll(sample.Locations, location => bulk.At(location));
        TailFit fit = new(sample, [bulk], TailSide.Upper, settings);
        List<ShapeSurvey> shapes = [];
        foreach (GammaCut cut in SharedTail.ThresholdsIn(settings.UpperThreshold).Select(probability => new GammaCut(probability)))
        {
            bool IsInTail(Storm storm, int row) => sample.Values[row] > locals[row].Start(cut, TailSide.Upper).Threshold;

            int[] months = [.. storms.Storms.Where(IsInTail).Select(storm => SharedStorms.MonthOf(storms, storm))];
            if (months.Length < LeastExcesses)
            {
                return null;
            }

            (SplineLikelihood tail, PosteriorMode mode) = fit.Trial(cut);
            shapes.Add(ShapeSurvey.Of(tail, mode, months, random.Fork(shapes.Count)));
        }

        return new(storms.Defining.Name, StormClimate.Of(storms), [.. shapes]);
    }

    /// <summary>What some neighbours add to this site.</summary>
    /// <param name="neighbours">Their surveys of the same variable, and how near each lies.</param>
    public SharedTail ShareWith(IReadOnlyList<Nearby<TailSurvey>> neighbours)
    {
        SharedShape At(ShapeSurvey own, int part) => ShapeSharing.Combine(own, neighbours.Select(neighbour =>
            new Nearby<ShapeSurvey>(neighbour.Survey.ByThreshold[part], neighbour.Weight * Climate.LikenessTo(neighbour.Survey.Climate))));

        return new(Variable, [.. ByThreshold.Select(At)]);
    }

    private static GammaBulk MeanOf(GammaBulk[] draws)
    {
        double[] shares = Array.ConvertAll(draws, _ => 1.0 / draws.Length);
        LinearSurface Mean(Func<GammaBulk, ISurface> surfaceOf) => new([.. draws.Select(surfaceOf)], shares);

        return new(draws[0].Origin, Mean(draw => draw.LogMean), Mean(draw => draw.LogShape));
    }
}
