using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using Stormtail.Benchmarks.Spatial;
using Stormtail.Dependence;
using Stormtail.Numerics;
using Stormtail.Spatial.Conditional;
using Stormtail.Spatial.Fitting;
using Stormtail.Spatial.Geometry;

namespace Stormtail.Tests.Spatial;

public class ConditionalModelTests
{
    private static readonly SiteLayout Transect = KnownFields.Grid(6, 1, 50);

    [Theory]
    [InlineData(9, 1, false)]
    [InlineData(6, 1, true)]
    [InlineData(4, 2, true)]
    public void LikelihoodIsTheMultivariateNormalOfThePaperWithOrWithoutGaps(int columns, int rows, bool isAnchored)
    {
        SiteLayout layout = KnownFields.Grid(columns, rows, 50);
        ConditionalDesign design = new(layout, 0.9, layout.Count) { IsAnchored = isAnchored, IsAnisotropic = rows > 1 };
        SpatialConditionalModel model = KnownFields.NorthSea(design);
        Exceedance[][] storms = KnownFields.From(model, 150, new(1)).Central;
        RandomStream random = new(2);
        foreach (Exceedance seen in storms.SelectMany(storm => storm).Where(_ => random.Uniform() < 0.5))
        {
            seen.Field[(seen.Site + 1 + random.Index(layout.Count - 1)) % layout.Count] = double.NaN;
        }

        // The same instance must follow a change at one knot, a change of correlation, and the way back.
        PooledLikelihood likelihood = new(design, storms);
        SpatialConditionalModel moved = model with { Knots = [model.Knots[0], model.Knots[1] with { Beta = 0.1 }, .. model.Knots[2..]] };
        foreach (SpatialConditionalModel one in new[] { model, moved, moved with { Correlation = model.Correlation with { RangeKm = 90 } }, model })
        {
            Assert.Equal(storms.SelectMany(storm => storm).Sum(seen => DenseLogDensity(one, seen)), likelihood.Evaluate(one), 1e-3);
        }
    }

    [Fact]
    public void TheGeneralisedLikelihoodIsAGaussianCopulaOnGeneralisedGaussianMargins()
    {
        SpatialConditionalModel model =
            KnownFields.NorthSea(new(Transect, 0.9, 6) { Form = ConditionalForm.Generalised, IsAnchored = true });
        Exceedance[][] storms = KnownFields.From(model, 300, new(11)).Central;
        Exceedance[] all = [.. storms.SelectMany(storm => storm)];
        Array.ForEach(all[..20], seen => seen.Field[(seen.Site + 2) % Transect.Count] = double.NaN);

        // Each value moves to where it would be in the normal model, whose density is then corrected by the Jacobian of that move.
        double LogDensity(Exceedance seen)
        {
            double[] moved = [.. seen.Field];
            double logJacobian = 0;
            foreach (int site in Enumerable.Range(0, Transect.Count).Where(site => site != seen.Site && !double.IsNaN(moved[site])))
            {
                LagParameters lag = model.At(Transect.Lag(seen.Site, site));
                (double mean, double deviation) = lag.Given(seen.Field[seen.Site], model.Design.Centre);
                double scale = deviation * Math.Sqrt(SpecialFunctions.Gamma(1 / lag.Shape) / SpecialFunctions.Gamma(3 / lag.Shape));
                double exponent = Math.Pow(Math.Abs(moved[site] - mean) / scale, lag.Shape);
                double below =
                    0.5 + (0.5 * Math.Sign(moved[site] - mean) * SpecialFunctions.GammaLowerRegularized(1 / lag.Shape, exponent));
                moved[site] = Normal.InvCDF(mean, deviation, below);
                logJacobian += Math.Log(lag.Shape / (2 * scale * SpecialFunctions.Gamma(1 / lag.Shape))) - exponent;
                logJacobian -= Normal.PDFLn(mean, deviation, moved[site]);
            }

            return logJacobian + DenseLogDensity(model, new(seen.Site, moved));
        }

        Assert.Equal(all.Sum(LogDensity), new PooledLikelihood(model.Design, storms).Evaluate(model), 1e-3);
    }

    [Fact]
    public void ALongRecordGivesBackTheGeneralisedModelsCurves()
    {
        SiteLayout line = KnownFields.Grid(6, 1, 100);
        SpatialConditionalModel truth = KnownFields.NorthSea(new(line, 0.9, 6) { Form = ConditionalForm.Generalised, IsAnchored = true });

        IDependenceModel fitted = truth.Design.CreateFitter(KnownFields.From(truth, 30_000, new(12))).PointEstimate(default).Model;

        foreach ((LagParameters actual, LagParameters found) in truth.Knots.Zip(((SpatialConditionalModel)fitted).Knots))
        {
            Assert.Equal(actual.Shape, found.Shape, 0.08);
            Assert.Equal(actual.Alpha, found.Alpha, 0.06);
            Assert.Equal(actual.Beta, found.Beta, 0.06);
            Assert.Equal(actual.Mean, found.Mean, 0.06);
            Assert.Equal(actual.Deviation, found.Deviation, 0.05);
        }
    }

