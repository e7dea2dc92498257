using System.CommandLine;
using System.Text;
using Stormtail.Criteria;
using Stormtail.IO.Models;
using Stormtail.IO.Results;
using Stormtail.Numerics;
using Stormtail.Studies;

namespace Stormtail.Cli.Commands;

/// <summary><c>stormtail query</c>: the level for a return period, or the return period of a level.</summary>
internal static class QueryCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> results = StudyOptions.ResultsArgument();
        Option<string> variable = new("--variable") { Description = "A variable of return-values.csv. The default is its first.", HelpName = "hs" };
        Option<string> periods = new("--return-periods", "--return-period") { Description = "Gives the levels for these periods. The default is the study's.", HelpName = "25,250" };
        Option<string> levels = new("--levels", "--level") { Description = "Gives the return periods of these levels instead.", HelpName = "12,14.5" };
        Option<string> sector = new("--sector") { Description = "A sector's name, or two directions going clockwise. The default is omni.", HelpName = "NW|300-030" };
        Option<string> months = new("--months") { Description = "Months by name or number, ranges of them, or a season of the study.", HelpName = "May-Aug|1,2,12" };
        Option<bool> csv = new("--csv") { Description = "Prints CSV." };
        Command command = new("query", "Gives a level or a return period, for any sector and months, from a saved model.") { results, variable, periods, levels, sector, months, csv };
        StudyOptions options = new StudyOptions(command).WithThreads();
        command.SetAction(parsed =>
        {
            double[] asked = StudyOptions.NumbersOf(parsed, levels);
            if (asked.Length > 0 && parsed.GetValue(periods) is not null)
            {
                throw new InputException("--levels and --return-periods cannot be used together. Ask for one at a time.");
            }

            Workers workers = new(options.Threads(parsed), terminal.Cancellation);
            FittedStudy study = ModelFile.Read(parsed.GetRequiredValue(results));
            IReadOnlyList<double> wanted = StudyOptions.Override(study.Settings, parsed, periods, "return_periods").ReturnPeriods;

            // The simulation must reach the longest period that is asked for.
            study = study with { Settings = study.Settings with { ReturnPeriods = [.. study.Settings.ReturnPeriods, .. wanted] } };
            CriteriaLayout layout = new(study.Settings.Criteria);
            ReturnCurve curve = StudyQuery.Answer(
                study,
                parsed.GetValue(variable) ?? new StudyCriteria(study, layout, [], workers).Names.First(),
                QueryWords.ParseSector(parsed.GetValue(sector), layout),
                QueryWords.ParseMonths(parsed.GetValue(months), layout),
                workers);
            if (parsed.GetValue(csv))
            {
                terminal.Out.Write(ToCsv(curve, wanted, asked, study.Record.Source.IsSynthetic));
                return;
            }

            Headline.WriteSource(terminal.Out, study);
            terminal.Out.WriteLine(Terminal.Printable($"\n{TextTable.Titled(curve.Variable)}, direction {curve.Target.Direction}, season {curve.Target.Season}"));
            WriteText(terminal.Out, curve, wanted, asked);
        });
        return command;
    }

    private static void WriteText(TextWriter writer, ReturnCurve curve, IEnumerable<double> periods, double[] levels)
    {
        if (levels.Length == 0)
        {
            Headline.WriteLevels(writer, periods.Select(curve.LevelAt));
            return;
        }

        TextTable table = new("level", "median return period (years)", "95% interval", "predictive");
        foreach (double level in levels)
        {
            ReturnPeriodEstimate row = curve.ReturnPeriodOf(level);
            table.Add([TextTable.Number(level), TextTable.Number(row.Median), TextTable.Interval(row.Lower, row.Upper), TextTable.Number(row.Predictive)], row.Note);
        }

        table.WriteTo(writer);
    }

    private static string ToCsv(ReturnCurve curve, IEnumerable<double> periods, double[] levels, bool isSynthetic)
    {
        using MemoryStream text = new();
        if (levels.Length == 0)
        {
            ResultTables.WriteReturnValues(CsvWriter.On(text), periods.Select(curve.LevelAt), isSynthetic);
        }
        else
        {
            using CsvWriter table = new(text, "variable", "direction", "season", "level", "median", "lower", "upper", "predictive", "note");
            foreach (double level in levels)
            {
                ReturnPeriodEstimate row = curve.ReturnPeriodOf(level);
                table.Text(curve.Variable.Name).Text(curve.Target.Direction).Text(curve.Target.Season).Number(level, "R")
                    .Number(row.Median).Number(row.Lower).Number(row.Upper).Number(row.Predictive).Text(ResultTables.Label(row.Note, isSynthetic)).EndRow();
            }
        }

        return Encoding.UTF8.GetString(text.ToArray());
    }
}
