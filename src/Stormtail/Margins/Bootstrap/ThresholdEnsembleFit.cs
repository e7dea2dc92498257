using Stormtail.Covariates;
using Stormtail.Inference;
using static System.FormattableString;

namespace Stormtail.Margins;

/// <summary>
/// Fits one variable's threshold ensemble to any resample of the storms, by penalised likelihood (Randell et al., 2015, §3.2).
/// The terms' relative roughness is fixed on the original sample at the middle threshold, and every fit of every resample
/// chooses its own factor on it. It is shared by all threads.
/// </summary>
/// <remarks>
/// The Poisson likelihoods of exceedances and of non-exceedances multiply to one of all storms and a binomial one of which
/// storms exceed. The two rates are fitted in that form, so that a high threshold's rate has the detail that all storms show.
/// </remarks>
internal sealed class ThresholdEnsembleFit
{
    /// <summary>A threshold is used only if the original sample should have this many storms above it.</summary>
    public const int LeastExceedances = 15;

    private const int LeastResampledExceedances = 3;

    private readonly MarginSample sample;
    private readonly int[] storms;
    private readonly double[] standardised, origins;
    private readonly SplineModel quantileModel, shortfallModel, oddsModel, tailModel;
    private readonly Dictionary<(SplineModel Model, int Threshold), PenalisedFit> starts = [];
    private readonly CancellationToken cancellation;

    /// <param name="sample">The variable's value in every storm.</param>
    /// <param name="probabilities">The thresholds' rising non-exceedance probabilities.</param>
    /// <param name="settings">The form of the thresholds and of the tail.</param>
    /// <param name="cancellation">Stops any fit.</param>
    /// <exception cref="InputException">There are too few storms for any threshold.</exception>
    /// <exception cref="ArithmeticException">The fit to the original sample fails.</exception>
    public ThresholdEnsembleFit(
        MarginSample sample, IReadOnlyList<double> probabilities, MarginSettings settings, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        storms = [.. Enumerable.Range(0, sample.Values.Length).Where(storm => !double.IsNaN(sample.Values[storm]))];

        // Pooled neighbours may only repeat the site's storms.
        int atSite = storms.Count(storm => sample.Basis.IsAtSite(sample.Locations[storm]));
        Probabilities = [.. probabilities.Where(probability => atSite * (1 - probability) > LeastExceedances - 1e-9)];
        if (Probabilities.Count == 0)
        {
            throw new InputException(
                Invariant($"{sample.Variable.Name} has {atSite} storms, which leaves fewer than {LeastExceedances} above the ")
                + Invariant($"lowest of bootstrap.thresholds ({probabilities[0]}). Lower the thresholds, or set 'engine' to bayes."));
        }

        this.sample = sample = sample.Complete();
        Scale = QuantileScale.Of(sample, settings.ShiftedBulk);
        origins = Array.ConvertAll(sample.Locations, location => Scale.OriginAt(location));
        standardised = [.. sample.Values.Zip(origins, Scale.Standardise)];

        quantileModel = new(sample.Basis, [BootstrapPenalties.Threshold]);
        shortfallModel = new(sample.Basis, [BootstrapPenalties.Shortfall]);
        oddsModel = new(sample.Basis, [BootstrapPenalties.Odds]);
        tailModel = new(sample.Basis, BootstrapPenalties.Tail(Scale, sample.DefinesStorms, settings));

        double[] once = Resampling.Original(storms[^1] + 1);
        Dictionary<SplineModel, PenalisedFit> balanced = [];
        Fit(once, [Probabilities.Count / 2], (likelihood, _) => balanced[likelihood.Model] = RoughnessSearch.Balance(likelihood));
        Original = Fit(once, AllThresholds, (likelihood, threshold) =>
            starts[(likelihood.Model, threshold)] = RoughnessSearch.Choose(likelihood, balanced[likelihood.Model]));
    }

    private delegate PenalisedFit Solver(SplineLikelihood likelihood, int threshold);

    /// <summary>The probabilities that have enough storms above them.</summary>
    public IReadOnlyList<double> Probabilities { get; }

    public QuantileScale Scale { get; }

    /// <summary>The fit to the original sample.</summary>
    public ThresholdEnsemble Original { get; }

    private int[] AllThresholds => [.. Enumerable.Range(0, Probabilities.Count)];

