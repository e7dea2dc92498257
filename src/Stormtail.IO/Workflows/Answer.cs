using System.Text;
using Stormtail.Criteria;
using Stormtail.IO.Results;
using Stormtail.Records;
using Stormtail.Studies;

namespace Stormtail.IO.Workflows;

/// <summary>The answer to a <see cref="Question"/>.</summary>
public sealed class Answer
{
    private readonly StudyDigest study;

    internal Answer(StudyDigest study, Variable variable, string basis, IReadOnlyList<ReturnValue> returnValues) =>
        (this.study, Variable, Basis, ReturnValues) = (study, variable, basis, returnValues);

    /// <summary>The variable.</summary>
    public Variable Variable { get; }

    /// <inheritdoc cref="StudyResults.BasisOf"/>
    public string Basis { get; }

    /// <summary>The sector, as the tables name it.</summary>
    public string Direction => ReturnValues[0].Direction;

    /// <summary>The months, as the tables name them.</summary>
    public string Season => ReturnValues[0].Season;

    /// <summary>The level of each return period.</summary>
    public IReadOnlyList<ReturnValue> ReturnValues { get; }

    /// <summary>The return period of each of the question's levels, in their order.</summary>
    public IReadOnlyList<ReturnPeriodEstimate> ReturnPeriods { get; internal init; } = [];

    /// <summary>What is wrong with this answer in particular: that the model no longer gives the values that it was saved with.</summary>
    public IReadOnlyList<Finding> Findings { get; internal init; } = [];

    /// <summary>The question's levels.</summary>
    internal IReadOnlyList<double> Levels { get; init; } = [];

    /// <summary>The return periods where the question had levels, and otherwise the rows that return-values.csv would have.</summary>
    public string ToCsv()
    {
        using MemoryStream text = new();
        if (Levels.Count == 0)
        {
            ResultTables.WriteReturnValues(CsvWriter.On(text), ReturnValues, study.IsSynthetic);
        }
        else
        {
            WriteReturnPeriods(text);
        }

        return Encoding.UTF8.GetString(text.ToArray());
    }

    /// <summary>The same in full precision, with the variable's unit and the findings of the fit. A missing number is null.</summary>
    public string ToJson() => AnswerJson.Write(this, study);

    private void WriteReturnPeriods(Stream stream)
    {
        using CsvWriter table = new(stream, "variable", "direction", "season", "level", "median", "lower", "upper", "predictive", "note");
        foreach ((double level, ReturnPeriodEstimate row) in Levels.Zip(ReturnPeriods))
        {
            table.Text(Variable.Name).Text(Direction).Text(Season).Number(level, "R");
            table.Number(row.Median).Number(row.Lower).Number(row.Upper).Number(row.Predictive);
            table.Text(ResultTables.Label(row.Note, study.IsSynthetic)).EndRow();
        }
    }
}
