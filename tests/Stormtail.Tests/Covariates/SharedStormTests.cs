using Stormtail.Covariates;
using Stormtail.Criteria;
using Stormtail.Inference;
using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Storms;
using Stormtail.Studies;
using Stormtail.Tests.Studies;

namespace Stormtail.Tests.Covariates;

/// <summary>A 2 × 2 block whose neighbours only repeat the site's storms, at 1.1 to 1.3 times their size.</summary>
public class SharedStormTests
{
    // Hs is linear in normal weather, so its tail is short and has an end point that a neighbour's storm can lie beyond.
    private static readonly double[] Heights = [.. KnownSea.Weather(3, years: 12).Select(value => Math.Max(0.1, 3 + value))];
    private static readonly SeaStateRecord Block = Site(0, [Site(1, []), Site(2, []), Site(3, [])]);
    private static readonly StudySettings Settings = KnownSea.Quick with { Simulation = new() { Members = 100, Storms = 2000 } };
    private static readonly Lazy<ReturnValue> Alone = new(() => Study.Run(Site(0, []), Settings).Find("hs", 100));

    [Fact]
    public void FourSeedsAgreeWithEachOtherAndWithTheSiteAlone()
    {
        double[] medians =
            [.. Enumerable.Range(1, 4).Select(seed => Study.Run(Block, Settings with { Seed = seed }).Find("hs", 100).Median!.Value)];

        Assert.InRange(medians.Max() / medians.Min(), 1, 1.02);
        Assert.Equal(1, medians.Average() / Alone.Value.Median!.Value, 0.02);
    }

    [Fact]
    public void CrossValidatedRoughnessAndScoresServeAPool()
    {
        StudySettings settings = KnownSea.Quick with
        {
            Covariates = new() { RoughnessPrior = RoughnessPrior.CrossValidated },
            Scores = new() { Options = ["margins.shape_variation=0"], Folds = 2 },
            Simulation = new() { Members = 20, Storms = 2000 },
        };

        StudyResults pooled = Study.Run(Block, settings);

        Assert.Equal(1, pooled.Find("hs", 100).Median!.Value / Alone.Value.Median!.Value, 0.04);

        // The neighbours' copies are not scored as further storms.
        double expected = pooled.Storms().Count * (1 - settings.Scores.Threshold);
        Assert.InRange(pooled.TailScores[0].Exceedances, 0.7 * expected, 1.3 * expected);
    }

    // Resampled one by one, four copies would halve the interval. With 200 resamples a ratio of widths is known to a tenth.
    [Fact]
    public void TheBootstrapResamplesAStormAtAllItsSitesTogether()
    {
        StudySettings settings = KnownSea.Quick with
        {
            Engine = Engine.Bootstrap,
            Bootstrap = new() { Resamples = 200, JackknifeGroups = 10, Thresholds = [0.7] },
        };

        ReturnValue alone = Study.Run(Site(0, []), settings).Find("hs", 100), pooled = Study.Run(Block, settings).Find("hs", 100);

        Assert.Equal(1, pooled.Median!.Value / alone.Median!.Value, 0.03);
        Assert.InRange((pooled.Upper - pooled.Lower)!.Value / (alone.Upper - alone.Lower)!.Value, 0.75, 1.5);
    }

    [Fact]
    public void AnEventHoldsEverySitesCopyAndNeverLastsLong()
    {
        SeaStateRecord exact = Site(0, [.. Enumerable.Range(1, 3).Select(site => Site(site, [], decimals: 15))], decimals: 15);
        StormSet pool = StudyStorms.Find(exact, [Variable.Hs], Settings, new(1), Workers.Single).ByVariable[0].ToFit;
        StormSet daily = pool with { Storms = [.. pool.Storms.Select((storm, day) => storm with { Seconds = 86400L * day })] };
        static IEnumerable<long[]> TimesByEvent(StormSet set)
        {
            StormEvents events = new(set);
            int[] numbers = events.ToStorms([.. Enumerable.Range(0, events.Count)]);
            return set.Storms.Index().GroupBy(storm => numbers[storm.Index], storm => storm.Item.Seconds!.Value)
                .Select(times => times.ToArray());
        }

        Assert.All(TimesByEvent(pool), times => Assert.Equal(0, times.Length % 4));
        Assert.InRange(TimesByEvent(pool).Count(), 0.9 * pool.Storms.Count / 4, pool.Storms.Count / 4);
        Assert.All(TimesByEvent(daily), times => Assert.InRange(times.Max() - times.Min(), 0, 10 * 86400));
    }

    [Theory]
    [InlineData(0.05)]
    [InlineData(2)]
    public void TheScoreOfAPoolIsThatOfRefittingWithoutEachFold(double roughness)
    {
        const int Storms = 640;
        CovariateAxis position =
            new("latitude", Location.FurtherIndex, false, [0, 1], new() { Degree = 1 }) { IsPosition = true, Stated = 0 };
        SplineBasis basis = SplineBasis.Of([CovariateAxis.Season(new() { Knots = 24, PenaltyOrder = 1 }), position]);
        SplineModel model = new(basis, [new("mean", 0, 1, roughness)]);
        RandomStream random = new(1);
        double[] seasons = [.. Enumerable.Range(0, Storms).Select(_ => random.Uniform(0, 360))];
        double[] once = Array.ConvertAll(seasons, _ => random.Normal()), values = [.. once, .. once];
        Location[] locations =
            [.. values.Select((_, row) => basis.Locate(0, seasons[row % Storms], row / Storms) with { Fold = row % Location.Folds })];
        SplineLikelihood Of(Func<int, bool> keepsFold) =>
            new(model, locations, new NormalLikelihood(values, Array.ConvertAll(locations, at => keepsFold(at.Fold) ? 1.0 : 0)));

        double[] FitTo(Func<int, bool> keepsFold) => PosteriorMode.Find(Of(keepsFold), model.Prior).Coefficients;

        double[] whole = FitTo(_ => true), scratch = new double[model.Size];
        double seen = Of(_ => true).Evaluate(whole, scratch);
        double heldOut = Enumerable.Range(0, Location.Folds)
            .Sum(fold => Of(one => one == fold).Evaluate(FitTo(one => one != fold), scratch));

        // Holding out one site's copy at a time would cost half as much.
        Assert.Equal(1, (seen - new CrossValidation(Of(_ => true), whole).Score(model.Prior)) / (seen - heldOut), 0.1);
    }

    // Exact copies would weigh exactly nothing, and be left out. A file's rounding leaves them a little.
    private static SeaStateRecord Site(int site, SeaStateRecord[] neighbours, int decimals = 2) => KnownSea.Record(
        new() { Latitude = 60 + (0.5 * (site / 2)), Longitude = 0.5 * (site % 2) },
        neighbours,
        new Series(Variable.Hs, Heights.Select(height => Math.Round(height * (1 + (0.1 * site)), decimals))));
}
