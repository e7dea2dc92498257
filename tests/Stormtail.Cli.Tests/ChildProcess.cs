using System.Diagnostics;
using System.Text;
using Stormtail.Cli.Clusters;

namespace Stormtail.Cli.Tests;

/// <summary>A program that a test starts, and that ends with the test.</summary>
internal sealed class ChildProcess : IDisposable
{
    // Far beyond any honest run: it turns a hang into a failure.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly Process process;
    private readonly Task<string> output;
    private readonly List<string> errorLines = [];

    public ChildProcess(string folder, string[] command, params (string Name, string Value)[] environment)
    {
        ProcessStartInfo start = new(command[0], command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach ((string name, string value) in environment)
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start)!;
        process.ErrorDataReceived += (_, line) =>
        {
            lock (errorLines)
            {
                errorLines.Add(line.Data ?? "");
            }
        };
        process.BeginErrorReadLine();
        output = process.StandardOutput.ReadToEndAsync();
    }

    public int Id => process.Id;

    /// <summary>What it has written to standard error so far.</summary>
    public string Error
    {
        get
        {
            lock (errorLines)
            {
                return string.Join('\n', errorLines);
            }
        }
    }

    /// <summary>The command line of the tool that the tests were built with.</summary>
    public static string[] Stormtail(params string[] arguments) => [.. SlurmScripts.ThisProgram, .. arguments];

    public static Outcome Run(string folder, string[] command, params (string Name, string Value)[] environment)
    {
        using ChildProcess child = new(folder, command, environment);
        return child.Finish();
    }

    /// <summary>Waits for something that the program does while it runs.</summary>
    public void WaitUntil(Func<bool> condition)
    {
        for (Stopwatch clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(20))
        {
            Assert.True(!process.HasExited && clock.Elapsed < Patience, $"The program never got that far: {Error}");
        }
    }

    public Outcome Finish()
    {
        Assert.True(process.WaitForExit(Patience), $"The program did not end: {Error}");
        process.WaitForExit();
        return new(process.ExitCode, output.Result, Error);
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }
}
