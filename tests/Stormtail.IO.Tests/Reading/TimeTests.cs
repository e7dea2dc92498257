using System.Globalization;
using Stormtail.IO.Reading.Times;
using Stormtail.Records;

namespace Stormtail.IO.Tests.Reading;

public sealed class TimeTests
{
    [Theory]
    [InlineData("time", "yyyy-MM-ddTHH:mm:ss.fffZ")]
    [InlineData("time", "yyyy-MM-dd HH:mm:ss 'UTC'")]
    [InlineData("time", "yyyy/M/d H:mm")]
    [InlineData("time", "yyyy-MM-dd-HH")]
    [InlineData("time", "yyyy-MM-dd_HH:mm:ss")]
    [InlineData("time", "yyyy.MM.dd HH.mm")]
    [InlineData("Fecha (GMT)", "yyyy MM dd HH")]
    [InlineData("time", "yyyyMMddTHHmmss")]
    [InlineData("time", "yyyyMMdd HHmm")]
    [InlineData("time", "yyyyMMddHH")]
    [InlineData("time", "yyyyMMddHHmm")]
    [InlineData("time", "yyyyMMddHHmmss")]
    [InlineData("time", "yyMMddHH")]
    [InlineData("time", "dd/MM/yyyy HH:mm")]
    [InlineData("time", "d.M.yyyy H:mm")]
    [InlineData("time", "dd-MM-yy HH:mm")]
    [InlineData("time", "yy-MM-dd HH:mm")]
    [InlineData("time", "M/d/yyyy h:mm:ss tt")]
    [InlineData("time", "M/d/yy H:mm")]
    [InlineData("time", "dd-MMM-yyyy HH:mm:ss")]
    [InlineData("time", "dd-MMM-yy HH:mm")]
    [InlineData("time", "ddMMMyyyy:HH:mm:ss")]
    [InlineData("time", "MMMM d, yyyy h tt")]
    [InlineData("time", "ddd, dd MMM yyyy HH:mm:ss 'GMT'")]
    [InlineData("time", "ddd MMM d HH:mm:ss yyyy")]
    [InlineData("time", "dd/MM/yyyy HH'h'mm")]
    [InlineData("time", "yyyy年M月d日 HH:mm")]
    [InlineData("when", "yyyy-MM-dd HH:mm")]
    [InlineData("date;time", "dd/MM/yyyy;HH:mm:ss")]
    [InlineData("time;date", "h:mm tt;MM/dd/yyyy")]
    [InlineData("date;time", "yyyyMMdd;HHmm")]
    [InlineData("Dato;Time", "dd.MM.yyyy;H")]
    [InlineData("date;hour;minute", "yyyy-MM-dd;H;m")]
    [InlineData("date;time", "yyyy-MM-dd;yyyy-MM-dd HH:mm")]
    [InlineData("date;time", "yyyy-MM-dd;'1899-12-30' HH:mm")]
    [InlineData("issued;valid_time", "'2001-01-01 06:00';yyyy-MM-dd HH:mm")]
    [InlineData("Year;Month;Day;Hour", "yyyy;M;d;H")]
    [InlineData("YY;MM;DD;hh;mm", "yy;MM;dd;HH;mm")]
    [InlineData("Día;Mes;Año;Hora", "d;M;yyyy;HH:mm")]
    [InlineData("year;month;day;hour;min;sec", "yyyy;MMM;d;H;m;s")]
    [InlineData("CCYYMM;DDHHmm", "yyyyMM;ddHHmm")]
    public void EverySpellingGivesTheSameTimes(string header, string format) => Sea.AssertSame(
        Sea.Read(Sea.Text($"{header};hs", row => $"{row.Time.ToString(format, CultureInfo.InvariantCulture)};{row.Hs}")).Record, variables: "hs");

    [Theory]
    [InlineData("de-DE", "d. MMMM yyyy HH:mm")]
    [InlineData("fr-FR", "d MMM yyyy HH:mm")]
    [InlineData("es-ES", "d 'de' MMMM 'de' yyyy HH:mm")]
    [InlineData("nl-NL", "d-MMM-yyyy HH:mm")]
    public void MonthsHaveNamesInOtherLanguages(string culture, string format) =>
        Sea.AssertSame(Sea.Read(Sea.Text("time;hs", row => $"{row.Time.ToString(format, new CultureInfo(culture))};{row.Hs}")).Record, variables: "hs");

