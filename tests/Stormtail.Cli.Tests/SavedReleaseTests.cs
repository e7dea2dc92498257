using Stormtail.Criteria;
using Stormtail.IO;
using Stormtail.IO.Models;
using Stormtail.Studies;

namespace Stormtail.Cli.Tests;

/// <summary>Opens what each release saved. tests/Fixtures/saved/make adds the present one.</summary>
public sealed class SavedReleaseTests
{
    public static TheoryData<string> Releases { get; } = [.. Directory.GetDirectories(TestData.Fixture("saved")).Select(folder => Path.GetFileName(folder))];

    [Theory]
    [MemberData(nameof(Releases))]
    public void ItsModelGivesItsReturnValues(string release)
    {
        // The model fixes the fit and the random numbers, so only another processor's rounding may show.
        const double Tolerance = 2e-3;
        StudyResults results = SavedResults.Load(TestData.Fixture("saved", release));
        Assert.All(SavedRows(release), row =>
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
    [MemberData(nameof(Releases))]
    public void ItsStudyFileMeansTheSameAndFindsTheSameStorms(string release)
    {
        StudyFile study = StudyFile.Load(TestData.Fixture("saved", release, "study.toml"));
        FittedStudy saved = ModelFile.Read(TestData.Fixture("saved", release));
        StudyResults results = Study.Run(RecordReader.Read(study.Input), study.Settings);

        Assert.Equal(StudyFile.ListValues(saved.Settings), StudyFile.ListValues(study.Settings));
        Assert.Equal(saved.Waves.Storms.Storms.Select(storm => storm.Peak), results.Model.Waves.Storms.Storms.Select(storm => storm.Peak));

        // On another processor the chains part ways, so a new fit is held only to the saved intervals.
        Assert.All(
            SavedRows(release).Where(row => row["direction"] == "omni" && row["season"] == "all" && row["median"].Length > 0),
            row => Assert.InRange(Find(results, row).Median!.Value, row.Number("lower"), row.Number("upper")));
    }

    private static List<Dictionary<string, string>> SavedRows(string release) => SmallStudy.ReadTable(TestData.Fixture("saved", release, "return-values.csv"));

    private static ReturnValue Find(StudyResults results, Dictionary<string, string> row) =>
        results.Find(row["variable"], row.Number("return_period"), row["direction"], row["season"]);
}
