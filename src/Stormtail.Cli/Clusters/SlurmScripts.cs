using System.Runtime.InteropServices;
using Stormtail.IO;

namespace Stormtail.Cli.Clusters;

/// <summary>The shell scripts of the jobs. Every word that comes from the user is quoted, and none is in a directive.</summary>
/// <param name="request">What the user asked for.</param>
/// <param name="study">The saved study file.</param>
/// <param name="results">The results folder.</param>
internal sealed class SlurmScripts(SlurmRequest request, string study, string results)
{
    // Slurm rewrites these two characters anywhere in a log's path, and no escape serves both.
    private readonly bool opensOwnLog = results.AsSpan().ContainsAny('%', '\\');

    /// <summary>The program that is running now, as the start of a command line.</summary>
    public static string[] ThisProgram { get; } = FindProgram();

    public static string Quote(string word) => $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    /// <summary>The argument of sbatch that puts a job's log in its working folder.</summary>
    public string LogArgument(string kind) => $"--output={(opensOwnLog ? "/dev/null" : $"{kind}-%j.log")}";

    /// <summary>A job array whose task k, counted from 0, does the k-th of the listed shards.</summary>
    public string ForShards(IEnumerable<int> numbers, int count) => $"""
        {Start("shard")}
        set -- {string.Join(' ', numbers)}
        shift "$SLURM_ARRAY_TASK_ID"
        exec {Invocation()} --shard "$1/{count}"

        """;

    /// <summary>The merge, which leaves its headline in a file if it succeeds.</summary>
    public string ForMerge(string headline) => $"""
        {Start("merge")}
        {Invocation()} --merge{(request.WantsReport ? "" : " --no-report")} > {Quote(headline + ".part")} &&
        mv {Quote(headline + ".part")} {Quote(headline)}

        """;

    private static string[] FindProgram()
    {
        string runtime = RuntimeEnvironment.GetRuntimeDirectory(), assembly = typeof(SlurmScripts).Assembly.Location;
        string host = Path.GetFullPath(Path.Combine(runtime, "..", "..", "..", OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"));

        // An archive has its own runtime beside the program, and a dotnet in some folder above it could not start that.
        bool isSelfContained = Paths.Within(runtime, assembly) is not null;
        return isSelfContained || !File.Exists(host) ? [Environment.ProcessPath!] : [host, assembly];
    }

    private string Start(string kind) => opensOwnLog ? $"#!/bin/sh\nexec > \"{kind}-$SLURM_JOB_ID.log\" 2>&1" : "#!/bin/sh";

    private string Invocation() =>
        $"{string.Join(' ', ThisProgram.Select(Quote))} {request.Command} {Quote(study)} --out {Quote(results)} --threads {request.Threads}";
}
