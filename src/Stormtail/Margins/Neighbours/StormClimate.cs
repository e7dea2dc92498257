using Stormtail.Storms;

namespace Stormtail.Margins;

/// <summary>
/// A few traits of a site's storms that a record shows well, by which to tell whether another site has the same kind of sea. None rests on
/// the very largest storms, or sites would be chosen for agreeing by chance about the tail.
/// </summary>
/// <param name="LogSpread">The log of the standard deviation of the storms' sizes.</param>
/// <param name="Direction">The mean unit vector of the larger storms' directions; NaN where they have none.</param>
/// <param name="Season">The same of their seasons.</param>
internal sealed record StormClimate(double LogSpread, double[] Direction, double[] Season)
{
    private const double LargerShare = 0.2;

    // Each of these differences leaves 0.6 of a neighbour's weight, and twice as much leaves 0.14: storms a quarter higher, storms
    // that come from about 30° further round, and a storm season about a month and a half later.
    private const double SpreadDifference = 0.22, DirectionDifference = 0.4, SeasonDifference = 0.5;

    public static StormClimate Of(StormSet set)
    {
        double mean = set.Storms.Average(storm => storm.Size);
        double variance = set.Storms.Average(storm => (storm.Size - mean) * (storm.Size - mean));
        Storm[] larger = [.. set.Storms.OrderByDescending(storm => storm.Size).Take((int)(LargerShare * set.Storms.Count))];
        double[] MeanVector(Func<Storm, double> degrees) =>
            [larger.Average(storm => double.CosPi(degrees(storm) / 180)), larger.Average(storm => double.SinPi(degrees(storm) / 180))];

        return new(Math.Log(variance) / 2, MeanVector(storm => storm.Direction), MeanVector(storm => storm.Season));
    }

    /// <summary>From 1 for the same climate toward 0: exp(−d²/2), d being the distance in units of the differences above.</summary>
    public double LikenessTo(StormClimate other)
    {
        double[] differences =
        [
            (LogSpread - other.LogSpread) / SpreadDifference,
            .. Direction.Zip(other.Direction, (one, another) => (one - another) / DirectionDifference),
            .. Season.Zip(other.Season, (one, another) => (one - another) / SeasonDifference),
        ];
        return Math.Exp(-differences.Where(double.IsFinite).Sum(difference => difference * difference) / 2);
    }
}
