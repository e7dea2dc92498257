using System.Text;
using System.Text.Unicode;
using Stormtail.IO.StudyFiles;
using Stormtail.Settings;
using Stormtail.Spatial;
using Stormtail.Studies;

namespace Stormtail.IO;

/// <summary>A study file: which data to read, and every choice in their analysis.</summary>
public sealed record StudyFile : IPresetSettings
{
    /// <summary>The name of the study file in a results folder.</summary>
    internal const string DefaultName = "study.toml";

    private const int NewestFormat = 1;
    private const int MostBytes = 16 << 20;

    [Setting("The version of this file's format.", Min = 1)]
    internal int Format { get; init; } = NewestFormat;

    /// <summary>It has a value only while a file is read or written: see <see cref="PresetBinder"/>.</summary>
    [Setting(
        "The preset whose values this file lists. If you choose another under 'preset', the keys that still have those values follow it. "
        + "Without this line, every key in the file overrides the preset.")]
    internal string? ListedPreset { get; init; }

    /// <summary>Which files to read and how. Its paths are full ones.</summary>
    [Setting("The data, and how to read it. Paths are relative to this file.")]
    public InputSettings Input { get; init; } = new();

    /// <summary>The choices in the analysis.</summary>
    [Setting("The choices in the analysis.", IsInline = true)]
    public StudySettings Settings { get; init; } = new();

    /// <summary>Whether the sites of a basin share strength.</summary>
    [Setting("For a basin, or one point of it: whether the sites share strength.", Applies = Applies.WithNeighbours)]
    public BasinSettings Basin { get; init; } = new();

    /// <summary>The choices of a spatial study; null for the defaults, and in any other study.</summary>
    [Setting("For a spatial study: the sites, and the models of the dependence between them.", Applies = Applies.ToSpatial)]
    public SpatialSettings? Spatial { get; init; }

    /// <summary>As <see cref="StudySettings.PresetOverrides"/>, with the keys of <see cref="Spatial"/> too.</summary>
    public IReadOnlyList<string> PresetOverrides => Presets.Named(Settings.Preset).OverriddenIn(WithSpatialOfPreset());

    /// <summary>The keys of any preset that the user has set, and that a preset chosen later must therefore leave alone.</summary>
    internal IReadOnlyList<string> Chosen { get; init; } = [];

    /// <summary>Whether the study has steps, measurements or responses in C#, which no file can hold.</summary>
    internal bool HasCode => Settings.Steps.Count > 0 || Settings.Calibration.Measured is not null || Settings.Responses.Custom.Count > 0;

    /// <summary>The file that it was loaded from, as that then was; null for a study made in code.</summary>
    private LoadedText? Source { get; init; }

    /// <summary>Reads a study file. A key that it leaves out keeps its default.</summary>
    /// <exception cref="InputException">The file is missing, or a line of it must change.</exception>
    public static StudyFile Load(string path)
    {
        string text = ReadText(path);
        string full = Path.GetFullPath(path);
        StudyFile study = Parse(text, path, Path.GetDirectoryName(full)!) with { Source = new(full, text) };
        try
        {
            return study.Resolve();
        }
        catch (InputException error)
        {
            throw new InputException($"{path}: {error.Message}", error);
        }
    }

    /// <summary>A copy with one key changed, as a line of the file would change it. Paths start from the working folder.</summary>
    /// <param name="key">The key's full name, such as <c>input.at</c>.</param>
    /// <param name="value">A TOML value, or bare text in which commas separate the items of a list.</param>
    /// <param name="source">Where the change comes from, with which a refusal then begins.</param>
    /// <exception cref="InputException">There is no such key, or the value does not suit it.</exception>
    public StudyFile With(string key, string value, string source = "") =>
        PresetBinder.Apply(WithSpatialOfPreset(), SettingOverride.Read(key, value, source), Environment.CurrentDirectory);

    /// <summary>Writes every key with its comment, replacing any file of that name.</summary>
    public void Save(string path) => File.WriteAllText(path, ToToml(Path.GetDirectoryName(Path.GetFullPath(path))!));

    object IPresetSettings.Defaults() => Presets.Named(Settings.Preset).Defaults<StudyFile>();

    /// <summary>Reads the text of a study file, checking each key on its own.</summary>
    /// <param name="text">The TOML.</param>
    /// <param name="name">What to call it in messages.</param>
    /// <param name="folder">The full path that relative ones start from.</param>
    internal static StudyFile Parse(string text, string name, string folder)
    {
        SettingText root = new TomlReader(line => $"{name}, line {line}").Read(text);
        return ((OrderedDictionary<string, SettingText>)root.Value).GetValueOrDefault("format") is { Value: long and > NewestFormat } format
            ? throw format.Error($"the file has format {format}, and this Stormtail reads up to format {NewestFormat}. Update Stormtail.")
            : PresetBinder.Apply(new(), root, folder);
    }

    /// <summary>The study with the files that its settings name read in, and checked. Every workflow begins with this.</summary>
    /// <exception cref="InputException">Such a file cannot be read, or a setting is impossible.</exception>
    internal StudyFile Resolve()
    {
        StudyFile study = CycloneFile.Resolve(ResponseTableFile.Resolve(WithSpatialOfPreset()));
        SettingRules.Validate(study);
        return CalibrationFiles.Resolve(study);
    }

    /// <summary>
    /// The text of the file for a folder. Paths within that folder are relative, so that they move with it, and the
    /// rest are full. Where the text is to replace the file that the study came from, it keeps the user's comments.
    /// </summary>
    internal string ToToml(string folder, string heading = "A Stormtail study. Run it with: stormtail run <this file>")
    {
        string Write(StudyFile study) => new TomlWriter(path => Paths.Within(folder, path) ?? Path.GetFullPath(path))
            .Comment(heading)
            .Write(study with { ListedPreset = study.Settings.Preset ?? SettingBinder.NoValue });

        return Source is not null && Paths.Comparer.Equals(Paths.Within(folder, Source.Path), DefaultName)
            ? UserComments.Carry(Source.Text, Write(Parse(Source.Text, Source.Path, folder)), Write(this))
            : Write(this);
    }

    /// <summary>Every setting as "key = value", with paths cut to their last part so that they do not depend on the machine.</summary>
    internal static string[] ListValues(object settings) => [.. new TomlWriter(Path.GetFileName!).List(settings, "")];

    private static string ReadText(string path)
    {
        if (!File.Exists(path))
        {
            throw new InputException($"There is no study file '{path}'. Check the name.");
        }

        if (new FileInfo(path).Length > MostBytes)
        {
            throw new InputException($"{path} is larger than {MostBytes >> 20} MB, so it is no study file. Check the name.");
        }

        byte[] bytes = File.ReadAllBytes(path);
        using StreamReader reader = new(new MemoryStream(bytes), Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1);
        return reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    /// <summary>A study made in code may have the settings of a preset and no spatial ones, which are then the preset's too.</summary>
    private StudyFile WithSpatialOfPreset() =>
        this with { Spatial = Spatial ?? Presets.Named(Settings.Preset).Defaults<StudyFile>().Spatial };

    private sealed record LoadedText(string Path, string Text);
}
