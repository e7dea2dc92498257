using System.Text;
using Stormtail.Studies;

namespace Stormtail.Cli;

/// <summary>The user's side of a command: results go to <see cref="Out"/>, progress and warnings to <see cref="Error"/>.</summary>
/// <param name="output">Standard output.</param>
/// <param name="error">Standard error.</param>
/// <param name="isInteractive">Whether standard error can redraw a line.</param>
/// <param name="cancellation">Signalled when the user interrupts.</param>
internal sealed class Terminal(TextWriter output, TextWriter error, bool isInteractive, CancellationToken cancellation)
{
    public TextWriter Out { get; } = output;

    public TextWriter Error { get; } = error;

    public CancellationToken Cancellation { get; } = cancellation;

    public static Terminal OfProcess(CancellationToken cancellation)
    {
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = new UTF8Encoding(false);
        }

        return new(Console.Out, Console.Error, !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb", cancellation);
    }

    /// <summary>Text from a user's file without the control characters that a terminal would obey.</summary>
    public static string Printable(string text) =>
        new(Array.ConvertAll(text.ToCharArray(), letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter));

    public void Note(string message) => Error.WriteLine(Printable(message));

    public void Warn(string message) => Note($"warning: {message}");

    /// <summary>
    /// Runs work that reports its stage and the share of that stage which is done, from any thread: redrawn on a
    /// terminal, and otherwise as plain lines.
    /// </summary>
    public T ShowProgress<T>(Func<Action<string, double>, T> work) =>
        isInteractive ? LiveProgress.Show(Error, work) : work(new ProgressLines(this).Report);

    /// <summary>Runs the stages of a study on a number of threads, 0 for all.</summary>
    public T ShowProgress<T>(int threads, Func<StudyProgress, T> work) => ShowProgress(threads, null, work);

    /// <summary>The same, with a place for a bootstrap to keep its finished resamples.</summary>
    public T ShowProgress<T>(int threads, IResampleStore? resamples, Func<StudyProgress, T> work) => ShowProgress(report =>
        work(new(new() { Threads = threads, Cancellation = Cancellation, Progress = new StageReporter(report) }) { Resamples = resamples }));

    private sealed class StageReporter(Action<string, double> report) : IProgress<string>
    {
        public void Report(string value) => report(value, 0);
    }
}
