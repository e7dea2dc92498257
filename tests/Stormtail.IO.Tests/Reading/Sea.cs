using Stormtail.Records;

namespace Stormtail.IO.Tests.Reading;

/// <summary>One row of the small record that the tests save in many ways.</summary>
internal sealed record SeaState(DateTime Time, double Hs, double Tp, double Direction);

/// <summary>A made-up sea, the same as in tests/Fixtures/reading/make.py, and ways to read it.</summary>
internal static class Sea
{
    public static SeaState[] Rows(int count = 120) => [.. Enumerable.Range(0, count)
        .Select(row => new SeaState(new DateTime(2001, 2, 20).AddHours(3 * row), (100 + (5 * row)) / 100.0, (80 + row) / 10.0, 200 + row))];

    public static string Text(string header, Func<SeaState, FormattableString> line, int count = 120) =>
        string.Concat(Rows(count).Select(row => FormattableString.Invariant(line(row)) + "\n").Prepend(header.Length > 0 ? header + "\n" : ""));

    public static string Csv(int count = 120) => Text("time,hs,tp,direction", row => $"{row.Time:yyyy-MM-dd HH:mm},{row.Hs:0.00},{row.Tp:0.0},{row.Direction}", count);

    public static string Fixture(string name) => TestData.Fixture("reading", name);

    public static IO.Reading.ReadResult Read(string text, InputSettings? settings = null) => Read(System.Text.Encoding.UTF8.GetBytes(text), settings);

    public static IO.Reading.ReadResult Read(byte[] bytes, InputSettings? settings = null)
    {
        using ScratchFolder folder = new();
        File.WriteAllBytes(folder["site.csv"], bytes);
        return RecordReader.ReadWithAccount((settings ?? new()) with { Files = [folder["site.csv"]] });
    }

    public static double[] Values(this MetoceanRecord record, string variable) => Assert.IsType<Series>(record.Find(variable)).Values.ToArray();

    public static string Start(this MetoceanRecord record) => ((SeaStateRecord)record).Calendar.Format(((SeaStateRecord)record).Seconds[0]);

    public static Dictionary<string, string> Map(params string[] pairs) => pairs.Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);

    /// <summary>Asserts the times and Hs, and the periods and directions where the record must have them.</summary>
    public static void AssertSame(MetoceanRecord record, int count = 120, string variables = "hs direction tp", double higher = 0)
    {
        SeaState[] rows = Rows(count);
        Assert.Equal(variables.Split(' '), record.Series.Select(series => series.Variable.Name));
        Assert.Equal(rows.Select(row => row.Time.Ticks / TimeSpan.TicksPerSecond), Assert.IsType<SeaStateRecord>(record).Seconds);
        foreach ((string name, Func<SeaState, double> value) in new (string, Func<SeaState, double>)[] { ("hs", row => row.Hs + higher), ("tp", row => row.Tp), ("direction", row => row.Direction) })
        {
            Assert.Equal(rows.Select(value), record.Find(name)?.Values.ToArray() ?? rows.Select(value), (expected, found) => Math.Abs(expected - found) < 1e-5);
        }
    }

    public static void AssertRefused(Func<object> read, params string[] phrases)
    {
        string message = Assert.Throws<InputException>(read).Message;
        Assert.All(phrases, phrase => Assert.Contains(phrase, message));
    }

    public static void AssertSays(IEnumerable<string> remarks, params string[] phrases) =>
        Assert.Contains(remarks, remark => phrases.All(phrase => remark.Contains(phrase, StringComparison.Ordinal)));
}
