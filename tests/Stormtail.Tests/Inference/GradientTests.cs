using Stormtail.Covariates;
using Stormtail.Dependence;
using Stormtail.Inference;
using Stormtail.Margins;
using Stormtail.Numerics;

namespace Stormtail.Tests.Inference;

public sealed class GradientTests
{
    private const int Count = 61;

    [Theory]
    [InlineData("poisson", 0.5)]
    [InlineData("normal", 0)]
    [InlineData("bernoulli", -1.5)]
    [InlineData("bernoulli", 2)]
    [InlineData("quantile", 0)]
    [InlineData("quantile", 0.8)]
    [InlineData("gamma", -1)]
    [InlineData("gamma", 3)]
    [InlineData("pareto", 0.2)]
    [InlineData("pareto", 0)]
    [InlineData("pareto", -0.5)]
    [InlineData("one population", 0)]
    [InlineData("one population", -0.15)]
    [InlineData("two populations", 0.2)]
    [InlineData("two populations", -0.3)]
    [InlineData("labelled populations", 0.1)]
    [InlineData("conditional", 0.3)]
    [InlineData("conditional", -0.6)]
    public void ThePosteriorGradientMatchesFiniteDifferences(string kind, double level)
    {
        RandomStream random = new(7);
        double[] Draw(double low, double high) => [.. Enumerable.Range(0, Count).Select(_ => random.Uniform(low, high))];

        (Likelihood data, int parameters) = kind switch
        {
            "poisson" => ((Likelihood)new PoissonLikelihood([.. Draw(0, 5).Select(Math.Floor)], Draw(0.5, 2), Draw(0, 2)), 1),
            "normal" => (new NormalLikelihood(Draw(-1, 1), Draw(0.5, 2)), 1),
            "bernoulli" => (new BernoulliLikelihood([.. Draw(0, 2).Select(Math.Floor)], 0.4, Draw(0, 2)), 1),
            "quantile" => (new QuantileLikelihood(Draw(-1, 1), 0.7, Draw(0, 2)), 1),
            "gamma" => (new GammaLikelihood(Draw(0.1, 3), Draw(0, 2)), 2),
            "pareto" => (new ParetoLikelihood(Draw(0, 1), Draw(0, 2)), 2),
            "one population" => (new OnePopulationLikelihood(new(Draw(0.1, 3), Draw(0.5, 1))), 3),
            "two populations" => (new TwoPopulationLikelihood(new(Draw(0.1, 9), Draw(0.5, 1)), Draw(-0.5, 0), null), 6),
            "labelled populations" =>
                (new TwoPopulationLikelihood(new(Draw(0.1, 5), Draw(0.5, 1)), Draw(-0.5, 0), [.. Draw(0, 1).Select(one => one < 0.3)]), 6),
            _ => (new ConditionalLikelihood(Draw(0.5, 6), Draw(-2, 4), Draw(0, 2)), 4),
        };
        SplineBasis basis = SplineBasis.Of([CovariateAxis.Direction(new() { Knots = 5, Degree = 3 }), CovariateAxis.Season(new() { Knots = 4, Degree = 1 })]);
        SplineModel model = new(basis, [.. Enumerable.Repeat(new ParameterPrior("", 0.1, 1, 0.5, 0.3) { Slopes = [new(0.1, 1), new(0, 2)] }, parameters)], parameters > 2);
        SplineLikelihood likelihood = new(model, [.. Draw(0, 360).Select(direction => basis.Locate(direction, random.Uniform(0, 360)))], data, [.. Draw(-1, 1), .. Draw(-1, 1)]);

        // Near a shape of zero the values straddle the switch between the series and the quotient.
        double[] point = [.. Enumerable.Range(0, model.Size).Select(_ => (level == 0 ? 0.002 : 0.02) * random.Normal())];
        for (int parameter = 0; parameter < parameters; parameter++)
        {
            point[model.SplineOf(parameter).Start] = kind == "pareto" && parameter == 1 ? 0.2 : level;
        }

        double[] gradient = new double[model.Size], unused = new double[model.Size];
        Assert.True(double.IsFinite(likelihood.Evaluate(point, model.Prior, gradient)));
        for (int i = 0; i < point.Length; i++)
        {
            const double Step = 1e-5;
            double Moved(double by) => likelihood.Evaluate([.. point[..i], point[i] + by, .. point[(i + 1)..]], model.Prior, unused);

            Assert.Equal((Moved(Step) - Moved(-Step)) / (2 * Step), gradient[i], 1e-5 * (1 + Math.Abs(gradient[i])));
        }
    }

