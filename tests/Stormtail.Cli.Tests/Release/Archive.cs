using System.Formats.Tar;
using System.IO.Compression;
using System.Runtime.InteropServices;
using Stormtail.IO;

namespace Stormtail.Cli.Tests.Release;

/// <summary>The archive that release/build made for one system.</summary>
/// <param name="Runtime">The system as .NET names it, such as <c>win-x64</c>.</param>
internal sealed record Archive(string Runtime)
{
    public static string? Folder { get; } =
        Environment.GetEnvironmentVariable("STORMTAIL_TEST_ARCHIVES") is { Length: > 0 } path ? Path.GetFullPath(path) : null;

    public static Archive OfThisSystem { get; } = new(RuntimeInformation.RuntimeIdentifier);

    public static Archive OfWindows { get; } = new("win-x64");

    public string FileName => IsForWindows ? $"{Name}.zip" : $"{Name}.tar.gz";

    public string FullPath => Path.Combine(Folder!, FileName);

    /// <summary>Why tests of it are skipped. Where a folder is named, an archive that is missing from it fails them.</summary>
    public string? SkipReason =>
        Folder is null ? $"Needs an archive: run 'release/build {Runtime}' and set STORMTAIL_TEST_ARCHIVES to its folder." : null;

    private string Name => $"stormtail-{Product.Version}-{Runtime}";

    private bool IsForWindows => Runtime.StartsWith("win-", StringComparison.Ordinal);

    /// <summary>Unpacks it, and gives the path of its executable.</summary>
    public string UnpackTo(string folder)
    {
        Directory.CreateDirectory(folder);
        if (IsForWindows)
        {
            ZipFile.ExtractToDirectory(FullPath, folder);
            return Path.Combine(folder, Name, "stormtail.exe");
        }

        using GZipStream tar = new(File.OpenRead(FullPath), CompressionMode.Decompress);
        TarFile.ExtractToDirectory(tar, folder, overwriteFiles: false);
        return Path.Combine(folder, Name, "stormtail");
    }
}

/// <summary>A test of the archive for this system.</summary>
internal sealed class ArchiveFactAttribute : FactAttribute
{
    public ArchiveFactAttribute() => Skip = Archive.OfThisSystem.SkipReason;
}

/// <summary>A test of the Linux archive that needs a shell.</summary>
internal sealed class LinuxArchiveFactAttribute : FactAttribute
{
    public LinuxArchiveFactAttribute() => Skip = OperatingSystem.IsLinux() ? Archive.OfThisSystem.SkipReason : "Needs Linux.";
}

/// <summary>A test of the Windows archive, on Windows or under the tests' own Wine.</summary>
internal sealed class WindowsArchiveFactAttribute : FactAttribute
{
    public WindowsArchiveFactAttribute() => Skip = OperatingSystem.IsWindows() || Wine is not null
        ? Archive.OfWindows.SkipReason
        : "Needs Windows or Wine: run '.ci/wine start FOLDER' and set STORMTAIL_TEST_WINE to FOLDER.";

    public static string? Wine { get; } = Environment.GetEnvironmentVariable("STORMTAIL_TEST_WINE") is { Length: > 0 } path ? path : null;
}
