namespace Stormtail.IO.Reading;

/// <summary>Which files to read, and how.</summary>
public sealed record InputSettings
{
    /// <summary>Files, folders or wildcards.</summary>
    [Setting("Files, folders or wildcards.", IsPath = true)]
    public IReadOnlyList<string> Files { get; init; } = [];
}
