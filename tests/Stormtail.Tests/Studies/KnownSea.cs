using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Studies;

namespace Stormtail.Tests.Studies;

/// <summary>Three-hourly sea states whose log Hs is a second-order autoregression about a seasonal mean, with a wandering direction.</summary>
internal static class KnownSea
{
    public const int StepsPerYear = 2922, FirstYear = 1980;

    /// <summary>Hs alone and a small ensemble.</summary>
    public static StudySettings Quick { get; } = new()
    {
        ReturnPeriods = [1, 10, 100],
        Simulation = new() { Members = 40, Storms = 4000 },
        Covariates = new() { Direction = new() { Knots = 8 } },
        Criteria = new() { Sectors = 4 },
    };

    public static Variable Index { get; } = new("index", "", VariableKind.SignedValue);

    /// <summary>Standard normal values with the memory of a sea.</summary>
    public static double[] Weather(int seed, int years)
    {
        const double First = 1.35, Second = -0.42;
        double deviation = Math.Sqrt((1 + Second) * (Math.Pow(1 - Second, 2) - (First * First)) / (1 - Second));
        RandomStream random = new(seed);
        double[] values = new double[years * StepsPerYear];
        for (int step = 2; step < values.Length; step++)
        {
            values[step] = (First * values[step - 1]) + (Second * values[step - 2]) + (deviation * random.Normal());
        }

        return values;
    }

    public static Series Heights(double[] weather, Func<int, double>? logFactor = null) => new(Variable.Hs, weather.Select((value, step) =>
        2 * Math.Exp((0.3 * value) + (0.2 * double.CosPi(2.0 * step / StepsPerYear)) + (logFactor?.Invoke(step) ?? 0))));

    public static Series Directions(int seed, int years)
    {
        RandomStream random = new RandomStream(seed).Fork("directions");
        (double direction, double turn) = (0, 0);
        return new(Variable.Direction, Enumerable.Range(0, years * StepsPerYear).Select(_ => direction += turn = (0.5 * turn) + (6 * random.Normal())));
    }

    public static SeaStateRecord Record(params Series[] series) => Record(new RecordSource(), [], series);

    public static SeaStateRecord Record(RecordSource source, IReadOnlyList<SeaStateRecord> neighbours, params Series[] series)
    {
        long start = RecordCalendar.Standard.ToSeconds(FirstYear, 1, 1);
        return new(RecordCalendar.Standard, [.. Enumerable.Range(0, series[0].Values.Length).Select(step => start + (3 * 3600L * step))], series, source) { Neighbours = neighbours };
    }

    /// <summary>The level that one storm in so many years exceeds with no factor, counted in a thousand years of the process.</summary>
    public static double TrueLevel(double returnPeriod) => LongRunPeaks.Value[^(int)(1000 / returnPeriod)];

    private static Lazy<double[]> LongRunPeaks { get; } = new(() => Quantiles.Sorted(Heights(Weather(0, 1000)).Data.Chunk(80).Select(days => days.Max())));
}
