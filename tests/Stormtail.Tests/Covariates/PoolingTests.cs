using Stormtail.Criteria;
using Stormtail.Records;
using Stormtail.Storms;
using Stormtail.Studies;
using Stormtail.Tests.Studies;

namespace Stormtail.Tests.Covariates;

public class PoolingTests
{
    private const int Years = 12, Sites = 9;

    private static readonly double[][] Weather = [.. Enumerable.Range(0, Sites + 1).Select(site => KnownSea.Weather(20 + site, Years))];

    // The ends of an interval are extreme members, so a ratio of widths needs hundreds of them to be known to a tenth.
    private static readonly StudySettings Settings = KnownSea.Quick with { Simulation = new() { Members = 320, Storms = 2000 } };
    private static readonly Lazy<StudyResults> Alone = new(() => Study.Run(KnownSea.Record(KnownSea.Heights(Weather[0])), Settings));

    [Fact]
    public void CopiesOfASiteLeaveItsIntervalsAsTheyWere()
    {
        StudyResults pooled = Study.Run(Block(_ => [KnownSea.Heights(Weather[0])]), Settings);

        Assert.Equal(1, pooled.Model.Leading.Storms.Further.EffectiveSites, 1e-9);
        Assert.InRange(RelativeWidth(pooled), 0.8, 1.4);
        Assert.Equal(1, pooled.Find("hs", 10).Median!.Value / Alone.Value.Find("hs", 10).Median!.Value, 0.03);
        Assert.Equal(Alone.Value.Model.Leading.Storms.Storms.Count, pooled.Model.Leading.Storms.Storms.Count);
    }

    // Nine independent sites leave a third of one's error. At a corner the gradients must be known too, and a bilinear surface
    // fitted freely to three rows of three leaves 1/3 + 1/2 of it there.
    [Theory]
    [InlineData(4, 0.7)]
    [InlineData(0, 5.0 / 6)]
    public void IndependentSitesNarrowThemAroundTheTruth(int own, double widest)
    {
        StudyResults pooled = Study.Run(Block(site => [KnownSea.Heights(Weather[(site + Sites - own) % Sites])], own), Settings);

        Assert.InRange(pooled.Model.Leading.Storms.Further.EffectiveSites, 7, Sites);
        Assert.InRange(RelativeWidth(pooled), 0.3, widest);
        Assert.Equal(1, pooled.Find("hs", 10).Median!.Value / KnownSea.TrueLevel(10), 0.05);
        Assert.Contains(pooled.Assumptions, sentence => sentence.Contains("at 9 sites are pooled", StringComparison.Ordinal));
    }

    [Fact]
    public void ValuesAtACornerFollowAKnownGradientInEveryVariable()
    {
        // The far corner has 38% more Hs than the site, and periods 3 s longer at the same Hs.
        Series[] Variables(int site)
        {
            Series heights = KnownSea.Heights(Weather[site], _ => (0.1 * (site % 3)) + (0.06 * (site / 3)));
            return [heights, new(Variable.Tp, heights.Data.Select((height, step) => 6 + height + (1.5 * (site % 3)) + (0.5 * Weather[site + 1][step])))];
        }

        StudyResults pooled = Study.Run(Block(Variables), KnownSea.Quick with { Storms = new() { Summary = StormSummary.Peak } });

        Assert.Equal(1, pooled.Find("hs", 1).Median!.Value / KnownSea.TrueLevel(1), 0.06);
        AssociatedValue period = pooled.AssociatedValues.Single(row => row is { Given: "hs", Variable: "tp", Direction: "omni", Season: "all", ReturnPeriod: 1 });
        Assert.Equal(6 + KnownSea.TrueLevel(2), period.Median!.Value, 0.6);
        Assert.All(pooled.Model.Leading.Members, member => Assert.InRange(member.Dependence!.Storms.Max(), 0, pooled.Model.Leading.Storms.Storms.Count - 1));
    }

    [Fact]
    public void GroupsOfCopiesAreWorthOneSiteEach()
    {
        StormSet[] groups = [.. Weather[..3].Select(weather => StormIsolation.Isolate(KnownSea.Record(KnownSea.Heights(weather)), Variable.Hs, [], new(), new(1)))];

        Assert.InRange(SharedStorms.EffectiveSites([.. groups, .. groups, .. groups]), 2.4, 3.3);
    }

    [Fact]
    public void ANeighbourWithNoStormsIsLeftOutWithAWarning()
    {
        SeaStateRecord record = Block(site => [site == 4 ? new(Variable.Hs, Weather[0].Select(_ => 1.0)) : KnownSea.Heights(Weather[site])]);

        FoundStorms found = StudyStorms.Find(record, [Variable.Hs], Settings, new(1), Stormtail.Numerics.Workers.Single);
        StudyStorms storms = found.ByVariable[0];

        Assert.Equal(Sites - 1, storms.ToFit.Further.Sites);
        Assert.Equal((Sites - 1) * storms.Site.Observed.Years, storms.ToFit.Further.Bins.Sum(bin => bin.Years), 1e-6);
        Assert.Contains("at 60.5, -180 are not pooled", Assert.Single(found.Findings).Message, StringComparison.Ordinal);

        // The block straddles the date line.
        Assert.Equal([179.5, 180.5], storms.ToFit.Further.Axes[0].Breaks);
    }

    /// <summary>Three rows of three sites, of which one is the study's: by default the first, at a corner.</summary>
    private static SeaStateRecord Block(Func<int, Series[]> seriesOf, int own = 0)
    {
        static RecordSource Place(int site) => new() { Latitude = 60 + (0.5 * (site / 3)), Longitude = site % 3 == 0 ? 179.5 : -180.5 + (0.5 * (site % 3)) };

        return KnownSea.Record(Place(own), [.. Enumerable.Range(0, Sites).Except([own]).Select(site => KnownSea.Record(Place(site), [], seriesOf(site)))], seriesOf(own));
    }

    /// <summary>The width of the intervals over the site's own, averaged over the return periods.</summary>
    private static double RelativeWidth(StudyResults pooled)
    {
        static double Width(ReturnValue value) => (value.Upper - value.Lower)!.Value;

        return Settings.ReturnPeriods.Average(period => Width(pooled.Find("hs", period)) / Width(Alone.Value.Find("hs", period)));
    }
}
