using System.Globalization;
using System.Text.Json;
using MathNet.Numerics.RootFinding;
using Stormtail.IO.Spatial;
using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Spatial;
using Stormtail.Spatial.Choice;
using Stormtail.Spatial.Peaks;
using Stormtail.Synthetic;
using static System.FormattableString;

namespace Stormtail.Cli.Tests;

public sealed class SpatialCommandTests : IDisposable
{
    private static readonly string[] PointEstimates = ["--set", "spatial.iterations=0", "--set", "spatial.resamples=0"];
    private static readonly string Fields = TestData.Fixture("max-stable", "brown-resnick.csv"), AllSites = TestData.Fixture("max-stable", "sites.csv");

    private readonly ScratchFolder scratch = new();

    private string FourSites => scratch.Write("four.csv", "site,x,y\ns1,0,0\ns2,40,0\ns3,80,0\ns4,120,0\n");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void GivesThePointEstimatesOfSpatialExtremes()
    {
        Spatial([Fields, "--sites", AllSites, "--margins", "frechet", "--censoring", "0", "--models", "brown-resnick", .. PointEstimates]).Succeeded();

        Assert.Equal("model,parameter,distance_km,estimate,lower,upper", File.ReadLines(scratch["out/dependence.csv"]).First());
        Assert.Equal(101.55, Row("dependence.csv", "brown-resnick,range,,")[0], 0.5);
        Assert.Equal(-228585.45, Row("dependence.csv", "brown-resnick,log_likelihood,,")[0], 0.1);
        Assert.Single(File.ReadLines(scratch["out/joint-exceedance.csv"]));
    }

    [Fact]
    public void TheSavedStudyGivesTheSameFilesOnAnotherNumberOfThreads()
    {
        string[] settings = ["--years", "10", "--return-periods", "100", "--set", "spatial.iterations=1000", "--set", "spatial.resamples=40"];
        Spatial([Fields, "--sites", FourSites, "--margins", "frechet", "--threads", "1", .. settings]).Succeeded();
        Tool.Run("spatial", scratch["out/study.toml"], "--threads", "3", "--out", scratch["again"]).Succeeded();

        Assert.Equal(scratch.Snapshot("out").Where(file => file.Key != "run.json"), scratch.Snapshot("again").Where(file => file.Key != "run.json"));
        Assert.Subset(
            scratch.Snapshot("out").Keys.ToHashSet(),
            "site-map associated-peaks joint-exceedance simulated-fields tail-dependence fitted-chi conditional-free conditional-parametric conditional-moments conditional-scatter conditional-profiles extremal-coefficients"
                .Split(' ').Select(name => $"figures/{name}.svg").ToHashSet());
        (double[] raw, double[] adjusted) = (Row("dependence-raw.csv", "smith,range,,"), Row("dependence.csv", "smith,range,,"));
        Assert.True(adjusted[2] - adjusted[1] > raw[2] - raw[1]);
    }

    [Fact]
    public void EveryOutputNamesTheSameModelToUseAndNoRowRepeatsAnother()
    {
        string[] options =
            ["--margins", "frechet", "--years", "10", "--return-periods", "100", "--models", "conditional-generalised,brown-resnick"];
        Outcome outcome = Spatial([Fields, "--sites", FourSites, .. options, .. PointEstimates]).Succeeded();

        using JsonDocument run = JsonDocument.Parse(File.ReadAllText(scratch["out/run.json"]));
        string model = run.RootElement.GetProperty("recommended_model").GetString()!;
        Assert.StartsWith(
            $"{model},", Assert.Single(File.ReadLines(scratch["out/models.csv"]), line => line.EndsWith(",yes", StringComparison.Ordinal)));
        Assert.Contains($"Use {model}.", outcome.Output);
        Assert.Contains($"Use {model}.", File.ReadAllText(scratch["out/report.html"]));
        Assert.Equal(6, Rows("chi-checks.csv", $"{model},").Length);
        Assert.Equal(3, Rows("dependence.csv", "conditional-generalised,delta,").Length);
        Assert.Distinct(File.ReadLines(scratch["out/joint-exceedance.csv"]).Select(line => string.Join(',', line.Split(',')[..3])));
    }

    [Fact]
    public void TheThreeStandardScalesGiveTheSameFit()
    {
        double[][] columns = [.. TestData.ReadColumns(Fields).Values.Take(4)];
        double Range(string scale, Func<double, double> fromUniform)
        {
            IEnumerable<string> rows = Enumerable.Range(0, 300).Select(row => string.Join(',', columns.Select(column => Invariant($"{fromUniform(Math.Exp(-1 / column[row]))}"))));
            Spatial([scratch.Write($"{scale}.csv", string.Join('\n', rows.Prepend("s1,s2,s3,s4"))), "--sites", FourSites, "--margins", scale, "--models", "smith", "--no-report", .. PointEstimates]).Succeeded();
            return Row("dependence.csv", "smith,range,,")[0];
        }

        double expected = Range("frechet", u => -1 / Math.Log(u));
        Assert.Equal(expected, Range("uniform", u => u), 0.01);
        Assert.Equal(5, Row("associated-peaks.csv", "smith,s2,,s2,0,")[0]);
        Assert.Equal(expected, Range("laplace", u => u < 0.5 ? Math.Log(2 * u) : -Math.Log(2 - (2 * u))), 0.01);
    }

