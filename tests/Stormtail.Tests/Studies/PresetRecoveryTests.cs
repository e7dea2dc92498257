using MathNet.Numerics.RootFinding;
using Stormtail.Benchmarks.Spatial;
using Stormtail.Covariates;
using Stormtail.Dependence;
using Stormtail.Inference;
using Stormtail.Margins;
using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Settings;
using Stormtail.Simulation;
using Stormtail.Spatial;
using Stormtail.Spatial.Conditional;
using Stormtail.Spatial.Fitting;
using Stormtail.Studies;
using Gamma = MathNet.Numerics.Distributions.Gamma;
using ParameterEstimate = Stormtail.Studies.ParameterEstimate;

namespace Stormtail.Tests.Studies;

/// <summary>Storms drawn from each paper's own model, with parameters that the default priors would not expect.</summary>
public sealed class PresetRecoveryTests
{
    private const double Years = 40, StormsPerYear = 100;

    // Hansen's model: a gamma, with a Pareto tail above its 0.8 quantile, and a surge that follows by conditional extremes.
    private const double BulkShape = 12, TailShare = 0.2, TailShape = -0.2, SurgeSlope = 0.5, SurgeDeviation = 0.8;

    // Randell's: a Pareto tail above the median, whose scale is largest where the threshold is lowest.
    private const double LongShape = 0.1;

    private static readonly Lazy<StudyResults> Hansen = new(() => Study.Run(Table(seed: 1, HansenStorm), Small("hansen-2020")));

    private static readonly Lazy<StudyResults> Randell = new(() =>
    {
        StudySettings preset = Small("randell-2015");
        BootstrapSettings few = preset.Bootstrap with { Resamples = 20, JackknifeGroups = 5, Thresholds = [0.5, 0.7] };
        return Study.Run(Table(seed: 2, RandellStorm), preset with { Bootstrap = few });
    });

    public static TheoryData<double, double> Places => new() { { 0, 0 }, { 180, 0 }, { 0, 180 }, { 180, 180 }, { 90, 90 } };

    [Theory]
    [MemberData(nameof(Places))]
    public void HansenRecoversTheRateTheBulkAndTheTail(double direction, double season)
    {
        IReadOnlyDictionary<string, ParameterEstimate> fitted = Hansen.Value.ParametersAt("hs", direction, season);
        Assert.Equal(1, fitted["rate"].Median / Rate(direction), 0.25);
        Assert.Equal(1, fitted["bulk_mean"].Median / BulkMean(direction, season), 0.07);
        Assert.Equal(1, fitted["bulk_shape"].Median / BulkShape, 0.25);
        Assert.Equal(TailShape, fitted["tail_shape"].Median, 0.1);

        Location at = Hansen.Value.Model.Leading.Locate(direction, season);
        double LevelOf(Member member) => member.Margins[0].At(at).InverseSurvival(0.01);
        double level = Quantiles.Of(Hansen.Value.Model.Leading.Members.Select(LevelOf), 0.5);
        Assert.Equal(1, level / HansenSize(direction, season, 0.01), 0.08);
    }

    [Fact]
    public void HansenRecoversTheConditionalExtremes()
    {
        StormModel model = Hansen.Value.Model.Leading;
        Location[] places = [.. Enumerable.Range(0, 12).Select(step => model.Locate(30 * step, 150 * step % 360))];
        ConditionalParameters[] fitted =
            [.. from member in model.Members from at in places select ((LaplaceVariable)member.Dependence!.Variables[0]).At(at)];

        // The surge's margin is not Laplace, so the truth is its known median put through its exact margin.
        Assert.All([1.0, 3.0], laplace => Assert.Equal(TrueMedianSurge(laplace), fitted.Average(one => one.Value(laplace, 0)), 0.25));
    }

    [Fact]
    public void HansensMarginIsEquationFiveWithNothingAdded()
    {
        StormModel model = Hansen.Value.Model.Leading;
        Location at = model.Locate(45, 45);
        Assert.Equal([1, 16 * 6], model.Basis.Terms.Select(term => term.Size));
        Assert.All(model.Members.Select(member => (ThreePartMargin)member.Margins[0]), margin =>
        {
            // Between the thresholds it is the unshifted gamma itself, and so each tail has its nominal share.
            LocalMargin local = margin.At(at);
            (double mean, double shape) = (local.Parameter("bulk_mean")!.Value, local.Parameter("bulk_shape")!.Value);
            Assert.All([0.25, 0.5, margin.Upper.Cut.Probability], below =>
                Assert.Equal(1 - below, local.Survival(Gamma.InvCDF(shape, shape / mean, below)), 1e-5));
            Assert.Null(margin.Upper.Link);
            Assert.NotNull(margin.Lower.Shape);
        });
    }

