using System.Globalization;
using Stormtail.IO.Models;
using Stormtail.Preparation;
using Stormtail.Records;
using Stormtail.Studies;
using Stormtail.Synthetic;

namespace Stormtail.IO.Tests;

public sealed class TideStudyTests : IDisposable
{
    private const string Small = "return_periods = [1, 10]\n[simulation]\nmembers = 20\nstorms = 1000\n[criteria]\nsectors = 1\n";

    private static readonly Lazy<SeaStateRecord> Hindcast = new(() => SyntheticTide.AddTo(SyntheticHindcast.NorthSea(seed: 3, years: 3)));

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [RealDataFact]
    public void VlissingenHasRijkswaterstaatsTideAndItsOwnHighAndLowWaters()
    {
        MetoceanRecord record =
            RecordReader.Read(new InputSettings { Files = [TestData.Real("vlissingen.csv.gz")] }, CancellationToken.None);

        StudyResults results = Study.Run(record, new() { Simulation = new() { Members = 40, Storms = 16_000 } });

        // Rijkswaterstaat's analysis of 2009 to 2012 gives phases for UTC+1, which are an hour's turn later than Greenwich ones.
        (string Name, double Amplitude, double Phase)[] published =
            [("M2", 1.747, 59.47), ("S2", 0.477, 117.72), ("N2", 0.284, 35.18), ("M4", 0.131, 117.40), ("O1", 0.103, 191.97), ("K1", 0.067, 10.93)];
        LevelTide level = results.Model.Tides.Level!;
        foreach ((string name, double amplitude, double phase) in published)
        {
            HarmonicTerm term = level.Tide.Terms.Single(one => one.Constituent.Name == name);
            Assert.Equal(amplitude, term.Amplitude, 0.01);
            Assert.Equal(0, Numerics.Circular.Difference(term.Phase + term.Constituent.Speed, phase), 4.0);
        }

        Assert.InRange(level.ResidualRms!.Value, 0, 0.27);
        Assert.True(level.IsSkew);
        Assert.InRange(results.Find("water_level", 1).Median!.Value, 3.22, 3.50);
        Assert.InRange(results.Find("low_water", 1).Median!.Value, -2.88, -2.66);
    }

    [Fact]
    public void ATidalStudyIsSavedWithItsTablesAndLoadsToTheSameValues()
    {
        StudySettings settings = Parse($"variables = [\"hs\", \"water_level\", \"current_speed\"]\ndepth = 45\n{Small}[water_level]\ndatum = \"=CD\"\nzero = \"lowest_tide\"");
        StudyResults results = Study.Run(Hindcast.Value, settings);

        SavedResults.Save(results, scratch["out"]);
        StudyResults loaded = SavedResults.Load(scratch["out"]);

        Assert.Equal(results.ReturnValues, loaded.ReturnValues);
        Assert.Equal(results.AssociatedValues, loaded.AssociatedValues);
        using MemoryStream again = new();
        ModelFile.Write(again, loaded.Model, loaded.Distributions, Numerics.Workers.Single);
        Assert.Equal(File.ReadAllBytes(scratch["out/model.stormtail"]), again.ToArray());

        string[][] constituents = [.. File.ReadLines(scratch["out/tide-constituents.csv"]).Select(line => line.Split(','))];
        double AmplitudeOf(string variable) =>
            double.Parse(constituents.Single(row => row[0] == variable && row[1] == "M2")[2], CultureInfo.InvariantCulture);
        Assert.Equal(["variable", "name", "amplitude", "phase"], constituents[0][..4]);
        Assert.Equal(0.64, AmplitudeOf("water_level"), 0.005);
        Assert.Equal(0.64 * 0.45, AmplitudeOf("current_north"), 0.005);
        Assert.StartsWith("LAT,0,", File.ReadLines(scratch["out/tide-levels.csv"]).Last(), StringComparison.Ordinal);
    }

    [Fact]
    public void StatedConstituentsGiveATideToARecordThatHasNone()
    {
        const string Tide = "[[tide.constituents]]\nname = \"S2\"\namplitude = 2\nphase = 10\n";
        SeaStateRecord record = SyntheticHindcast.NorthSea(seed: 3, years: 3);
        StudyResults results = Study.Run(record, Parse($"variables = [\"surge\"]\n{Small}{Tide}") with { Steps = [new WithoutWaves()] });

        // S2 has no springs, so every storm that lasts half a day meets a tide of 2 m, though not at its own peak.
        double surge = results.Find("surge", 10).Median!.Value;
        Assert.InRange(results.Find("water_level", 10).Median!.Value, 2 + (0.8 * surge), 2 + surge);
    }

    [Fact]
    public void NamesThatAStudyOfTheFirstReleaseGaveToItsOwnThingsStillServe()
    {
        const string Response = "[[responses.formulas]]\nname = \"water_level\"\nformula = \"surge + tide\"\nconstants = { tide = 1.5 }\n";
        StudySettings settings = Parse($"variables = [\"hs\", \"surge\"]\n{Small}{Response}");

        StudyResults results = Study.Run(SyntheticHindcast.NorthSea(seed: 3, years: 3), settings);

        Assert.InRange(results.Find("water_level", 1).Median!.Value - 1.5, 0.5, 1.2 * results.Find("surge", 1).Median!.Value);
        Assert.DoesNotContain(results.ReturnValues, row => row.Variable is "low_water" or "negative_surge");
    }

    private static StudySettings Parse(string toml) => StudyFile.Parse(toml, "study.toml", Environment.CurrentDirectory).Settings;

    private sealed class WithoutWaves : IPreparationStep
    {
        public string Name => "Gauge";

        public StepResult Apply(MetoceanRecord record) => new(record.WithSeries([record.Find("surge")!]), "Only the surge is kept.");
    }
}
