using Stormtail.Numerics;

namespace Stormtail.Inference;

/// <summary>
/// The leave-one-out predictive log-likelihood of a penalised fit, for any roughness near that of one fit and with no refit.
/// Leaving out an observation with gradient g moves the fit by one Newton step, which costs that observation g′H⁻¹g
/// (Stone, 1977), enlarged for the mean leverage as in generalised cross-validation.
/// </summary>
/// <remarks>
/// An observation leaves with its whole weight, so the copies of a resampled storm share a fold. The cost comes from slopes at
/// a fit that holds the observation, so it is finite even where the exact one is not: beyond a tail's end point.
/// Where sites are pooled, whole storms leave instead: see <see cref="HeldOutFolds"/>.
/// </remarks>
internal sealed class CrossValidation
{
    // With J = Σ gg′, the sum of g′H⁻¹g is the slope of ln det(H + εJ) in ε.
    private const double Nudge = 1e-4;
    private const double GreatestLeverage = 0.6;

    private readonly ProfileMatrix information, factor;
    private readonly ProfileMatrix? nudgedInformation;
    private readonly HeldOutFolds? folds;
    private readonly double[] centre, gradient, step, pull;
    private readonly double value, predictorCount;

    /// <param name="likelihood">The data.</param>
    /// <param name="centre">The fit about which the log-likelihood is taken as quadratic.</param>
    public CrossValidation(SplineLikelihood likelihood, double[] centre)
    {
        SplineModel model = likelihood.Model;
        (this.centre, gradient, step, pull) = (centre, new double[model.Size], new double[model.Size], new double[model.Size]);
        (information, factor) = (model.NewMatrix(), model.NewMatrix());
        predictorCount = (double)likelihood.Likelihood.Count * model.Parameters.Count;
        value = likelihood.Evaluate(centre, gradient);
        likelihood.Information(centre, information);
        if (model.Basis.Axes.Any(axis => axis.IsPosition))
        {
            folds = new(likelihood, centre);
            return;
        }

        likelihood.GradientProducts(factor);
        nudgedInformation = model.NewMatrix();
        nudgedInformation.CopyFrom(information);
        Kernels.AddScaled<double>(nudgedInformation.Entries, Nudge, factor.Entries);
    }

    /// <summary>The sum of the observations' log-likelihoods, each under the fit to all the others.</summary>
    public double Score(CoefficientPrior prior)
    {
        double optimism = Optimism(prior);
        gradient.CopyTo(step, 0);
        prior.Evaluate(centre, step);
        factor.Solve(step);
        information.Multiply(step, pull);
        double fit = value + Kernels.Dot(gradient, step) - (0.5 * Kernels.Dot(step, pull));
        double leverage = Math.Min(optimism / predictorCount, GreatestLeverage);
        return fit - (optimism * (1 - (leverage / 2)) / ((1 - leverage) * (1 - leverage)));
    }

    /// <summary>What the fit owes to having seen the data. It leaves the penalised curvature factored.</summary>
    private double Optimism(CoefficientPrior prior)
    {
        if (folds is null)
        {
            return (Factor(nudgedInformation!, prior) - Factor(information, prior)) / Nudge;
        }

        Factor(information, prior);
        return folds.Optimism(factor);
    }

    /// <summary>Factors a curvature plus the prior's precision, and returns its log determinant.</summary>
    private double Factor(ProfileMatrix curvature, CoefficientPrior prior)
    {
        factor.CopyFrom(curvature);
        prior.AddPrecision(factor);
        return factor.Factor()
            ? factor.LogDeterminant()
            : throw new ArithmeticException("The curvature of a fit is not positive definite.");
    }
}
