using Stormtail.IO.Reading.Tables;
using Stormtail.Records;

namespace Stormtail.IO.Reading.Meaning;

/// <summary>What a column is for, where it is not a variable.</summary>
internal enum ColumnRole
{
    None,
    Year,
    Month,
    Day,
    DayOfYear,
    Hour,
    Minute,
    Second,
    YearAndMonth,
    DayAndClock,
    Date,
    Time,
    Latitude,
    Longitude,
    Station,
    Flag,
    VariableName,
    Value,
    Unit,
}

/// <summary>The variable that a column seems to hold.</summary>
/// <param name="Variable">The variable.</param>
/// <param name="Rank">0 for the best possible match, and more for each thing that makes another column preferable.</param>
/// <param name="Ideas">What its name says.</param>
/// <param name="Doubt">The words of its name that were not understood.</param>
/// <param name="Height">The height of a wind, in metres.</param>
internal sealed record Recognition(Variable Variable, double Rank, Idea Ideas, string Doubt, double? Height);

/// <summary>Tells what a column holds from its standard name, its name and its description, in that order.</summary>
internal static class Vocabulary
{
    public const string PartOfSea = "only a part of the sea";

    private const double DoubtPenalty = 10;
    private const Idea Senses = Idea.To | Idea.From;
    private const Idea Subjects = Idea.Wave | Idea.Wind | Idea.Current | Idea.Sea | Idea.Water | Idea.Air | Idea.Surge | Idea.Direction | Idea.Period | Idea.Significant;

    private static readonly (ColumnRole Role, string[] Keys)[] Roles =
    [
        (ColumnRole.Year, "year years yr yy yyyy y aa aaaa ano anio anno an annee jahr jaar ar aar jj jjjj modelyear vuosi год 年".Split(' ')),
        (ColumnRole.Month, "month mon mth mo mm m mes mois monat maand maned maaned manad mnd mese kuukausi месяц 月".Split(' ')),
        (ColumnRole.Day, "day dd d dy da dia jour tag tt dag giorno paiva день 日".Split(' ')),
        (ColumnRole.DayOfYear, "doy dayofyear yday yearday jday julianday".Split(' ')),
        (ColumnRole.Hour, "hour hours hr hrs hh h hhmm hhmmss hrmn hora heure stunde uur ora timme hourutc час 时 時".Split(' ')),
        (ColumnRole.Minute, "minute minutes min mn mi nn minuto minutt minut minuut 分".Split(' ')),
        (ColumnRole.Second, "second seconds sec ss s segundo seconde sekunde sekund".Split(' ')),
        (ColumnRole.YearAndMonth, ["ccyymm", "yyyymm"]),
        (ColumnRole.DayAndClock, ["ddhhmm"]),
        (ColumnRole.Date, "date dates fecha datum dato data yyyymmdd yymmdd ymd дата 日期".Split(' ')),
        (ColumnRole.Time, ("time times t datetime timestamp datenum epoch dateheure datahora fechahora tiempo tempo temps zeit uhrzeit zeitstempel tijd datumtijd tid tidspunkt "
            + "klokkeslett yyyymmddhh yyyymmddhhmm yyyymmddhhmmss yymmddhh ymdh validtime unixtime время 时间").Split(' ')),
        (ColumnRole.Latitude, "lat latitude latitud latitudine breite breddegrad".Split(' ')),
        (ColumnRole.Longitude, "lon long lng longitude longitud longitudine lengdegrad".Split(' ')),
        (ColumnRole.Station, "station stationid stationname stn stnid site siteid sitename buoy buoyid location point platform platformid platformcode estacion stasjon".Split(' ')),
        (ColumnRole.VariableName, "variable variablename parameter param element elementid quantity grootheid grootheidcode".Split(' ')),
        (ColumnRole.Value, "value val valor valeur wert verdi waarde numeriekewaarde".Split(' ')),
        (ColumnRole.Unit, "unit units unidad einheit enhet eenheid eenheidcode".Split(' ')),
    ];

