using Stormtail.Numerics;

namespace Stormtail.Evolution;

/// <summary>
/// One step of the Markov extremal process of order k, above the threshold (Winter and Tawn, 2017; Tendijck et al., 2019).
/// The last k sea states give X(t) and the residuals Z1 to Z(k − 1). Then Zk and the residual of the change of direction
/// are drawn together from a kernel density of the record's, whose kernels lie along a regression of Zk on those residuals
/// and on the room that is left below the peak: a sea near its peak cannot rise, and one far below it tends to.
/// </summary>
internal sealed class ExtremalChain
{
    // Records hold too few sea states further below their peak, on the Laplace scale, to tell what follows them.
    private const double GreatestHeadroom = 4;

    // The peak holds back the sea states within about this much of it.
    private const double NearPeak = 0.25;

    // A steady veer carries on more than the autoregression expects, and a sudden shift less. So kernels are classed by the
    // expected turn with its sign, in classes that narrow toward the shifts.
    private static readonly double[] TurnClasses = [0.03, 0.1, 0.25, 0.5, 0.75, 0.9, 0.97];

    private readonly double[] weights;
    private readonly (double Surprise, double Turn)[] kernels;
    private readonly SimilarSteps similar;
    private readonly double bandwidth;

    /// <param name="runs">Runs of k + 1 sea states, of which the first is above the threshold.</param>
    /// <param name="threshold">That threshold.</param>
    /// <param name="saved">Earlier estimates; null to make them.</param>
    public ExtremalChain(PathStep[][] runs, double threshold, ChainFit? saved = null)
    {
        int order = runs[0].Length - 1;
        double[] AtLag(int lag) => Array.ConvertAll(runs, run => run[lag].Laplace);

        Lags = saved?.Lags ?? [.. Enumerable.Range(1, order).Select(lag => LagModel.Fit(AtLag(0), AtLag(lag)))];
        runs = Array.FindAll(runs, run => GoesOnFrom(run, threshold));
        Turning = saved?.Turning ?? TurningModel.Fit(runs);

        double[][] terms = Array.ConvertAll(runs, _ => new double[order + 2]);
        double[] residuals = new double[runs.Length];
        foreach ((int index, PathStep[] run) in runs.Index())
        {
            double logGiven = Math.Log(run[0].Laplace);
            FillTerms(run.AsSpan(..^1), logGiven, terms[index]);
            residuals[index] = Lags[^1].Residual(run[0].Laplace, logGiven, run[^1].Laplace);
        }

        weights = saved?.Weights ?? LeastSquares.Solve(terms, residuals);
        double[] expected = Array.ConvertAll(terms, row => Kernels.Dot(row, weights));
        kernels = [.. runs.Select((run, index) => (residuals[index] - expected[index], Turning.Residual(run)))];
        bandwidth = Math.Sqrt(kernels.Average(kernel => kernel.Surprise * kernel.Surprise)) * Math.Pow(kernels.Length, -0.2);
        double[] expectedTurns = Array.ConvertAll(runs, run => Turning.Expected(run.AsSpan(..^1)));
        similar = new(Array.ConvertAll(runs, run => run[^2].Direction), expectedTurns, TurnClasses, expected);
    }

    /// <summary>The model of X(t + j) given X(t), for j from 1 to k.</summary>
    public LagModel[] Lags { get; }

    public TurningModel Turning { get; }

    public ChainFit Fit => new(Lags, Turning, weights);

    /// <summary>Whether the last sea state of a run is one that the chain would draw: all before it are above the threshold.</summary>
    public static bool GoesOnFrom(PathStep[] run, double threshold) => run.SkipLast(1).All(step => step.Laplace > threshold);

    /// <summary>Draws the sea state after k that are above the threshold, from a kernel of like direction, turn and trend.</summary>
    public (double Laplace, double Turn) Next(ReadOnlySpan<PathStep> run, RandomStream random)
    {
        Span<double> terms = stackalloc double[weights.Length];
        double given = run[0].Laplace, logGiven = Math.Log(given);
        FillTerms(run, logGiven, terms);
        double expected = Kernels.Dot(terms, weights);
        (double surprise, double turn) = kernels[similar.Draw(run[^1].Direction, Turning.Expected(run), expected, random)];
        return (Lags[^1].Value(given, logGiven, expected + surprise + (bandwidth * random.Normal())), Turning.Next(run, turn));
    }

    private void FillTerms(ReadOnlySpan<PathStep> run, double logGiven, Span<double> terms)
    {
        double headroom = Math.Clamp(run[^1].Headroom, 0, GreatestHeadroom);
        (terms[0], terms[1], terms[2]) = (1, headroom, 1 / (1 + (headroom / NearPeak)));
        for (int lag = 1; lag < run.Length; lag++)
        {
            terms[lag + 2] = Lags[lag - 1].Residual(run[0].Laplace, logGiven, run[lag].Laplace);
        }
    }
}
