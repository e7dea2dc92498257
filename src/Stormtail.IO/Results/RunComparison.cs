using Stormtail.Criteria;
using Stormtail.Records;

namespace Stormtail.IO.Results;

/// <summary>The same row of two runs' return values.</summary>
internal sealed record ComparedValue(ReturnValue First, ReturnValue Second)
{
    /// <summary>The second median less the first.</summary>
    public double? Difference => Second.Median - First.Median;

    /// <summary>That as a share of the first, where it is positive.</summary>
    public double? RelativeDifference => First.Median > 0 ? Difference / First.Median : null;

    /// <summary>Whether each median lies inside the other run's interval; null where either is missing.</summary>
    public bool? Agrees => Difference is null ? null : IsInside(First, Second) && IsInside(Second, First);

    public bool IsOverall => First is { Direction: CriteriaLayout.Omni, Season: CriteriaLayout.AllYear };

    private static bool IsInside(ReturnValue value, ReturnValue other) => value.Median >= other.Lower && value.Median <= other.Upper;
}

/// <summary>Two runs side by side: two engines, two records or two choices of settings.</summary>
internal sealed class RunComparison
{
    public const string TableName = "comparison.csv";

    /// <exception cref="InputException">The runs have no row in common.</exception>
    public RunComparison(TabledRun first, TabledRun second)
    {
        static (string, string, string, double) KeyOf(ReturnValue row) => (row.Variable, row.Direction, row.Season, row.ReturnPeriod);

        (First, Second) = (first, second);
        Rows = [.. first.Rows.Join(second.Rows, KeyOf, KeyOf, (one, other) => new ComparedValue(one, other))];
        if (Rows.Count == 0)
        {
            throw new InputException($"'{first.Name}' and '{second.Name}' have no variable and return period in common. Run both with the same --return-periods.");
        }

        Variables = [.. Rows.Select(row => row.First.Variable).Distinct().Select(name =>
            new Variable(name, first.Units.GetValueOrDefault(name) ?? second.Units.GetValueOrDefault(name, ""), VariableKind.SignedValue))];
    }

    public TabledRun First { get; }

    public TabledRun Second { get; }

    /// <summary>The rows that both runs have, in the order of the first.</summary>
    public IReadOnlyList<ComparedValue> Rows { get; }

    public IReadOnlyList<Variable> Variables { get; }

    public bool IsSynthetic => First.IsSynthetic || Second.IsSynthetic;

    /// <summary>The data, if they differ, and each key of the study file that does.</summary>
    public IEnumerable<(string Name, string First, string Second)> Differences
    {
        get
        {
            const string Unset = "(not set)";
            if (First.Inputs.Count > 0 && Second.Inputs.Count > 0 && !First.Inputs.SequenceEqual(Second.Inputs))
            {
                yield return ("data", First.Record, Second.Record == First.Record ? "other data of the same name" : Second.Record);
            }

            if (First.Settings is { } one && Second.Settings is { } other)
            {
                foreach (string key in one.Keys.Union(other.Keys).Where(key => key != "input.files" && one.GetValueOrDefault(key) != other.GetValueOrDefault(key)))
                {
                    yield return (key, one.GetValueOrDefault(key, Unset), other.GetValueOrDefault(key, Unset));
                }
            }
        }
    }

    /// <summary>What could not be compared, in sentences.</summary>
    public IEnumerable<string> Warnings =>
    [
        .. OnlyIn(First, Second),
        .. OnlyIn(Second, First),
        .. from variable in Variables
           where Second.Units.TryGetValue(variable.Name, out string? unit) && unit != variable.Unit
           select $"{variable.Name} is in '{variable.Unit}' in '{First.Name}' but in '{Second.Units[variable.Name]}' in '{Second.Name}'. It is not converted.",
    ];

    /// <summary>How many values agree, in a sentence.</summary>
    public string Summary
    {
        get
        {
            static string Count(IEnumerable<ComparedValue> rows) => $"{rows.Count(row => row.Agrees == true)} of {rows.Count(row => row.Agrees is not null)}";

            return $"Each median lies inside the other run's 95% interval for {Count(Rows.Where(row => row.IsOverall))} omni, all-year values, "
                + $"and for {Count(Rows.Where(row => !row.IsOverall))} values of sectors and months.";
        }
    }

    public void WriteTable(Stream stream)
    {
        using CsvWriter table = new(
            stream, "variable", "direction", "season", "return_period", "first_median", "first_lower", "first_upper", "second_median", "second_lower", "second_upper", "difference", "agree", "note");
        foreach (ComparedValue row in Rows)
        {
            (ReturnValue one, ReturnValue other) = (row.First, row.Second);
            string note = one.Note == other.Note ? one.Note
                : string.Join("; ", new[] { (Run: "first", one.Note), (Run: "second", other.Note) }.Where(part => part.Note.Length > 0).Select(part => $"{part.Run}: {part.Note}"));
            table.Text(one.Variable).Text(one.Direction).Text(one.Season).Number(one.ReturnPeriod, "R")
                .Number(one.Median).Number(one.Lower).Number(one.Upper).Number(other.Median).Number(other.Lower).Number(other.Upper)
                .Number(row.Difference, "G4").Text(row.Agrees switch { true => "yes", false => "no", null => "" }).Text(note).EndRow();
        }
    }

    private static IEnumerable<string> OnlyIn(TabledRun run, TabledRun other)
    {
        (string Noun, Func<ReturnValue, string> Of)[] columns =
        [
            ("variables", row => row.Variable),
            ("sectors", row => row.Direction),
            ("seasons", row => row.Season),
            ("return periods", row => FormattableString.Invariant($"{row.ReturnPeriod}")),
        ];
        return from column in columns
               let own = run.Rows.Select(column.Of).Except(other.Rows.Select(column.Of)).ToArray()
               where own.Length > 0
               select $"Only '{run.Name}' has these {column.Noun}, so they are left out: {string.Join(", ", own)}.";
    }
}
