using Stormtail.Criteria;
using Stormtail.Records;

namespace Stormtail.Everyday;

/// <summary>The sea that goes with one class of wind speed. A value that cannot be given is NaN.</summary>
/// <param name="WindSpeed">The middle of the class.</param>
/// <param name="Share">The share of the year in the class.</param>
/// <param name="HighestHs">The record's highest Hs in the class.</param>
/// <param name="Normal">The normal sea state.</param>
/// <param name="Severe">The severe sea state.</param>
internal sealed record WindClass(double WindSpeed, double Share, double HighestHs, NormalSeaState Normal, SevereSeaState Severe);

/// <summary>The mean Hs at some wind speed, and the mean, 5% and 95% values of Tp.</summary>
internal sealed record NormalSeaState(double Hs, double Tp, double TpLow, double TpHigh);

/// <summary>The sea states by wind speed that offshore wind turbines are designed to.</summary>
/// <param name="Classes">The classes of wind speed that the record has.</param>
/// <param name="Misalignment">How wind and waves line up; null without both directions.</param>
/// <param name="Note">What limits all the values; empty where there is nothing to say.</param>
internal sealed record OffshoreWind(IReadOnlyList<WindClass> Classes, Misalignment? Misalignment, string Note)
{
    /// <summary>The width of a class of wind speed, in m/s. The classes are centred on its multiples.</summary>
    public const double ClassWidth = 2;

    /// <summary>The return period of the severe sea state, in years.</summary>
    public const double SeverePeriod = 50;

    /// <summary>The return periods of the extreme sea states, in years.</summary>
    public static IReadOnlyList<double> ExtremePeriods { get; } = [1, 50];

    /// <param name="record">A record with Hs and wind speed.</param>
    /// <param name="toHub">Takes a wind speed of the record to hub height.</param>
    /// <param name="contour">The contour of Hs and the record's wind speed at <see cref="SeverePeriod"/>; null where there is none.</param>
    /// <returns>The sea states; null where waves and wind are never known together for long enough.</returns>
    public static OffshoreWind? Of(SeaStateRecord record, Func<double, double> toHub, Contour? contour)
    {
        AllSeaStates seaStates = new(record);
        Series hs = record.Find(Variable.Hs)!;
        Series wind = new(Variable.WindSpeed, record.Find(Variable.WindSpeed)!.Data.Select(toHub));
        TimeWeights weights = seaStates.Weigh(hs, wind);
        if (weights.Rows.Length == 0)
        {
            return null;
        }

        int count = (int)((weights.Rows.Max(row => wind.Data[row.Row]) / ClassWidth) + 0.5) + 1;
        ScatterAxis speeds = new(wind, new(-ClassWidth / 2, ClassWidth, count));
        double[] periods = PeakPeriods(record);
        SevereSeaStates severe = new(contour, toHub, hs.Data, periods);
        WindClass Summarise(IGrouping<int, WeightedRow> rows)
        {
            WeightedRow[] inClass = [.. rows];
            TimeDistribution heights = TimeDistribution.Of(inClass, hs.Data);
            TimeDistribution tp = TimeDistribution.Of(inClass, periods);
            double speed = speeds.Classes.Middle(rows.Key);
            NormalSeaState normal = new(heights.Mean, tp.Mean, tp.Quantile(0.05), tp.Quantile(0.95));
            return new(speed, heights.Weight, heights.Maximum, normal, severe.At(speed, heights));
        }

        WindClass[] classes = [.. weights.Rows.GroupBy(speeds.IndexOf).OrderBy(rows => rows.Key).Select(Summarise)];
        return new(classes, Misalignment.Of(seaStates, speeds), weights.NoteFor(weights.MissingMonths));
    }

    /// <summary>Tp in every row, from whichever period the record has; NaN where it has none.</summary>
    private static double[] PeakPeriods(SeaStateRecord record)
    {
        PeriodSource? source = WavePeriods.Find(Variable.Tp, [.. record.Series.Select(series => series.Variable)]);
        return source is null ? [.. Enumerable.Repeat(double.NaN, record.Count)] : Array.ConvertAll(record.Series[source.Column].Data, source.From);
    }
}
