namespace Stormtail.Storms;

/// <summary>
/// How many independent sites some neighbouring ones are worth. A pooled likelihood counts a shared storm once for each
/// site, so its total weight is scaled by the ratio of the variance that its scores would have between independent sites to the variance
/// that they have (the magnitude adjustment of Ribatet, Cooley and Davison, 2012).
/// </summary>
internal static class SharedStorms
{
    /// <summary>
    /// From 1, for copies of one site, to the number of sites. Each month of the record gives each site a score for the rate of
    /// storms, for the level of each variable and for the upper tail; whichever the sites share most decides.
    /// </summary>
    /// <param name="sites">Each site's storms, with the same variables.</param>
    public static double EffectiveSites(IReadOnlyList<StormSet> sites)
    {
        int[][] months = [.. sites.Select(set => set.Storms.Select(storm => MonthOf(set, storm)).ToArray())];
        int[] all = [.. months.SelectMany(site => site).Distinct().Order()];
        double Inflation(Func<int, double[]> scoresOf)
        {
            double apart = 0;
            double[] together = new double[all.Length];
            for (int site = 0; site < sites.Count; site++)
            {
                double[] sums = new double[all.Length];
                foreach ((int month, double score) in months[site].Zip(scoresOf(site)))
                {
                    sums[Array.BinarySearch(all, month)] += score;
                }

                foreach ((int index, double score) in Centred(sums, all).Index())
                {
                    (apart, together[index]) = (apart + (score * score), together[index] + score);
                }
            }

            return apart > 0 ? together.Sum(score => score * score) / apart : 1;
        }

        double[] Level(int site, int variable) =>
            Standardised([.. sites[site].Storms.Select(storm => storm.Values[variable])], months[site]);

        double[] inflations =
        [
            Inflation(site => Array.ConvertAll(months[site], _ => 1.0)),
            Inflation(site => Centred(Array.ConvertAll(Level(site, 0), level => Math.Max(0, level - 1)), months[site])),
            .. Enumerable.Range(0, sites[0].Variables.Count).Select(variable => Inflation(site => Level(site, variable))),
        ];
        return sites.Count / Math.Clamp(inflations.Max(), 1, sites.Count);
    }

    /// <summary>The month of a storm that has a time, counted from January of year 0.</summary>
    public static int MonthOf(StormSet set, Storm storm)
    {
        (int year, int month, _, _) = set.Calendar.ToDate(storm.Seconds!.Value);
        return (12 * year) + month - 1;
    }

    /// <summary>Each value less the mean of its calendar month, which the seasonal splines take up; 0 where it is missing.</summary>
    private static double[] Centred(double[] values, int[] months)
    {
        double[] means = MonthlyMeans(values, months);
        return [.. values.Select((value, index) => double.IsNaN(value) ? 0 : value - means[months[index] % 12])];
    }

    private static double[] Standardised(double[] values, int[] months)
    {
        double[] centred = Centred(values, months), variances = MonthlyMeans(Array.ConvertAll(centred, value => value * value), months);
        return [.. centred.Select((value, index) => value == 0 ? 0 : value / Math.Sqrt(variances[months[index] % 12]))];
    }

    private static double[] MonthlyMeans(double[] values, int[] months) =>
    [
        .. from month in Enumerable.Range(0, 12)
           select values.Where((value, index) => months[index] % 12 == month && !double.IsNaN(value)).DefaultIfEmpty().Average(),
    ];
}
