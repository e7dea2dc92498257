namespace Stormtail.Cli;

/// <summary>Progress for a log: a line as each stage starts, and another now and then while a long one runs.</summary>
internal sealed class ProgressLines(Terminal terminal)
{
    private const long QuietMilliseconds = 10_000;

    private readonly HashSet<string> started = [];
    private long lastLine;

    public void Report(string stage, double done)
    {
        lock (started)
        {
            bool isNew = started.Add(stage);
            if (isNew || Environment.TickCount64 - lastLine > QuietMilliseconds)
            {
                terminal.Note(isNew ? stage : FormattableString.Invariant($"{stage}: {100 * done:0}%"));
                lastLine = Environment.TickCount64;
            }
        }
    }
}
