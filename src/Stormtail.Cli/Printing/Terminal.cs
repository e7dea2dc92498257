using Stormtail.IO;
using Stormtail.Studies;

namespace Stormtail.Cli;

/// <summary>The user's side of a command: results go to <see cref="Out"/>, progress and warnings to <see cref="Error"/>.</summary>
/// <param name="output">Standard output.</param>
/// <param name="error">Standard error.</param>
/// <param name="isInteractive">Whether standard error can redraw a line.</param>
/// <param name="cancellation">Signalled when the user interrupts.</param>
internal sealed class Terminal(TextWriter output, TextWriter error, bool isInteractive, CancellationToken cancellation)
{
    private readonly StageRelay relay = new();

    public TextWriter Out { get; } = output;

    public TextWriter Error { get; } = error;

    public CancellationToken Cancellation { get; } = cancellation;

    public static Terminal OfProcess(CancellationToken cancellation)
    {
        if (OperatingSystem.IsWindows())
        {
            WindowsConsole.Prepare();
        }

        bool isInteractive = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
        return new(Console.Out, Console.Error, isInteractive, cancellation);
    }

    /// <summary>Text from a user's file without the control characters that a terminal would obey.</summary>
    public static string Printable(string text) =>
        new(Array.ConvertAll(text.ToCharArray(), letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter));

    /// <summary>A file as the user would type it.</summary>
    public static string NameOfFile(string path) => Printable(Paths.ForUser(Path.GetFullPath(path)));

    /// <summary>A folder as the user would type it, with a separator at its end.</summary>
    public static string NameOfFolder(string path) => NameOfFile(path).TrimEnd(Path.DirectorySeparatorChar) + Path.DirectorySeparatorChar;

    /// <summary>A path as one word of a command that the user may copy. Double quotes suit every system's shell.</summary>
    public static string AsArgument(string path) => path.Contains(' ') ? $"\"{path}\"" : path;

    public void Note(string message) => Error.WriteLine(Printable(message));

    public void Warn(IEnumerable<Finding> findings)
    {
        foreach (Finding finding in findings)
        {
            Note($"warning: {Flags.Explain(finding.Message)}");
        }
    }

    /// <summary>Options with which the library's stages are shown during <see cref="ShowStages"/>.</summary>
    /// <param name="threads">The most threads; 0 for all.</param>
    public RunOptions OptionsFor(int threads) => new() { Threads = threads, Cancellation = Cancellation, Progress = relay, StageShare = relay };

    /// <summary>Runs work of the library that was given <see cref="OptionsFor"/>.</summary>
    public T ShowStages<T>(Func<T> work) => ShowProgress(report =>
    {
        relay.Display = report;
        return work();
    });

    /// <summary>
    /// Runs work that reports its stage and the share of that stage which is done, from any thread: redrawn on a
    /// terminal, and otherwise as plain lines.
    /// </summary>
    public T ShowProgress<T>(Func<Action<string, double>, T> work) =>
        isInteractive ? LiveProgress.Show(Error, work) : work(new ProgressLines(this).Report);

    private sealed class StageRelay : IProgress<string>, IProgress<double>
    {
        private string stage = "";

        public Action<string, double>? Display { get; set; }

        public void Report(string value)
        {
            stage = value;
            Report(0);
        }

        public void Report(double value) => Display?.Invoke(stage, value);
    }
}
