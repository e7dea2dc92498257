using CsCheck;
using Stormtail.IO.StudyFiles;
using Stormtail.Settings;

namespace Stormtail.IO.Tests.StudyFiles;

public sealed class SettingBinderTests
{
    private static readonly string Folder = Path.Combine(Path.GetTempPath(), "study");

    internal enum Shape
    {
        LongCrested,
        ShortCrested,
    }

    [Fact]
    public void ReadsEveryKindOfKey()
    {
        Sample read = Read("""
            count = 3
            levels = [1, 2.5]
            limit = "none"
            inner.shape = "short_crested"
            [names]
            "H s" = 'a\b'
            [[parts]]
            name = "deck"
            file = "loads/deck.csv"
            [[parts]]
            name = "leg"
            inner = { is_on = true }
            """);

        Assert.Equal((3, null, Shape.ShortCrested), (read.Count, read.Limit, read.Inner.Shape));
        Assert.Equal([1, 2.5], read.Levels);
        Assert.Equal(@"a\b", read.Names["H s"]);
        Assert.Equal([("deck", Path.Combine(Folder, "loads", "deck.csv"), false), ("leg", null, true)], read.Parts.Select(part => (part.Name, part.File, part.Inner.IsOn)));
    }

    [Theory]
    [InlineData("\n\ncuont = 3", "line 3: there is no key 'cuont'. Did you mean 'count'?")]
    [InlineData("[iner]\nis_on = true", "line 1: there is no key 'iner'. Did you mean 'inner'?")]
    [InlineData("shape = 1", "Did you mean 'inner.shape'?")]
    [InlineData("[inner]\ncount = 1", "line 2: there is no key 'inner.count'. 'count' belongs at the top level")]
    [InlineData("not_a_key = 1", "Choose from: count, levels")]
    [InlineData("count = 11", "count cannot be 11. Give a number from 1 to 10.")]
    [InlineData("count = 1.5", "count must be a whole number, but it is 1.5.")]
    [InlineData("count = \"2\"", "count must be a number, without quotes")]
    [InlineData("count = \"none\"", "count must be a number")]
    [InlineData("levels = [1,\n-2]", "line 2: levels cannot be -2. Give a number of at least 0.")]
    [InlineData("limit = nan", "limit cannot be NaN")]
    [InlineData("inner = 3", "inner must be a table of keys")]
    [InlineData("inner.shape = \"short_crest\"", "Did you mean 'short_crested'?")]
    [InlineData("[[parts]]\nfile = \"a\"", "line 1: parts needs the key 'name'")]
    [InlineData("count = 1\ncount = 2", "line 2: 'count' is given twice")]
    [InlineData("count = 1\nlimit = 2,5", "line 2: 'limit = 2,5' is not valid TOML")]
    [InlineData("names.a = \"C:\\data\"", "single quotes")]
    public void RefusesWithTheLineAndTheCause(string toml, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Read(toml)).Message);

    [Fact]
    public void RefusesEndlessNesting() => Assert.Throws<InputException>(() => Read("levels = " + new string('[', 100_000)));

    [Fact]
    public void OverridesTakeTheTypeOfTheirKey()
    {
        Sample sample = new();
        foreach ((string key, string value) in new[] { ("levels", "1, 1e2"), ("names.a", "007"), ("names.b", "x,y"), ("inner.is_on", "true"), ("parts", "[{name=\"a\"}]") })
        {
            sample = Override(sample, key, value);
        }

        Assert.Equal([1, 100], sample.Levels);
        Assert.Equal(("007", "x,y", true, "a"), (sample.Names["a"], sample.Names["b"], sample.Inner.IsOn, sample.Parts[0].Name));
        Assert.StartsWith("--set: limit must be a number", Assert.Throws<InputException>(() => Override(sample, "limit", "2,5")).Message);
    }

    [Fact]
    public void WhatIsWrittenReadsBackTheSame()
    {
        Gen<string> text = Gen.Char["ab \"'\\\n\t#=[]é°\0"].Array[0, 8].Select(letters => new string(letters));
        Gen.Select(text, text, Gen.Double.Where(double.IsFinite), Gen.Bool).Sample(
            (name, value, number, hasLimit) =>
            {
                Sample sample = new()
                {
                    Limit = hasLimit ? number : null,
                    Names = new Dictionary<string, string> { [name] = value },
                    Parts = hasLimit ? [] : [new() { Name = name, Inner = new() { IsOn = true } }, new() { Name = value }],
                };
                Sample read = Read(new TomlWriter(path => path).Comment(name).Write(sample));
                Assert.Equal(sample.Limit, read.Limit);
                Assert.Equal(sample.Names, read.Names);
                Assert.Equal(sample.Parts, read.Parts);
            },
            seed: "0000000000001",
            threads: 1);
    }

    [Fact]
    public void DamagedTextIsReadOrRefused()
    {
        string clean = new TomlWriter(path => path).Write(new Sample { Parts = [new() { Name = "a" }] });
        Random random = new(1);
        for (int trial = 0; trial < 500; trial++)
        {
            char[] letters = clean.ToCharArray();
            for (int change = 0; change < 3; change++)
            {
                letters[random.Next(letters.Length)] = "[]{}=\"'.,\n#1a "[random.Next(14)];
            }

            Assert.True(Record.Exception(() => Read(new string(letters))) is null or InputException, new string(letters));
        }
    }

    [Fact]
    public void SettingsMadeInCodeMeetTheSameRules()
    {
        static string Fault(Sample sample) => Assert.Throws<InputException>(() => SettingRules.Validate(sample)).Message;

        SettingRules.Validate(new Sample { Limit = null });
        Assert.StartsWith("levels cannot be -1", Fault(new() { Levels = [1, -1] }));
        Assert.StartsWith("levels has no value", Fault(new() { Levels = null! }));
        Assert.StartsWith("parts.inner.shape cannot be 7", Fault(new() { Parts = [new() { Name = "a", Inner = new() { Shape = (Shape)7 } }] }));
        Assert.Equal("too many levels", Fault(new() { Levels = [1, 2, 3] }));
    }

    private static Sample Override(Sample sample, string key, string value) =>
        new SettingBinder(Environment.CurrentDirectory).Apply(sample, SettingOverride.Read(key, value, "--set"));

    private static Sample Read(string toml) => new SettingBinder(Folder).Apply(new Sample(), new TomlReader(line => $"line {line}").Read(toml));

    internal sealed record Sample : ICheckedSettings
    {
        [Setting("A count.", Min = 1, Max = 10)]
        public int Count { get; init; } = 2;

        [Setting("Levels.", Min = 0)]
        public IReadOnlyList<double> Levels { get; init; } = [1];

        [Setting("A table.")]
        public Options Inner { get; init; } = new();

        [Setting("A limit.")]
        public double? Limit { get; init; } = 5;

        [Setting("Names.")]
        public IReadOnlyDictionary<string, string> Names { get; init; } = new Dictionary<string, string>();

        [Setting("Parts.")]
        public IReadOnlyList<Part> Parts { get; init; } = [];

        public int NotAKey { get; init; }

        public void Check()
        {
            if (Levels.Count > Count)
            {
                throw new InputException("too many levels");
            }
        }
    }

    internal sealed record Options
    {
        [Setting("A switch.")]
        public bool IsOn { get; init; }

        [Setting("A choice.")]
        public Shape Shape { get; init; }
    }

    internal sealed record Part
    {
        [Setting("Its name.")]
        public required string Name { get; init; }

        [Setting("Its file.", IsPath = true)]
        public string? File { get; init; }

        [Setting("A table.")]
        public Options Inner { get; init; } = new();
    }
}
