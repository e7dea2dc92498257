namespace Stormtail.Cli.Tests;

/// <summary>The other programs that tests start.</summary>
internal static class Programs
{
    /// <summary>The file name of a program on this system.</summary>
    public static string FileName(string name) => OperatingSystem.IsWindows() ? $"{name}.exe" : name;

    /// <summary>Every program on the path that has one of these names.</summary>
    public static IEnumerable<string> All(params string[] names) =>
        from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        from name in names
        let path = Path.Combine(folder, FileName(name))
        where File.Exists(path)
        select path;

    public static bool Has(string name) => All(name).Any();

    /// <summary>Writes a shell script that stands in for a program.</summary>
    public static void WriteScript(string path, string body)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, $"#!/bin/sh\n{body}\n");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }
    }
}
