using System.Globalization;
using System.Numerics;
using MathNet.Numerics.Distributions;
using Stormtail.Benchmarks.Spatial;
using Stormtail.Numerics;
using Stormtail.Spatial.Fitting;
using Stormtail.Spatial.Geometry;
using Stormtail.Spatial.MaxStable;

namespace Stormtail.Tests.Spatial;

public class MaxStableTests
{
    private static readonly SiteLayout Grid = KnownFields.Grid(5, 4, 40);

    public static TheoryData<string> Families => [.. Enum.GetNames<MaxStableFamily>()];

    [Theory]
    [InlineData("smith.csv", "Smith", -239610.74, "sigma11=4277.4 sigma12=1041.2 sigma22=2078.9")]
    [InlineData("schlather.csv", "Schlather", -232869.10, "range=130.63 power=1.4343")]
    [InlineData("brown-resnick.csv", "BrownResnick", -228585.45, "range=101.55 power=1.3237")]
    public void PointEstimatesMatchSpatialExtremes(string file, string family, double logLikelihood, string estimates)
    {
        Dictionary<string, double[]> columns = TestData.ReadColumns(TestData.Fixture("max-stable", file));
        FrechetField[] storms = [.. Enumerable.Range(0, 300).Select(row => FrechetField.Of([.. Grid.Sites.Select(site => columns[site.Name][row])]))];
        MaxStableDesign design = new(Enum.Parse<MaxStableFamily>(family), IsAnisotropic: family == "Smith", Grid.Pairs, Censoring: 0);

        (IDependenceModel model, double highest) = design.CreateFitter(new(storms, [])).PointEstimate(CancellationToken.None);

        Assert.Equal(logLikelihood, highest, 0.1);
        foreach (string[] expected in estimates.Split(' ').Select(estimate => estimate.Split('=')))
        {
            Assert.Equal(1, model.Parameters.Single(one => one.Name == expected[0]).Value / double.Parse(expected[1], CultureInfo.InvariantCulture), 0.005);
        }
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void CensoredTermsAreDerivativesOfTheDistributionFunction(string family)
    {
        const double Level = 2, Step = 1e-3;
        MaxStableModel model = Model(family);
        SitePair pair = new(0, 1, new(50, -30));
        double F(double x, double y) => DistributionFunction(model, pair.Lag, x, y);
        double Term(double x, double y) => new PairLikelihood(pair, [FrechetField.Of([x, y]), FrechetField.Of([9, double.NaN])], Level).LogLikelihood(model.Family, model.Semivariogram(pair.Lag));
        double Slope(double x, double y) => (F(x + Step, y) - F(x - Step, y)) / (2 * Step);

        Assert.Equal(Math.Log(F(Level, Level)), Term(0.5, 1.9), 1e-10);
        Assert.Equal(Math.Log(Slope(5, Level)), Term(5, 0.7), 1e-5);
        Assert.Equal(Math.Log(Slope(2.1, Level)), Term(0.7, 2.1), 1e-5);
        Assert.Equal(Math.Log((Slope(3, 7 + Step) - Slope(3, 7 - Step)) / (2 * Step)), Term(3, 7), 1e-5);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void TheInterpolatedLikelihoodIsTheExactOne(string family)
    {
        MaxStableModel model = Model(family);
        SiteLayout two = KnownFields.Grid(2, 1, 50);
        PairLikelihood pair = new(two.Pairs[0], KnownFields.From(model, two, 300, new(8)).Central, censoringLevel: 1);
        PairProfile profile = new(pair, model.Family);
        for (double semivariogram = 1; semivariogram > 1e-6; semivariogram *= 0.83)
        {
            double exact = pair.LogLikelihood(model.Family, semivariogram);
            Assert.Equal(exact, profile.LogLikelihood(semivariogram), 1e-7 * Math.Abs(exact));
        }
    }

    [Fact]
    public void APairFarFromTheModelIsUnlikelyButNotImpossible()
    {
        // With m = 0.001, t = −ln(100)/m and the normal density at t decides everything.
        double term = new PairLikelihood(new(0, 1, new(1, 0)), [FrechetField.Of([100, 1])], 0).LogLikelihood(MaxStableFamily.Smith, 0.001 * 0.001 / 2);
        Assert.Equal(1, term / (-0.5 * Math.Pow(Math.Log(100) / 0.001, 2)), 1e-5);
    }

    // R: exp(pnorm(x, lower.tail = FALSE, log.p = TRUE) - dnorm(x, log = TRUE))
    [Theory]
    [InlineData(0, 1.2533141373155)]
    [InlineData(1, 0.655679542418798)]
    [InlineData(6, 0.162377660896868)]
    [InlineData(50, 0.019992009580855)]
    public void MillsRatioMatchesR(double x, double expected)
    {
        (Vector<double> first, Vector<double> second) = MillsRatio.Of(new(x), new(x));
        Assert.Equal(1, first[0] / expected, 1e-10);
        Assert.Equal(first, second);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void SimulatedFieldsHaveTheModelsDistribution(string family)
    {
        MaxStableModel model = Model(family);
        SiteLayout layout = KnownFields.Grid(3, 2, 60);
        FrechetField[] storms = KnownFields.From(model, layout, 20_000, new(1)).Central;
        foreach (SitePair pair in layout.Pairs)
        {
            foreach ((double x, double y) in new[] { (1, 1), (0.8, 4), (10, 5), (1e9, 1.5) })
            {
                double share = storms.Average(storm => storm.Values[pair.First] <= x && storm.Values[pair.Second] <= y ? 1.0 : 0);
                Assert.Equal(DistributionFunction(model, pair.Lag, x, y), share, 0.014);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void FieldsGivenOneSiteHaveTheModelsChiWithOrWithoutAFloor(string family)
    {
        const int Given = 4, Draws = 10_000;
        MaxStableModel model = Model(family);
        SiteLayout layout = KnownFields.Grid(3, 2, 60);
        IFieldSimulator simulator = model.CreateSimulator(layout);
        RandomStream random = new(2);
        foreach (double floor in new[] { 1, 0.3 })
        {
            double[][] fields = [.. Enumerable.Range(0, Draws).Select(_ => Enumerable.Repeat(floor, layout.Count).ToArray())];
            Array.ForEach(fields, field => simulator.Draw(Given, 0.25 * random.Uniform(), field, random));
            foreach (int site in new[] { 0, 2, 5 })
            {
                double level = -1 / Math.Log(0.75), expected = (1 - (2 * 0.75) + DistributionFunction(model, layout.Lag(Given, site), level, level)) / 0.25;
                Assert.Equal(expected, model.Chi(layout.Lag(Given, site), 0.25), 1e-9);
                Assert.Equal(expected, fields.Average(field => field[site] < 0.25 ? 1.0 : 0), 0.02);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void CensoredFitsRecoverTheTruthWithWiderAdjustedIntervals(string family)
    {
        MaxStableModel truth = Model(family);
        SiteLayout layout = KnownFields.Grid(4, 3, 50);
        ModelFitter fitter = new MaxStableDesign(truth.Family, true, layout.Pairs, 0.8).CreateFitter(KnownFields.From(truth, layout, 600, new(3)));

        SpatialFit fit = fitter.Complete(fitter.Sample(800, new(4), CancellationToken.None), 40, new(5), Workers.Single);

        foreach ((ParameterEstimate fitted, ModelParameter actual) in fit.Parameters().Zip(truth.Parameters))
        {
            Assert.Equal(actual.Value, fitted.Adjusted.Estimate, fitted.Adjusted.Upper - fitted.Adjusted.Lower);
        }

        ParameterEstimate range = fit.Parameters()[0];
        Assert.InRange((range.Adjusted.Upper - range.Adjusted.Lower) / (range.Raw.Upper - range.Raw.Lower), 1.5, 10);
    }

    [Fact]
    public void TheChainCarriesTheMarginsUncertainty()
    {
        // Two members so unlike that each has a range of its own: the chain must spend half its time at each.
        SiteLayout layout = KnownFields.Grid(6, 1, 50);
        FrechetField[] Storms(double range) => KnownFields.From(new(MaxStableFamily.Smith, range, 2), layout, 400, new(6)).Central;
        ModelFitter fitter = new MaxStableDesign(MaxStableFamily.Smith, false, layout.Pairs, 0).CreateFitter(new(Storms(100), [Storms(60), Storms(160)]));

        double[] ranges = [.. fitter.Sample(800, new(7), CancellationToken.None).Draws.Select(draw => ((MaxStableModel)draw).RangeKm)];

        Assert.All(ranges[..300], range => Assert.InRange(range, 50, 70));
        Assert.All(ranges[300..], range => Assert.InRange(range, 140, 185));
    }

    private static MaxStableModel Model(string family) => new(Enum.Parse<MaxStableFamily>(family), 90, family == "Smith" ? 2 : 1.3, new Anisotropy(0.5, 0.3));

    /// <summary>The textbook formulas, with Σ inverted by hand.</summary>
    private static double DistributionFunction(MaxStableModel model, Displacement h, double x, double y)
    {
        double Sigma(string name) => model.Parameters.Single(one => one.Name == name).Value;
        (double s11, double s12, double s22) = (Sigma("sigma11"), Sigma("sigma12"), Sigma("sigma22"));
        double d = Math.Sqrt(((s22 * h.East * h.East) - (2 * s12 * h.East * h.North) + (s11 * h.North * h.North)) / ((s11 * s22) - (s12 * s12)));
        if (model.Family == MaxStableFamily.Schlather)
        {
            double rho = Math.Exp(-Math.Pow(d, model.Power));
            return Math.Exp(-0.5 * ((1 / x) + (1 / y)) * (1 + Math.Sqrt(1 - (2 * (rho + 1) * x * y / ((x + y) * (x + y))))));
        }

        double m = model.Family == MaxStableFamily.Smith ? d : Math.Sqrt(2 * Math.Pow(d, model.Power));
        return Math.Exp(-(Normal.CDF(0, 1, (m / 2) + (Math.Log(y / x) / m)) / x) - (Normal.CDF(0, 1, (m / 2) + (Math.Log(x / y) / m)) / y));
    }
}
