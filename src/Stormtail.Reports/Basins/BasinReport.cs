using Stormtail.Criteria;
using Stormtail.IO.Basins;
using Stormtail.Records;
using Stormtail.Reports.Pages;
using Stormtail.Reports.Site;
using Stormtail.Studies;

namespace Stormtail.Reports.Basins;

/// <summary>The report of a basin: maps of the return values, and what went wrong where.</summary>
internal sealed class BasinReport(BasinResults basin)
{
    private const int MostRows = 100, MostSentences = 12, WarningsInSummary = 3;

    private readonly SiteMaps maps = new(basin);
    private readonly Variable main = basin.Variables[0];
    private readonly string period = NameOf(basin.Periods[basin.MainPeriod]);
    private readonly SiteSummary[] analysed = [.. basin.Sites.Where(site => site.Outcome.Failure is null)];

    public ReportPage Create(string name) =>
        new("Design conditions of a basin", name, [Summary(), Levels(), SectorsAndMonths(), Sites(), .. Sharing(), Method()])
        {
            IsSynthetic = basin.IsSynthetic,
        };

    private static string NameOf(double years) => $"{Numbers.Plain(years)}-year";

    private static double? Value(SiteSummary site, Variable variable, int period, int statistic = SiteValues.Median) =>
        site.Outcome.Find(variable.Name)?.At(period, statistic);

    private double? Main(SiteSummary site, int statistic = SiteValues.Median) => Value(site, main, basin.MainPeriod, statistic);

    private Section Summary()
    {
        string caption = Prose.Join(
            "All directions, all year: the median and the ends of its 95% interval, each with its own colours.",
            analysed.MaxBy(site => Main(site)) is { } highest && Main(highest) is double value
                ? $"The highest median is {Numbers.Fixed(value, 1)} {main.Unit}, at {highest.Site.Name}."
                : "",
            basin.Method,
            "A site that stands apart from its neighbours needs a look at its data.",
            maps.Key);
        MapLayer[] layers =
        [
            new(main.Label("Median"), site => Main(site)),
            new(main.Label("Lower"), site => Main(site, SiteValues.Lower)),
            new(main.Label("Upper"), site => Main(site, SiteValues.Upper)),
        ];
        return new Section("")
            .Facts(
                ("Sites analysed", $"{Numbers.Fixed(analysed.Length)} of {Numbers.Fixed(basin.Sites.Count)}"),
                ("Years observed", Prose.Range(analysed.Select(site => site.Outcome.Years), 1)),
                ("Time step (hours)", Prose.Range(analysed.Select(site => site.Outcome.StepHours).OfType<double>(), 1)),
                (main.Label($"{period} {main.InSentence()}"), Prose.Range(basin.Sites.Select(site => Main(site)).OfType<double>(), 1)))
            .Warnings(basin.Warnings.Concat(SiteWarnings().Take(WarningsInSummary)))
            .Figure(maps.Draw("basin", $"The {period} {main.Long()}", caption, layers));
    }

    private Section Levels()
    {
        IEnumerable<MapLayer> periods = basin.Periods
            .Select((years, index) => new MapLayer(main.Label(NameOf(years)), site => Value(site, main, index)));
        IEnumerable<MapLayer> variables = basin.Variables.Skip(1)
            .Where(variable => variable != StormCriteria.HsPeak)
            .Select(variable => new MapLayer(variable.Label(), site => Value(site, variable, basin.MainPeriod)));
        return new Section("Return periods and variables")
            .Figure(maps.Draw(
                "basin-periods",
                $"{main.Short()} by return period",
                "Medians for all directions and the whole year, each map with its own colours. "
                    + "The pattern grows noisier far beyond the length of the record.",
                periods))
            .Figure(maps.Draw(
                "basin-variables",
                $"The other {period} values",
                "Medians for all directions and the whole year. They are not values that occur together, "
                    + "and the notes of return-values.csv say which hold only within another variable's storms.",
                variables));
    }

    private Section SectorsAndMonths()
    {
        MapLayer Layer(Target target, string title) =>
            new(main.Label(title), site => site.ByTarget.Length == 0 ? null : site.ByTarget[target.Index]);

        return new Section("Sectors and months")
            .Figure(maps.Draw(
                "basin-sectors",
                $"The {period} {main.InSentence()} by sector",
                "Medians for the whole year, in one set of colours. A sector that faces land is low or blank.",
                basin.Layout.SectorNames.Select((name, sector) => Layer(basin.Layout[sector, 0], name)),
                shareColours: true))
            .Figure(maps.Draw(
                "basin-months",
                $"The {period} {main.InSentence()} by month",
                "Medians for all directions, in one set of colours.",
                basin.Layout.Targets.Take(basin.Layout.SeasonCount).Skip(1).Select(target => Layer(target, target.Season)),
                shareColours: true));
    }

