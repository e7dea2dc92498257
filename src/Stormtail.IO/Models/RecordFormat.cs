using Stormtail.IO.Archives;
using Stormtail.Records;

namespace Stormtail.IO.Models;

/// <summary>Records, variables and calendars in the model file.</summary>
internal static class RecordFormat
{
    private static readonly StoredNames<VariableKind> Kinds =
        new((VariableKind.Positive, "positive"), (VariableKind.SignedValue, "signed"), (VariableKind.Direction, "direction"));

    public static StoredNames<CalendarKind> Calendars { get; } =
        new((CalendarKind.Standard, "standard"), (CalendarKind.NoLeap, "noleap"), (CalendarKind.AllLeap, "all_leap"), (CalendarKind.Days360, "360_day"));

    public static ArchiveNode Encode(Variable variable) =>
        new("variable") { ["name"] = variable.Name, ["unit"] = variable.Unit, ["kind"] = Kinds.Of(variable.Kind) };

    public static Variable DecodeVariable(ArchiveNode node) => new(node.Text("name"), node.Text("unit"), Kinds.Parse(node.Text("kind")));

    public static ArchiveNode Encode(MetoceanRecord record)
    {
        ArchiveNode node = record is SeaStateRecord seaStates
            ? new("sea states") { ["calendar"] = Calendars.Of(seaStates.Calendar.Kind), ["steps"] = StepsOf(seaStates.Seconds) }
            : new("storm peaks") { ["years"] = record.ObservedYears };
        node["series"] = record.Series.Select(series => new ArchiveNode("series") { ["variable"] = Encode(series.Variable), ["values"] = series.Data });
        node["name"] = record.Source.Name;
        node["latitude"] = record.Source.Latitude;
        node["longitude"] = record.Source.Longitude;
        node["wind height"] = record.Source.WindHeight;
        node["wind minutes"] = record.Source.WindMinutes;
        node["synthetic"] = record.Source.IsSynthetic;
        return node.WithFindings(record.Source.Findings);
    }

    public static MetoceanRecord DecodeRecord(ArchiveNode node)
    {
        Series[] series = node.List("series", one => new Series(one.Get("variable", DecodeVariable), one.Numbers("values")));
        RecordSource source = new()
        {
            Name = node.Text("name"),
            Latitude = node["latitude"] as double?,
            Longitude = node["longitude"] as double?,
            WindHeight = node["wind height"] as double?,
            WindMinutes = node["wind minutes"] as double?,
            IsSynthetic = node.Get<bool>("synthetic"),
            Findings = node.Findings(),
        };
        return node.Kind switch
        {
            "sea states" => new SeaStateRecord(new RecordCalendar(Calendars.Parse(node.Text("calendar"))), SecondsOf(node), series, source),
            "storm peaks" => new StormPeakTable(node.Number("years"), series, source),
            _ => throw node.UnknownKind(),
        };
    }

    /// <summary>The first time and then each step, which are nearly all the same and so take no room once compressed.</summary>
    private static long[] StepsOf(long[] seconds) => [.. seconds.Select((time, row) => row == 0 ? time : time - seconds[row - 1])];

    /// <summary>Format 1 has the times themselves.</summary>
    private static long[] SecondsOf(ArchiveNode node)
    {
        long time = 0;
        return node["seconds"] as long[] ?? Array.ConvertAll(node.Get<long[]>("steps"), step => time += step);
    }
}
