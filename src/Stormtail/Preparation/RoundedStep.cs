using Stormtail.Numerics;
using Stormtail.Records;

namespace Stormtail.Preparation;

/// <summary>
/// A step whose new values are rounded, far more finely than any instrument reads. A model file then holds them in a fifth of the room.
/// </summary>
internal sealed class RoundedStep(IPreparationStep step) : IPreparationStep
{
    // The digits kept of a series' large values: a tenth of a millimetre in a sea of 5 m. Directions keep a hundredth of a degree.
    private const int Digits = 5, DirectionDecimals = 2, MostDecimals = 15;

    // What is large is judged by this quantile of so many values, and not by the largest, which may be a code for a missing value.
    private const double LargeQuantile = 0.9;
    private const int SampleSize = 2000;

    public string Name => step.Name;

    public StepResult Apply(MetoceanRecord record)
    {
        StepResult result = step.Apply(record);

        // A step that leaves rows out derives no values.
        if (ReferenceEquals(result.Record, record) || result.Record.Count != record.Count)
        {
            return result;
        }

        IEnumerable<Series> rounded = result.Record.Series.Select(series => Rounded(series, record.Find(series.Variable)));
        return result with { Record = result.Record.WithSeries(rounded) };
    }

    /// <summary>A value that the step left alone stays as it was.</summary>
    private static Series Rounded(Series series, Series? before)
    {
        if (ReferenceEquals(series, before))
        {
            return series;
        }

        double power = Math.Pow(10, DecimalsOf(series));
        double[] earlier = before?.Data ?? [];
        double[] values = new double[series.Data.Length];
        for (int row = 0; row < values.Length; row++)
        {
            // Adding 0 turns −0 into 0.
            double value = series.Data[row];
            values[row] = row < earlier.Length && earlier[row] == value ? value : (Math.Round(value * power) / power) + 0.0;
        }

        return Series.Adopt(series.Variable, values);
    }

    private static int DecimalsOf(Series series)
    {
        if (series.Variable.Kind == VariableKind.Direction)
        {
            return DirectionDecimals;
        }

        int stride = 1 + (series.Data.Length / SampleSize);
        IEnumerable<double> sizes = Enumerable.Range(0, series.Data.Length / stride).Select(index => Math.Abs(series.Data[index * stride]));
        double large = Quantiles.Of(sizes.Where(size => size > 0), LargeQuantile);
        return double.IsNaN(large) ? MostDecimals : (int)Math.Clamp(Digits - 1 - Math.Floor(Math.Log10(large)), 0, MostDecimals);
    }
}
