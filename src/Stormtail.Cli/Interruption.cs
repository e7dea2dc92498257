using System.Runtime.InteropServices;

namespace Stormtail.Cli;

/// <summary>Turns Ctrl-C and a scheduler's SIGTERM into cancellation, and ends the process if the work does not stop.</summary>
internal sealed class Interruption : IDisposable
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1.5);

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration interrupt, terminate;

    public Interruption()
    {
        interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
    }

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        interrupt.Dispose();
        terminate.Dispose();
    }

    private void Stop(PosixSignalContext signal)
    {
        signal.Cancel = true;
        new Thread(EndAfterGrace) { IsBackground = true }.Start();
        source.Cancel();
    }

    private static void EndAfterGrace()
    {
        Thread.Sleep(Grace);

        // The progress display hides the cursor.
        Console.Error.WriteLine(Console.IsErrorRedirected ? "Interrupted." : "\e[?25h\nInterrupted.");
        Environment.Exit(CommandLine.Interrupted);
    }
}
