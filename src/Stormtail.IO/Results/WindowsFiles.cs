using System.Buffers;

namespace Stormtail.IO.Results;

/// <summary>Finds, before any long work, what would keep Windows from writing a file. Other systems have neither obstacle.</summary>
internal static class WindowsFiles
{
    private static readonly SearchValues<char> Forbidden = SearchValues.Create("<>:\"|?*");

    // These name devices in every folder, and before Windows 11 also with any ending.
    private static readonly HashSet<string> Devices = new(
        ["CON", "PRN", "AUX", "NUL", .. Enumerable.Range(1, 9).SelectMany(number => new[] { $"COM{number}", $"LPT{number}" })],
        StringComparer.OrdinalIgnoreCase);

    /// <exception cref="InputException">This is Windows, and it cannot have a file or folder of this name.</exception>
    public static void CheckName(string path)
    {
        if (OperatingSystem.IsWindows() && FaultIn(path[Path.GetPathRoot(path.AsSpan()).Length..]) is { } fault)
        {
            throw InputException.OfOutput($"'{path}' cannot be written, because {fault}. Choose another name.");
        }
    }

    /// <summary>Why Windows refuses a path, given without its drive; null where it does not.</summary>
    public static string? FaultIn(string path)
    {
        if (path.AsSpan().IndexOfAny(Forbidden) is >= 0 and int place)
        {
            return $"Windows allows no {path[place]} in a name";
        }

        string? device = path.Split('/', '\\').Select(name => name.Split('.')[0].TrimEnd()).FirstOrDefault(Devices.Contains);
        return device is null ? null : $"Windows keeps the name {device} for a device";
    }

    /// <summary>Waits a little for a file that is held, since a virus scanner soon lets go.</summary>
    /// <exception cref="InputException">This is Windows, and the file is read-only or another program has it open.</exception>
    public static void CheckReplaceable(string path)
    {
        if (!OperatingSystem.IsWindows() || !File.Exists(path))
        {
            return;
        }

        try
        {
            Patience.Retry(() => File.Open(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose());
        }
        catch (IOException error)
        {
            throw new InputException(
                $"'{Paths.ForUser(path)}' cannot be replaced while another program has it open. Close it there.", error);
        }
        catch (UnauthorizedAccessException error)
        {
            throw InputException.OfOutput($"'{Paths.ForUser(path)}' is read-only. Make it writable, or write somewhere else.", error);
        }
    }
}
