using System.Data;
using System.Globalization;
using MiniExcelLibs;
using MiniExcelLibs.Attributes;
using MiniExcelLibs.OpenXml;
using Stormtail.Criteria;
using Stormtail.Records;
using Stormtail.Studies;

namespace Stormtail.IO.Results;

/// <summary><c>criteria.xlsx</c>: a sheet for each table, with the cells of its CSV file. No cell is a formula.</summary>
internal static class CriteriaWorkbook
{
    public const string Name = "criteria.xlsx";

    // Excel's limits. A longer table goes on in further sheets.
    private const int RowsInSheet = 1_048_575, LettersInCell = 32_767;

    /// <summary>The files of <see cref="Write(ResultsFolder, StudyResults)"/>.</summary>
    public static IReadOnlyList<string> Names { get; } = [Name, CriteriaTables.ContoursName];

    /// <summary>Writes the tables that come with a report: the workbook, and the contours.</summary>
    public static void Write(ResultsFolder folder, StudyResults results)
    {
        if (results.Contours.Count > 0)
        {
            CriteriaTables.WriteContours(header => folder.CreateTable(CriteriaTables.ContoursName, header), results);
        }

        using FileStream stream = folder.Create(Name);
        Write(stream, results);
    }

    public static void Write(Stream stream, StudyResults results)
    {
        bool isSynthetic = results.Model.Record.Source.IsSynthetic;
        Dictionary<string, object> sheets = [];
        TableStart Sheet(string name) => header => new SheetWriter(name, header, sheets);

        WriteAbout(Sheet("About"), results);
        ResultTables.WriteReturnValues(Sheet("Return values"), results.ReturnValues, isSynthetic);
        ResultTables.WriteAssociatedValues(Sheet("Associated values"), results.AssociatedValues);
        CriteriaTables.WriteDirectional(Sheet("Directional criteria"), results);
        CriteriaTables.WriteMaxima(Sheet("Maxima"), results);
        CriteriaTables.WriteContours(Sheet("Contours"), results);
        CriteriaTables.WriteValidation(Sheet("Validation"), results);
        ResultTables.WriteStorms(Sheet("Storms"), results.Model.Waves.Storms, isSynthetic);

        DynamicExcelColumn[] columns =
        [
            .. sheets.Values.SelectMany(sheet => ((DataTable)sheet).Columns.Cast<DataColumn>()).Select(column => column.ColumnName).Distinct()
                .Select(name => new DynamicExcelColumn(name) { Width = name switch { "text" => 140, "note" => 60, "time" or "method" or "subject" => 22, _ => Math.Clamp(name.Length + 4, 13, 40) } }),
        ];
        MiniExcel.SaveAs(stream, sheets, configuration: new OpenXmlConfiguration { Culture = CultureInfo.InvariantCulture, DynamicColumns = columns });
    }

    private static void WriteAbout(TableStart start, StudyResults results)
    {
        MetoceanRecord record = results.Model.Record;
        IEnumerable<(string Subject, string Text)> rows =
        [
            ("Record", FormattableString.Invariant($"{record.Source.Name}, {record.ObservedYears:0.0} years observed").TrimStart(',', ' ')),
            ("Made by", FormattableString.Invariant($"Stormtail {Product.Version}, seed {results.Settings.Seed}")),
            .. results.Warnings.Select(warning => ("Warning", warning)),
            .. results.Assumptions.Select(assumption => ("Assumption", assumption)),
            .. results.Distributions.Select(distribution => distribution.Variable).Concat(results.Model.Waves.Storms.Variables).DistinctBy(variable => variable.Name)
                .Select(variable => ($"Unit of {variable.Name}", variable.Unit)),
            ("Return values", "Periods are in years. lower and upper bound a 95% interval, and predictive has the model's uncertainty averaged in. An empty cell is a value that the data cannot support."),
            ("Validation", ExceedanceCheck.Explanation),
            .. results.Contours.Count > 0 ? [("Contours", ContourSet.Explanation)] : Array.Empty<(string, string)>(),
            .. CriteriaTables.ContoursOf(results).Where(one => one.Sector.Direction == CriteriaLayout.Omni).Select(one => (
                "Contours", FormattableString.Invariant($"{one.Set.First.Name} and {one.Set.Second.Name}, omni, {one.Contour.ReturnPeriod}-year, {one.Contour.MethodName}: {one.Contour.Statement}"))),
        ];
        using TableWriter table = start("subject", "text");
        foreach ((string subject, string text) in rows)
        {
            table.Text(subject).Text(text).EndRow();
        }
    }

    /// <summary>Gathers a table's rows into sheets. A table with no rows gets none.</summary>
    private sealed class SheetWriter(string name, IReadOnlyList<string> header, Dictionary<string, object> sheets) : TableWriter
    {
        private readonly List<object?> cells = [];
        private DataTable? sheet;
        private int rows;

        public override TableWriter Text(string? text) => Cell(string.IsNullOrEmpty(text) ? null : text[..Math.Min(text.Length, LettersInCell)]);

        public override TableWriter Number(double? value, string format = "G6") =>
            Cell(value is { } number && double.IsFinite(number) ? double.Parse(number.ToString(format, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) : null);

        public override TableWriter Count(long value) => Cell(value);

        public override void EndRow()
        {
            if (rows++ % RowsInSheet == 0)
            {
                sheets[rows == 1 ? name : $"{name} {1 + (rows / RowsInSheet)}"] = sheet = new();
                sheet.Columns.AddRange([.. header.Select(column => new DataColumn(column, typeof(object)))]);
            }

            sheet!.Rows.Add([.. cells]);
            cells.Clear();
        }

        public override void Dispose()
        {
        }

        private SheetWriter Cell(object? value)
        {
            cells.Add(value);
            return this;
        }
    }
}
