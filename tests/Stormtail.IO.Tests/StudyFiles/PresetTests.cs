using Stormtail.Settings;
using Stormtail.Studies;

namespace Stormtail.IO.Tests.StudyFiles;

public sealed class PresetTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public static TheoryData<string> Names => [.. Presets.All.Select(preset => preset.Name!)];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Names))]
    public void AFileAChangeAndTheLibraryGiveTheSameSettings(string name)
    {
        StudyFile fromFile = Load($"preset = \"{name}\"");
        Assert.Equal(name, fromFile.Settings.Preset);
        Assert.Empty(fromFile.PresetOverrides);
        Assert.True(fromFile.Settings.Covariates.TensorProduct);
        Assert.Equal(StudyFile.ListValues(fromFile), StudyFile.ListValues(new StudyFile().With("preset", name)));
        StudyFile fromCode = new StudyFile { Settings = StudySettings.OfPreset(name) }.Resolve();
        Assert.Equal(StudyFile.ListValues(fromFile), StudyFile.ListValues(fromCode));
    }

    [Fact]
    public void AKeyOverridesThePresetInAnyOrderEvenAtItsDefault()
    {
        StudyFile[] studies =
        [
            Load("preset = 'hansen-2020'\nstorms.exposure = true"),
            Load("storms.exposure = true\npreset = 'hansen-2020'"),
            Load("[storms]\nexposure = true").With("preset", "hansen-2020"),
            Load("preset = 'hansen-2020'").With("storms.exposure", "true"),
            new StudyFile().With("storms", "{exposure = true}").With("preset", "randell-2015").With("preset", "hansen-2020"),
        ];
        Assert.All(studies, study => Assert.Equal(["storms.exposure"], study.Settings.PresetOverrides));
        Assert.All(studies, study => Assert.Equal(StudyFile.ListValues(studies[0]), StudyFile.ListValues(study)));
    }

    [Fact]
    public void AChangeInCodeOverridesAPresetThatComesLater()
    {
        StudyFile study = new() { Settings = new() { Margins = new() { ShapeVariation = 0 } } };
        Assert.Equal(["margins.shape_variation"], study.With("preset", "hansen-2020").PresetOverrides);
    }

    [Theory]
    [InlineData("none", "hansen-2020")]
    [InlineData("none", "shooter-2019")]
    [InlineData("hansen-2020", "randell-2015")]
    [InlineData("randell-2015", "none")]
    public void TheKeysThatAWrittenFileListsFollowAnotherPreset(string listed, string wanted)
    {
        static StudyFile Under(string preset) => new StudyFile().With("preset", preset).With("margins.shape_variation", "0.1");

        string text = Under(listed).ToToml(scratch.Root);
        string edited = $"preset = '{wanted}'\n" + text.Replace($"\npreset = \"{listed}\"", "", StringComparison.Ordinal);

        Assert.Equal(StudyFile.ListValues(Under(listed)), StudyFile.ListValues(Load(text)));
        Assert.Equal(StudyFile.ListValues(Under(wanted)), StudyFile.ListValues(Load(edited)));
        Assert.Equal(StudyFile.ListValues(Under(wanted)), StudyFile.ListValues(Load(text).With("preset", wanted)));
    }

    [Fact]
    public void AnOverrideAtItsDefaultSurvivesAWrittenFile()
    {
        string text = new StudyFile().With("preset", "shooter-2019").With("spatial.keef_both_tails", "true").ToToml(scratch.Root);
        Assert.Equal(["spatial.keef_both_tails"], Load(text).PresetOverrides);
    }

    [Fact]
    public void AnUnknownPresetIsRefusedWithItsPlace()
    {
        string message = Assert.Throws<InputException>(() => Load("seed = 2\npreset = 'hansen'")).Message;
        Assert.Contains("line 2: There is no preset 'hansen'. Choose from: hansen-2020, randell-2015", message);
        Assert.Throws<InputException>(() => StudySettings.OfPreset("hansen"));
    }

    [Fact]
    public void OnlyTheUsersOwnKeysAreCalledIgnored()
    {
        StudyFile study = new StudyFile().With("preset", "hansen-2020").With("margins.shape_spread", "0.2");
        Finding finding = Assert.Single(IgnoredSettings.In(study, StudyTraits.OfBasin(study.Settings, hasSeaStates: false)));
        Assert.StartsWith("margins.shape_spread has no effect here: covariates.informative_priors is false", finding.Message);
    }

    [Fact]
    public void TheManualsTableIsThatOfTheCode()
    {
        static string Cell(object? value) => value switch
        {
            null => "",
            Array items => $"[{string.Join(", ", items.Cast<object>().Select(Cell))}]",
            IEnumerable<object> items => Cell(items.ToArray()),
            IEnumerable<double> numbers => Cell(numbers.ToArray()),
            _ => SettingText.Scalar(value).Trim('"'),
        };

        IEnumerable<string> expected =
            from key in Presets.Switches
            let values = Presets.All.Select(preset => preset.Values.GetValueOrDefault(key)).Prepend(SettingPath.Get(new StudyFile(), key))
            select string.Join('|', values.Select(Cell).Prepend($"`{key}`"));
        IEnumerable<string> listed = File.ReadLines(Path.Combine(TestData.Repository, "docs", "presets.md"))
            .SkipWhile(line => !line.StartsWith("| Key | Default |", StringComparison.Ordinal))
            .TakeWhile(line => line.Length > 0)
            .Skip(2)
            .Select(line => string.Join('|', line.Split('|', StringSplitOptions.TrimEntries)[1..6]));
        Assert.Equal(expected.Order(), listed.Order());
    }

    private StudyFile Load(string text) => StudyFile.Load(scratch.Write("study.toml", text));
}