    [Theory]
    [InlineData(true, 2, 1)]
    [InlineData(true, 3, 3)]
    [InlineData(true, 0, 2)]
    [InlineData(false, 2, 2)]
    public void TheInformationIsTheSlopeOfTheScoreOfALinearModel(bool isPeriodic, int degree, int order)
    {
        RandomStream random = new(3);
        AxisSettings splines = new() { Knots = 6, InteractionKnots = 9, Degree = degree, PenaltyOrder = order };
        SplineBasis basis = SplineBasis.Of([new("first", 0, isPeriodic, [0, 360], splines), CovariateAxis.Season(splines with { InteractionKnots = 4 })]);
        SplineModel model = new(basis, [new("", 0, 1, 1, 1) { Slopes = [new(0, 1)] }]);
        double[] Draw(int count) => [.. Enumerable.Range(0, count).Select(_ => random.Uniform())];

        SplineLikelihood likelihood = new(model, [.. Draw(200).Select(share => basis.Locate(360 * share, random.Uniform(0, 360)))], new NormalLikelihood(new double[200], Draw(200)), Draw(200));
        double[] point = Draw(model.Size), score = new double[model.Size], product = new double[model.Size];
        ProfileMatrix matrix = model.NewMatrix();

        likelihood.Evaluate(point, model.Prior, score);
        likelihood.Information(point, matrix);
        model.Prior.AddPrecision(matrix);
        matrix.Multiply(point, product);
        Assert.All(score.Zip(product), pair => Assert.Equal(-pair.First, pair.Second, 1e-8));

        Assert.True(matrix.Factor());
        matrix.Solve(product);
        Assert.All(point.Zip(product), pair => Assert.Equal(pair.First, pair.Second, 1e-8));
    }

    [Fact]
    public void TheProductsOfTwoDesignsAreThoseOfTheirColumns()
    {
        const int Count = 50;
        RandomStream random = new(4);
        SplineBasis basis =
            SplineBasis.Of([CovariateAxis.Direction(new() { Knots = 5 }), CovariateAxis.Season(new() { Knots = 4, Degree = 3 })]);
        SplineModel model =
            new(basis, [new("", 0, 1, 1) { Slopes = [new(0, 1)] }, new("", 0, 1, 1, 1) { Slopes = [new(0, 1)] }], isCoupled: true);
        double[] Draw() => [.. Enumerable.Range(0, Count).Select(_ => random.Uniform())];

        Location[] locations = [.. Draw().Select(share => basis.Locate(360 * share, random.Uniform(0, 360)))];
        Design[] designs = model.Designs(model.RowsAt(locations), Draw());
        double[] Column(Design design, int coefficient)
        {
            double[] unit = new double[model.Size], column = new double[Count];
            unit[coefficient] = 1;
            design.Multiply(unit, column);
            return column;
        }

        (double[] curvature, ProfileMatrix matrix) = (Draw(), model.NewMatrix());
        designs[0].AddProducts(designs[1], curvature, matrix);

        for (int row = 0; row < model.StartOf(1); row++)
        {
            double[] weighted = [.. Column(designs[0], row).Zip(curvature, (value, weight) => value * weight)];
            for (int column = row; column < model.Size; column++)
            {
                Assert.Equal(Kernels.Dot(weighted, Column(designs[1], column)), matrix[row, column], 1e-12);
            }
        }
    }
}
