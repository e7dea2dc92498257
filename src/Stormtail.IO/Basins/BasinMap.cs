using Stormtail.Criteria;
using Stormtail.IO.Results.NetCdf;
using static Stormtail.IO.Results.NetCdf.CfFile;
using static Stormtail.IO.Results.NetCdf.NetCdfWriter;

namespace Stormtail.IO.Basins;

/// <summary>A basin's return values as NetCDF by the CF conventions: on latitude and longitude for a grid, and otherwise by site.</summary>
internal sealed class BasinMap(Stream stream, BasinResults basin)
{
    public const string Name = "return-values.nc";

    // The file has the site varying fastest and the shards have it slowest, so this many values are turned at a time.
    private const int ValuesInBlock = 4_000_000;

    private const string Storms = "storms", ObservedYears = "observed_years";

    private readonly CfFile file = new(stream);
    private readonly string[] place = basin.Grid is null ? [DimensionOf("site")] : ["latitude", "longitude"];

    public void Write()
    {
        file.AddCriteriaAxes(basin.Layout, basin.Periods);
        int?[] siteOfCell = AddPlaces();
        file.Position = basin.Grid is null ? ["latitude", "longitude"] : [];
        file.AddField(Storms, place, "number of storms in the record", "1");
        file.AddField(ObservedYears, place, "observed time", "year");
        string[] names = [.. basin.Variables.SelectMany(_ => ReturnValueStatistics, AddReturnValues)];
        file.Write(
            "Return values",
            basin.IsSynthetic,
            ("history", $"stormtail basin, seed {basin.Settings.Seed}"),
            ("comment", $"{Definitions} {basin.Method} Land, failed sites and values that the data cannot support are missing; "
                + "return-values.csv and sites.csv say why."));
        WriteFields(names, siteOfCell);
    }

    /// <summary>Declares the field of one statistic of a variable, and gives its name.</summary>
    private string AddReturnValues(Records.Variable variable, CfStatistic<ReturnValue> statistic)
    {
        string name = file.FreeName(PlainName(variable.Name) + statistic.Ending);
        file.AddField(name, [.. CriteriaShape, .. place], $"return value of {variable.Name}: {statistic.Meaning}", variable.Unit);
        return name;
    }

    private int?[] AddPlaces()
    {
        BasinGrid? grid = basin.Grid;
        int?[] siteOfCell = new int?[grid is null ? basin.Sites.Count : grid.Latitudes.Length * grid.Longitudes.Length];
        for (int site = 0; site < basin.Sites.Count; site++)
        {
            siteOfCell[grid?.Cells[site] ?? site] = site;
        }

        if (grid is null)
        {
            file.AddLabels("site", "name of the site", [.. basin.Sites.Select(site => site.Site.Name)]);
        }
        else
        {
            file.AddDimension("latitude", grid.Latitudes.Length);
            file.AddDimension("longitude", grid.Longitudes.Length);
        }

        void Add(string name, string dimension, double[]? axis, Func<Reading.SeaPoint, double> of, string unit) => file.AddNumbers(
            name,
            [dimension],
            axis ?? [.. basin.Sites.Select(site => site.Site.Position is { } point ? of(point) : Fill)],
            [("standard_name", name), ("units", unit), axis is null ? ("_FillValue", (double)Fill) : ("axis", name == "latitude" ? "Y" : "X")]);

        Add("latitude", place[0], grid?.Latitudes, point => point.Latitude, "degrees_north");
        Add("longitude", place[^1], grid?.Longitudes, point => point.Longitude, "degrees_east");
        return siteOfCell;
    }

    private void WriteFields(string[] names, int?[] siteOfCell)
    {
        int rows = basin.Layout.Targets.Count * basin.Periods.Length, start = 0;
        foreach (int?[] block in siteOfCell.Chunk(Math.Max(1, ValuesInBlock / (rows * names.Length))))
        {
            SiteOutcome?[] outcomes = Array.ConvertAll(block, site =>
                site is { } index && basin.Sites[index].Outcome.Failure is null ? basin.Load(index) : null);
            file.WriteValues(Storms, start, Array.ConvertAll(outcomes, outcome => outcome?.Storms ?? Fill));
            file.WriteValues(ObservedYears, start, Array.ConvertAll(outcomes, outcome => (float?)outcome?.Years ?? Fill));
            foreach ((int index, string name) in names.Index())
            {
                (int variable, int statistic) = Math.DivRem(index, ReturnValueStatistics.Count);
                SiteValues?[] values = Array.ConvertAll(outcomes, outcome => outcome?.Find(basin.Variables[variable].Name));
                for (int row = 0; row < rows; row++)
                {
                    float[] cells = Array.ConvertAll(values, one => (float?)one?.At(row, statistic) ?? Fill);
                    file.WriteValues(name, ((long)row * siteOfCell.Length) + start, cells);
                }
            }

            start += block.Length;
        }
    }
}
