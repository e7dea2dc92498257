namespace Stormtail.Cli.Tests;

/// <summary>What a command printed, and its exit code.</summary>
internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    /// <summary>Asserts success, showing the error where there was none.</summary>
    public Outcome Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}: {Error}\n{Output}");
        return this;
    }

    /// <summary>Asserts exit code 2 with one message, which holds each of the phrases.</summary>
    public void WasRefused(params string[] phrases)
    {
        Assert.True(ExitCode == 2, $"Exit code {ExitCode}: {Error}");
        string message = Assert.Single(Error.Split('\n'), line => line.StartsWith("error: ", StringComparison.Ordinal));
        Assert.All(phrases, phrase => Assert.Contains(phrase, message));
        Assert.DoesNotContain("   at ", Error);
        Assert.Empty(Output);
    }
}

/// <summary>Runs the command line inside the test's process.</summary>
internal static class Tool
{
    public static Outcome Run(params string[] arguments) => Capture(terminal => CommandLine.Run(arguments, terminal), CancellationToken.None);

    public static Outcome Capture(Func<Terminal, int> work, CancellationToken cancellation)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        int code = work(new Terminal(output, error, isInteractive: false, cancellation));
        return new(code, output.ToString(), error.ToString());
    }
}
