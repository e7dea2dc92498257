namespace Stormtail.Margins;

/// <summary>A neighbour's survey, and what it counts for where the site itself counts for 1.</summary>
internal readonly record struct Nearby<TSurvey>(TSurvey Survey, double Weight);

/// <summary>
/// Combines a site's estimate of its tail's shape with its neighbours', as a random-effects meta-analysis of estimates whose errors are
/// correlated. The shape is what a record tells least well and what far return values follow most, and it changes slowly over a sea.
/// </summary>
/// <remarks>
/// The site's own estimate a has variance s². The neighbours' weighted mean r has variance t², and covariance c with a through the
/// storms that they share. Their true shapes differ from the site's by an amount with variance h². The estimate a + λ(r − a) has
/// variance s² − 2λ(s² − c) + λ²(s² − 2c + t² + h²), and λ minimises that. Neighbours that only repeat the site's storms have c = s²,
/// and get no weight.
/// </remarks>
internal static class ShapeSharing
{
    // However well the estimates agree, the true shapes are taken to differ by this much.
    private const double LeastDifference = 0.015;

    // That difference has a Student t prior with so few degrees of freedom, so that a site whose tail is plainly its own keeps it.
    private const double Freedom = 4;

    // A neighbour that counts for less than this share of the site is left out, and so are all if together they would get less.
    private const double LeastWeight = 0.01;

    public static SharedShape Combine(ShapeSurvey own, IEnumerable<Nearby<ShapeSurvey>> nearby)
    {
        // A longer record counts for more.
        Nearby<ShapeSurvey>[] neighbours =
        [
            .. nearby
                .Select(neighbour => neighbour with { Weight = neighbour.Weight * own.Shape.Variance / neighbour.Survey.Shape.Variance })
                .Where(neighbour => neighbour.Weight >= LeastWeight),
        ];
        if (neighbours.Length == 0)
        {
            return SharedShape.None(own.Shape);
        }

        ShapeEstimate regional = MeanOf(neighbours);
        double total = neighbours.Sum(neighbour => neighbour.Weight);
        double covariance = neighbours.Sum(neighbour => neighbour.Weight * own.CovarianceWith(neighbour.Survey)) / total;
        double unshared = own.Shape.Variance - covariance;
        double gap = regional.Mean - own.Shape.Mean;
        double gapByChance = own.Shape.Variance - (2 * covariance) + regional.Variance;
        double usualDifference = (LeastDifference * LeastDifference) + ScatterBeyondChance([new(own, 1), .. neighbours]);
        double gapVariance = gapByChance + TrueDifference(usualDifference, gap, gapByChance);

        // No neighbour gets more than its weight beside the site's own.
        double share = Math.Min(unshared / gapVariance, total / (1 + total));
        if (share < LeastWeight)
        {
            return SharedShape.None(own.Shape);
        }

        double variance = own.Shape.Variance - (2 * share * unshared) + (share * share * gapVariance);
        return new(own.Shape, new(own.Shape.Mean + (share * gap), variance), neighbours.Length, share);
    }

    /// <summary>The weighted mean of some estimates, and its variance given the storms that they share.</summary>
    private static ShapeEstimate MeanOf(Nearby<ShapeSurvey>[] sites)
    {
        double total = sites.Sum(site => site.Weight);
        double products = sites.Sum(one => sites.Sum(other => one.Weight * other.Weight * one.Survey.CovarianceWith(other.Survey)));
        return new(sites.Sum(site => site.Weight * site.Survey.Shape.Mean) / total, products / (total * total));
    }

    /// <summary>The variance of the true shapes among some sites: that of their estimates, less what their errors explain.</summary>
    private static double ScatterBeyondChance(Nearby<ShapeSurvey>[] sites)
    {
        ShapeEstimate mean = MeanOf(sites);
        double total = sites.Sum(site => site.Weight);
        double seen = sites.Sum(site => site.Weight * Math.Pow(site.Survey.Shape.Mean - mean.Mean, 2)) / total;
        double byChance = (sites.Sum(site => site.Weight * site.Survey.Shape.Variance) / total) - mean.Variance;
        return Math.Max(0, seen - byChance);
    }

    /// <summary>
    /// The variance h² of the true difference. A t is a normal whose variance is uncertain, which the EM algorithm estimates.
    /// </summary>
    /// <param name="usual">The square of the t prior's scale.</param>
    /// <param name="gap">The difference between the estimates.</param>
    /// <param name="byChance">The variance that their errors give it.</param>
    private static double TrueDifference(double usual, double gap, double byChance)
    {
        const int Steps = 30;
        double variance = usual;
        for (int step = 0; step < Steps; step++)
        {
            double kept = variance / (variance + byChance);
            variance = ((Freedom * usual) + Math.Pow(kept * gap, 2) + (kept * byChance)) / (Freedom + 1);
        }

        return variance;
    }
}
