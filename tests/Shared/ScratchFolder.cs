namespace Stormtail.Testing;

/// <summary>A temporary folder that is removed with its content.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("stormtail-").FullName;

    /// <summary>The path of something inside the folder.</summary>
    public string this[string name] => Path.GetFullPath(name, Root);

    /// <summary>Writes a file and returns its path.</summary>
    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllText(this[name], text);
        return this[name];
    }

    /// <summary>Every file below a folder, hidden ones too, with its checksum.</summary>
    public SortedDictionary<string, string> Snapshot(string folder) => new(
        Directory.GetFiles(this[folder], "*", SearchOption.AllDirectories).ToDictionary(
            path => Path.GetRelativePath(this[folder], path).Replace('\\', '/'),
            path => Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(path)))),
        StringComparer.Ordinal);

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
