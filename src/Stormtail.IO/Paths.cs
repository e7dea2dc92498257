namespace Stormtail.IO;

/// <summary>Paths as they are written into files and messages.</summary>
internal static class Paths
{
    /// <summary>A path relative to a folder, with forward slashes, or null where it lies outside that folder.</summary>
    public static string? Within(string folder, string path)
    {
        string relative = Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');
        return Path.IsPathRooted(relative) || relative is ".." or ['.', '.', '/', ..] ? null : relative;
    }

    /// <summary>A path in the shortest form that is still plain to the user: relative where it is below the working folder.</summary>
    public static string ForUser(string path) => Within(Environment.CurrentDirectory, path) ?? path;
}
