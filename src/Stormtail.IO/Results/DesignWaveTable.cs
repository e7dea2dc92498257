using Stormtail.Criteria;

namespace Stormtail.IO.Results;

/// <summary><c>design-waves.csv</c>. Its columns are a contract, which docs/results.md describes.</summary>
internal static class DesignWaveTable
{
    public const string Name = "design-waves.csv";

    private static readonly Column[] Always =
    [
        new("hs", "m", "return value of the significant wave height", row => row.Hs),
        new("tp_low", "s", "5% quantile of the peak period at that Hs", row => row.TpLow),
        new("tp", "s", "median peak period at that Hs", row => row.Tp),
        new("tp_high", "s", "95% quantile of the peak period at that Hs", row => row.TpHigh),
        new("gamma", "1", "JONSWAP peakedness", row => row.Gamma),
        new("hmax", "m", "return value of the wave height", row => row.Hmax),
        new("t_hmax", "s", "period of the highest wave", row => row.HmaxPeriod),
        new("crest", "m", "return value of the crest above still water", row => row.Crest),
    ];

    private static readonly Column[] WhereKnown =
    [
        new("hmax_limited", "m", "return value of the wave height, with breaking", row => row.HmaxLimited),
        new("crest_limited", "m", "return value of the crest, with breaking", row => row.CrestLimited),
        new("wind_speed", "m/s", "median wind speed at that Hs", row => row.WindSpeed),
        new("surge", "m", "median surge at that Hs", row => row.Surge),
        new("water_level_low", "m", "5% quantile of the still water level at that Hs", row => row.WaterLevelLow),
        new("water_level", "m", "median still water level at that Hs", row => row.WaterLevel),
        new("water_level_high", "m", "95% quantile of the still water level at that Hs", row => row.WaterLevelHigh),
        new("current_speed", "m/s", "median current speed at that Hs", row => row.CurrentSpeed),
    ];

    /// <summary>The columns of numbers that a study's rows have.</summary>
    public static Column[] ColumnsOf(IReadOnlyList<DesignWave> rows) =>
        [.. Always, .. WhereKnown.Where(column => rows.Any(row => column.Of(row) is not null))];

    public static void Write(TableStart start, IReadOnlyList<DesignWave> rows, bool isSynthetic)
    {
        Column[] columns = ColumnsOf(rows);
        using TableWriter table =
            start(["estimate", "direction", "season", "return_period", .. columns.Select(column => column.Name), "note"]);
        foreach (DesignWave row in rows)
        {
            table.Text(row.Estimate.Name()).Text(row.Direction).Text(row.Season).Number(row.ReturnPeriod, "R");
            foreach (Column column in columns)
            {
                table.Number(column.Of(row));
            }

            table.Text(ResultTables.Label(row.Note, isSynthetic)).EndRow();
        }
    }

    public sealed record Column(string Name, string Unit, string Meaning, Func<DesignWave, double?> Of);
}
