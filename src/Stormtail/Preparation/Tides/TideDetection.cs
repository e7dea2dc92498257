using MathNet.Numerics.Statistics;
using Stormtail.Numerics;
using Stormtail.Records;
using static System.FormattableString;

namespace Stormtail.Preparation;

/// <summary>Finds a tide that has been left in the surge, where it would be scaled up with every storm.</summary>
internal sealed class TideDetection : IPreparationStep
{
    // Weather puts next to nothing at the moon's exact speeds, and a gauge's residual keeps a few percent there. A tide with this
    // share of the variance has an amplitude of half the series' standard deviation.
    private const double TidalShare = 0.1;

    // With fewer values, or in less than a month, chance alone could reach that share.
    private const int LeastValues = 500, LeastDays = 28;

    public string Name => "Tide in the surge";

    /// <summary>The largest lunar constituents of a series, where they explain enough of it to call it tidal; otherwise null.</summary>
    public static LunarSignal? Find(long[] seconds, params double[][] components)
    {
        int[] rows = Missing.RowsPresent(components[0]);
        if (rows.Length < LeastValues || seconds[rows[^1]] - seconds[rows[0]] < LeastDays * RecordCalendar.SecondsPerDay)
        {
            return null;
        }

        HarmonicTerm[] terms = [.. components.SelectMany(values => HarmonicAnalysis.Fit(seconds, values, Constituents.Lunar)!.Tide.Terms)];
        double share = terms.Sum(term => term.Amplitude * term.Amplitude / 2) / components.Sum(Variance);
        return share is >= TidalShare and < double.PositiveInfinity ? new(terms.MaxBy(term => term.Amplitude)!, Math.Min(share, 1)) : null;
    }

    /// <summary>The variance of the values that are present.</summary>
    public static double Variance(double[] values) => ArrayStatistics.PopulationVariance(Missing.ValuesPresent(values));

    public StepResult Apply(MetoceanRecord record)
    {
        if (record is not SeaStateRecord seaStates || record.Find(Variable.Surge) is not { } surge
            || Find(seaStates.Seconds, surge.Data) is not { } signal)
        {
            return new(record, "");
        }

        string message =
            Invariant($"surge holds a tide: {signal.Largest.Constituent.Name} has an amplitude of {signal.Largest.Amplitude:0.00} m in it, ")
            + Invariant($"and the moon's chief constituents are {100 * signal.Share:0}% of its variance. ")
            + "The tide would grow with the storms, so the values of surge and crest_level cannot be trusted. "
            + "Name that column as input.columns.water_level, and Stormtail takes the tide out.";
        return new(record, "") { Findings = [new(FindingCodes.Tide, message)] };
    }
}

/// <summary>The moon's tide in a series.</summary>
/// <param name="Largest">Its largest constituent.</param>
/// <param name="Share">Its share of the series' variance.</param>
internal sealed record LunarSignal(HarmonicTerm Largest, double Share);
