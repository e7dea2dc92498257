namespace Stormtail.Cli.Tests;

/// <summary>A test that sends signals.</summary>
internal sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "Needs Linux's signals.";
}

/// <summary>A test on the project's own Slurm cluster. It never submits to any other.</summary>
internal sealed class SlurmFactAttribute : FactAttribute
{
    public SlurmFactAttribute() => Skip = Configuration is null ? "Needs Slurm: run '.ci/slurm start FOLDER' and set STORMTAIL_TEST_SLURM to FOLDER/slurm.conf." : null;

    public static string? Configuration { get; } = Environment.GetEnvironmentVariable("STORMTAIL_TEST_SLURM") is { Length: > 0 } path ? path : null;
}

/// <summary>A test of the packed tool and libraries.</summary>
internal sealed class PackagesFactAttribute : FactAttribute
{
    public PackagesFactAttribute() => Skip = Folder is null ? "Needs the packages: run 'dotnet pack --output FOLDER' and set STORMTAIL_TEST_PACKAGES to FOLDER." : null;

    public static string? Folder { get; } = Environment.GetEnvironmentVariable("STORMTAIL_TEST_PACKAGES") is { Length: > 0 } path ? path : null;
}

/// <summary>A test that opens a file with Unidata's own reader.</summary>
internal sealed class NcdumpFactAttribute : FactAttribute
{
    public NcdumpFactAttribute() => Skip = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator).Any(folder => File.Exists(Path.Combine(folder, "ncdump")))
        ? null
        : "Needs ncdump, from Debian's netcdf-bin.";
}
