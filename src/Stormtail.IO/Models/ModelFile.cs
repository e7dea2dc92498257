using Stormtail.Criteria;
using Stormtail.IO.Archives;
using Stormtail.IO.Results;
using Stormtail.Numerics;
using Stormtail.Preparation;
using Stormtail.Records;
using Stormtail.Simulation;
using Stormtail.Studies;

namespace Stormtail.IO.Models;

/// <summary>
/// <c>model.stormtail</c>: a fitted study and its return values. A later version may add fields and kinds within a format, since no
/// version opens a newer one's file. Changing the meaning of one takes a new format, and the old must still be read.
/// </summary>
/// <remarks>
/// Format 2 packs each large part, and unpacks it when it is asked for. Format 1 has them as plain nodes, and no return values.
/// </remarks>
internal sealed class ModelFile
{
    public const string Name = "model.stormtail";

    private const int Format = 2;

    private readonly string file;
    private readonly ArchiveNode root;
    private FittedStudy? study;

    private ModelFile(string file)
    {
        this.file = file;
        root = Guarded(() => ArchiveFile.Read(file, Format));
        Settings = Guarded(() => WithSharedTails(DecodeSettings()));
    }

    public StudySettings Settings { get; }

    public StudyDigest Digest => field ??= Guarded(() => root.Find("digest", AnswersFormat.DecodeDigest)) ?? StudyDigest.Of(ReadStudy());

    /// <summary>The return values of every variable, each unpacked as it is reached.</summary>
    public IEnumerable<SavedValues> Values => SavedVariables.Select(node => Guarded(() => AnswersFormat.DecodeValues(node)));

    private ArchiveNode[] SavedVariables => root["return values"] is null ? [] : Guarded(() => root.List<ArchiveNode>("return values"));

    /// <param name="stream">The file.</param>
    /// <param name="study">The fit.</param>
    /// <param name="distributions">The return values that it gave.</param>
    /// <param name="workers">The threads.</param>
    public static void Write(Stream stream, FittedStudy study, IReadOnlyList<LongTermDistribution> distributions, Workers workers)
    {
        static byte[] Packed(StormModel model) => ArchivePart.Pack(new ModelEncoder().Encode(model));
        static ArchiveNode Encode(DirectEstimate direct) =>
            new("direct estimate") { ["model"] = Packed(direct.Model), ["log waves"] = direct.LogWaves };

        (byte[] record, byte[][] models, ArchiveNode[] values) = ([], [], []);
        workers.Run(
            () => record = ArchivePart.Pack(RecordFormat.Encode(study.Record)),
            () => models = workers.Map(study.Models.Count, index => Packed(study.Models[index])),
            () => values = workers.Map(distributions.Count, index => AnswersFormat.Encode(SavedValues.Of(study, distributions[index]))));
        ArchiveNode root = new("study")
        {
            ["version"] = Product.Version,
            ["settings"] = StudyFile.ListValues(study.Settings),
            ["digest"] = AnswersFormat.Encode(StudyDigest.Of(study)),
            ["return values"] = values,
            ["record"] = record,
            ["steps"] = study.Prepared.Steps.Select(PreparationFormat.Encode).Select(ArchivePart.Pack),
            ["models"] = models,
            ["direct estimates"] = study.DirectEstimates.Select(Encode),
            ["tail scores"] = study.TailScores.Select(TailScoreFormat.Encode),
            ["shared tails"] = study.Settings.Margins.SharedTails?.Select(SharedTailFormat.Encode),
        };
        ArchiveFile.Write(stream, Format, root.WithFindings(study.Findings));
    }

    /// <param name="path">A results folder, or a model file.</param>
    /// <exception cref="InputException">There is no model, or it is damaged or newer than this version.</exception>
    public static ModelFile Open(string path)
    {
        string file = Directory.Exists(path) ? ResultsFolder.Locate(path, Name) : path;
        return File.Exists(file)
            ? new(file)
            : throw new InputException($"There is no '{file}'. Name a site's results folder, or its {Name}.");
    }

    /// <summary>The fit, which is unpacked once.</summary>
    /// <exception cref="InputException">It is damaged, or holds a part that this version does not know.</exception>
    public FittedStudy ReadStudy(Workers? workers = null) => study ??= Guarded(() => DecodeStudy(workers ?? Workers.Single));

    /// <summary>The return values of a variable, or of the first; null where the file has none of it.</summary>
    public SavedValues? ValuesOf(string? variable) => Guarded(() =>
        Array.Find(SavedVariables, node => variable is null || AnswersFormat.VariableOf(node).Name == variable) is { } found
            ? AnswersFormat.DecodeValues(found)
            : null);

    private static ArchiveNode Unpacked(object part) =>
        part as ArchiveNode ?? ArchivePart.Unpack(part as byte[] ?? throw ArchiveReader.Malformed());

    private FittedStudy DecodeStudy(Workers workers)
    {
        // In format 1 the models share nodes, which are not safe to decode on several threads.
        object[] models = root.List<object>("models");
        workers = models is [ArchiveNode, ..] ? workers.Inner : workers;
        object[] packed = [root.Get<object>("record"), .. models];
        ArchiveNode[] parts = workers.Map(packed.Length, index => Unpacked(packed[index]));

        MetoceanRecord record = RecordFormat.DecodeRecord(parts[0]);
        IEnumerable<object> steps = root["steps"] is null ? [] : root.List<object>("steps");
        StormModel DecodeModel(ArchiveNode model) => EnsembleFormat.DecodeEnsemble(model, record, Settings);
        DirectEstimate DecodeDirect(ArchiveNode direct) =>
            new(DecodeModel(Unpacked(direct.Get<object>("model"))), direct.Number("log waves"));

        return new(
            new PreparedRecord(record, [.. steps.Select(Unpacked).Select(PreparationFormat.DecodeStep)]),
            Settings,
            workers.Map(models.Length, index => DecodeModel(parts[index + 1])),
            root.List("direct estimates", DecodeDirect),
            root.Findings())
        {
            TailScores = root.List("tail scores", TailScoreFormat.Decode),
        };
    }

    private StudySettings WithSharedTails(StudySettings settings) => root["shared tails"] is null
        ? settings
        : settings with { Margins = settings.Margins with { SharedTails = root.List("shared tails", SharedTailFormat.Decode) } };

    private StudySettings DecodeSettings()
    {
        // A newer version's file may have fields that change its results, and that this version would pass over.
        string writer = root.Text("version");
        if (!Version.TryParse(writer, out Version? version) || version > Version.Parse(Product.Version))
        {
            throw new NotSupportedException($"version {writer} wrote it");
        }

        try
        {
            string text = string.Join('\n', root.List<string>("settings"));
            return EarlierDefaults.Fill(StudyFile.Parse(text, "its settings", Environment.CurrentDirectory).Settings, writer);
        }
        catch (InputException error)
        {
            throw new NotSupportedException(error.Message.Split(". ")[0].TrimEnd('.'), error);
        }
    }

    /// <summary>Reads something, and says what the user can do where it cannot be read.</summary>
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidDataException error)
        {
            throw new InputException(
                $"'{file}' is damaged or is not a model file: {error.Message}. Restore it from a copy, or run the study again.", error);
        }
        catch (NotSupportedException error)
        {
            throw new InputException(
                $"'{file}' comes from a newer Stormtail than {Product.Version}: {error.Message}. Update Stormtail.", error);
        }
    }
}
