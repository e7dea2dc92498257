using MathNet.Numerics.RootFinding;
using Stormtail.Numerics;

namespace Stormtail.Benchmarks.Basins;

/// <summary>The distribution of storm peaks at one point of a <see cref="KnownBasin"/>.</summary>
/// <remarks>
/// A peak is unit·(1 + 0.45·(exp(ξW) − 1)/ξ), W being a Weibull variable. Unless its power is 1 that is no generalised Pareto
/// distribution, so the fitted model is only an approximation, as it is at sea. The unit follows the season and the fetch.
/// </remarks>
/// <param name="Size">The unit in the open sea, in metres, over the year.</param>
/// <param name="Shape">ξ.</param>
/// <param name="Power">The power of the Weibull variable.</param>
/// <param name="Prevailing">The mean direction of storms.</param>
/// <param name="Fetches">The fetch in kilometres in each of the <see cref="Directions"/>.</param>
internal sealed record KnownPoint(double Size, double Shape, double Power, double Prevailing, double[] Fetches)
{
    public const int Directions = 72;
    public const double OpenFetch = 800, DirectionSpread = 50;

    private const int Seasons = 24;
    private const double Growth = 0.45;

    // Waves spread over 20° to each side, and grow as a power of the fetch.
    private readonly double[] exposures = [.. Enumerable.Range(0, Directions).Select(ray =>
        Enumerable.Range(ray - 4, 9).Average(near => Math.Pow(Fetches[(near + Directions) % Directions] / OpenFetch, 0.35)))];

    /// <summary>The share of its height in the open sea that the usual storm has here.</summary>
    public double Openness => Enumerable.Range(0, Directions).Sum(ray => ShareFrom(ray) * exposures[ray]);

    /// <summary>The peak that is exceeded with some probability by storms from one direction in one season.</summary>
    public double Peak(double survival, double direction, double season)
    {
        double weibull = Math.Pow(Math.Abs(Math.Log(survival)), 1 / Power);
        return Unit((int)(direction * Directions / 360) % Directions, season) * (1 + (Growth * (Math.Exp(Shape * weibull) - 1) / Shape));
    }

    /// <summary>The level that a storm exceeds with some probability.</summary>
    public double LevelExceeded(double probability)
    {
        double Survival(double level) => Enumerable.Range(0, Directions).Sum(ray =>
            ShareFrom(ray) * Enumerable.Range(0, Seasons).Average(season => SurvivalOf(level / Unit(ray, 360.0 * season / Seasons))));

        return Bisection.FindRoot(level => (Survival(level) / probability) - 1, 0.1 * Size, 100 * Size, accuracy: 1e-4);
    }

    private double Unit(int ray, double season) => Size * exposures[ray] * Math.Exp(0.25 * double.CosPi(season / 180));

    private double SurvivalOf(double units)
    {
        double inner = 1 + (Shape * Math.Max(0, units - 1) / Growth);
        return inner <= 0 ? 0 : Math.Exp(-Math.Pow(Math.Abs(Math.Log(inner) / Shape), Power));
    }

    /// <summary>The share of storms that come from between one direction and the next.</summary>
    private double ShareFrom(int ray)
    {
        const double Width = 360.0 / Directions;
        double off = Circular.Difference((ray + 0.5) * Width, Prevailing) / DirectionSpread;
        return Math.Exp(-off * off / 2) * Width / (DirectionSpread * Math.Sqrt(2 * Math.PI));
    }
}
