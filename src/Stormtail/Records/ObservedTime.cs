namespace Stormtail.Records;

/// <summary>For each part of the year, the number of years in which a storm then would have been seen.</summary>
/// <param name="YearsByDegree">That number for each of the 360 degrees of season.</param>
internal sealed record ObservedTime(double[] YearsByDegree)
{
    /// <summary>A storm outlasts a gap of this many hours, so that much of every gap counts as observed.</summary>
    public const double BridgedHours = 12;

    public double Years => YearsByDegree.Average();

    /// <summary>Whole years with no gap.</summary>
    public static ObservedTime Whole(double years) => new([.. Enumerable.Repeat(years, 360)]);

    public static ObservedTime Of(SeaStateRecord record, Sampling sampling)
    {
        double[] years = new double[360];
        double degreesPerHour = 360 / record.Calendar.HoursPerYear;
        for (int i = 0; i < sampling.Rows.Length; i++)
        {
            double season = sampling.Seasons[i];
            double end = season + (CoveredHours(record, sampling, i) * degreesPerHour);
            for (int degree = (int)season; degree < end; degree++)
            {
                years[degree % 360] += Math.Min(end, degree + 1) - Math.Max(season, degree);
            }
        }

        return new(years);
    }

    /// <summary>The time that one of a sampling's values stands for, with a short gap after it bridged.</summary>
    public static double CoveredHours(SeaStateRecord record, Sampling sampling, int index) => index + 1 == sampling.Rows.Length
        ? sampling.Hours[index]
        : Math.Min(
            (record.Seconds[sampling.Rows[index + 1]] - record.Seconds[sampling.Rows[index]]) / 3600.0,
            Math.Max(BridgedHours, sampling.Hours[index]));

    /// <summary>The mean number of years between two seasons, 0 ≤ from &lt; to ≤ 360.</summary>
    public double YearsIn(double from, double to)
    {
        double sum = 0;
        for (int degree = (int)from; degree < Math.Min(to, 360); degree++)
        {
            sum += YearsByDegree[degree] * (Math.Min(to, degree + 1) - Math.Max(from, degree));
        }

        return sum / (to - from);
    }
}
