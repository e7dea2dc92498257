using Stormtail.Inference;
using Stormtail.Numerics;

namespace Stormtail.Margins;

/// <summary>What one site's storms above one threshold say of the tail's shape, and which of them say it.</summary>
/// <param name="Shape">The mean of ξ over those storms, with no prior on its level, and the variance of that estimate.</param>
/// <param name="FirstMonth">The month of the first of them, counted from January of year 0.</param>
/// <param name="Influence">How each month's storms, from that month on, pull the estimate. The squares sum to 1.</param>
internal sealed record ShapeSurvey(ShapeEstimate Shape, int FirstMonth, double[] Influence)
{
    // These leave the posterior mean an error of under a tenth of its standard deviation.
    private const int Draws = 200, WarmUpMoves = 4;

    /// <param name="tail">The likelihood of the excesses.</param>
    /// <param name="mode">Its mode.</param>
    /// <param name="months">The month of each excess.</param>
    /// <param name="random">The random numbers.</param>
    public static ShapeSurvey Of(SplineLikelihood tail, PosteriorMode mode, int[] months, RandomStream random)
    {
        double[][] predictors = tail.Predict(mode.Coefficients);
        double[][] scores = Array.ConvertAll(predictors, predictor => new double[predictor.Length]);
        tail.Likelihood.Evaluate(predictors, scores);

        int first = months.Min();
        double[] sums = new double[months.Max() - first + 1];
        foreach ((int month, double score) in months.Zip(scores[0]))
        {
            sums[month - first] += score;
        }

        // ξ is orthogonal to the scale, so n excesses give it a variance of (1 + ξ)²/n.
        double shape = PosteriorMean(tail, mode, random);
        double variance = Math.Pow(1 + ParetoLikelihood.ShapeOf(shape), 2) / months.Length;
        double length = Math.Sqrt(Kernels.Dot(sums, sums));
        return new(new(shape, variance), first, Array.ConvertAll(sums, sum => sum / length));
    }

    /// <summary>
    /// The covariance of two sites' errors. A storm that both have pulls both the same way in the same month, so this is their whole
    /// variance where one only repeats the other, and near 0 where they share no storms.
    /// </summary>
    public double CovarianceWith(ShapeSurvey other)
    {
        int first = Math.Max(FirstMonth, other.FirstMonth);
        int count = Math.Min(FirstMonth + Influence.Length, other.FirstMonth + other.Influence.Length) - first;
        if (count <= 0)
        {
            return 0;
        }

        ReadOnlySpan<double> own = Influence.AsSpan(first - FirstMonth, count), theirs = other.Influence.AsSpan(first - other.FirstMonth);

        // Two sites' errors oppose each other only by chance, which must not make them worth more than independent sites.
        return Math.Max(0, Kernels.Dot(own, theirs)) * Math.Sqrt(Shape.Variance * other.Shape.Variance);
    }

    /// <summary>
    /// The likelihood of ξ is skewed, so its mode lies below the draws that a study makes. Drawn toward the neighbours' modes, every
    /// site's tail would come out too short.
    /// </summary>
    private static double PosteriorMean(SplineLikelihood tail, PosteriorMode mode, RandomStream random)
    {
        HamiltonianChain chain = new(tail, tail.Model.Prior, mode.Coefficients, mode.Factor, random);
        chain.WarmUp(WarmUpMoves);
        double[] mean = new double[tail.Model.Size];
        for (int draw = 0; draw < Draws; draw++)
        {
            chain.Move();
            Kernels.AddScaled<double>(mean, 1.0 / Draws, chain.Coefficients);
        }

        return tail.MeanPredictor(mean, 0);
    }
}
