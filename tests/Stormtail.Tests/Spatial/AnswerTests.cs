using MathNet.Numerics.RootFinding;
using MathNet.Numerics.Statistics;
using Stormtail.Benchmarks.Spatial;
using Stormtail.Covariates;
using Stormtail.Margins;
using Stormtail.Numerics;
using Stormtail.Spatial;
using Stormtail.Spatial.Answers;
using Stormtail.Spatial.Conditional;
using Stormtail.Spatial.Fitting;
using Stormtail.Spatial.Geometry;
using Stormtail.Spatial.MaxStable;
using Stormtail.Spatial.Peaks;

namespace Stormtail.Tests.Spatial;

public class AnswerTests
{
    private const double StormsAYear = 10, Period = 5;

    private static readonly SiteLayout Sites = KnownFields.Grid(4, 1, 80);

    // Storms come equally from twelve directions, and each site is most exposed to another.
    private static readonly Location[] Directions = [.. Enumerable.Range(0, 12).Select(i => default(Location) with { Covariates = [30 * i, 0] })];
    private static readonly double[] Rates = [.. Directions.Select(_ => StormsAYear / Directions.Length)];
    private static readonly ExposedMargin[] Margins = [.. Enumerable.Range(0, Sites.Count).Select(site => new ExposedMargin(40 * site))];

    [Fact]
    public void ReturnValuesAreThoseOfTheMixtureOverDirections()
    {
        foreach (double period in new[] { 1, 100, 1e4 })
        {
            Assert.Equal(ReturnValue(1, period), Tabulate(1).Level(Laplace.FromSurvival(1 / (StormsAYear * period))), 0.01);
        }
    }

    [Fact]
    public void ChancesAndAssociatedPeaksMatchPlainSimulationOfStorms()
    {
        const int Storms = 400_000;
        MaxStableModel model = new(MaxStableFamily.BrownResnick, 200, 1.3);
        (ExtremalFunctions simulator, RandomStream random) = (new(model, Sites), new(1));
        double[] levels = [.. Enumerable.Range(0, Sites.Count).Select(site => ReturnValue(site, Period))];
        double[][] storms = [.. Enumerable.Range(0, Storms).Select(storm =>
            simulator.Draw(random).Select((z, site) => Margins[site].At(Directions[storm % 12]).InverseSurvival(MaxStableModel.SurvivalOf(z))).ToArray())];

        SpatialAnswer answer = Answer(model, [.. Enumerable.Range(0, Sites.Count).Select(Tabulate)], Period);

        for (int least = 1; least <= Sites.Count; least++)
        {
            int hits = storms.Count(storm => storm.Where((hs, site) => hs > levels[site]).Count() >= least);
            Assert.Equal(1, -Math.Log(1 - answer.Chances[least - 1].Estimate) / (StormsAYear * hits / Storms), 4 / Math.Sqrt(hits));
        }

        double[] far = [.. storms.Where(storm => Math.Abs(storm[0] - levels[0]) < 0.25).Select(storm => storm[3])];
        Assert.Equal(Quantiles.Of(far, 0.5), answer.Associated[3].Median.Estimate, 0.2);
        Assert.Equal(Quantiles.Of(far, 0.9), answer.Associated[3].P90, 0.3);
        Assert.All(answer.Fields, field => Assert.Equal(levels[0], field[0], 0.01));
    }

    [Fact]
    public void MaxStableChanceOfAnySiteFollowsTheExtremalCoefficientAtAnyPeriod()
    {
        MaxStableModel model = new(MaxStableFamily.Smith, 100, 2);
        SiteLayout two = KnownFields.Grid(2, 1, 80);
        ISiteMargin[] margins = [new KnownMargin(PeakScale.Frechet), new KnownMargin(PeakScale.Frechet)];

        SpatialAnswer answer = new AnswerSimulation(margins, Rates, 0, 1e4).Run(Fit(model), two, 0, new(2), Workers.Single);

        // R: 2 * pnorm(0.4)
        Assert.Equal(1.310843, 1e4 * answer.Chances[0].Estimate, 0.01);
        Assert.Equal(2 - 1.310843, 1e4 * answer.Chances[1].Estimate, 0.01);
    }

    [Fact]
    public void AConditionalModelsRareStormsAreLocalAndTooRareAChanceIsLeftOut()
    {
        SpatialConditionalModel model = KnownFields.NorthSea(new(Sites, 0.9, Sites.Count));
        ISiteMargin[] margins = [.. Sites.Sites.Select(_ => new KnownMargin(PeakScale.Laplace))];

        SpatialAnswer answer = Answer(model, margins, 1e6);

        double x = Math.Log(1e6 * StormsAYear / 2);
        Assert.Equal(model.Knots[0].Given(x, model.Design.Centre).Mean, answer.Associated[1].Median.Estimate, 0.05);
        Assert.Equal(4e-6, answer.Chances[0].Estimate, 4e-8);
        Assert.True(double.IsNaN(answer.Chances[3].Estimate));
    }