    [Fact]
    public void HansensRoughnessIsDrawnWhereItsScoreIsHigh()
    {
        FitDiagnostics bulk = Hansen.Value.Model.Leading.Diagnostics.Single(fit => fit.Name == "hs bulk");
        ValidationScores scores = bulk.Validation!;
        int CellOf(TriedRoughness axis, int member) =>
            (int)Math.Round(Math.Log2(bulk.Roughness.Single(draws => draws.Term == axis.Term).Deviations[member] / axis.Deviations[0]));

        Assert.Equal(["log mean: direction", "log mean: season"], scores.Axes.Select(axis => axis.Term));
        Assert.True(scores.Scores.Min() < scores.Scores.Max() - 20, "The grid must hold far worse choices.");
        Assert.All(Enumerable.Range(0, 24), member =>
            Assert.True(scores.Scores[(7 * CellOf(scores.Axes[0], member)) + CellOf(scores.Axes[1], member)] > scores.Scores.Max() - 8));
    }

    [Theory]
    [MemberData(nameof(Places))]
    public void RandellRecoversTheThresholdTheRateTheScaleAndTheShape(double direction, double season)
    {
        StormModel model = Randell.Value.Model.Leading;
        MedianParameters fitted = MedianParameters.Of(model.Bootstrap!.Scale, model.Bootstrap.Original, model.Locate(direction, season));
        Assert.Equal(1, fitted.Threshold / RandellThreshold(direction, season), 0.07);
        Assert.Equal(1, fitted.Rate / (Rate(direction) / 2), 0.3);
        Assert.Equal(1, fitted.Scale / RandellScale(direction), 0.25);
        Assert.Equal(LongShape, fitted.Shape, 0.1);
        Assert.All(model.Bootstrap.Original.Sizes.Models, threshold => Assert.Equal(0, threshold.ScaleSlope));
        Assert.All(model.Members, member => Assert.IsType<LogSumSurface>(member.LogRate));
    }

    [Fact]
    public void EachMonthsValueAtEachThresholdIsThatOfItsOwnModel()
    {
        const int July = 7;
        StormModel model = Randell.Value.Model.Leading;
        (double from, double to) = (model.Storms.Calendar.SeasonOfMonth(July), model.Storms.Calendar.SeasonOfMonth(July + 1));
        double SeasonAt(int step) => double.Lerp(from, to, ((step % 5) + 0.5) / 5);
        Location[] grid = [.. Enumerable.Range(0, 360).Select(step => model.Locate(step + 0.5, SeasonAt(step)))];
        foreach ((int threshold, Member member) in model.Bootstrap!.MembersOf(model.Bootstrap.Original).Index())
        {
            double level = Randell.Value.Bootstrap!.LevelsByThreshold[July][threshold][0];
            double meanRate = grid.Average(at => Math.Exp(member.LogRate.At(at)) * member.Margins[0].At(at).Survival(level));
            double rate = (to - from) / 360 * meanRate;
            Assert.Equal(0.01, rate, 0.0005);
        }
    }

    [Fact]
    public void ShooterRecoversTheDecayOfAlphaAndTheResiduals()
    {
        SpatialSettings preset = Presets.Shooter.Values
            .Where(pair => pair.Key.StartsWith("spatial.", StringComparison.Ordinal))
            .Aggregate(new SpatialSettings(), (settings, pair) => SettingPath.With(settings, pair.Key.Split('.')[1], pair.Value));
        ConditionalDesign design = new(KnownFields.Grid(6, 1, 50), preset.Threshold, preset.ConditioningSites!.Value)
        {
            Form = ConditionalForm.Parametric,
            HasKeefConstraints = preset.KeefConstraints,
            ConstrainsBothTails = preset.KeefBothTails,
        };
        (StormEnsemble<Exceedance[]> storms, SpatialConditionalModel truth) = KnownFields.Piloted(design, 10_000, new(3));

        ModelFitter fitter = design.WithPilot(storms.Central, preset.Residuals, Workers.Single).CreateFitter(storms);
        ChainResult chain = fitter.Sample(iterations: 1000, new(5), CancellationToken.None);
        SpatialFit fit = fitter.Complete(chain, resamples: 0, new(4), Workers.Single);

        Assert.Same(chain.Mean, fit.Estimate);
        Assert.Equal(truth.Parameters.Select(parameter => parameter.Name), fit.Estimate.Parameters.Select(parameter => parameter.Name));
        Assert.All(truth.Parameters.Zip(fit.Estimate.Parameters), pair =>
            Assert.Equal(pair.First.Value, pair.Second.Value, 0.08 * Math.Max(1, pair.First.Value)));
        Assert.Equal(truth.Chi(new(100, 0), 0.1), fit.Estimate.Chi(new(100, 0), 0.1), 0.02);
    }

