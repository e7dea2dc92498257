using System.Text;

namespace Stormtail.IO.Results;

/// <summary>
/// A set of files that replaces the previous set in a folder all at once. Files are written to a hidden folder, one
/// rename makes them final, and they then move into place; whoever opens the folder next finishes a move that was cut
/// short. A hidden list names the files that are Stormtail's own, and no other file is ever replaced or removed.
/// Finished results that cannot be moved in are kept, and the refusal says where.
/// </summary>
internal sealed class ResultsFolder : IDisposable
{
    internal const string ListName = ".stormtail-files", ReadyName = ".stormtail-ready";
    private const string DraftName = ".stormtail-draft", LockName = ".stormtail-lock";

    private readonly string shown;
    private readonly SortedSet<string> written = new(StringComparer.Ordinal);
    private readonly HashSet<string> inputs = new(Paths.Comparer);
    private readonly List<string> createdFolders = [];
    private FolderLock? held;

    private ResultsFolder(string path) => (shown, FullPath) = (path, FullPathOf(path));

    public string FullPath { get; }

    private string Draft => Path.Combine(FullPath, DraftName);

    public static string FullPathOf(string path)
    {
        if (string.IsNullOrWhiteSpace(path))
        {
            throw InputException.OfOutput("The results folder has no name. Give one.");
        }

        WindowsFiles.CheckName(path);
        return Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
    }

    /// <summary>Checks, before any long work, that the folder can be written and the names are free, and leaves no trace.</summary>
    /// <param name="path">The folder, which need not exist.</param>
    /// <param name="names">The files that are expected. Others may be written too, and are checked at the end.</param>
    /// <param name="inputs">The data being read, which stay even where an earlier run wrote them.</param>
    public static ResultsFolder Prepare(string path, IEnumerable<string> names, IEnumerable<string>? inputs = null)
    {
        ResultsFolder folder = new(path);
        try
        {
            folder.inputs.UnionWith((inputs ?? []).Select(input => Paths.Within(folder.FullPath, input)).OfType<string>());
            folder.Begin();
            folder.CheckFree(names, ReadList(folder.FullPath));
            return folder;
        }
        finally
        {
            folder.Dispose();
        }
    }

    /// <summary>The path of a file in existing results, which are first made whole if a run was killed while moving them in.</summary>
    public static string Locate(string folder, string name)
    {
        if (Directory.Exists(Path.Combine(folder, ReadyName)))
        {
            using FolderLock held = new(Path.Combine(folder, LockName));
            FolderSwap.MoveIn(folder);
        }

        return Path.Combine(folder, name);
    }

    /// <summary>The names of the files in a folder that a run wrote.</summary>
    public static HashSet<string> ReadList(string folder) => File.Exists(Path.Combine(folder, ListName))
        ? [.. File.ReadAllLines(Path.Combine(folder, ListName)).Where(IsPlainName)]
        : [];

    /// <summary>For work that is to replace or remove all the earlier files: checks now that no other program holds one.</summary>
    public void CheckEarlierFiles()
    {
        foreach (string name in ReadList(FullPath).Where(name => !inputs.Contains(name)))
        {
            WindowsFiles.CheckReplaceable(Path.Combine(FullPath, name));
        }
    }

