using Stormtail.Covariates;
using Stormtail.Numerics;

namespace Stormtail.Inference;

/// <summary>A likelihood as a function of a spline model's coefficients. It holds scratch space, for one thread.</summary>
internal sealed class SplineLikelihood
{
    private readonly SplineRows rows;
    private readonly Design[] designs;
    private readonly double[][] predictors, gradients;
    private double[][]? curvatures;
    private double[]? siteWeights;

    /// <param name="model">The layout of the coefficients.</param>
    /// <param name="locations">Each observation's covariates. The array is kept.</param>
    /// <param name="likelihood">The observations.</param>
    /// <param name="slopeValues">For each observation in turn, its values for the parameter that has slopes.</param>
    public SplineLikelihood(
        SplineModel model, Location[] locations, Likelihood likelihood, ReadOnlySpan<double> slopeValues = default)
    {
        (Model, rows, SlopeValues) = (model, model.RowsAt(locations), slopeValues.ToArray());
        Likelihood = model.Basis.NeighbourWeight < 1 ? likelihood.Reweighted(row => model.Basis.WeightAt(Locations[row])) : likelihood;
        designs = model.Designs(rows, slopeValues);
        (predictors, gradients) = (NewArrays(designs.Length), NewArrays(designs.Length));
    }

    private SplineLikelihood(SplineLikelihood other, Likelihood likelihood, Design[] designs)
    {
        (Model, Likelihood, rows, SlopeValues, this.designs) = (other.Model, likelihood, other.rows, other.SlopeValues, designs);
        (predictors, gradients) = (NewArrays(designs.Length), NewArrays(designs.Length));
    }

    public SplineModel Model { get; }

    public Likelihood Likelihood { get; }

    public Location[] Locations => rows.Locations;

    public double[] SlopeValues { get; }

    /// <summary>Where the observations are counts of a pool's storms, those storms, which are what is held out; else null.</summary>
    public IReadOnlyList<CountedStorm>? CountedStorms { get; init; }

    /// <summary>A limit on the coefficients that members of an ensemble must keep; null for none.</summary>
    public IConstraint? Constraint { get; set; }

    /// <summary>Coefficients at which every observation is possible: level surfaces, at the prior means where those are safe.</summary>
    public double[] SafePoint()
    {
        double[] point = new double[Model.Size];
        for (int parameter = 0; parameter < designs.Length; parameter++)
        {
            if (Model.Basis.Terms[0].Factors.Count == 0)
            {
                point[Model.SplineOf(parameter).Start] = Math.Max(Model.Parameters[parameter].Level, Likelihood.LeastSafeLevel(parameter));
            }
        }

        return point;
    }

    /// <summary>The same function, without its constraint, and with scratch space of its own for another thread.</summary>
    public SplineLikelihood Copy() => new(this, Likelihood, Model.Designs(rows, SlopeValues));

    /// <summary>The same model of other observations at the same locations.</summary>
    public SplineLikelihood With(Likelihood likelihood) => new(this, likelihood, designs);

    /// <summary>Each parameter's predictors. The arrays are overwritten by the next call of any method.</summary>
    public double[][] Predict(ReadOnlySpan<double> coefficients)
    {
        for (int parameter = 0; parameter < designs.Length; parameter++)
        {
            designs[parameter].Multiply(coefficients, predictors[parameter]);
        }

        return predictors;
    }

    /// <summary>One parameter's predictor, averaged over the observations with the weights of their sites.</summary>
    public double MeanPredictor(ReadOnlySpan<double> coefficients, int parameter)
    {
        designs[parameter].Multiply(coefficients, predictors[parameter]);
        if (Model.Basis.NeighbourWeight < 1)
        {
            siteWeights ??= Array.ConvertAll(Locations, Model.Basis.WeightAt);
            return Kernels.Dot(siteWeights, predictors[parameter]) / Math.Max(1, siteWeights.Sum());
        }

        return Kernels.Sum(predictors[parameter]) / Math.Max(1, Likelihood.Count);
    }

    /// <summary>Returns the log-likelihood, or −∞ outside the support, and gives its gradient.</summary>
    public double Evaluate(ReadOnlySpan<double> coefficients, Span<double> gradient)
    {
        gradient.Clear();
        double value = Likelihood.Evaluate(Predict(coefficients), gradients);
        if (!double.IsFinite(value))
        {
            return double.NegativeInfinity;
        }

        for (int parameter = 0; parameter < designs.Length; parameter++)
        {
            designs[parameter].AddTransposed(gradients[parameter], gradient);
        }

        return value;
    }

    /// <summary>The same for the log posterior, up to a constant.</summary>
    public double Evaluate(ReadOnlySpan<double> coefficients, CoefficientPrior prior, Span<double> gradient) =>
        Evaluate(coefficients, gradient) + prior.Evaluate(coefficients, gradient);

    /// <summary>Sets a matrix from <see cref="SplineModel.NewMatrix"/> to the expected information.</summary>
    public void Information(ReadOnlySpan<double> coefficients, ProfileMatrix matrix)
    {
        int count = designs.Length;
        curvatures ??= NewArrays(Model.IsCoupled ? count * (count + 1) / 2 : count);
        Likelihood.Curvature(Predict(coefficients), curvatures);
        matrix.Clear();
        for (int first = 0, pair = 0; first < count; first++)
        {
            for (int second = first; second < (Model.IsCoupled ? count : first + 1); second++)
            {
                designs[first].AddProducts(designs[second], curvatures[pair++], matrix);
            }
        }
    }

    /// <summary>Sets such a matrix to the sum of each observation's gradient times itself, as of the last evaluation.</summary>
    public void GradientProducts(ProfileMatrix matrix)
    {
        double[] products = new double[gradients[0].Length];
        matrix.Clear();
        for (int first = 0; first < designs.Length; first++)
        {
            for (int second = first; second < (Model.IsCoupled ? designs.Length : first + 1); second++)
            {
                System.Numerics.Tensors.TensorPrimitives.Multiply(gradients[first], gradients[second], products);
                designs[first].AddProducts(designs[second], products, matrix);
            }
        }
    }

    private double[][] NewArrays(int count)
    {
        double[][] arrays = new double[count][];
        for (int i = 0; i < count; i++)
        {
            arrays[i] = new double[Kernels.Padded(Likelihood.Count)];
        }

        return arrays;
    }
}