    /// <param name="copies">How many times each storm is in the resample.</param>
    /// <param name="only">The one threshold to fit; null for all.</param>
    /// <exception cref="ArithmeticException">The fit fails.</exception>
    public ThresholdEnsemble Fit(double[] copies, int? only = null) =>
        Fit(copies, only is int one ? [one] : AllThresholds, (likelihood, threshold) =>
            RoughnessSearch.Choose(likelihood, starts[(likelihood.Model, threshold)]));

    private static T[] Pick<T>(T[] values, int[] rows)
    {
        T[] picked = new T[rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            picked[i] = values[rows[i]];
        }

        return picked;
    }

    private ThresholdEnsemble Fit(double[] copies, int[] thresholds, Solver solver)
    {
        double[] Solve(SplineLikelihood likelihood, int threshold)
        {
            cancellation.ThrowIfCancellationRequested();
            return solver(likelihood, threshold).Coefficients;
        }

        int[] rows = [.. Enumerable.Range(0, storms.Length).Where(row => copies[storms[row]] > 0)];
        Location[] locations = Pick(sample.Locations, rows);
        double[] values = Pick(standardised, rows);
        double[] weights = Pick(copies, Pick(storms, rows));

        // Fits of one model to all of the rows share its design.
        SplineLikelihood? shared = null;
        SplineLikelihood Over(SplineModel model, Likelihood likelihood) =>
            shared = shared?.Model == model ? shared.With(likelihood) : new(model, locations, likelihood);

        ISurface Quantile(int threshold)
        {
            QuantileLikelihood likelihood = new(values, Probabilities[threshold], weights);
            return quantileModel.Surface(Solve(Over(quantileModel, likelihood), threshold), 0);
        }

        ISurface[] quantiles = [.. thresholds.Select(Quantile)];
        double[][] shortfalls = [.. thresholds.Select(_ => new double[rows.Length])];
        double[] means = new double[rows.Length], local = new double[thresholds.Length];
        for (int row = 0; row < rows.Length; row++)
        {
            means[row] = ThresholdEnsemble.Rearrange(quantiles, locations[row], local);
            for (int index = 0; index < local.Length; index++)
            {
                shortfalls[index][row] = local[index] - values[row];
            }
        }

        double[] middle = shortfalls[thresholds.Length / 2];
        int[] below = [.. Enumerable.Range(0, rows.Length).Where(row => middle[row] >= 0)];
        PoissonLikelihood exponential = new(Resampling.Original(below.Length), Pick(middle, below), Pick(weights, below));
        double[] logRates = Solve(new(shortfallModel, Pick(locations, below), exponential), 0);
        SplineSurface logShortfall = shortfallModel.Surface(Array.ConvertAll(logRates, logRate => -logRate), 0);
        double[] meanShortfalls = Array.ConvertAll(locations, location => Math.Exp(logShortfall.At(location)));
        double usualMean = means.Zip(weights, (mean, weight) => mean * weight).Sum() / weights.Sum();

        ThresholdModel Model(int threshold, double[] shortfall)
        {
            int[] above = [.. Enumerable.Range(0, rows.Length).Where(row => shortfall[row] < 0)];
            if (above.Length < LeastResampledExceedances)
            {
                throw new ArithmeticException("Too few storms lie above a threshold.");
            }

            double Excess(int row) => sample.Values[rows[row]] - Scale.ValueOf(values[row] + shortfall[row], origins[rows[row]]);

            BernoulliLikelihood isAbove = new(Array.ConvertAll(shortfall, value => value < 0 ? 1.0 : 0), 0, weights);
            double[] odds = Solve(Over(oddsModel, isAbove), threshold);
            ParetoLikelihood excesses = new(Array.ConvertAll(above, row => Excess(row) / Scale.Unit), Pick(weights, above));
            double[] heights = Array.ConvertAll(above, row => means[row] - usualMean);
            double[] tail = Solve(new(tailModel, Pick(locations, above), excesses, heights), threshold);
            double slope = tailModel.Parameters[1].Slopes.Count > 0 ? tail[tailModel.StartOf(1)] : 0;
            double[] logScale = tail[tailModel.SplineOf(1)];
            logScale[0] -= slope * usualMean;
            ShortfallTable table = ShortfallTable.Of([.. shortfall.Zip(meanShortfalls, (value, mean) => value / mean)], weights);
            LogisticSurface share = new(oddsModel.Surface(odds, 0));
            return new(Probabilities[threshold], share, tailModel.Surface(tail, 0), sample.Basis.Surface(logScale), slope, table);
        }

        return new(quantiles, logShortfall, [.. thresholds.Zip(shortfalls, Model)]);
    }
}
