using System.IO.Enumeration;
using Stormtail.IO.Results;

namespace Stormtail.IO.Reading.Files;

/// <summary>A file to read.</summary>
/// <param name="Path">Its path, as the user would write it.</param>
/// <param name="WasNamed">Whether the user named this very file. Others are passed over if they hold no data.</param>
internal sealed record InputFile(string Path, bool WasNamed);

/// <summary>Turns files, folders and wildcards into a list of files, in the same order on every machine.</summary>
internal static class InputFiles
{
    private static readonly string[] OtherExtensions =
    [
        .. ".md .pdf .doc .docx .ppt .pptx .rtf .png .jpg .jpeg .gif .svg .bmp .ico .tif .tiff".Split(' '),
        .. ".htm .html .css .js .xml .xsl .xslt .xsd .json .geojson .kml .kmz .shp .shx .dbf .prj .url .lnk".Split(' '),
        .. ".toml .yml .yaml .ini .log .py .r .m .ipynb .sh .bat .db .idx .md5 .sha256 .crc .bak .tmp .stormtail".Split(' '),
    ];

    // Whole names, since "licence-12.csv" may be the record of a licence area.
    private static readonly string[] OtherNames = ["license", "licence", "licenses", "licences", "_success", "__macosx"];

    public static List<InputFile> Expand(IReadOnlyList<string> entries, ReadingAccount account)
    {
        if (entries.Count == 0)
        {
            throw new InputException("No data was named. Give a file, a folder or a wildcard, or set input.files.");
        }

        List<InputFile> files = [];
        HashSet<string> seen = new(Paths.Comparer);
        foreach (string entry in entries)
        {
            try
            {
                foreach (InputFile file in Expand(entry, account).Where(file => seen.Add(Path.GetFullPath(file.Path))))
                {
                    files.Add(file);
                    Limits.Check(files.Count, Limits.Files, "files", entry, "Name fewer.");
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
            {
                throw new InputException($"{Wording.Printable(entry)} cannot be read: {error.Message}", error);
            }
        }

        return files;
    }

    /// <summary>Whether a file in a folder or archive may hold data, by its name.</summary>
    public static bool MayHoldData(string path)
    {
        string name = Path.GetFileName(path).ToLowerInvariant();
        return !IsHidden(name) && !name.EndsWith('~') && !OtherExtensions.Contains(Path.GetExtension(name));
    }

    private static bool IsHidden(string name) =>
        name.StartsWith('.') || name.StartsWith("~$", StringComparison.Ordinal)
        || name.StartsWith("readme", StringComparison.OrdinalIgnoreCase)
        || OtherNames.Contains(Path.GetFileNameWithoutExtension(name), StringComparer.OrdinalIgnoreCase);

    private static InputFile[] Expand(string entry, ReadingAccount account)
    {
        if (File.Exists(entry))
        {
            return [new InputFile(entry, WasNamed: true)];
        }

        IEnumerable<string> paths = entry switch
        {
            _ when Directory.Exists(entry) => InFolder(entry, account),
            _ when HasWildcard(entry) => Matching(entry, account),
            _ => [],
        };
        InputFile[] found = [.. paths.Take(Limits.Files + 1).Select(path => new InputFile(path, WasNamed: false))];
        return found.Length > 0 ? found : throw new InputException(WhyNothingIsAt(entry));
    }

    private static string WhyNothingIsAt(string entry) => entry switch
    {
        _ when entry.Any(char.IsControl) =>
            $"There is no file or folder {Wording.Printable(entry)}. In a study file, a backslash between double quotes starts an escape "
            + "such as \\n or \\t. Put a Windows path in single quotes, or write it with forward slashes.",
        _ when Directory.Exists(entry) && ResultsFolder.ReadList(entry).Count > 0 =>
            $"The folder {entry} holds results, not data. To repeat their analysis, name its {StudyFile.DefaultName}.",
        _ when Directory.Exists(entry) => $"The folder {entry} holds no data files. Name {Formats.FileFormats.Names} files.",
        _ when HasWildcard(entry) => $"No file matches {entry}. Check the folder and the pattern.",
        _ => $"There is no file or folder {entry}. Check the path.",
    };

    /// <summary>The folder's own files, but for results, or, where it has none, those of the folders in it.</summary>
    private static IEnumerable<string> InFolder(string folder, ReadingAccount account)
    {
        HashSet<string> results = ResultsFolder.ReadList(folder);
        string[] files = [.. Directory.EnumerateFiles(folder)
            .Where(path => MayHoldData(path) && !results.Contains(Path.GetFileName(path))).Order(StringComparer.Ordinal)];
        string[] folders = [.. Subfolders(folder)];
        if (files.Length == 0)
        {
            return folders.SelectMany(inner => InFolder(inner, account));
        }

        if (folders.Length > 0)
        {
            account.Warn(
                FindingCodes.FilesLeftOut,
                $"The folders inside {folder} were not read: {Wording.List(folders.Select(inner => Path.GetFileName(inner)))}. "
                + $"To read them too, name \"{Path.Combine(folder, "**", "*")}\".");
        }

        return files;
    }

    // Links could lead in a circle, and a results folder holds tables that look like data.
    private static IEnumerable<string> Subfolders(string folder) => Directory.EnumerateDirectories(folder)
        .Where(inner => !IsHidden(Path.GetFileName(inner)) && new DirectoryInfo(inner).LinkTarget is null
            && !File.Exists(Path.Combine(inner, RunFile.Name)))
        .Order(StringComparer.Ordinal);

    // The root is passed over, since that of a long Windows path is \\?\C:\.
    private static bool HasWildcard(string path) => path.AsSpan(Path.GetPathRoot(path.AsSpan()).Length).ContainsAny('*', '?');

    private static IEnumerable<string> Matching(string pattern, ReadingAccount account)
    {
        // An ending that the user spells out, as in *.log, is wanted whatever it usually holds.
        string name = Path.GetFileName(pattern);
        bool hasEnding = Path.HasExtension(name) && !HasWildcard(Path.GetExtension(name));
        return FoldersMatching(Path.GetDirectoryName(pattern) ?? "").SelectMany(folder =>
        {
            string[] files = [.. Named(Directory.EnumerateFiles(folder), name)
                .Where(path => hasEnding ? !IsHidden(Path.GetFileName(path)) : MayHoldData(path))];
            return files.Length > 0 || pattern.Contains("**", StringComparison.Ordinal)
                ? files
                : Named(Subfolders(folder), name).SelectMany(inner => InFolder(inner, account));
        });
    }

    private static IEnumerable<string> FoldersMatching(string pattern)
    {
        if (!HasWildcard(pattern))
        {
            return pattern.Length == 0 ? ["."] : Directory.Exists(pattern) ? [pattern] : [];
        }

        string name = Path.GetFileName(pattern);
        return FoldersMatching(Path.GetDirectoryName(pattern) ?? "")
            .SelectMany(folder => name == "**" ? Tree(folder) : Named(Subfolders(folder), name));
    }

    private static IEnumerable<string> Tree(string folder) => Subfolders(folder).SelectMany(Tree).Prepend(folder);

    private static IEnumerable<string> Named(IEnumerable<string> paths, string pattern) => paths
        .Where(path => FileSystemName.MatchesSimpleExpression(pattern, Path.GetFileName(path), ignoreCase: !OperatingSystem.IsLinux()))
        .Order(StringComparer.Ordinal);
}
