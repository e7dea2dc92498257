using MathNet.Numerics.Statistics;
using Stormtail.Benchmarks.Spatial;
using Stormtail.Numerics;
using Stormtail.Spatial;
using Stormtail.Spatial.Choice;
using Stormtail.Spatial.Conditional;
using Stormtail.Spatial.Fitting;
using Stormtail.Spatial.Geometry;
using Stormtail.Spatial.MaxStable;
using Stormtail.Spatial.Peaks;
using Stormtail.Studies;

namespace Stormtail.Tests.Spatial;

public class ModelChoiceTests
{
    private static readonly SiteLayout Line = KnownFields.Grid(4, 1, 100);
    private static readonly PairClass[] Lags = PairClass.Of(Line, Line.Pairs);
    private static readonly MaxStableModel MaxStable = new(MaxStableFamily.BrownResnick, 300, 1.4);
    private static readonly SpatialConditionalModel Conditional = KnownFields.NorthSea(new(Line, 0.9, 4));

    private static readonly SpatialSettings Quick =
        new() { Models = ["conditional-parametric", "brown-resnick"], Iterations = 0, Resamples = 0, Fields = 0 };

    [Theory]
    [InlineData(200, 0.9, new[] { 0.9 })]
    [InlineData(749, 0.9, new[] { 0.9, 0.95 })]
    [InlineData(750, 0.9, new[] { 0.95, 0.98 })]
    [InlineData(3000, 0.9, new[] { 0.99, 0.995 })]
    [InlineData(1000, 0.97, new[] { 0.97, 0.98 })]
    public void ModelsAreJudgedAtTheHighestLevelsWithFifteenStormsAbove(int storms, double threshold, double[] expected) =>
        Assert.Equal(expected, new ChiTest(Survivals(storms, seed: 1), Lags, threshold).Levels);

    [Fact]
    public void TheStandardErrorIsTheScatterOfChiBetweenRecordsAndTheTruthSeldomMisses()
    {
        ChiVerdict[] verdicts =
            [.. Enumerable.Range(0, 200).Select(seed => new ChiTest(Survivals(1000, seed), Lags, 0.9).Judge(MaxStable))];

        for (int band = 0; band < verdicts[0].Checks.Length; band++)
        {
            ChiCheck[] checks = [.. verdicts.Select(verdict => verdict.Checks[band])];
            double scatter = checks.Select(check => check.Observed).StandardDeviation();
            Assert.Equal(1, checks.Average(check => check.StandardError) / scatter, 0.2);
            Assert.Equal(checks[0].Modelled, checks.Average(check => check.Observed), 0.03);
        }

        // Fourteen of 200 is the most that a rate of 4% would usually give.
        Assert.InRange(verdicts.Count(verdict => !verdict.Passes), 0, 14);
    }

    [Fact]
    public void ALevelWithNoJointStormStillRulesOutAModelThatExpectsMany()
    {
        const int Storms = 1600;
        static double[] Staggered(int storm) => [.. Line.Sites.Select((_, site) => (((storm + 0.5) / Storms) + (site / 4.0)) % 1)];
        double[][] apart = [.. Enumerable.Range(0, Storms).Select(Staggered)];
        ChiTest test = new(apart, Lags, 0.9);

        Assert.All(test.Judge(MaxStable).Checks, check => Assert.True(check is { Observed: 0, IsMissed: true }));
        Assert.True(test.Judge(MaxStable with { RangeKm = 1 }).Passes);
    }

    [Fact]
    public void AMaxStableModelOfAnAsymptoticallyIndependentFieldIsSetAside()
    {
        SpatialResults results = Run(new KnownProcess(ProcessKind.Inverted, 300, 1.4).Draw(Line, 10_000, new(2)), Quick);

        Assert.Equal("conditional-parametric-unconstrained", results.Choice.Recommended.Name);
        string message = Assert.Single(results.Findings, finding => finding.Code == FindingCodes.DependenceMisfit).Message;
        Assert.Contains("brown-resnick has χ", message);
        Assert.Contains("too wide. Use the answers of conditional-parametric-unconstrained.", message);
    }

