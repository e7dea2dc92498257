using Stormtail.Numerics;
using Stormtail.Records;

namespace Stormtail.Preparation;

/// <summary>What a harmonic analysis found.</summary>
/// <param name="Tide">The constituents that the record resolves.</param>
/// <param name="Mean">The mean level at the time of the last value.</param>
/// <param name="TrendPerYear">How fast the mean level rises; zero where no trend is fitted.</param>
/// <param name="EndSeconds">The time of the last value.</param>
internal sealed record HarmonicFit(HarmonicTide Tide, double Mean, double TrendPerYear, long EndSeconds)
{
    public double MeanAt(long seconds) => Mean + (TrendPerYear * (seconds - EndSeconds) / HarmonicAnalysis.SecondsPerYear);

    public bool Resolves(IEnumerable<Constituent> constituents) => constituents.All(one => Tide.Terms.Any(term => term.Constituent == one));
}

/// <summary>Fits a mean, a trend and tidal constituents to values at any times, by least squares with nodal corrections.</summary>
/// <remarks>
/// A constituent is fitted if the more important ones leave enough of it unexplained at the record's own times. That is
/// a form of Rayleigh's criterion that also covers gaps and the aliasing of a long step.
/// The products of the columns cost the most, so they come from a sample of the rows. Iterative refinement on all rows then
/// gives the solution for the whole record.
/// </remarks>
internal sealed class HarmonicAnalysis
{
    public static readonly double SecondsPerYear = 3600 * RecordCalendar.Standard.HoursPerYear;

    // The sample's own solution is a few millimetres out, and each pass leaves √(columns / rows) of that, about a seventh.
    private const int SampledRows = 12_000, Passes = 2;

    // A coefficient's error goes as 1/√(share unexplained × years). Half is asked of a record of a year or less, and less of a longer
    // one, down to a share at which two constituents of one speed differ by little more than the errors of their nodal corrections.
    private const double UsualShare = 0.5, LeastShare = 0.04;

    // In a shorter record a trend would be the difference between one year's weather and the next's.
    private const double LeastTrendYears = 3;

    // The mean square of a sine, and of a line that falls from zero to −1 once its mean is taken off.
    private const double SineSquare = 0.5, LineSquare = 1.0 / 12;

    private readonly long[] seconds;
    private readonly double[] values, row;
    private readonly HarmonicBasis basis;

    private HarmonicAnalysis(long[] seconds, double[] values, IReadOnlyList<Constituent> candidates)
    {
        (this.seconds, this.values, basis) = (seconds, values, new(candidates));
        row = new double[basis.Length + 2];
    }

    private int MeanColumn => basis.Length;

    private int TrendColumn => basis.Length + 1;

    private double SpanSeconds => Math.Max(1, seconds[^1] - seconds[0]);

    /// <param name="seconds">The times in UTC, rising, in seconds of the standard calendar.</param>
    /// <param name="values">A value for each time; NaN where it is missing.</param>
    /// <param name="candidates">The constituents to fit where they can be resolved, the most important first.</param>
    /// <returns>Null where there are no values.</returns>
    public static HarmonicFit? Fit(long[] seconds, double[] values, IReadOnlyList<Constituent> candidates)
    {
        double[] present = Missing.ValuesPresent(values);
        long[] times = present.Length == values.Length ? seconds : Array.ConvertAll(Missing.RowsPresent(values), row => seconds[row]);
        return present.Length == 0 ? null : new HarmonicAnalysis(times, present, candidates).Fit(candidates);
    }

    private HarmonicFit Fit(IReadOnlyList<Constituent> candidates)
    {
        int[] all = [.. Enumerable.Range(0, seconds.Length)], sample = all.Length > SampledRows ? SampleRows() : all;
        ResolvedColumns columns = new(Products(sample));
        columns.TryAdd(0, MeanColumn);
        if (SpanSeconds >= LeastTrendYears * SecondsPerYear)
        {
            columns.TryAdd(UsualShare * LineSquare, TrendColumn);
        }

        double leastSquare = SineSquare * Math.Clamp(UsualShare / ObservedYears(), LeastShare, UsualShare);
        int[] resolved = [.. Enumerable.Range(0, candidates.Count).Where(index => columns.TryAdd(leastSquare, index, basis.SineOf(index)))];

        double[] coefficients = new double[row.Length];
        foreach (int[] rows in Enumerable.Repeat(all, sample == all ? 0 : Passes).Prepend(sample))
        {
            Kernels.AddScaled<double>(coefficients, 1, columns.Solve(ResidualMoments(rows, coefficients)));
        }

        HarmonicTerm Term(int index)
        {
            (double cosine, double sine) = (coefficients[index], coefficients[basis.SineOf(index)]);
            return new(candidates[index], double.Hypot(cosine, sine), Circular.Wrap(double.RadiansToDegrees(Math.Atan2(sine, cosine))));
        }

        HarmonicTide tide = new([.. resolved.Select(Term).OrderBy(term => term.Constituent.Speed)]);
        return new(tide, coefficients[MeanColumn], coefficients[TrendColumn] * SecondsPerYear / SpanSeconds, seconds[^1]);
    }

    /// <summary>The days on which there is a value, in years.</summary>
    private double ObservedYears()
    {
        int days = 1;
        for (int index = 1; index < seconds.Length; index++)
        {
            days += seconds[index] / RecordCalendar.SecondsPerDay == seconds[index - 1] / RecordCalendar.SecondsPerDay ? 0 : 1;
        }

        return days / RecordCalendar.Standard.DaysPerYear;
    }

    /// <summary>Evenly spaced rows would alias one constituent onto another, so each is drawn at random from its own part.</summary>
    private int[] SampleRows()
    {
        RandomStream random = new(0);
        return [.. Enumerable.Range(0, SampledRows).Select(part => (int)((part + random.Uniform()) * seconds.Length / SampledRows))];
    }

    /// <summary>The mean product of each pair of columns, over some rows.</summary>
    private ProfileMatrix Products(int[] rows)
    {
        ProfileMatrix products = new([.. Enumerable.Repeat(row.Length - 1, row.Length)]);
        foreach (int index in rows)
        {
            Load(index);
            products.AddOuter(1.0 / rows.Length, row);
        }

        return products;
    }

    /// <summary>The mean product of each column with what some coefficients leave of the values, over some rows.</summary>
    private double[] ResidualMoments(int[] rows, double[] coefficients)
    {
        double[] moments = new double[row.Length];
        foreach (int index in rows)
        {
            Load(index);
            Kernels.AddScaled<double>(moments, (values[index] - Kernels.Dot(row, coefficients)) / rows.Length, row);
        }

        return moments;
    }

    private void Load(int index)
    {
        basis.At(seconds[index]).CopyTo(row);
        (row[MeanColumn], row[TrendColumn]) = (1, (seconds[index] - seconds[^1]) / SpanSeconds);
    }
}
