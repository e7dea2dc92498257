using Spectre.Console;

namespace Stormtail.Cli;

/// <summary>Progress for a terminal: one bar, for the current stage, which leaves nothing behind.</summary>
internal static class ProgressBars
{
    public static T Show<T>(TextWriter error, Func<Action<string, double>, T> work) => AnsiConsole
        .Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(error), Interactive = InteractionSupport.Yes })
        .Progress()
        .AutoClear(true)
        .Columns(new ProgressBarColumn { Width = 20 }, new PercentageColumn(), new TaskDescriptionColumn { Alignment = Justify.Left })
        .Start(context =>
        {
            ProgressTask bar = context.AddTask("Starting", maxValue: 1);
            return work((stage, done) =>
            {
                bar.Description = Markup.Escape(Terminal.Printable(stage));
                bar.Value = done;
            });
        });
}
