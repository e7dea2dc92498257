using Stormtail.Covariates;
using Stormtail.Numerics;

namespace Stormtail.Inference;

/// <summary>A storm that a Poisson likelihood counts in one of its bins.</summary>
/// <param name="Bin">The middle of that bin, with the storm's own fold.</param>
/// <param name="Copies">How many times it is counted.</param>
internal readonly record struct CountedStorm(Location Bin, double Copies);

/// <summary>
/// The cost of holding out whole storms, at every site of a pool at once (the block cross-validation of Randell et al., 2015, §5).
/// A storm that was held out at one site alone would still be known from the next, and any roughness would seem to predict it.
/// </summary>
/// <remarks>
/// With G the sum of the gradients of one <see cref="Location.Fold"/>, less the mean of such sums, leaving that fold out moves the fit by
/// one Newton step, which costs it G′H⁻¹G.
/// </remarks>
internal sealed class HeldOutFolds
{
    private readonly double[][] sums;

    /// <param name="likelihood">The data.</param>
    /// <param name="centre">The fit at which the gradients are taken.</param>
    public HeldOutFolds(SplineLikelihood likelihood, double[] centre)
    {
        SplineModel model = likelihood.Model;
        sums = [.. Enumerable.Range(0, Location.Folds).Select(_ => new double[model.Size])];
        if (likelihood.CountedStorms is { } storms)
        {
            // The rest of a Poisson gradient comes from the time observed, which the folds share evenly.
            foreach ((Location bin, double copies) in storms)
            {
                Add(model.SplineOf(0), bin, copies * model.Basis.WeightAt(bin));
            }
        }
        else
        {
            AddObservations(likelihood, centre);
        }

        double[] mean = new double[model.Size];
        Array.ForEach(sums, sum => Kernels.AddScaled<double>(mean, 1.0 / sums.Length, sum));
        Array.ForEach(sums, sum => Kernels.AddScaled<double>(sum, -1, mean));
    }

    /// <summary>The sum of the folds' costs.</summary>
    /// <param name="factor">The factored curvature H of the penalised fit.</param>
    public double Optimism(ProfileMatrix factor)
    {
        double[] whitened = new double[factor.Size];
        double total = 0;
        foreach (double[] sum in sums)
        {
            sum.CopyTo(whitened, 0);
            factor.SolveFactor(whitened);
            total += Kernels.Dot(whitened, whitened);
        }

        return total * sums.Length / (sums.Length - 1);
    }

    private void AddObservations(SplineLikelihood likelihood, double[] centre)
    {
        SplineModel model = likelihood.Model;
        double[][] predictors = likelihood.Predict(centre);
        double[][] gradients = Array.ConvertAll(predictors, predictor => new double[predictor.Length]);
        likelihood.Likelihood.Evaluate(predictors, gradients);
        for (int parameter = 0; parameter < gradients.Length; parameter++)
        {
            int slopes = model.Parameters[parameter].Slopes.Count;
            foreach ((int row, Location location) in likelihood.Locations.Index())
            {
                double gradient = gradients[parameter][row];
                Add(model.SplineOf(parameter), location, gradient);
                for (int slope = 0; slope < slopes; slope++)
                {
                    sums[location.Fold][model.StartOf(parameter) + slope] += gradient * likelihood.SlopeValues[(row * slopes) + slope];
                }
            }
        }
    }

    /// <summary>Adds a gradient by one predictor to its fold. A parameter may use only the first few terms of the basis.</summary>
    private void Add(Range splines, in Location location, double gradient)
    {
        Span<double> sum = sums[location.Fold].AsSpan(splines);
        for (int index = 0; index < location.Columns.Length && location.Columns[index] < sum.Length; index++)
        {
            sum[location.Columns[index]] += gradient * location.Weights[index];
        }
    }
}
