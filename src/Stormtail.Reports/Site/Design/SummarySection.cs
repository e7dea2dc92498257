using Stormtail.Criteria;
using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Reports.Pages;
using Stormtail.Storms;
using Stormtail.Studies;

namespace Stormtail.Reports.Site;

/// <summary>The first screen: the title block, the record, the lead table and the verdicts.</summary>
internal static class SummarySection
{
    public static Section Create(ReportContext context) => new Section("")
        .Facts(TitleBlock.Of(context.Results.Settings.Report))
        .Facts([.. Facts(context)])
        .Table(LeadTable(context))
        .Table(VerdictTable.Create(context));

    private static Table LeadTable(ReportContext context) => DesignWaveSection.HasTables(context)
        ? DesignWaveSection.Omni(context, "Design waves for all directions and the whole year", context.Periods)
        : ReturnValueSection.DesignTable(context);

    private static IEnumerable<(string, string)> Facts(ReportContext context)
    {
        MetoceanRecord record = context.Study.Record;
        if (record.Source is { Latitude: double north, Longitude: double east })
        {
            yield return ("Position of the data", $"{Degrees(north, "N", "S")}, {Degrees(Circular.Difference(east, 0), "E", "W")}");
        }

        if (record is SeaStateRecord series)
        {
            string Day(long seconds) => series.Calendar.Format(seconds).Split('T')[0];

            yield return ("Record", $"{Day(series.Seconds[0])} to {Day(series.Seconds[^1])}");
            yield return ("Time step", $"{Numbers.Plain(series.StepHours, 3)} h");
        }
        else
        {
            yield return ("Record", "a table of storm peaks");
        }

        double? depth = context.Study.Settings.Depth;
        if (depth is not null || (context.HasWaves && record is SeaStateRecord))
        {
            yield return ("Water depth", depth is null ? "not given" : $"{Numbers.Plain(depth)} m");
        }

        StormSet set = context.LeadingModel.Storms;
        yield return ("Observed", $"{Numbers.Fixed(record.ObservedYears, 1)} years");
        yield return ("Storms", $"{Numbers.Fixed(set.Storms.Count)} ({Numbers.Fixed(set.Storms.Count / set.Observed.Years)} a year)");
        yield return ($"Highest {set.Defining.InSentence()}", context.Leading.WithUnit(set.Storms.Max(storm => storm.Peak)));
        yield return ("Design estimate", context.Estimate.Name());
        if (context.Study.Settings is { Preset: { } preset } settings)
        {
            yield return ("Preset", Preset.Label(preset, settings.PresetOverrides));
        }
    }

    private static string Degrees(double angle, string positive, string negative) =>
        $"{Numbers.Fixed(Math.Abs(angle), 2)}° {(angle < 0 ? negative : positive)}";
}