    [Fact]
    public void NeighboursMarginsErrTogetherAndKeepTheSizeOfTheirErrors()
    {
        // The first two sites see nearly the same storms and the third its own. Every site's members are independent.
        RandomStream random = new(3);
        double[] shared = [.. Enumerable.Range(0, 300).Select(_ => random.Normal())];
        double[][][] survivals = [.. Enumerable.Range(0, 3).Select(site =>
        {
            double[] peaks = [.. shared.Select((value, storm) => site == 1 && storm == 7 ? double.NaN : site < 2 ? value + (0.1 * random.Normal()) : random.Normal())];
            return Enumerable.Range(0, 200).Select(_ => 0.1 * random.Normal()).Select(error => Array.ConvertAll(peaks, peak => Laplace.Survival(peak + error))).ToArray();
        })];

        StormEnsemble<double[]> joined = JointMargins.Of(survivals);

        double[] Errors(int site) => [.. joined.Members.Select(member => Laplace.FromSurvival(member[0][site]))];
        Assert.InRange(Correlation.Pearson(Errors(0), Errors(1)), 0.97, 1);
        Assert.InRange(Correlation.Pearson(Errors(0), Errors(2)), -0.3, 0.3);
        Assert.Equal(survivals[1].Select(member => Laplace.FromSurvival(member[0])).StandardDeviation(), Errors(1).StandardDeviation(), 1e-6);
        Assert.Equal([false, true, false], joined.Members[5][7].Select(double.IsNaN));
    }

    [Fact]
    public void UncertainMarginsLeaveTheLargeStormsWhereTheyAre()
    {
        double[] peaks = [.. Enumerable.Range(1, 200).Select(rank => Laplace.FromSurvival(rank / 201.0))];
        double[][] members = [.. new[] { 0.7, 1.3 }.Select(stretch => Array.ConvertAll(peaks, peak => Laplace.Survival(stretch * peak)))];

        StormEnsemble<double[]> joined = JointMargins.Of([members, members]);

        Assert.All(peaks.Zip(joined.Central), pair => Assert.Equal(pair.First, Laplace.FromSurvival(pair.Second[0]), 1e-9));
    }

    [Theory]
    [InlineData(0.9)]
    [InlineData(1.1)]
    public void AnErrorThatAllSitesTailsShareDoesNotReachTheRange(double stretch)
    {
        double[][] truth = [.. KnownFields.From(new MaxStableModel(MaxStableFamily.BrownResnick, 350, 1.5), Sites, 4000, new(5)).Central
            .Select(storm => Array.ConvertAll(storm.Values, MaxStableModel.SurvivalOf))];
        truth[0][1] = double.NaN;
        StormEnsemble<double[]> right = new(truth, []);
        StormEnsemble<double[]> wrong = right.Select(storm => Array.ConvertAll(storm, survival => Math.Pow(survival, stretch)));
        static double Range(StormEnsemble<double[]> storms)
        {
            MaxStableDesign design = new(MaxStableFamily.BrownResnick, IsAnisotropic: false, Sites.Pairs, Censoring: 0.8);
            return ((MaxStableModel)design.CreateFitter(storms.Select(FrechetField.FromSurvivals)).PointEstimate(default).Model).RangeKm;
        }

        StormEnsemble<double[]> rescaled = TailRescaling.Apply(wrong);

        Assert.InRange(Math.Abs(Math.Log(Range(wrong) / Range(right))), 0.08, 0.25);
        Assert.Equal(Range(TailRescaling.Apply(right)), Range(rescaled), 0.1);
        Assert.Equal(1, Range(rescaled) / 350, 0.15);
        Assert.True(double.IsNaN(rescaled.Central[0][1]));
    }

    private static SpatialFit Fit(IDependenceModel model) => new("model", model, 0, null, [], double.NaN);

    private static SpatialAnswer Answer(IDependenceModel model, ISiteMargin[] margins, double period) =>
        new AnswerSimulation(margins, Rates, 0, period).Run(Fit(model), Sites, 5, new(4), Workers.Single);

    private static FittedMargin Tabulate(int site) => new([Margins[site]], Directions, [.. Directions.Select((_, i) => 0.5 + i)], Rates, CancellationToken.None);

    private static double ReturnValue(int site, double period) =>
        Brent.FindRoot(level => (period * StormsAYear * Directions.Average(direction => Margins[site].At(direction).Survival(level))) - 1, 0, 100);

    /// <summary>An exponential distribution whose mean is greatest from one direction.</summary>
    private sealed class ExposedMargin(double exposure) : Margin
    {
        public override LocalMargin At(in Location location) => new Local(1 + (0.4 * double.CosPi((location.Direction - exposure) / 180)));

        private sealed class Local(double mean) : ParetoTailedMargin
        {
            public override double TailThreshold => 0;

            public override double TailShare => 1;

            public override GeneralisedPareto Tail => default;

            public override double Survival(double value) => Math.Exp(-value / mean);

            public override double InverseSurvival(double probability) => -mean * Math.Log(probability);
        }
    }
}
