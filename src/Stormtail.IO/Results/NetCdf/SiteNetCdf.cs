using Stormtail.Criteria;
using Stormtail.Records;
using Stormtail.Studies;
using static Stormtail.IO.Results.NetCdf.CfFile;

namespace Stormtail.IO.Results.NetCdf;

/// <summary>
/// <c>results.nc</c>: a site's design waves, associated values and return values, each on the axes of direction, season and
/// return period. Its names are a contract, which docs/results.md describes.
/// </summary>
internal sealed class SiteNetCdf
{
    public const string Name = "results.nc";

    private const string Estimate = "estimate", Given = "given", NoteMeaning = "why values are missing, or what limits them";

    private static readonly CfStatistic<AssociatedValue>[] AssociatedStatistics =
    [
        new("", "median", row => row.Median),
        new("_p10", "10% quantile", row => row.P10),
        new("_p90", "90% quantile", row => row.P90),
        new("_lower", "lower end of the 95% interval of the median", row => row.Lower),
        new("_upper", "upper end of the 95% interval of the median", row => row.Upper),
    ];

    private readonly CfFile file;
    private readonly StudyResults results;
    private readonly double[] periods;
    private readonly Cell[] cells;

    private SiteNetCdf(Stream stream, StudyResults results)
    {
        (file, this.results) = (new(stream), results);
        periods = [.. results.Settings.ReturnPeriods.Distinct().Order()];
        cells = [.. results.Layout.Targets.SelectMany(_ => periods, (target, period) => new Cell(target.Direction, target.Season, period))];
    }

    public static void Write(Stream stream, StudyResults results) => new SiteNetCdf(stream, results).Write();

    private void Write()
    {
        RecordSource source = results.Model.Record.Source;
        file.AddCriteriaAxes(results.Layout, periods);
        AddSectorLimits();
        AddPosition(source);

        // The user's own variables come last, so that none can take a name that a script expects.
        AddDesignWaves();
        AddAssociatedValues();
        AddReturnValues();
        file.Write(
            "Design conditions",
            source.IsSynthetic,
            ("history", $"stormtail run, seed {results.Settings.Seed}"),
            ("comment", $"{Definitions} Values that the data cannot support are missing, and the variables that end in _note say why."),
            ("record", source.Name),
            ("findings", string.Join('\n', results.Findings.Select(finding => $"{finding.Code}: {finding.Message}"))));
    }

    private void AddSectorLimits()
    {
        IReadOnlyList<double> edges = results.Layout.Edges;
        void Add(string name, string meaning, double[] limits) =>
            file.AddNumbers(name, [DimensionOf(Direction)], limits, ("long_name", meaning), ("units", "degree"));

        Add("sector_from", "where the sector begins, clockwise from north", [0, .. edges]);
        Add("sector_to", "where the sector ends, clockwise from north", [360, .. edges.Skip(1), edges[0]]);
    }

    private void AddPosition(RecordSource source)
    {
        if (source is not { Latitude: double latitude, Longitude: double longitude })
        {
            return;
        }

        file.AddNumbers("latitude", [], [latitude], ("standard_name", "latitude"), ("units", "degrees_north"));
        file.AddNumbers("longitude", [], [longitude], ("standard_name", "longitude"), ("units", "degrees_east"));
        file.Position = ["latitude", "longitude"];
    }

    private void AddDesignWaves()
    {
        const string Note = "design_note";
        if (results.DesignWaves.Count == 0)
        {
            return;
        }

        IGrouping<DesignEstimate, DesignWave>[] estimates = [.. results.DesignWaves.GroupBy(row => row.Estimate)];
        DesignWave?[] rows = [.. estimates.SelectMany(group => InCells(group, row => new(row.Direction, row.Season, row.ReturnPeriod)))];
        string[] shape = [DimensionOf(Estimate), .. CriteriaShape];
        file.AddLabels(Estimate, "estimate of the return values", [.. estimates.Select(group => group.Key.Name())]);
        foreach (DesignWaveTable.Column column in DesignWaveTable.ColumnsOf(results.DesignWaves))
        {
            string meaning = $"design wave: {column.Meaning}";
            file.AddField($"design_{column.Name}", shape, meaning, column.Unit, ValuesOf(rows, column.Of), ("ancillary_variables", Note));
        }

        file.AddTexts(Note, shape, NoteMeaning, Array.ConvertAll(rows, row => row?.Note ?? ""));
    }

    private void AddAssociatedValues()
    {
        string[] givens = [.. results.AssociatedValues.Select(row => row.Given).Distinct()];
        if (givens.Length == 0)
        {
            return;
        }

        string[] shape = [DimensionOf(Given), .. CriteriaShape];
        file.AddLabels(Given, "variable that exceeds its return value", givens);
        foreach (IGrouping<string, AssociatedValue> variable in results.AssociatedValues.GroupBy(row => row.Variable))
        {
            ILookup<string, AssociatedValue> byGiven = variable.ToLookup(row => row.Given);
            AssociatedValue?[] rows =
                [.. givens.SelectMany(given => InCells(byGiven[given], row => new(row.Direction, row.Season, row.ReturnPeriod)))];
            foreach (CfStatistic<AssociatedValue> statistic in AssociatedStatistics)
            {
                string name = file.FreeName($"associated_{PlainName(variable.Key)}{statistic.Ending}");
                string meaning = $"{variable.Key} in the storms in which the given variable exceeds its return value: {statistic.Meaning}";
                file.AddField(name, shape, meaning, UnitInStorms(variable.Key), ValuesOf(rows, statistic.Of));
            }
        }
    }

    private void AddReturnValues()
    {
        ILookup<string, ReturnValue> byVariable = results.ReturnValues.ToLookup(row => row.Variable);
        foreach (Variable variable in results.Variables)
        {
            ReturnValue?[] rows = [.. InCells(byVariable[variable.Name], row => new(row.Direction, row.Season, row.ReturnPeriod))];
            string note = file.FreeName($"{PlainName(variable.Name)}_note");
            file.AddTexts(note, CriteriaShape, NoteMeaning, Array.ConvertAll(rows, row => row?.Note ?? ""));
            (string, object)[] further = [("basis", results.BasisOf(variable.Name)), ("ancillary_variables", note)];
            foreach (CfStatistic<ReturnValue> statistic in ReturnValueStatistics)
            {
                string name = file.FreeName(PlainName(variable.Name) + statistic.Ending);
                string meaning = $"return value of {variable.Name}: {statistic.Meaning}";
                file.AddField(name, CriteriaShape, meaning, variable.Unit, ValuesOf(rows, statistic.Of), further);
            }
        }
    }

    private static double?[] ValuesOf<TRow>(TRow?[] rows, Func<TRow, double?> valueOf)
        where TRow : class => Array.ConvertAll(rows, row => row is null ? null : valueOf(row));

    /// <summary>The rows in the order of the file's cells, with null where a cell has none.</summary>
    private IEnumerable<TRow?> InCells<TRow>(IEnumerable<TRow> rows, Func<TRow, Cell> cellOf)
        where TRow : class
    {
        ILookup<Cell, TRow> byCell = rows.ToLookup(cellOf);
        return cells.Select(cell => byCell[cell].FirstOrDefault());
    }

    private string UnitInStorms(string name) => results.Model.Models
        .SelectMany(model => model.Storms.Variables.Concat(model.Storms.TrajectoryVariables))
        .Concat(results.Variables)
        .FirstOrDefault(variable => variable.Name == name)?.Unit ?? "";

    private sealed record Cell(string Direction, string Season, double ReturnPeriod);
}
