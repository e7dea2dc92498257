using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Stormtail.Cli.Clusters;

/// <summary>Slurm's own commands, started without a shell, for the jobs of one name.</summary>
internal sealed partial class SlurmClient(string jobName, CancellationToken cancellation)
{
    /// <summary>The most tasks that one array may have.</summary>
    public int ReadArrayLimit() => ArrayLimitIn(Run("scontrol", ["show", "config"], null, cancellation));

    /// <summary>Submits a script, of which Slurm keeps its own copy, and returns the job's number.</summary>
    public string Submit(string script, IEnumerable<string> arguments) =>
        Run("sbatch", ["--parsable", $"--job-name={jobName}", .. arguments], script, cancellation).Trim().Split('\n')[^1].Split(';')[0];

    /// <summary>The state of each job or array task that has not ended.</summary>
    public string[] ListActive() =>
        Run("squeue", ["--noheader", "--all", "--array", "--format=%T", .. OwnJobs()], null, cancellation)
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    public void CancelAll() => Run("scancel", OwnJobs(), null, CancellationToken.None);

    internal static int ArrayLimitIn(string configuration)
    {
        int limit = Limits().Matches(configuration).Select(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)).DefaultIfEmpty(1000).Min();
        return limit > 0 ? limit : throw new InputException("This cluster allows no job arrays (MaxArraySize is 0). Submit jobs that each run one --shard instead.");
    }

    [GeneratedRegex(@"\b(?:MaxArraySize|max_array_tasks)\s*=\s*(\d{1,9})")]
    private static partial Regex Limits();

    private static string Run(string program, string[] arguments, string? input, CancellationToken cancellation)
    {
        ProcessStartInfo start = new(program, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };

        // A user's standing filters would hide jobs from squeue and scancel, and a standing --wait would block sbatch.
        foreach (string name in start.Environment.Keys.Where(name => name.Split('_')[0] is "SQUEUE" or "SCANCEL" || name is "SBATCH_WAIT").ToList())
        {
            start.Environment.Remove(name);
        }

        try
        {
            using Process process = Process.Start(start)!;
            using CancellationTokenRegistration stop = cancellation.Register(process.Kill);
            Task<string> output = process.StandardOutput.ReadToEndAsync(cancellation), error = process.StandardError.ReadToEndAsync(cancellation);
            Send(process.StandardInput, input);
            process.WaitForExit();
            cancellation.ThrowIfCancellationRequested();
            return process.ExitCode == 0
                ? output.Result
                : throw new InputException($"{program} failed: {error.Result.Trim().ReplaceLineEndings("; ")}. Check the cluster and the Slurm options.");
        }
        catch (Win32Exception error)
        {
            throw new InputException($"Slurm's {program} cannot be started here. Use --slurm on a cluster's login node, or leave it out.", error);
        }
    }

    private static void Send(StreamWriter pipe, string? input)
    {
        try
        {
            pipe.Write(input);
            pipe.Close();
        }
        catch (IOException)
        {
            // The program refused its arguments before reading, and its own message says why.
        }
    }

    private string[] OwnJobs() => [$"--name={jobName}", $"--user={Environment.UserName}"];
}