    private Section Sites()
    {
        MapLayer[] layers =
        [
            new("Years observed", site => site.Outcome.Failure is null ? Math.Round(site.Outcome.Years, 1) : null),
            new("Storms a year", site => site.Outcome.Failure is null ? site.Outcome.Storms / site.Outcome.Years : null),
            new("Width (%)", site => 100 * (Main(site, SiteValues.Upper) - Main(site, SiteValues.Lower)) / Main(site)),
        ];
        string caption = $"The width is that of the {period} value's 95% interval, as a share of the median. "
            + "A site that stands out here stands on less, or other, data than its neighbours.";
        return new Section("Sites")
            .Figure(maps.Draw("basin-records", "The records, and how sure the values are", caption, layers))
            .Table(Failures())
            .Table(Values());
    }

    private Section[] Sharing() => basin.Sharing.Shared ? [SharingSection.Create(basin, maps)] : [];

    private Table Failures() => new(
        "Sites that could not be analysed",
        ["Site", "Reason"],
        basin.Failed.Take(MostRows).Select(site => new Cell[] { site.Site.Name, site.Outcome.Failure! }))
    {
        HoldsWords = true,
        Caption = basin.Failed.Skip(MostRows).Any() ? $"The first {MostRows}; sites.csv has them all." : "",
    };

    private Table Values()
    {
        Cell CellOf(SiteSummary site, int index) => Cells.Interval(
            Value(site, main, index),
            Value(site, main, index, SiteValues.Lower),
            Value(site, main, index, SiteValues.Upper),
            value => Numbers.Fixed(value, 1));
        Cell[] Row(SiteSummary site) => [site.Site.Name, .. basin.Periods.Select((_, index) => CellOf(site, index))];

        return new(
            main.Label($"{main.Short()} at each site"),
            ["Site", .. basin.Periods.Select(NameOf)],
            analysed.OrderByDescending(site => Main(site)).Take(MostRows).Select(Row))
        {
            Caption = Prose.Join(
                $"Medians and 95% intervals for all directions and the whole year, the highest {period} value first.",
                analysed.Length > MostRows ? $"These are the top {MostRows}; return-values.csv has every site." : ""),
            MostColumns = Cells.MostColumnsWithIntervals,
        };
    }

    private Section Method() => new Section("Method and assumptions")
        .Paragraph(Presets.Named(basin.Settings.Preset).Describe(basin.Settings.PresetOverrides))
        .Paragraph("Every site has its own fit, with the settings and the seed of study.toml. The T-year value is the level that one storm "
            + "in T years exceeds on average at that site; the maps say nothing of how often sites exceed their values together. "
            + "For a site's fit and its diagnostics, run study.toml with that site as input.at, "
            + "and read that report before designing to a value.")
        .List(Commonest(outcome => outcome.Assumptions.Select(text => new Remark(string.Concat(text.Where(char.IsLetter)), text))))
        .Warnings(SiteWarnings().Skip(WarningsInSummary), "Further warnings");

    private IEnumerable<string> SiteWarnings() =>
        Commonest(outcome => outcome.Findings.Select(finding => new Remark(finding.Code, finding.Message)));

    /// <summary>The kinds of remark that most sites have, each shown by an example.</summary>
    private IEnumerable<string> Commonest(Func<SiteOutcome, IEnumerable<Remark>> remarksOf) => basin.Sites
        .SelectMany(site => remarksOf(site.Outcome).Select(remark => remark with { Site = site.Site.Name }))
        .GroupBy(remark => remark.Kind)
        .OrderByDescending(alike => alike.DistinctBy(remark => remark.Site).Count())
        .Take(MostSentences)
        .Select(alike => Describe([.. alike]));

    private string Describe(Remark[] alike)
    {
        int sites = alike.DistinctBy(remark => remark.Site).Count();
        Remark example = alike[0];
        if (sites == basin.Sites.Count && alike.All(remark => remark.Text == example.Text))
        {
            return example.Text;
        }

        return sites == 1
            ? $"At {example.Site}: {example.Text}"
            : $"At {Numbers.Fixed(sites)} sites, such as {example.Site}: {example.Text}";
    }

    /// <summary>
    /// A sentence about a site. Findings are of one kind where they share a code, and assumptions where only numbers differ.
    /// </summary>
    private sealed record Remark(string Kind, string Text, string Site = "");
}