    [Theory]
    [InlineData("time", 5.5, "+05:30")]
    [InlineData("time", -8, "-0800")]
    [InlineData("time", -3, " UTC-3")]
    [InlineData("time", 1, " CET")]
    [InlineData("Time (UTC+1)", 1, "")]
    [InlineData("Time (UTC+1)", 1, "+01:00")]
    public void OffsetsAreTakenOff(string header, double hours, string zone) =>
        Sea.AssertSame(Sea.Read(Sea.Text($"{header},hs", row => $"{row.Time.AddHours(hours):s}{zone},{row.Hs}")).Record, variables: "hs");

    [Theory]
    [InlineData("time", null, 36_942, 0.125)]
    [InlineData("datenum", null, 730_902, 0.125)]
    [InlineData("timestamp", null, 982_627_200, 10_800)]
    [InlineData("timestamp", null, 982_627_200_000, 10_800_000)]
    [InlineData("time (hours since 2001-02-19)", null, 24, 3)]
    [InlineData("time", "days since 2001-1-1", 50, 0.125)]
    [InlineData("year", null, 2001 + (50 / 365.0), 0.125 / 365)]
    public void NumbersAreCountedFromTheirOrigin(string header, string? unit, double first, double step) => Sea.AssertSame(
        Sea.Read(Sea.Text($"{header},hs", row => $"{first + ((row.Direction - 200) * step):0.######},{row.Hs}"), new() { TimeUnit = unit }).Record, variables: "hs");

    [Fact]
    public void NumbersWithNoKnownOriginAreRefused() =>
        Sea.AssertRefused(() => Sea.Read(Sea.Text("time,hs", row => $"{3 * row.Direction},{row.Hs}")), "line 2", "'600'", "input.time_unit");

    [Fact]
    public void ModelYearsWithAFractionFindTheirCalendar()
    {
        SeaStateRecord record = (SeaStateRecord)Sea.Read(Sea.Text("time,hs", row => $"{4 + ((row.Direction - 200) / 2920):0.0000000},{row.Hs}")).Record;
        Assert.Equal((CalendarKind.NoLeap, "0004-01-15T21:00:00"), (record.Calendar.Kind, record.Calendar.Format(record.Seconds[^1])));
    }

    [Fact]
    public void DaysOfTheYearAreDates() =>
        Sea.AssertSame(Sea.Read(Sea.Text("year,doy,hour,hs", row => $"2001,{row.Time.DayOfYear},{row.Time.Hour},{row.Hs}")).Record, variables: "hs");

    [Fact]
    public void MidnightMayBeWrittenAsHour24OrNotAtAll()
    {
        Sea.AssertSame(Sea.Read(Sea.Text("date,hour,hs", row => $"{row.Time.AddHours(-1):yyyy-MM-dd},{row.Time.AddHours(-1).Hour + 1},{row.Hs}")).Record, variables: "hs");
        Sea.AssertSame(Sea.Read(Sea.Csv().Replace(" 00:00", "")).Record);
    }

    [Fact]
    public void TheUserCanNameTheTimeColumns() => Sea.AssertSame(
        Sea.Read(Sea.Text("a,b,c,e,hs", row => $"{row.Time:H,d,M,yyyy},{row.Hs}"), new() { TimeColumns = ["e", "c", "2", "A"] }).Record, variables: "hs");

    [Fact]
    public void DatesThatAllowTwoOrdersAreRefusedUnlessTheOrderIsGiven()
    {
        const string Text = "time,hs\n01/02/2024 00:00,1\n01/02/2024 03:00,2\n01/02/2024 06:00,2\n";
        Sea.AssertRefused(() => Sea.Read(Text), "line 2", "01/02/2024", "input.date_order");
        Assert.Equal("2024-02-01T00:00:00", Sea.Read(Text, new() { DateOrder = DateOrder.DayFirst }).Record.Start());
        Assert.Equal("2024-01-02T00:00:00", Sea.Read(Text, new() { DateOrder = DateOrder.MonthFirst }).Record.Start());
        Assert.Equal("2024-01-02T00:00:00", Sea.Read(Text.Replace("time", "time (mm/dd/yyyy)")).Record.Start());
    }