    /// <summary>Starts a file. Its name, with forward slashes, must be the program's own and never the user's text.</summary>
    public FileStream Create(string name)
    {
        if (!IsPlainName(name))
        {
            throw new ArgumentException($"'{name}' is not a name for a result file.", nameof(name));
        }

        lock (written)
        {
            Begin();
            written.Add(name);
        }

        string path = Path.Combine(Draft, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return new FileStream(path, FileMode.Create, FileAccess.ReadWrite);
    }

    public void WriteText(string name, string text)
    {
        using FileStream stream = Create(name);
        stream.Write(Encoding.UTF8.GetBytes(text));
    }

    public CsvWriter CreateTable(string name, params IReadOnlyList<string> header) => new(Create(name), header);

    /// <summary>Swaps the new files in, which must all be closed, and removes the earlier ones.</summary>
    /// <param name="keep">Picks the earlier files that stay, where only part of the results is redone.</param>
    /// <exception cref="InputException">They cannot all be moved in. The message says where they are.</exception>
    public void Commit(Func<string, bool>? keep = null)
    {
        Begin();
        createdFolders.Clear();
        try
        {
            MakeFinal(keep);
        }
        catch (Exception error) when (error is InputException || Patience.IsFileError(error))
        {
            string kept = FolderSwap.KeepAside(Draft, FullPath);
            Release();
            throw new InputException(
                $"The results are finished, and are kept in '{Paths.ForUser(kept)}' because they could not be moved into '{shown}'. "
                + $"{error.Message.TrimEnd('.')}.",
                error);
        }

        FolderSwap.MoveIn(FullPath);
        Dispose();
    }

    /// <summary>Discards a draft that is not finished.</summary>
    public void Dispose()
    {
        if (held is not null && Directory.Exists(Draft) && !File.Exists(Path.Combine(Draft, ListName)))
        {
            Patience.Retry(() => Directory.Delete(Draft, recursive: true));
        }

        Release();
        createdFolders.ForEach(FolderSwap.RemoveIfEmpty);
        createdFolders.Clear();
    }

    private static bool IsPlainName(string name) => Array.TrueForAll(name.Split('/'), part =>
        part is [not '.', ..] && Array.TrueForAll(part.ToCharArray(), letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '-' or '_'));

    /// <summary>Completes the draft and its list, and renames it.</summary>
    private void MakeFinal(Func<string, bool>? keep)
    {
        foreach (string table in written.Where(name => ExcelCopy.IsNeededFor(Path.Combine(Draft, name))).ToList())
        {
            using FileStream copy = Create(ExcelCopy.Folder + table);
            ExcelCopy.Write(Path.Combine(Draft, table), copy);
        }

        HashSet<string> earlier = ReadList(FullPath);
        IEnumerable<string> staying = earlier.Where(name => inputs.Contains(name) || keep?.Invoke(name) == true);
        IEnumerable<string> lines = written.Union(staying).Order(StringComparer.Ordinal).Select(name => $"{name}\n");
        File.WriteAllText(Path.Combine(Draft, ListName), string.Concat(lines));
        foreach (string name in written.Append(ListName))
        {
            Patience.Flush(Path.Combine(Draft, name));
        }

        CheckFree(written, earlier);
        Patience.Retry(() => Directory.Move(Draft, Path.Combine(FullPath, ReadyName)));
    }

    private void Release()
    {
        held?.Dispose();
        held = null;
    }

    private void Begin()
    {
        if (held is not null)
        {
            return;
        }

        for (string? folder = FullPath; folder is not null && !Directory.Exists(folder); folder = Path.GetDirectoryName(folder))
        {
            createdFolders.Add(File.Exists(folder)
                ? throw InputException.OfOutput($"Cannot write results to '{shown}': '{folder}' is a file, not a folder. Choose another folder.")
                : folder);
        }

        try
        {
            Directory.CreateDirectory(FullPath);
            held = new FolderLock(Path.Combine(FullPath, LockName));
            FolderSwap.MoveIn(FullPath);
            ClearDraft();
            Directory.CreateDirectory(Draft);
        }
        catch (Exception error) when (Patience.IsFileError(error))
        {
            throw InputException.OfOutput($"Cannot write results to '{shown}': {error.Message.TrimEnd('.')}. Choose another folder.", error);
        }
    }

    /// <summary>Removes what a killed run left, unless its list shows that it had finished.</summary>
    private void ClearDraft()
    {
        if (File.Exists(Path.Combine(Draft, ListName)) && FolderSwap.KeepAside(Draft, FullPath) == Draft)
        {
            throw new IOException($"'{Paths.ForUser(Draft)}' holds finished results, which cannot be moved");
        }

        if (Directory.Exists(Draft))
        {
            Directory.Delete(Draft, recursive: true);
        }
    }

    private void CheckFree(IEnumerable<string> names, HashSet<string> own)
    {
        foreach (string name in names)
        {
            string path = Path.Combine(FullPath, name), top = Path.Combine(FullPath, name.Split('/')[0]);
            if (inputs.Contains(name))
            {
                throw InputException.OfOutput(
                    $"The results would replace '{Paths.ForUser(path)}', which is their input. Choose another folder.");
            }

            bool isTaken = Directory.Exists(path) || (File.Exists(path) && !own.Contains(name));
            if (isTaken || (name.Contains('/') && File.Exists(top)))
            {
                throw InputException.OfOutput(
                    $"'{Paths.ForUser(isTaken ? path : top)}' exists and no earlier run wrote it, so the results will not replace it. "
                    + "Move it, or choose another folder.");
            }

            WindowsFiles.CheckReplaceable(path);
        }
    }
}
