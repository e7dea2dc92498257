using System.Text;

namespace Stormtail.IO.Results;

/// <summary>Writes one file aside and renames it, so that it is either whole or absent.</summary>
internal static class AtomicFile
{
    private const string DraftStart = ".stormtail-part-";

    /// <summary>Whether a file is one that a killed process left unfinished.</summary>
    public static bool IsDraft(string path) => Path.GetFileName(path).StartsWith(DraftStart, StringComparison.Ordinal);

    public static void WriteText(string path, bool replace, string text) =>
        Write(path, replace, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <param name="path">The file.</param>
    /// <param name="replace">Whether an existing file may be replaced.</param>
    /// <param name="write">Writes the content, and may close the stream.</param>
    public static void Write(string path, bool replace, Action<Stream> write)
    {
        WindowsFiles.CheckName(path);
        if (Path.GetFileName(path).Length == 0 || Directory.Exists(path))
        {
            throw InputException.OfOutput($"'{path}' is not the name of a file. Give one.");
        }

        if (!replace && File.Exists(path))
        {
            throw InputException.OfOutput($"'{path}' exists. Remove it, or choose another name.");
        }

        string folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!).FullName;
        string draft = Path.Combine(folder, $"{DraftStart}{Guid.NewGuid():N}");
        try
        {
            using FileStream stream = new(draft, FileMode.CreateNew, FileAccess.ReadWrite);
            write(stream);
        }
        catch
        {
            File.Delete(draft);
            throw;
        }

        try
        {
            Patience.Flush(draft);
            Patience.Retry(() => File.Move(draft, path, replace));
        }
        catch (Exception error) when (Patience.IsFileError(error))
        {
            throw new InputException(
                $"'{path}' could not be put in place ({error.Message.TrimEnd('.')}). It is finished, and is kept as '{Paths.ForUser(draft)}'. "
                + "Close the program that has the file open, and rename that one.",
                error);
        }
    }
}
