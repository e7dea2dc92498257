using System.CommandLine;
using Stormtail.Criteria;
using Stormtail.IO.Workflows;
using Stormtail.Studies;

namespace Stormtail.Cli.Commands;

/// <summary><c>stormtail query</c>: the level for a return period, or the return period of a level.</summary>
internal static class QueryCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> results = StudyOptions.ResultsArgument();
        Option<string> variable = StudyOptions.Text("--variable", "hs", "A variable of return-values.csv. The default is its first.");
        Option<string> periods = StudyOptions.Text("--return-periods", "25,250", "Gives the levels for these periods. The default is the study's.");
        Option<string> levels = StudyOptions.Text("--levels", "12,14.5", "Gives the return periods of these levels instead.");
        Option<string> sector = StudyOptions.Text("--sector", "NW|300-030", "A sector's name, or two directions going clockwise. The default is omni.");
        Option<string> months = StudyOptions.Text("--months", "May-Aug|1,2,12", "Months by name or number, ranges of them, or a season of the study.");
        Option<bool> csv = new("--csv") { Description = "Prints CSV." };
        Option<bool> json = new("--json") { Description = "Prints JSON, in full precision and with the findings of the fit." };
        periods.Aliases.Add("--return-period");
        levels.Aliases.Add("--level");
        Command command = new("query", "Gives a level or a return period, for any sector and months, from a saved model.")
        {
            results, variable, periods, levels, sector, months, csv, json,
        };
        StudyOptions options = new StudyOptions(command).WithThreads();
        command.SetAction(parsed =>
        {
            Question question = new()
            {
                Variable = parsed.GetValue(variable),
                Sector = parsed.GetValue(sector),
                Months = parsed.GetValue(months),
                ReturnPeriods = StudyOptions.SettingOf(parsed, periods, "return_periods")?.ReturnPeriods ?? [],
                Levels = StudyOptions.NumbersOf(parsed, levels),
            };
            if (question.Levels.Count > 0 && question.ReturnPeriods.Count > 0)
            {
                throw new InputException("--levels and --return-periods cannot be used together. Ask for one at a time.");
            }

            if (parsed.GetValue(csv) && parsed.GetValue(json))
            {
                throw new InputException("--csv and --json cannot be used together. Choose one.");
            }

            RunOptions running = terminal.OptionsFor(options.Threads(parsed));
            SavedModel model = SavedModel.Open(parsed.GetRequiredValue(results));
            Answer answer = model.Ask(question, running);
            terminal.Warn(answer.Findings);
            if (parsed.GetValue(csv))
            {
                terminal.Out.Write(answer.ToCsv());
                return;
            }

            if (parsed.GetValue(json))
            {
                terminal.Out.WriteLine(answer.ToJson());
                return;
            }

            terminal.Out.WriteLine(Terminal.Printable(model.Summary));
            WriteText(terminal.Out, answer, question.Levels);
        });
        return command;
    }

    private static void WriteText(TextWriter writer, Answer answer, IReadOnlyList<double> levels)
    {
        string title = $"{TextTable.Titled(answer.Variable)}, direction {answer.Direction}, season {answer.Season}";
        writer.WriteLine(Terminal.Printable($"\n{title}{Headline.After(answer.Basis)}"));
        if (levels.Count == 0)
        {
            Headline.WriteLevels(writer, answer.ReturnValues);
            return;
        }

        TextTable table = new("level", "median return period (years)", "95% interval", "predictive");
        foreach ((double level, ReturnPeriodEstimate row) in levels.Zip(answer.ReturnPeriods))
        {
            string interval = TextTable.Interval(row.Lower, row.Upper);
            table.Add([TextTable.Number(level), TextTable.Number(row.Median), interval, TextTable.Number(row.Predictive)], row.Note);
        }

        table.WriteTo(writer);
    }
}
