using Stormtail.Criteria;
using Stormtail.Margins;
using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Studies;
using Stormtail.Tests.Studies;

namespace Stormtail.Tests.Margins;

public class ShapeSharingTests
{
    private const int Years = 12, Months = 240;
    private const double Variance = 0.05 * 0.05;

    private static readonly StudySettings Settings = KnownSea.Quick with { Simulation = new() { Members = 200, Storms = 2000 } };
    private static readonly SeaStateRecord Record = Sea(seed: 20, factor: 1);
    private static readonly Lazy<SiteSurvey> Own = new(() => Survey(Record));

    [Fact]
    public void ScaledCopiesOfASiteGetNoWeight()
    {
        Nearby<SiteSurvey>[] copies = [new(Survey(Sea(20, 0.9)), 1), new(Survey(Sea(20, 1.1)), 1)];

        Assert.All(Own.Value.ShareWith(copies, Settings).Margins.SharedTails![0].ByThreshold, shape => Assert.Equal(0, shape.Weight));
    }

    [Fact]
    public void IndependentNeighboursNarrowTheIntervalAndLeaveTheSitesOwnSize()
    {
        Nearby<SiteSurvey>[] higher = [.. Enumerable.Range(21, 6).Select(seed => new Nearby<SiteSurvey>(Survey(Sea(seed, 1.15)), 1))];

        StudyResults alone = Study.Run(Record, Settings), shared = Study.Run(Record, Own.Value.ShareWith(higher, Settings));

        static double Width(ReturnValue value) => (value.Upper - value.Lower)!.Value;
        Assert.InRange(Width(shared.Find("hs", 100)) / Width(alone.Find("hs", 100)), 0.4, 0.85);
        Assert.Equal(1, shared.Find("hs", 1).Median!.Value / alone.Find("hs", 1).Median!.Value, 0.015);
        Assert.InRange(KnownSea.TrueLevel(100), shared.Find("hs", 100).Lower!.Value, shared.Find("hs", 100).Upper!.Value);
        Assert.Contains(shared.Assumptions, sentence => sentence.Contains("(6 of them)", StringComparison.Ordinal));
    }

    [Fact]
    public void ASeaOfAnotherSizeCountsForNothing()
    {
        Nearby<SiteSurvey>[] sheltered = [new(Survey(Sea(21, 0.4)), 1)];

        Assert.Equal(0, Own.Value.ShareWith(sheltered, Settings).Margins.SharedTails![0].Middle.Weight);
    }

    [Fact]
    public void ATailOfTwoPopulationsTakesNothing()
    {
        StudySettings offered = Own.Value.ShareWith([new(Survey(Sea(21, 1)), 1)], KnownSea.Quick);
        StudySettings two = offered with { Margins = offered.Margins with { Populations = PopulationChoice.Two } };

        Assert.True(offered.Margins.SharedTails![0].Middle.Weight > 0);
        Assert.Equal(0, Study.Run(Record, two).Settings.Margins.SharedTails![0].Middle.Weight);
    }

    // Each site's error is a part that all share and a part of its own. All have a true shape of 0, give or take their scatter.
    [Theory]
    [InlineData(0, 0, 0.3)]
    [InlineData(0.5, 0.01, 0.7)]
    [InlineData(0.9, 0.01, 1)]
    [InlineData(0.3, 0.06, 0.9)]
    public void TheStatedVarianceIsHonestAndNoWorseThanAlone(double correlation, double scatter, double greatestRatio)
    {
        RandomStream random = new(1);
        double[] Normals() => [.. Enumerable.Range(0, Months).Select(_ => random.Normal())];

        (double alone, double together, double stated) = (0, 0, 0);
        for (int trial = 0; trial < 400; trial++)
        {
            double[] common = Normals(), truths = [.. Enumerable.Range(0, 12).Select(_ => scatter * random.Normal())];
            ShapeSurvey Site(double truth)
            {
                double[] pulls =
                    [.. common.Zip(Normals(), (all, own) => (Math.Sqrt(correlation) * all) + (Math.Sqrt(1 - correlation) * own))];
                double length = Math.Sqrt(Kernels.Dot(pulls, pulls));
                double error = Math.Sqrt(Variance / Months) * pulls.Sum();
                return new(new(truth + error, Variance), 0, Array.ConvertAll(pulls, pull => pull / length));
            }

            SharedShape shared =
                ShapeSharing.Combine(Site(truths[0]), truths.Skip(1).Select(truth => new Nearby<ShapeSurvey>(Site(truth), 1)));
            alone += Math.Pow(shared.Alone.Mean - truths[0], 2);
            together += Math.Pow(shared.Together.Mean - truths[0], 2);
            stated += shared.Together.Variance;
        }

        Assert.InRange(together / alone, 0, greatestRatio);
        Assert.InRange(together / stated, 0.4, 1.2);
    }

    [Fact]
    public void AddingTheNeighboursToTheSitesOwnEstimateGivesTheJointOne()
    {
        SharedShape shared = new(new(-0.2, 0.004), new(-0.12, 0.001), Neighbours: 5, Weight: 0.6);

        ShapeEstimate sum = shared.AddTo(shared.Alone);

        Assert.Equal(-0.12, sum.Mean, 1e-12);
        Assert.Equal(0.001, sum.Variance, 1e-12);
    }

    private static SeaStateRecord Sea(int seed, double factor) =>
        KnownSea.Record(KnownSea.Heights(KnownSea.Weather(seed, Years), _ => Math.Log(factor)));

    private static SiteSurvey Survey(SeaStateRecord record) => SiteSurvey.Of(record, Settings, CancellationToken.None);
}