    private static StudySettings Small(string preset) => StudySettings.OfPreset(preset) with
    {
        ReturnPeriods = [100],
        Criteria = new() { Sectors = 4 },
        Simulation = new() { Members = 24, Storms = 2000 },
    };

    private static double Rate(double direction) => StormsPerYear * (1 + (0.3 * double.CosPi(direction / 180)));

    /// <summary>Direction matters in winter alone, which a sum of two effects could not describe.</summary>
    private static double BulkMean(double direction, double season) =>
        4 * Math.Exp(0.12 * (1 + double.CosPi(season / 180)) * (1 + double.CosPi(direction / 180)));

    /// <summary>The tail's scale keeps the density continuous.</summary>
    private static double HansenSize(double direction, double season, double survival)
    {
        Gamma bulk = new(BulkShape, BulkShape / BulkMean(direction, season));
        if (survival >= TailShare)
        {
            return bulk.InverseCumulativeDistribution(1 - survival);
        }

        double threshold = bulk.InverseCumulativeDistribution(1 - TailShare);
        return threshold + new GeneralisedPareto(TailShape, TailShare / bulk.Density(threshold)).InverseSurvival(survival / TailShare);
    }

    private static double[] HansenStorm(double direction, double season, RandomStream random)
    {
        double survival = random.Uniform();
        double surge = (SurgeSlope * Laplace.FromSurvival(survival)) + (SurgeDeviation * random.Normal());
        return [HansenSize(direction, season, survival), surge];
    }

    /// <summary>The median surge at a Laplace value of Hs, on the surge's own Laplace scale.</summary>
    private static double TrueMedianSurge(double laplace)
    {
        const int Nodes = 4000;
        double Above(int node) => MathNet.Numerics.Distributions.Normal.CDF(
            0, SurgeDeviation, SurgeSlope * (Laplace.FromSurvival((node + 0.5) / Nodes) - laplace));

        return Laplace.FromSurvival(Enumerable.Range(0, Nodes).Average(Above));
    }

    private static double RandellThreshold(double direction, double season) =>
        3 + (0.5 * double.CosPi(direction / 180)) + (0.4 * double.CosPi(season / 180));

    private static double RandellScale(double direction) => 0.6 * Math.Exp(-0.3 * double.CosPi(direction / 180));

    private static double[] RandellStorm(double direction, double season, RandomStream random)
    {
        double survival = random.Uniform(), scale = RandellScale(direction);
        double excess = survival < 0.5
            ? new GeneralisedPareto(LongShape, scale).InverseSurvival(2 * survival)
            : scale * (1 - (2 * survival));
        return [RandellThreshold(direction, season) + excess];
    }

    /// <param name="seed">The seed.</param>
    /// <param name="stormAt">Draws Hs, and perhaps a surge, at a direction and a season.</param>
    private static StormPeakTable Table(int seed, Func<double, double, RandomStream, double[]> stormAt)
    {
        RandomStream random = new(seed);
        double DirectionAt(double share) =>
            Brent.FindRoot(direction => (direction / 360) + (0.3 * double.SinPi(direction / 180) / Math.Tau) - share, 0, 360);

        double[] directions = [.. Enumerable.Range(0, (int)(Years * StormsPerYear)).Select(_ => DirectionAt(random.Uniform()))];
        double[] seasons = Array.ConvertAll(directions, _ => random.Uniform(0, 360));
        double[][] storms = [.. directions.Zip(seasons, (direction, season) => stormAt(direction, season, random))];
        IEnumerable<Series> values = new[] { Variable.Hs, Variable.Surge }.Take(storms[0].Length)
            .Select((variable, index) => new Series(variable, storms.Select(storm => storm[index])));
        return new(Years, [.. values, new(Variable.Direction, directions), new(Variable.Season, seasons)]);
    }
}