    [Fact]
    public void TheDemoRecoversItsKnownDependenceAndReturnValues()
    {
        Outcome outcome = Tool.Run([
            "demo", "--spatial", "--years", "25", "--return-periods", "10", "--out", scratch["out"], "--set", "simulation.members=24",
            "--set", "spatial.models=brown-resnick-anisotropic,conditional-parametric", .. PointEstimates]).Succeeded();

        Assert.StartsWith("Synthetic data: 1000 storms at 16 sites", outcome.Output);
        Assert.Equal(135, Row("dependence.csv", "brown-resnick-anisotropic,anisotropy_orientation,,")[0], 8.0);
        Assert.Equal(2, Row("dependence.csv", "brown-resnick-anisotropic,anisotropy_ratio,,")[0], 0.3);
        Assert.Equal(SyntheticField.Dependence.RangeKm, Row("dependence.csv", "brown-resnick-anisotropic,range,,")[0], 90.0);
        Assert.True(File.Exists(scratch["out/figures/conditional-by-orientation.svg"]));

        SitePeaks truth = SyntheticField.NorthSea(seed: 2, years: 25);
        double Survival(double level, double direction, double season) =>
            Math.Exp(-Math.Pow((level - 2) / (SyntheticField.Level(truth.Columns[0].Site, direction, season, Math.Exp(-1)) - 2), 1.7));
        double tenYear = Brent.FindRoot(level => (10 * SyntheticField.StormsAYear * truth.Columns[0].Directions!.Zip(truth.Seasons!).Average(at => Survival(level, at.First, at.Second))) - 1, 3, 30);
        double[] found = Row("return-values.csv", "A1,10,");
        Assert.InRange(tenYear, found[1], found[2]);
    }

    [Fact]
    public void SitesWithAFileEachMayHaveDifferentGapsAndRepeatsAreLeftOut()
    {
        SeaStateRecord sea = SyntheticHindcast.NorthSea(seed: 3, years: 7);
        double[] hs = sea.Find(Variable.Hs)!.Data;
        void WriteSite(int site, Func<double, bool> isObserved)
        {
            SmoothNoise noise = new(new RandomStream(site), 30);
            IEnumerable<string> rows = hs.Select((value, row) => (Hs: value * Math.Exp(0.04 * (1 + site) * noise.Next()), Row: row))
                .Where(one => isObserved((double)one.Row / hs.Length) && one.Row % (int)Math.Ceiling(3 / sea.StepHours) == 0).Select(one => Invariant($"{sea.Calendar.Format(sea.Seconds[one.Row])},{one.Hs:0.000}"));
            scratch.Write($"buoys/{site}.csv", string.Join('\n', rows.Prepend("time,hs")));
        }

        WriteSite(0, share => share < 0.45);
        WriteSite(1, _ => true);
        WriteSite(2, share => share is < 0.2 or > 0.4);
        WriteSite(3, share => share > 0.55);
        WriteSite(4, share => share < 0.1);
        string list = scratch.Write("buoys/list.csv", """
            site,lat,lon,file
            <b>west</b>,56,1,0.csv
            =middle,56,2,1.csv
            east,56,2.6,2.csv
            far east,56,4,3.csv
            brief,56,5,4.csv
            twin,56,2,2.csv
            copy,57,2,1.csv
            """);

        Outcome outcome = Spatial([list, "--reference", "56,2", "--return-periods", "0.1,10", "--set", "spatial.threshold=0.85", "--models", "conditional-free,smith", .. PointEstimates]).Succeeded();

        Assert.Contains("brief is left out: it has a peak in only", outcome.Error);
        Assert.Contains("twin is left out: it is at the same place as =middle", outcome.Error);
        Assert.Contains("copy is left out: it has the same peaks as =middle", outcome.Error);
        Assert.Contains("1 of the 6 pairs of sites have few storms in common", outcome.Error);
        Assert.Contains("Return periods under", outcome.Error);
        Assert.InRange(Row("joint-exceedance.csv", "conditional-free,10,1,")[0], 0.095, 0.33);
        Assert.DoesNotContain("<b>west", File.ReadAllText(scratch["out/report.html"]));
        Assert.Contains("\n'=middle,56,2,", File.ReadAllText(scratch["out/sites-used.csv"]));
    }

