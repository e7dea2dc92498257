using Stormtail.Settings;
using Stormtail.Spatial;
using Stormtail.Studies;
using Stormtail.Synthetic;

namespace Stormtail.IO.Tests.StudyFiles;

public sealed class IgnoredSettingTests
{
    private static readonly Records.SeaStateRecord Record = SyntheticHindcast.NorthSea(seed: 1, years: 1);

    [Theory]
    [InlineData("site")]
    [InlineData("basin")]
    [InlineData("spatial")]
    public void AFileThatHoldsEveryDefaultRaisesNothing(string kind)
    {
        StudyFile study = StudyFile.Parse(new StudyFile { Spatial = new() }.ToToml("/"), "study.toml", "/");
        Assert.Empty(IgnoredSettings.In(study, TraitsOf(kind, study)));
    }

    [Theory]
    [InlineData("spatial", "dependence.keef_constraints=false", "Set spatial.keef_constraints instead.")]
    [InlineData("spatial", "depth=30", "a spatial study does not use it")]
    [InlineData("spatial", "criteria.sectors=12", "a spatial study does not use it")]
    [InlineData("spatial", "input.at=56,2", "Set spatial.reference instead.")]
    [InlineData("spatial", "storms.merge_hours=30", "the data are storm peaks")]
    [InlineData("spatial", "conversion.to.hs_hours=3", "its table of peaks as it is")]
    [InlineData("site", "spatial.keef_constraints=false", "Set dependence.keef_constraints instead.")]
    [InlineData("site", "bootstrap.resamples=50", "a choice of the bootstrap engine")]
    [InlineData("site", "engine=bootstrap simulation.members=50", "Set bootstrap.resamples instead.")]
    [InlineData("site", "evolution.order=3", "evolution.model = markov")]
    [InlineData("site", "covariates.position.knots=5", "input.pool")]
    [InlineData("basin", "contours.return_periods=50", "a study of one site")]
    public void AKeyThatAStudyDoesNotUseIsAFinding(string kind, string changes, string phrase)
    {
        Finding finding = Assert.Single(FindingsOf(kind, changes));

        Assert.Equal("ignored-setting", finding.Code);
        Assert.StartsWith($"{changes.Split(' ')[^1].Split('=')[0]} has no effect here", finding.Message);
        Assert.Contains(phrase, finding.Message);
    }

    [Theory]
    [InlineData("spatial", "spatial.keef_constraints=false margins.upper_threshold=0.7 simulation.members=30 seed=2 return_periods=50")]
    [InlineData("site", "dependence.keef_constraints=false evolution.model=markov evolution.order=3 contours.return_periods=50")]
    [InlineData("basin", "engine=bootstrap bootstrap.resamples=50 criteria.sectors=12 depth=30")]
    public void KeysThatItUsesAreNot(string kind, string changes) => Assert.Empty(FindingsOf(kind, changes));

    private static Finding[] FindingsOf(string kind, string changes)
    {
        StudyFile study = changes.Split(' ').Select(change => change.Split('=')).Aggregate(new StudyFile(), (file, change) => file.With(change[0], change[1]));
        return IgnoredSettings.In(study, TraitsOf(kind, study));
    }

    private static Applies TraitsOf(string kind, StudyFile study) => kind switch
    {
        "site" => StudyTraits.OfSite(study.Settings, Record),
        "basin" => StudyTraits.OfBasin(study.Settings, hasSeaStates: true),
        _ => StudyTraits.OfSpatial(study.Settings, SyntheticField.NorthSea(seed: 1, years: 1)),
    };
}