    public static bool Knows(ColumnLabel label) => RoleOf(label) != ColumnRole.None || Recognise(label) is not null;

    public static ColumnRole RoleOf(ColumnLabel label)
    {
        Heading heading = Heading.Parse(label.Name);
        if (label.Qualifies.Length > 0 || heading.Words.Any(word => (Glossary.OfWord(word) & Idea.Flag) != 0))
        {
            return ColumnRole.Flag;
        }

        string key = heading.Key;
        ColumnRole role = Array.Find(Roles, entry => entry.Keys.Contains(key)).Role;
        return role != ColumnRole.None ? role
            : heading.Words.Any(word => word is "time" or "datetime" or "timestamp" or "since") && Recognise(label) is null ? ColumnRole.Time
            : heading.Words is ["date" or "fecha" or "datum", ..] ? ColumnRole.Date
            : ColumnRole.None;
    }

    public static Recognition? Recognise(ColumnLabel label) => Recognise(label, out _);

    /// <param name="label">The column.</param>
    /// <param name="whyNot">Why a column that looks like a variable is not taken for one; otherwise empty.</param>
    public static Recognition? Recognise(ColumnLabel label, out string whyNot)
    {
        Phrase name = new(label.Name);
        Phrase? standard = label.StandardName is "" or "unknown" ? null : new(label.StandardName);
        Phrase[] phrases = [.. new[] { standard, name, label.Description is "" ? null : new Phrase(label.Description) }.OfType<Phrase>()];
        Phrase? source = phrases.FirstOrDefault(phrase => Interpret(phrase) is not null);
        Phrase[] deciding = source is not null && source == standard ? [source] : phrases;
        whyNot = deciding.Any(phrase => phrase.IsPartOfSea && (source is not null || phrase.Has(Idea.Wave) || phrase.Has(Idea.Swell))) ? PartOfSea
            : source is null && phrases.Any(phrase => phrase.Has(Idea.Period) && !phrase.IsOther)
                ? "a period of unknown kind: name it in input.columns as tp, t02, t01 or te"
            : "";

        // A description may mention anything in passing, so beside a known name only a maximum height counts against it.
        bool isOther = deciding.Any(phrase => phrase == name || phrase == source ? phrase.IsOther : phrase.Has(Idea.Maximum | Idea.Height));
        bool isUnrelated = label.StandardName.Contains('_') && (standard!.Ideas & Subjects) == 0;
        if (source is null || whyNot.Length > 0 || isOther || isUnrelated || label.Qualifies.Length > 0 || name.Has(Idea.Flag))
        {
            return null;
        }

        (Variable variable, double rank) = Interpret(source)!.Value;
        Dimension? expected = source.Has(Idea.Frequency) && !source.Has(Idea.Period) ? Dimension.Frequency : Units.Find(variable.Unit)?.Dimension;
        if ((Units.Find(label.Unit) ?? name.Unit) is { } unit && unit.Dimension != expected)
        {
            whyNot = $"in {unit.Name}, so not {variable.Name}";
            return null;
        }

        bool isWind = source.Has(Idea.Wind) && !source.Has(Idea.Wave);
        double? height = !isWind ? null : label.Height ?? phrases.Select(phrase => phrase.Level).FirstOrDefault(level => level is not null);
        string doubt = source == name ? DoubtIn(name, variable, isWind) : "";
        rank += source == name ? (doubt.Length > 0 ? DoubtPenalty : 0) : PenaltyForName(name, source);
        rank += !isWind ? 0 : height > 0 ? Math.Abs(Math.Log(height.Value / 10)) : 0.125;
        return new Recognition(variable, rank, (source.Ideas & ~Senses) | SenseOf(phrases, label.Unit), doubt, height);
    }

