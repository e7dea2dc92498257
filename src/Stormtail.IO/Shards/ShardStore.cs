using Stormtail.IO.Archives;
using Stormtail.IO.Results;
using Stormtail.Numerics;

namespace Stormtail.IO.Shards;

/// <summary>
/// The finished pieces of a long run, such as sites or batches of resamples, a file each. Any number of processes may
/// add to it at once. Each piece carries its plan's fingerprint, so that pieces of different runs never mix.
/// </summary>
internal sealed class ShardStore
{
    private const string FolderName = "shards", PlanName = "plan", PieceEnding = ".piece", AidEnding = ".aid";
    private const int Format = 1;

    private readonly ShardPlan plan;

    private ShardStore(string folder, ShardPlan plan) => (Folder, this.plan) = (folder, plan);

    public string Folder { get; }

    public int Pieces => plan.Pieces;

    public IReadOnlyList<FileChecksum> Inputs => plan.Inputs;

    /// <summary>The study, saved for the processes that a scheduler starts.</summary>
    public string StudyPath => Path.Combine(Folder, StudyFile.DefaultName);

    /// <summary>Starts a store in a results folder, or continues the one that is there.</summary>
    /// <param name="results">The results folder.</param>
    /// <param name="study">The study.</param>
    /// <param name="files">Every file that the work reads.</param>
    /// <param name="pieces">How many pieces the work has.</param>
    /// <param name="workers">Threads for the checksums.</param>
    /// <exception cref="InputException">The store there comes from other data, settings or another version.</exception>
    public static ShardStore Open(string results, StudyFile study, IReadOnlyList<string> files, int pieces, Workers workers)
    {
        string folder = Path.Combine(ResultsFolder.FullPathOf(results), FolderName), planPath = Path.Combine(folder, PlanName);
        bool isOccupied = Directory.Exists(folder)
            && Directory.EnumerateFileSystemEntries(folder).Any(entry => !Path.GetFileName(entry).StartsWith('.'));
        ShardPlan? earlier = isOccupied ? ReadPlan(planPath) : null;
        Dictionary<string, FileChecksum> known = (earlier?.Inputs ?? []).DistinctBy(input => input.Path).ToDictionary(input => input.Path);
        FileChecksum[] inputs = workers.Map(
            files.Count, i => FileChecksum.Of(files[i], known.GetValueOrDefault(files[i]), workers.Cancellation));
        ShardStore store = new(folder, new(Product.Version, SettingsOf(study), inputs, pieces));
        if (earlier is not null && earlier.Fingerprint != store.plan.Fingerprint && store.CountSaved() > 0)
        {
            throw store.Mixed(store.plan.DescribeChangeFrom(earlier));
        }

        if (earlier?.Fingerprint != store.plan.Fingerprint || !earlier.Inputs.SequenceEqual(inputs))
        {
            AtomicFile.Write(planPath, replace: true, stream => ArchiveFile.Write(stream, Format, store.plan.Encode()));
        }

        return store;
    }

    /// <summary>How many pieces have a file, without reading any.</summary>
    public int CountSaved() => Directory.EnumerateFiles(Folder, "*" + PieceEnding).Count();

    /// <summary>Those of some pieces, or else of all, that are absent or damaged.</summary>
    public int[] Missing(IEnumerable<int>? pieces = null) => [.. (pieces ?? Enumerable.Range(0, Pieces)).Where(piece => Find(piece) is null)];

    public void Save(int piece, ArchiveNode content) => Write(PathOf(piece), piece, content);

    /// <summary>A finished piece, or null where it is absent or damaged.</summary>
    public ArchiveNode? Find(int piece) =>
        Read(PathOf(piece), piece, whenOfAnotherRun: () => throw Mixed($"other data or settings (in {Path.GetFileName(PathOf(piece))})"));

    /// <summary>Keeps what was worked out on the way to some pieces, so that other processes need not do so again.</summary>
    public void SaveAid(int number, ArchiveNode content) => Write(PathOf(number, AidEnding), number, content);

    /// <summary>Such an aid, or null where it is absent, damaged or another run's. It can always be worked out again.</summary>
    public ArchiveNode? FindAid(int number) => Read(PathOf(number, AidEnding), number, whenOfAnotherRun: () => null);

    /// <summary>Removes the pieces and the plan, once the results no longer need them. A scheduler's logs stay.</summary>
    public void Clear()
    {
        foreach (string ending in (string[])[PieceEnding, AidEnding])
        {
            Patience.Retry(() => Array.ForEach(Directory.GetFiles(Folder, "*" + ending), File.Delete));
        }

        if (Directory.GetFileSystemEntries(Folder).All(entry => Path.GetFileName(entry) == PlanName || AtomicFile.IsDraft(entry)))
        {
            Patience.Retry(() => Directory.Delete(Folder, recursive: true));
        }
    }

    private static string[] SettingsOf(StudyFile study)
    {
        // Nothing can show that steps or responses in C# are the same as those of an earlier run, so no two plans with them match.
        string[] code = study.HasCode ? [$"code in C# = {Guid.NewGuid():N}"] : [];
        return [.. StudyFile.ListValues(study with { Input = study.Input with { Files = [] } }), .. code];
    }

    private static ShardPlan ReadPlan(string path)
    {
        try
        {
            return ShardPlan.Decode(ArchiveFile.Read(path, Format));
        }
        catch (Exception error) when (error is InvalidDataException or NotSupportedException or FileNotFoundException)
        {
            throw InputException.OfOutput(
                $"'{Paths.ForUser(Path.GetDirectoryName(path)!)}' exists but has no plan that this Stormtail can read. "
                + "Move or remove it, or choose another folder.", error);
        }
    }

    private void Write(string path, int index, ArchiveNode content) => AtomicFile.Write(path, replace: true, stream => ArchiveFile.Write(
        stream, Format, new("piece") { ["fingerprint"] = plan.Fingerprint, ["index"] = index, ["content"] = content }));

    private ArchiveNode? Read(string path, int index, Func<ArchiveNode?> whenOfAnotherRun)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        try
        {
            ArchiveNode saved = ArchiveFile.Read(path, Format);
            if (saved.Text("fingerprint") != plan.Fingerprint)
            {
                return whenOfAnotherRun();
            }

            return saved.Whole("index") == index ? saved.Node("content") : null;
        }
        catch (Exception error) when (error is InvalidDataException or NotSupportedException)
        {
            return null;
        }
    }

    private InputException Mixed(string cause) => InputException.OfOutput(
        $"'{Paths.ForUser(Folder)}' holds shards made with {cause}, and they cannot be mixed. "
        + "Remove it to start afresh, or choose another results folder.");

    private string PathOf(int index, string ending = PieceEnding) => Path.Combine(Folder, $"{index + 1:000000}{ending}");
}
