using Stormtail.Inference;
using Stormtail.Numerics;
using Stormtail.Simulation;

namespace Stormtail.Criteria;

/// <summary>Collects some quantiles of one ranked storm from every fit, and its distribution over all resamples.</summary>
internal sealed class QuantileTally(
    BootstrapFits fits, LevelGrid levels, Target target, double years, int rank, IReadOnlyList<double> probabilities)
{
    private readonly float[][] quantiles = [.. probabilities.Select(_ => new float[1 + fits.Resamples.Count + fits.Jackknife.Count])];
    private readonly double[] pooled = new double[levels.Count];

    public Target Target => target;

    public double Years => years;

    public int Rank => rank;

    public void Add(int[] batch, EnsembleMaximum maximum)
    {
        foreach ((int ensemble, int fit) in batch.Index())
        {
            for (int index = 0; index < quantiles.Length; index++)
            {
                quantiles[index][fit] = (float)maximum.Quantile(ensemble, probabilities[index]);
            }

            for (int level = 0; fit >= 1 && fit <= fits.Resamples.Count && level < pooled.Length; level++)
            {
                pooled[level] += maximum.Probabilities[(level * batch.Length) + ensemble];
            }
        }
    }

    public BcaInterval Interval(int index) => fits.IntervalOf(Array.ConvertAll(quantiles[index], quantile => (double)quantile));

    /// <summary>A row for each probability, empty where the tables give no return value either.</summary>
    public EnsembleQuantile[] Rows(ReturnValue tabled)
    {
        if (tabled.Median is null || tabled.Basis != ReturnValueBasis.Storms)
        {
            BcaInterval none = new(double.NaN, double.NaN, double.NaN);
            string note = tabled.Median is null ? tabled.Note : Notes.TooRare;
            return [.. probabilities.Select(probability => new EnsembleQuantile(target, years, probability, none, double.NaN, note))];
        }

        EnsembleMaximum all = new(levels, Array.ConvertAll(pooled, sum => (float)(sum / fits.Resamples.Count)));
        return [.. probabilities.Select((probability, index) =>
        {
            (BcaInterval interval, double overall) = (Interval(index), all.Quantile(0, probability));
            return new EnsembleQuantile(target, years, probability, interval, overall, Notes.Join(tabled.Note, NoteOn(interval, overall)));
        })];
    }

    private static string NoteOn(BcaInterval interval, double overall)
    {
        if (double.IsFinite(interval.Estimate + interval.Lower + interval.Upper + overall))
        {
            return interval.NeedsMoreResamples ? "a limit is the most extreme resample: use more" : "";
        }

        return double.IsFinite(interval.Estimate) && double.IsNaN(interval.Lower)
            ? "every resample lies to one side of the estimate"
            : "a missing value is beyond the levels that the model reaches";
    }
}