    [Theory]
    [InlineData("site,x,y\ns1,0,0\ns2,40,0\n", "--margins frechet", "at least 3 sites")]
    [InlineData("site,x,y\ns1,0,0\ns2,0,0\ns3,80,0\n", "--margins frechet", "at the same place")]
    [InlineData("site,x,y\ns1,0,0\ns2,100,0\ns3,50,86.6\n", "--margins frechet", "equally far apart")]
    [InlineData("site,x,y\ns1,0,0\ns1,40,0\ns3,80,0\n", "--margins frechet", "line 3")]
    [InlineData("site,x,y\ns1,0,0\ns2,40000,0\ns3,80000,0\n", "--margins frechet", "km, not metres")]
    [InlineData("site,lat,lon\ns1,0,0\ns2,95,0\ns3,1,0\n", "--margins frechet", "from -90 to 90")]
    [InlineData("site,east,north\ns1,0,0\ns2,40,0\ns3,80,0\n", "--margins frechet", "'latitude' and 'longitude'")]
    [InlineData("site,x,y\na,0,0\nb,40,0\nc,80,0\n", "--margins frechet", "none is a site")]
    [InlineData(null, "", "--years")]
    [InlineData(null, "--years 10", "For transformed data")]
    [InlineData(null, "--margins laplace", "not on the laplace scale")]
    [InlineData(null, "--margins uniform", "not on the uniform scale")]
    [InlineData(null, "--margins frechet --years 0.1", "too many to be separate storms")]
    [InlineData(null, "--margins frechet --reference s9", "none of the sites")]
    [InlineData(null, "--margins frechet --models smyth", "no model")]
    [InlineData(null, "--margins frechet --models smith-anisotropic", "not along one line")]
    [InlineData(null, "--margins frechet --set spatial.threshold=0.99", "1500 are needed")]
    [InlineData(null, "--margins frechet --set spatial.resamples=5", "at least 40")]
    [InlineData(null, "--margins frechet --set engine=bootstrap", "Bayesian margins")]
    [InlineData(null, "--margins frechet --set covariates.columns.year.at=2005", "direction and season alone")]
    [InlineData(null, "--transect 1,2:3,4", "Give one of them")]
    public void RefusesWhatItCannotUse(string? sites, string options, string phrase)
    {
        Spatial([Fields, "--sites", sites is null ? FourSites : scratch.Write("sites.csv", sites), .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]).WasRefused(phrase);
        Assert.False(Directory.Exists(scratch["out"]));
    }

    [Theory]
    [InlineData(',')]
    [InlineData(';')]
    [InlineData('\t')]
    public void AListOfSitesMayBeMostlyWords(char separator)
    {
        string list = scratch.Write("list.csv", """
            site,latitude,longitude,file
            Dogger Bank,55,2,hindcast/dogger-bank.csv
            Hornsea 2,54,1.8,hindcast/hornsea.csv
            East Anglia,52,2.5,hindcast/east-anglia.csv
            """.Replace(',', separator));

        PlacedSites sites = PlacedSites.Read(list, default);

        Assert.Equal([new("Dogger Bank", 2, 55), new("Hornsea 2", 1.8, 54), new("East Anglia", 2.5, 52)], sites.Sites);
        Assert.Equal(Path.GetFullPath(scratch["hindcast/hornsea.csv"]), sites.Files![1]);
    }

    [Fact]
    public void RefusesATableWithNoSites()
    {
        Spatial([Fields]).WasRefused("--sites");
        Spatial([Fields, "--transect", "1,2:3,4"]).WasRefused("NetCDF grid");
    }

    [RealDataFact]
    public void FittedChiFollowsTheStormsAlongThePortugueseCoast()
    {
        Spatial([TestData.Real("era5-portugal"), "--transect", "36,-10.5:42,-10.5", "--return-periods", "100", "--no-report", .. PointEstimates]).Succeeded();

        double[][] seen = Rows("dependence.csv", "empirical,chi,");
        Assert.Equal(12, seen.Length);
        foreach (string model in new[] { "conditional-free", "conditional-parametric" })
        {
            Assert.All(seen.Zip(Rows("dependence.csv", $"{model},chi,")), both => Assert.InRange(both.Second[1], both.First[2], both.First[3]));
        }

        // Here χ falls with the level, which no max-stable model follows, and that shows most at the first lag, where the storms' interval
        // is narrowest. There Brown–Resnick is held to the standard errors beyond which the product itself can call a miss.
        const double StandardErrorsInInterval = 2 * 1.96;
        double[][] maxStable = Rows("dependence.csv", "brown-resnick,chi,");
        double standardError = (seen[0][3] - seen[0][2]) / StandardErrorsInInterval;
        Assert.Equal(seen[0][1], maxStable[0][1], ChiCheck.MostStandardErrors * standardError);
        Assert.All(seen.Zip(maxStable).Skip(1), both => Assert.InRange(both.Second[1], both.First[2], both.First[3]));

        // The Keef constraints bind, so there are answers without them too.
        Assert.Contains("-unconstrained,100,", File.ReadAllText(scratch["out/joint-exceedance.csv"]));
    }

    private Outcome Spatial(string[] arguments) => Tool.Run(["spatial", .. arguments, "--out", scratch["out"]]);

    private double[] Row(string file, string start) => Assert.Single(Rows(file, start));

    /// <summary>The numbers that follow some first cells.</summary>
    private double[][] Rows(string file, string start) =>
    [
        .. File.ReadLines(scratch[$"out/{file}"]).Where(line => line.StartsWith(start, StringComparison.Ordinal))
            .Select(line => line[start.Length..].Split(',').Select(cell => double.TryParse(cell, CultureInfo.InvariantCulture, out double value) ? value : double.NaN).ToArray()),
    ];
}