    // Misfits in standard errors: the preferred conditional and max-stable ones, the first unconstrained, and another.
    [Theory]
    [InlineData(0.1, 1, 2, 0, "max-stable")]
    [InlineData(0.1, 0.9, 0.3, 0, "unconstrained")]
    [InlineData(1, 4, 2, 0, "unconstrained")]
    [InlineData(3, 4, 2, 0, "unconstrained")]
    [InlineData(2, 4, 3, 0, "conditional")]
    [InlineData(3, 4, 5, 2, "other")]
    [InlineData(5, 4, 6, 3, "max-stable")]
    public void TheRecommendedModelIsTheMostPreferredThatPasses(double first, double second, double third, double fourth, string expected)
    {
        FittedDependence[] models = [Judged("conditional", first), Judged("max-stable", second), Judged("other", fourth)];

        ModelChoice choice = new(models, models[..2], new(models[0], 50, Judged("unconstrained", third)), [0.98], criterionDecides: false);

        Assert.Equal(expected, choice.Recommended.Name);
        Assert.Equal(
            new[] { "conditional", "max-stable", "unconstrained", expected }.Distinct(), choice.Answering.Select(model => model.Name));
        Assert.StartsWith(choice.Recommended.Verdict.Passes ? $"Use {expected}." : "No model follows", choice.Advice);
    }

    [Theory]
    [InlineData(0.9, "max-stable")]
    [InlineData(1.4, "conditional")]
    public void WhereTheConstraintsDoNotBindANearTieGoesToTheMaxStableModel(double misfit, string expected)
    {
        FittedDependence[] models = [Judged("conditional", 0.3), Judged("max-stable", misfit)];

        ModelChoice choice = new(models, models, new(models[0], 1, null), [0.98], criterionDecides: false);

        Assert.Equal(expected, choice.Recommended.Name);
    }

    [Theory]
    [InlineData(2, "Use conditional. ")]
    [InlineData(4, "Use conditional, as spatial.criterion_decides asks, but with care.")]
    public void WhereTheCriterionDecidesItsConstrainedModelIsUsedAndBothAreGiven(double misfit, string advice)
    {
        FittedDependence[] models = [Judged("conditional", misfit), Judged("other", 0)];

        ModelChoice choice = new(models, models[..1], new(models[0], 50, Judged("unconstrained", 0)), [0.98], criterionDecides: true);

        Assert.Equal(["conditional", "unconstrained"], choice.Answering.Select(model => model.Name));
        Assert.StartsWith(advice, choice.Advice);
    }

    // The constrained model gives a chance of 0.004 and a peak of 10.
    [Theory]
    [InlineData(PeakScale.Fitted, 0.005, 10.4, null)]
    [InlineData(PeakScale.Fitted, 0.007, 10, "0.004 with them and 0.007 without")]
    [InlineData(PeakScale.Fitted, 0.002, 10, "0.004 with them and 0.002 without")]
    [InlineData(PeakScale.Fitted, 0.004, 9.4, "10.0 m with them and 9.4 m without")]
    [InlineData(PeakScale.Laplace, 0.004, 9.4, null)]
    [InlineData(PeakScale.Frechet, 0.004, 20, null)]
    [InlineData(PeakScale.Frechet, 0.004, 30, "10.0 with them and 30.0 without")]
    public void BindingConstraintsAreAFindingOnlyWhereTheAnswersDiffer(PeakScale scale, double chance, double peak, string? expected)
    {
        static SpatialAnswer Answer(string model, double chance, double peak) =>
            new(model, 100, [], [new(new(peak, peak, peak), peak, peak)], [new(chance, chance, chance)], []);

        FittedDependence[] models = [Judged("conditional", 0)];
        ModelChoice choice = new(models, models, new(models[0], 50, Judged("unconstrained", 1)), [0.98], criterionDecides: false);

        Finding[] findings = [.. KeefFinding.Of(choice, [Answer("conditional", 0.004, 10), Answer("unconstrained", chance, peak)], scale)];

        Assert.Equal(expected is null ? 0 : 1, findings.Length);
        Assert.All(findings, finding => Assert.Matches($"are those without .* by 50. .*{expected}", finding.Message));
    }

