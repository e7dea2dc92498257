using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Stormtail.Cli.Commands;

namespace Stormtail.Cli;

/// <summary>Parses the arguments, runs the command, and turns every failure into one message and an exit code.</summary>
internal static class CommandLine
{
    public const int OurFault = 1, UserMustChange = 2, Interrupted = 130;

    private const string TraceVariable = "STORMTAIL_TRACE";

    public static int Run(string[] arguments, Terminal terminal) => Guard(terminal, () =>
    {
        Command root = new("stormtail", "Design conditions for offshore structures from a record of waves, wind, surge and current.")
        {
            new HelpOption(),
            new VersionOption(),
            DemoCommand.Create(terminal),
            RunCommand.Create(terminal),
            InspectCommand.Create(terminal),
            InitCommand.Create(terminal),
            QueryCommand.Create(terminal),
            SimulateCommand.Create(terminal),
            CompareCommand.Create(terminal),
            BasinCommand.Create(terminal),
            SpatialCommand.Create(terminal),
            ReportCommand.Create(terminal),
        };

        RefuseEscapedQuote(arguments);
        ParseResult parsed = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
        RefuseBadArguments(parsed);
        int code = parsed.Invoke(new() { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        return arguments.Length == 0 ? UserMustChange : code;
    });

    internal static int Guard(Terminal terminal, Func<int> work)
    {
        try
        {
            return work();
        }
        catch (Exception caught)
        {
            Exception error = caught is AggregateException several ? several.Flatten().InnerExceptions[0] : caught;
            bool interrupted = terminal.Cancellation.IsCancellationRequested;
            (int code, string message) = error switch
            {
                _ when interrupted => (Interrupted, "Interrupted."),
                InputException refusal => (UserMustChange, $"error: {Flags.Explain(refusal)}"),
                IOException or UnauthorizedAccessException =>
                    (UserMustChange, $"error: {error.Message.TrimEnd('.')}. Check the path, its permissions and the free space."),
                OutOfMemoryException =>
                    (UserMustChange, "error: The memory ran out. Analyse fewer variables, or use fewer threads or a larger machine."),
                _ => (OurFault, $"error: Stormtail failed through a fault of its own ({error.GetType().Name}: {error.Message}). "
                    + $"Please report it, with what it prints when {TraceVariable}=1 is set."),
            };
            terminal.Note(message);
            if (Environment.GetEnvironmentVariable(TraceVariable) == "1")
            {
                terminal.Error.WriteLine(caught);
            }

            return code;
        }
    }

    /// <summary>
    /// Windows reads "my data\" as a quote that is never closed, which takes in all that follows. PowerShell's tab key ends a
    /// folder just so. A key's value may hold quotes of its own.
    /// </summary>
    private static void RefuseEscapedQuote(string[] arguments)
    {
        string? broken = Array.Find(arguments, argument => argument.Split('=')[0].Contains('"'));
        if (OperatingSystem.IsWindows() && broken is not null)
        {
            throw new InputException(
                $"'{broken}' has a quote in it. Windows reads a backslash before a closing quote that way, "
                + "so leave out the backslash at the end of the folder's name.");
        }
    }

    private static void RefuseBadArguments(ParseResult parsed)
    {
        // The parser takes a misspelt option for one more data file.
        static bool LooksLikeOption(Token token) =>
            token is { Type: TokenType.Argument, Value: ['-', '-' or (>= 'a' and <= 'z'), ..] } && !Path.Exists(token.Value);

        string? misspelt = parsed.Tokens.FirstOrDefault(LooksLikeOption)?.Value;
        if (misspelt is null && parsed.Action is not ParseErrorAction)
        {
            return;
        }

        Command command = parsed.CommandResult.Command;
        string? word = parsed.UnmatchedTokens.Count > 0 ? parsed.UnmatchedTokens[0] : misspelt;
        string fault = word is null ? parsed.Errors[0].Message : ExplainWord(word, command);
        string help = command.Parents.Any() ? $"stormtail {command.Name} --help" : "stormtail --help";
        throw new InputException($"{fault} See '{help}'.");
    }

    private static string ExplainWord(string word, Command command)
    {
        static string[] NamesOf(IEnumerable<Symbol> symbols) => [.. symbols.Where(symbol => !symbol.Hidden).Select(symbol => symbol.Name)];

        if (word.StartsWith('-'))
        {
            return $"There is no option '{word}'. {Spelling.Suggest(word.Split('=')[0], NamesOf(command.Options))}";
        }

        if (command.Subcommands.Count == 0)
        {
            return $"'{word}' was not expected here.";
        }

        return Path.Exists(word)
            ? $"Name a command first, as in 'stormtail run {Terminal.AsArgument(word)}'."
            : $"There is no command '{word}'. {Spelling.Suggest(word, NamesOf(command.Subcommands))}";
    }
}
