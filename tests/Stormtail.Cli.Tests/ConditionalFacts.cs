namespace Stormtail.Cli.Tests;

/// <summary>A test that sends signals or runs shell scripts.</summary>
internal sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "Needs Linux's signals and shell.";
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
    public NcdumpFactAttribute() => Skip = Programs.Has("ncdump") ? null : "Needs ncdump, from Debian's netcdf-bin.";
}

/// <summary>A test of the Python in the manual.</summary>
internal sealed class PythonFactAttribute : FactAttribute
{
    public PythonFactAttribute() =>
        Skip = Program is null ? "Needs Python with pandas, xarray and netCDF4: apt-get install python3-xarray python3-netcdf4." : null;

    /// <summary>The first Python on the path that has the packages.</summary>
    public static string? Program { get; } = Programs.All("python3", "python").FirstOrDefault(HasPackages);

    private static bool HasPackages(string python)
    {
        const string Search =
            "import importlib.util, sys; sys.exit(not all(map(importlib.util.find_spec, ['pandas', 'xarray', 'netCDF4'])))";
        return ChildProcess.Run(AppContext.BaseDirectory, [python, "-c", Search]).ExitCode == 0;
    }
}

/// <summary>A test of the MATLAB in the manual.</summary>
internal sealed class OctaveFactAttribute : FactAttribute
{
    public OctaveFactAttribute() => Skip = OperatingSystem.IsLinux() && Programs.Has("octave-cli") && HasNetCdf()
        ? null
        : "Needs Octave on Linux: apt-get install octave octave-netcdf.";

    private static bool HasNetCdf() =>
        ChildProcess.Run(AppContext.BaseDirectory, ["octave-cli", "--eval", "pkg load netcdf"]).ExitCode == 0;
}
