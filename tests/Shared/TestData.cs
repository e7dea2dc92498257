using System.Globalization;

namespace Stormtail.Testing;

/// <summary>Where tests find the project's fixtures and the optional real records.</summary>
internal static class TestData
{
    public const string SkipReason = "Needs the real records: set STORMTAIL_TEST_DATA to their folder.";

    /// <summary>The folder of real records, or null where there is none.</summary>
    public static string? Folder { get; } =
        Environment.GetEnvironmentVariable("STORMTAIL_TEST_DATA") is { Length: > 0 } folder ? folder : null;

    /// <summary>The root of the checkout.</summary>
    public static string Repository { get; } = FindRepository();

    /// <summary>A file or folder among the real records.</summary>
    public static string Real(params string[] path) => Path.GetFullPath(Path.Combine([Folder!, .. path]));

    /// <summary>A file under tests/Fixtures.</summary>
    public static string Fixture(params string[] path) => Path.Combine([Repository, "tests", "Fixtures", .. path]);

    /// <summary>The columns of a plain CSV file of numbers, by name.</summary>
    public static Dictionary<string, double[]> ReadColumns(string path)
    {
        string[][] rows = [.. File.ReadLines(path).Select(line => line.Split(','))];
        return rows[0].Index().ToDictionary(
            column => column.Item.Trim('"'),
            column => rows[1..].Select(row => double.Parse(row[column.Index], CultureInfo.InvariantCulture)).ToArray());
    }

    private static string FindRepository()
    {
        DirectoryInfo folder = new(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Stormtail.slnx")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("Tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}

/// <summary>A test on the real records, skipped where they are absent.</summary>
internal sealed class RealDataFactAttribute : FactAttribute
{
    public RealDataFactAttribute() => Skip = TestData.Folder is null ? TestData.SkipReason : null;
}

/// <summary>A theory on the real records, skipped where they are absent.</summary>
internal sealed class RealDataTheoryAttribute : TheoryAttribute
{
    public RealDataTheoryAttribute() => Skip = TestData.Folder is null ? TestData.SkipReason : null;
}
