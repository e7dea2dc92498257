using System.IO.Compression;
using Stormtail.Criteria;
using Stormtail.IO;
using Stormtail.IO.Models;
using Stormtail.IO.Workflows;
using Stormtail.Studies;

namespace Stormtail.Cli.Tests;

/// <summary>Opens what each release saved. tests/Fixtures/saved/make adds the present one.</summary>
public sealed class SavedReleaseTests : IDisposable
{
    // The model fixes the fit and the random numbers, so only another processor's rounding may show.
    private const double Tolerance = 2e-3;

    private readonly ScratchFolder scratch = new();

    public static TheoryData<string> Studies { get; } = [.. Directory.GetFiles(TestData.Fixture("saved"), "study.toml", SearchOption.AllDirectories)
        .Select(file => Path.GetRelativePath(TestData.Fixture("saved"), Path.GetDirectoryName(file)!))];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Studies))]
    public void ItsModelGivesItsReturnValues(string saved)
    {
        StudyResults results = SavedResults.Load(Unpack(saved));
        Assert.DoesNotContain(results.Findings, finding => finding.Code == "values-changed");
        Assert.All(SavedRows(), row =>
        {
            ReturnValue now = Find(results, row);
            foreach ((string column, double? value) in new[] { ("median", now.Median), ("lower", now.Lower), ("upper", now.Upper), ("predictive", now.Predictive) })
            {
                Assert.Equal(row[column].Length > 0, value is not null);
                Assert.True(value is null || Math.Abs(value.Value - row.Number(column)) <= Tolerance * Math.Max(1, Math.Abs(value.Value)), $"{column} is now {value}");
            }
        });
    }

    [Theory]
    [MemberData(nameof(Studies))]
    public void ItsStudyFileMeansTheSameAndFindsTheSameStorms(string saved)
    {
        StudyFile study = StudyFile.Load(TestData.Fixture("saved", saved, "study.toml")).Resolve();
        FittedStudy model = ModelFile.Open(Unpack(saved)).ReadStudy();
        StudyResults results = Study.Run(RecordReader.Read(study.Input), study.Settings);

        string release = Path.GetDirectoryName(saved)!;
        Assert.Equal(StudyFile.ListValues(model.Settings), StudyFile.ListValues(EarlierDefaults.Fill(study.Settings, release)));
        Assert.Equal(model.Leading.Storms.Storms.Select(storm => storm.Peak), results.Model.Leading.Storms.Storms.Select(storm => storm.Peak));

        // On another processor the chains part ways, so a new fit is held only to the saved intervals.
        Assert.All(
            SavedRows().Where(row => row["direction"] == "omni" && row["season"] == "all" && row["median"].Length > 0),
            row => Assert.InRange(Find(results, row).Median!.Value, row.Number("lower"), row.Number("upper")));
    }

    [Theory]
    [MemberData(nameof(Studies))]
    public void AQueryGivesItsFirstReturnValue(string saved)
    {
        ReturnValue answer = SavedModel.Open(Unpack(saved)).Ask(new()).ReturnValues[0];

        Assert.Equal(SavedRows()[0].Number("median"), answer.Median!.Value, Tolerance * answer.Median.Value);
    }

    [Fact]
    public void AModelOfTheFirstReleaseStatesTheChoicesThatItWasFittedWith()
    {
        StudySettings settings = ModelFile.Open(Unpack(Path.Combine("0.1.0", "joint"))).ReadStudy().Settings;

        string[] choices = ["margins.shape_spread = 0.04", "margins.populations = \"one\"", "dependence.model = \"conditional_extremes\""];
        Assert.Subset(StudyFile.ListValues(settings).ToHashSet(), choices.ToHashSet());
    }

    private static ReturnValue Find(StudyResults results, Dictionary<string, string> row) =>
        results.Find(row["variable"], row.Number("return_period"), row["direction"], row["season"]);

    private List<Dictionary<string, string>> SavedRows() => SmallStudy.ReadTable(scratch["return-values.csv"]);

    /// <summary>A copy of a saved study's folder with its files as the run wrote them.</summary>
    private string Unpack(string saved)
    {
        foreach (string path in Directory.GetFiles(TestData.Fixture("saved", saved)))
        {
            bool isPacked = Path.GetExtension(path) == ".gz";
            using Stream source = isPacked ? new GZipStream(File.OpenRead(path), CompressionMode.Decompress) : File.OpenRead(path);
            using FileStream copy = File.Create(scratch[isPacked ? Path.GetFileNameWithoutExtension(path) : Path.GetFileName(path)]);
            source.CopyTo(copy);
        }

        return scratch.Root;
    }
}