    [Fact]
    public void OneDateInOneFileDecidesTheOrderForAll()
    {
        using ScratchFolder folder = new();
        folder.Write("a.csv", "time,hs\n02/01/2024 00:00,1\n02/01/2024 03:00,2\n02/01/2024 06:00,2\n");
        folder.Write("b.csv", "time,hs\n02/13/2024 00:00,1\n");
        Assert.Equal("2024-02-01T00:00:00", RecordReader.Read(folder.Root).Start());
    }

    [Theory]
    [InlineData("time,hs\n13/01/2024 00:00,1\n14/01/2024 00:00,1\n01/15/2024 00:00,1\n", "line 4", "the day first")]
    [InlineData("time,hs\n2023-02-28 00:00,1\n2023-02-29 00:00,1\n", "line 3", "does not exist")]
    [InlineData("time,hs\n2023-02-28 00:00,1\n2023-02-28 25:00,1\n", "line 3", "not a date and time")]
    [InlineData("year,month,day,hour,hs\n2023,2,28,0,1\n2023,13,1,0,1\n", "line 3", "'month' = '13'")]
    [InlineData("year,month,day,hour,hs\n2023,2,28,0,1\n2023,2,28,,1\n", "line 3", "no possible time")]
    public void ImpossibleTimesAreRefused(string text, params string[] phrases) => Sea.AssertRefused(() => Sea.Read(text), phrases);

    [Theory]
    [InlineData("YY", 99, 0, "1999")]
    [InlineData("YY", 48, 49, "2048")]
    [InlineData("YY", 49, 50, "1949")]
    [InlineData("year", 98, 1999, "1998")]
    [InlineData("year", 1, 2, "0001")]
    [InlineData("year", 350, 351, "0350")]
    public void ShortYearsKeepTheirOrder(string header, int first, int second, string expected) =>
        Assert.Equal($"{expected}-12-31T21:00:00", Sea.Read($"{header},month,day,hour,hs\n{first},12,31,21,1\n{second},1,1,0,2\n").Record.Start());

    [Fact]
    public void AThirtiethOfFebruaryMeansACalendarOf360Days()
    {
        SeaStateRecord record = (SeaStateRecord)Sea.Read("time,hs\n2051-02-29 00:00,1\n2051-02-30 00:00,1\n2051-03-01 00:00,1\n").Record;
        Assert.Equal((CalendarKind.Days360, 24), (record.Calendar.Kind, record.StepHours));
    }

    // The first two are the examples in section 4.4 of the CF conventions; the third is from netCDF4.num2date.
    [Theory]
    [InlineData("seconds since 1992-10-8 15:15:42.5 -6:00", "", 0, "1992-10-08T21:15:43")]
    [InlineData("days since 1989-12-31 18:00:00 -6", "", 0, "1990-01-01T00:00:00")]
    [InlineData("hours since 1-1-1 00:00:0.0", "standard", 17_067_072, "1948-01-01T00:00:00")]
    [InlineData("hours since 0001-01-01", "proleptic_gregorian", 17_067_072, "1948-01-03T00:00:00")]
    [InlineData("Days since 1990-1-1 0:0:0 530", "", 1, "1990-01-01T18:30:00")]
    [InlineData("min since 1990-1-1 +2", "", 60, "1989-12-31T23:00:00")]
    [InlineData("days since 1950-01-01 UTC", "365_day", 365 * 4, "1954-01-01T00:00:00")]
    [InlineData("months since 2000-01-30", "360_day", 1, "2000-02-30T00:00:00")]
    public void CfUnitsGiveTheirDates(string unit, string calendar, double count, string expected)
    {
        TimeScale scale = TimeScale.Parse(unit, calendar, "a.nc");
        Assert.Equal(expected, scale.Calendar.Format(scale.ToTimes([count], _ => "").Seconds[0]));
    }

    [Theory]
    [InlineData("months since 2000-01-01", "standard")]
    [InlineData("days since 2000-02-30", "noleap")]
    [InlineData("days since 2000-01-01", "lunar")]
    public void CfUnitsThatNameNoInstantsAreRefused(string unit, string calendar) => Sea.AssertRefused(() => TimeScale.Parse(unit, calendar, "a.nc"), "a.nc");
}
