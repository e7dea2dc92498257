namespace Stormtail.IO;

/// <summary>Paths as they are compared, and written into files and messages.</summary>
internal static class Paths
{
    /// <summary>Whether two paths are the same. The usual disks of Windows and macOS do not tell capitals from small letters.</summary>
    public static StringComparer Comparer { get; } = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    /// <summary>A path relative to a folder, with forward slashes, or null where it lies outside that folder.</summary>
    public static string? Within(string folder, string path)
    {
        string relative = Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');
        return Path.IsPathRooted(relative) || relative is ".." or ['.', '.', '/', ..] ? null : relative;
    }

    /// <summary>A path as the user would type it: with the system's separator, and relative if it is below the working folder.</summary>
    public static string ForUser(string path) =>
        (Within(Environment.CurrentDirectory, path) ?? path).Replace('/', Path.DirectorySeparatorChar);
}