    [Theory]
    [InlineData(nameof(ConditionalForm.Free), false, 1)]
    [InlineData(nameof(ConditionalForm.Parametric), true, 1)]
    [InlineData(nameof(ConditionalForm.Parametric), true, 3)]
    [InlineData(nameof(ConditionalForm.Generalised), true, 1)]
    public void RecoversItsOwnParametersAndKindOfResiduals(string form, bool isAnchored, int rows)
    {
        SiteLayout layout = rows == 1 ? Transect : KnownFields.Grid(3, rows, 60);
        ConditionalDesign design = new(layout, 0.9, layout.Count)
        {
            Form = Enum.Parse<ConditionalForm>(form),
            IsAnchored = isAnchored,
            IsAnisotropic = rows > 1,
            HasKeefConstraints = true,
        };
        (StormEnsemble<Exceedance[]> storms, SpatialConditionalModel truth) = KnownFields.Piloted(design, 1500, new(3));

        ModelFitter fitter = truth.Design.CreateFitter(storms);
        SpatialFit fit = fitter.Complete(fitter.Sample(1200, new(4), CancellationToken.None), 30, new(5), Workers.Single);

        Assert.Equal(isAnchored, truth.Design.IsAnchored);
        Assert.Equal(layout.Pairs.Max(pair => truth.Correlation.Anisotropy.Distance(pair.Lag)), truth.Design.KnotsKm[^1], 8.0);
        foreach ((ParameterEstimate fitted, ModelParameter actual) in fit.Parameters().Zip(truth.Parameters))
        {
            Assert.Equal(actual.Value, fitted.Adjusted.Estimate, fitted.Adjusted.Upper - fitted.Adjusted.Lower);
        }

        Assert.Equal(truth.Chi(new(100, 0), 0.1), fit.Estimate.Chi(new(100, 0), 0.1), 0.06);
    }

    [Fact]
    public void DicPenalisesByTheNumberOfParameters()
    {
        ConditionalDesign design = new(KnownFields.Grid(4, 1, 50), 0.9, 4);
        ModelFitter fitter = design.CreateFitter(KnownFields.From(KnownFields.NorthSea(design), 4000, new(6)));

        ChainResult chain = fitter.Sample(4000, new(7), CancellationToken.None);

        Assert.Equal((-2 * fitter.PointEstimate(CancellationToken.None).LogLikelihood) + (2 * 13), chain.Dic, 2.0);
        Assert.InRange(chain.RHat, 0.99, 1.05);
    }

    [Theory]
    [InlineData(nameof(ConditionalForm.Free))]
    [InlineData(nameof(ConditionalForm.Generalised))]
    public void EveryDrawMeetsTheConstraintsWhereTheTruthDoesNot(string form)
    {
        ConditionalDesign design =
            new(KnownFields.Grid(3, 1, 50), 0.9, 3) { Form = Enum.Parse<ConditionalForm>(form), HasKeefConstraints = true };
        LagParameters[] knots = [LagParameters.FromPaper(0.95, 0.7, 0.1, 0.2, design.Centre), LagParameters.FromPaper(0.1, 0.4, -1, 0.3, design.Centre)];
        StormEnsemble<Exceedance[]> storms = KnownFields.From(new(design, knots, null, new(false, 50, 1, default)), 2000, new(8));
        (double X, double Y)[] neighbours = [.. storms.Central.SelectMany(storm => storm)
            .SelectMany(seen => seen.Field.Where((_, site) => Math.Abs(site - seen.Site) == 1).Select(y => (seen.Field[seen.Site], y)))];
        ResidualRange Range(double a, double b) => neighbours.Aggregate(ResidualRange.Empty, (range, one) => range.Including((one.Y - (a * one.X)) / Math.Pow(one.X, b)));
        bool MeetsKeef(double a, double b) => KeefConstraints.Hold(a, b, neighbours.Max(one => one.X), Range(a, b), Range(1, 0), Range(-1, 0));
        double Gradient(LagParameters knot) => knot.Alpha + (knot.Mu(design.Centre) * knot.Beta * Math.Pow(design.Threshold, knot.Beta - 1));

        ChainResult chain = design.CreateFitter(storms).Sample(600, new(9), CancellationToken.None);

        Assert.False(MeetsKeef(knots[0].Alpha, knots[0].Beta));
        Assert.True(Gradient(knots[1]) < 0);
        Assert.InRange(chain.Acceptance, 0.1, 0.6);
        foreach (SpatialConditionalModel draw in chain.Draws.Cast<SpatialConditionalModel>())
        {
            Assert.True(MeetsKeef(draw.Knots[0].Alpha, Math.Max(0, draw.Knots[0].Beta - 0.01)));
            Assert.True(Gradient(draw.Knots[1]) > -1e-9);
        }
    }