    /// <summary>The words and numbers of a name that were not understood. The brackets of a direction hold all manner of things.</summary>
    private static string DoubtIn(Phrase name, Variable variable, bool isWind) =>
        variable.Kind == VariableKind.Direction && !name.HasUnknownName && name.Level is null
            ? ""
            : string.Join(' ', name.UnknownWords.Concat(!isWind && name.Level > 0 ? [Invariant($"{name.Level}")] : []));

    /// <summary>Where metadata give several columns the same meaning, their own names set them in order.</summary>
    private static double PenaltyForName(Phrase name, Phrase metadata) =>
        name.IsPartOfSea || name.IsOther ? 2 * DoubtPenalty
        : name.Has(Idea.Lesser) ? 1
        : Interpret(name) is null ? 0.25 + (metadata.UnknownWords.Count / 8.0)
        : 0;

    /// <summary>"To" or "from", as the first phrase to say just one of them has it, or else the unit.</summary>
    private static Idea SenseOf(Phrase[] phrases, string unit) => phrases.Concat(unit.Length > 3 ? [new Phrase(unit)] : [])
        .Select(phrase => phrase.Ideas & Senses).FirstOrDefault(sense => sense is Idea.To or Idea.From);

    private static (Variable Variable, double Rank)? Interpret(Phrase phrase)
    {
        bool Has(Idea idea) => phrase.Has(idea);
        bool isWave = Has(Idea.Wave) || Has(Idea.Swell), isWind = Has(Idea.Wind) && !isWave && !Has(Idea.Period) && !Has(Idea.Significant);
        bool isCurrent = !isWave && !isWind && (Has(Idea.Current) || (Has(Idea.Water) && (Has(Idea.Speed) || Has(Idea.East) || Has(Idea.North))));
        bool isPlain = !phrase.HasUnknownName;
        double lesser = Has(Idea.Lesser) ? 1 : 0;
        if (isWind || isCurrent)
        {
            Components vector = isWind ? Components.Wind : Components.Current;
            return Has(Idea.Direction) ? (vector.Speed.OwnDirection, lesser)
                : Has(Idea.East) != Has(Idea.North) ? (Has(Idea.East) ? vector.East : vector.North, 0)
                : Has(Idea.Peak) ? null
                : Has(Idea.Speed) ? (vector.Speed, 0)
                : isPlain && (phrase.Ideas & ~(Idea.Wind | Idea.Current | Idea.Filler | Idea.Mean)) == Idea.None ? (vector.Speed, 2)
                : null;
        }

        Variable? period = Has(Idea.Peak) ? Variable.Tp
            : Has(Idea.InverseMoment) || Has(Idea.Energy) ? Variable.Te
            : Has(Idea.SecondMoment) ? Variable.T02
            : Has(Idea.FirstMoment) ? Variable.T01
            : null;
        return Has(Idea.Surge) ? (isWave || Has(Idea.Speed) || Has(Idea.Direction) || !isPlain ? null : (Variable.Surge, 0))
            : Has(Idea.Air | Idea.Density) ? (Variable.AirDensity, 0)
            : Has(Idea.Spread) ? (isWave || Has(Idea.Direction) || isPlain ? (Variable.Spread, Has(Idea.Peak) ? 1 : 0) : null)
            : Has(Idea.Direction) ? (isWave || isPlain ? (Variable.Direction, (Has(Idea.Mean) ? 0 : Has(Idea.Peak) ? 2 : 1) + (isWave ? 0 : 0.5)) : null)
            : Has(Idea.Period) ? (period is null || Has(Idea.Height) ? null : (period, lesser))
            : Has(Idea.Frequency | Idea.Peak) ? (Variable.Tp, 3)
            : Has(Idea.Height | Idea.Significant) ? (Variable.Hs, lesser + (Has(Idea.SecondMoment) ? 1 : 0))
            : Has(Idea.Height) && isWave && !Has(Idea.Mean) && isPlain && phrase.Level is null ? (Variable.Hs, 3)
            : phrase.Ideas is Idea.Season or (Idea.Season | Idea.Filler) && isPlain ? (Variable.Season, 0)
            : null;
    }
}
