using System.Reflection.PortableExecutable;
using System.Security.Cryptography;
using System.Text.Json;

namespace Stormtail.Cli.Tests.Release;

/// <summary>This system's archive, unpacked once, where a user might put it.</summary>
public sealed class UnpackedArchive : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public string Program => field ??= Archive.OfThisSystem.UnpackTo(scratch["my programs"]);

    /// <summary>A file or folder beside the program.</summary>
    public string this[string name] => Path.GetFullPath(name, Path.GetDirectoryName(Program)!);

    public void Dispose() => scratch.Dispose();
}

/// <summary>Uses this system's archive as a stranger would, with no .NET on the path.</summary>
public sealed class ArchiveTests(UnpackedArchive archive) : IClassFixture<UnpackedArchive>, IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [ArchiveFact]
    public void ItHasItsChecksumItsOwnRuntimeAndPrecompiledCode()
    {
        string checksum = Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(Archive.OfThisSystem.FullPath)));
        Assert.Contains($"{checksum}  {Archive.OfThisSystem.FileName}", File.ReadLines(Path.Combine(Archive.Folder!, "SHA256SUMS")));
        Assert.Contains("Executing as a self-contained app", Run(["--version"], ("DOTNET_HOST_TRACE", "1")).Error);
        foreach (string assembly in (string[])["Stormtail", "Stormtail.IO", "Stormtail.Reports", "Stormtail.Cli"])
        {
            using PEReader image = new(File.OpenRead(archive[$"lib/{assembly}.dll"]));
            Assert.NotEqual(0, image.PEHeaders.CorHeader!.ManagedNativeHeaderDirectory.Size);
        }
    }

    [ArchiveFact]
    public void EveryPackageInItHasItsLicence()
    {
        string[] sections = File.ReadAllText(archive["THIRD-PARTY-NOTICES.txt"]).Split($"\n{new string('=', 100)}\n")[1..];
        Dictionary<string, string> licences = sections.Chunk(2).ToDictionary(pair => pair[0].Replace(' ', '/'), pair => pair[1]);
        JsonElement dependencies = JsonElement.Parse(File.ReadAllText(archive["lib/Stormtail.Cli.deps.json"]));
        IEnumerable<string> packages =
            from library in dependencies.GetProperty("libraries").EnumerateObject()
            where library.Value.GetProperty("type").GetString() != "project"
            select library.Name.Replace("runtimepack.", "", StringComparison.Ordinal);

        Assert.Equal(packages.Order(), licences.Keys.Order());
        Assert.All(licences.Values, text => Assert.Matches("Permission is hereby granted|Redistribution and use", text));
        Assert.Equal(File.ReadAllText(Path.Combine(TestData.Repository, "LICENSE")), File.ReadAllText(archive["LICENSE.txt"]));
    }

    /// <remarks>
    /// A method starts precompiled and is compiled again once it is hot, at a moment that differs from run to run. The checkout
    /// has no precompiled code, and without tiering the archive never leaves it, so these two enclose every such moment.
    /// </remarks>
    [ArchiveFact]
    public void PrecompiledCodeGivesTheBytesOfTheCheckout()
    {
        string data = SmallStudy.WriteRecord(scratch["site.csv"], "hs", "direction", "tp", "wind_speed", "wind_direction", "surge");
        string[] Study(string folder) => ["run", data, "--depth", "30", "--out", scratch[folder], .. SmallStudy.Quick];

        Tool.Run(Study("checkout")).Succeeded();
        Run([.. Study("tiered"), "--threads", "2"]);
        Run([.. Study("precompiled"), "--threads", "1"], ("DOTNET_TieredCompilation", "0"));

        Assert.Contains("figures/return-levels.svg", Numbers("checkout").Keys);
        Assert.Equal(Numbers("checkout"), Numbers("tiered"));
        Assert.Equal(Numbers("checkout"), Numbers("precompiled"));
    }

    [LinuxArchiveFact]
    public void SlurmsJobsStartTheArchivesOwnProgram()
    {
        // This is where dotnet would be if the runtime were an installed one. The stand-in for sbatch runs each job at once.
        Programs.WriteScript(archive["lib/../../../dotnet"], "exit 1");
        Programs.WriteScript(scratch["bin/scontrol"], "");
        Programs.WriteScript(scratch["bin/squeue"], "");
        Programs.WriteScript(scratch["bin/sbatch"], "PATH=/bin; cat > job; cat job >> jobs; SLURM_ARRAY_TASK_ID=0 sh job >&2; echo 7");
        string data = SmallStudy.WriteRecord(scratch["site.csv"], "hs", "direction");
        string[] study = ["run", data, "--no-report", .. SmallStudy.Quick, .. SmallStudy.Bootstrap];

        Run([.. study, "--slurm", "--tasks", "1"]);
        Tool.Run([.. study, "--out", scratch["local"]]).Succeeded();

        Assert.Contains($"exec '{archive.Program}' run ", File.ReadAllText(scratch["jobs"]));
        Assert.Equal(File.ReadAllBytes(scratch["local/return-values.csv"]), File.ReadAllBytes(scratch["results/return-values.csv"]));
    }

    /// <summary>The checksums of the tables, the figures, the arrays and the model. The other files hold times.</summary>
    private Dictionary<string, string> Numbers(string folder) =>
        scratch.Snapshot(folder).Where(file => Path.GetExtension(file.Key) is ".csv" or ".svg" or ".nc" or ".stormtail").ToDictionary();

    private Outcome Run(string[] arguments, params (string, string)[] environment) => ChildProcess
        .Run(scratch.Root, [archive.Program, .. arguments], [("PATH", scratch["bin"]), ("DOTNET_ROOT", scratch["absent"]), .. environment])
        .Succeeded();
}