    [Fact]
    public void ThePapersConstraintHeedsTheLargestResidualAlone()
    {
        // Only the smallest residual differs. With a large β, the lower one would fall faster than perfect negative dependence.
        KnotSample sample = new([2, 3, 8], [-2, 0, -1]);
        KnotSample lowerStill = new([2, 3, 8], [-9, 0, -1]);

        Assert.Equal(sample.BetaLimit(bothTails: false).Interpolate(0.5), lowerStill.BetaLimit(bothTails: false).Interpolate(0.5));
        Assert.True(lowerStill.BetaLimit(bothTails: true).Interpolate(0.5) < lowerStill.BetaLimit(bothTails: false).Interpolate(0.5) - 0.1);
    }

    [Theory]
    [InlineData(nameof(ConditionalForm.Free))]
    [InlineData(nameof(ConditionalForm.Generalised))]
    public void ChiIsTheShareOfSimulatedFieldsAboveTheLevel(string form)
    {
        SpatialConditionalModel model =
            KnownFields.NorthSea(new(Transect, 0.9, 6) { Form = Enum.Parse<ConditionalForm>(form), IsAnchored = true });
        IFieldSimulator simulator = model.CreateSimulator(Transect);
        RandomStream random = new(10);
        double[][] fields = [.. Enumerable.Range(0, 20_000).Select(_ => new double[6])];
        Array.ForEach(fields, field => simulator.Draw(1, 0.02 * random.Uniform(), field, random));

        foreach (int site in new[] { 0, 3, 5 })
        {
            Assert.Equal(fields.Average(field => field[site] < 0.02 ? 1.0 : 0), model.Chi(Transect.Lag(1, site), 0.02), 0.012);
        }
    }

    [Fact]
    public void ANearlyEvenLineIsFittedAsAnEvenOne()
    {
        SiteLayout nearly = new([.. new double[] { 0, 46, 100, 150, 204, 250 }.Select(x => new Site($"{x}", x, 0))], isGeographic: false);
        SpatialConditionalModel model = KnownFields.NorthSea(new(nearly, 0.9, 6));

        Assert.Equal([50, 102, (150 + 158 + 150) / 3.0, 204, 250], model.Design.KnotsKm, (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.All(Enumerable.Range(1, 5), site => Assert.Equal(model.Knots[0], model.At(model.Design.Lag(site - 1, site))));
    }

    [Fact]
    public void UnevenSpacingIsInterpolatedBetweenKnots()
    {
        SiteLayout uneven = new([.. new double[] { 0, 20, 65, 100, 190, 230 }.Select(x => new Site($"{x}", x, 0))], isGeographic: false);
        SpatialConditionalModel model = KnownFields.NorthSea(new(uneven, 0.9, 6));
        double[] knots = model.Design.KnotsKm;

        Assert.Equal([20, 230], new[] { knots[0], knots[^1] }, (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Equal((model.Knots[1].Alpha + model.Knots[2].Alpha) / 2, model.At(new((knots[1] + knots[2]) / 2, 0)).Alpha, 1e-12);
        Assert.Equal((5, 0), model.At(default).Given(5, model.Design.Centre));
    }

    private static double DenseLogDensity(SpatialConditionalModel model, Exceedance seen)
    {
        SiteLayout layout = model.Design.Layout;
        int[] sites = [.. Enumerable.Range(0, layout.Count).Where(site => site != seen.Site && !double.IsNaN(seen.Field[site]))];
        double x = seen.Field[seen.Site], centre = model.Design.Centre;
        double K(int i, int j) => Math.Exp(-Math.Pow(model.Correlation.Anisotropy.Distance(layout.Lag(i, j)) / model.Correlation.RangeKm, model.Correlation.Power));
        double C(int i, int j) => K(i, j) - (model.Correlation.IsAnchored ? K(i, seen.Site) * K(j, seen.Site) : 0);
        LagParameters[] at = [.. sites.Select(site => model.At(layout.Lag(seen.Site, site)))];
        double[] scale = [.. sites.Select((site, i) => at[i].Sigma(centre) * Math.Pow(x, at[i].Beta) / Math.Sqrt(C(site, site)))];
        Matrix<double> covariance = Matrix<double>.Build.Dense(sites.Length, sites.Length, (i, j) => scale[i] * scale[j] * C(sites[i], sites[j]));
        Vector<double> miss = Vector<double>.Build.Dense(sites.Length, i => seen.Field[sites[i]] - (at[i].Alpha * x) - (at[i].Mu(centre) * Math.Pow(x, at[i].Beta)));
        return -0.5 * ((sites.Length * Math.Log(2 * Math.PI)) + Math.Log(covariance.Determinant()) + (miss * covariance.Solve(miss)));
    }
}