    [Theory]
    [InlineData(nameof(ConditionalForm.Free))]
    [InlineData(nameof(ConditionalForm.Parametric))]
    [InlineData(nameof(ConditionalForm.Generalised))]
    public void TheRefitWithoutConstraintsStartsFromTheVeryModelThatHasThem(string form)
    {
        ConditionalDesign design = new(Line, 0.9, 4) { Form = Enum.Parse<ConditionalForm>(form), HasKeefConstraints = true };
        Exceedance[][] storms = [.. Survivals(500, seed: 5).Select(design.ExceedancesOf)];
        PseudoPosterior Posterior(ConditionalDesign one) =>
            one.Form == ConditionalForm.Generalised ? new GeneralisedPosterior(one, storms) : new ConditionalPosterior(one, storms);

        (PseudoPosterior held, PseudoPosterior free) = (Posterior(design), Posterior(design with { HasKeefConstraints = false }));

        Assert.Contains(held.Starts(), point => held.LogLikelihood(point) != free.LogLikelihood(point));
        Assert.All(held.Starts(), point => Assert.Equal(held.LogLikelihood(point), free.LogLikelihood(held.UnconstrainedPoint(point))));
    }

    [Theory]
    [InlineData(ModelCriterion.Dic, "free")]
    [InlineData(ModelCriterion.Clic, "parametric")]
    public void DicChoosesAmongTheConditionalModelsAndClicAmongTheOthers(ModelCriterion criterion, string expected)
    {
        static FittedDependence Scored(string name, IDependenceModel model, double dic, double clic) =>
            new(new(name, model, 0, new([], model, dic, 1, 100, 0.3), [], clic), [], [], new([]));

        FittedDependence[] models =
        [
            Scored("free", Conditional, 10, 40), Scored("parametric", Conditional, 20, 30),
            Scored("smith", MaxStable, double.NaN, 2), Scored("schlather", MaxStable, double.NaN, 1),
        ];

        Assert.Equal([expected, "schlather"], ModelChoice.BestOfEachFamily(models, criterion).Select(model => model.Name));
    }

    [Fact]
    public void BindingConstraintsAreReportedBesideTheAnswerThatTheKeyWouldGive()
    {
        SitePeaks peaks = new KnownProcess(ProcessKind.Gaussian, 1500, 1.5).Draw(Line, 3000, new(3));
        peaks = peaks with { Rates = [.. Enumerable.Repeat(1 / 60.0, peaks.StormCount)] };

        SpatialResults with = Run(peaks, Quick with { Models = ["conditional-parametric"] });
        SpatialResults without = Run(peaks, with.Settings with { KeefConstraints = false });

        Assert.Equal(["conditional-parametric", "conditional-parametric-unconstrained"], with.Answers.Select(answer => answer.Model));
        Assert.Equal(Assert.Single(without.Answers).Chances, with.Answers[1].Chances);
        Assert.NotEqual(with.Answers[0].Chances, with.Answers[1].Chances);
        double cost = without.Models[0].Fit.LogLikelihood - with.Models[0].Fit.LogLikelihood;
        Assert.Equal(cost, with.Choice.Keef!.Cost);

        // The two models nearly agree on the chance that half the sites are hit, so there is no finding.
        Assert.InRange(with.Answers[1].Chances[1].Estimate / with.Answers[0].Chances[1].Estimate, 1 / 1.5, 1.5);
        Assert.DoesNotContain(with.Findings.Concat(without.Findings), finding => finding.Code == FindingCodes.KeefBinds);
    }

    [Fact]
    public void ConstraintsThatCostNothingRaiseNoFinding()
    {
        // Far apart, sites are independent: β is 0, which the constraints always allow.
        SpatialResults results = Run(new KnownProcess(ProcessKind.Gaussian, 10, 1).Draw(Line, 1000, new(4)), Quick);

        Assert.InRange(results.Choice.Keef!.Cost, 0, 1);
        Assert.Equal(Quick.Models, results.Answers.Select(answer => answer.Model));
        Assert.DoesNotContain(results.Findings, finding => finding.Code == FindingCodes.KeefBinds);
    }

    private static SpatialResults Run(SitePeaks peaks, SpatialSettings settings) =>
        SpatialStudy.Run(peaks, settings, new() { ReturnPeriods = [100] }, new(new() { Threads = 1 }));

    private static FittedDependence Judged(string name, double misfit) =>
        new(
            new(name, name is "conditional" or "unconstrained" ? Conditional : MaxStable, 0, null, [], double.NaN),
            Chi: [],
            ExtremalCoefficients: [],
            new([new(Level: 0.98, FromKm: 100, ToKm: 200, Observed: 0.3, StandardError: 0.1, Modelled: 0.3 + (0.1 * misfit))]));

    private static double[][] Survivals(int storms, int seed) =>
        [.. KnownFields.From(MaxStable, Line, storms, new RandomStream(seed)).Central
            .Select(storm => Array.ConvertAll(storm.Values, MaxStableModel.SurvivalOf))];
}
