using System.Text;

namespace Stormtail.Cli;

/// <summary>Makes Windows show every letter, and gives a pipe or a file the same UTF-8 and line ends as on other systems.</summary>
internal static class WindowsConsole
{
    public static void Prepare()
    {
        // UTF-16 goes straight to the console. Any other encoding would change its code page, also for the programs that follow.
        Console.OutputEncoding = Encoding.Unicode;
        if (Console.IsOutputRedirected)
        {
            Console.SetOut(WriterOn(Console.OpenStandardOutput()));
        }

        if (Console.IsErrorRedirected)
        {
            Console.SetError(WriterOn(Console.OpenStandardError()));
        }
    }

    private static StreamWriter WriterOn(Stream stream) => new(stream, new UTF8Encoding(false)) { AutoFlush = true, NewLine = "\n" };
}
