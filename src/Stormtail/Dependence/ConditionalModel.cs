using Stormtail.Covariates;
using Stormtail.Numerics;

namespace Stormtail.Dependence;

/// <summary>One member's conditional extremes model of one variable.</summary>
/// <param name="Predictors">The four surfaces of <see cref="ConditionalParameters.From"/>.</param>
/// <param name="Centre">y0.</param>
/// <param name="Residuals">Z for each of <see cref="ConditionalModel.Storms"/>; NaN where a storm lacks the variable.</param>
internal sealed record ConditionedVariable(IReadOnlyList<ISurface> Predictors, double Centre, float[] Residuals)
{
    public ConditionalParameters At(in Location location) => ConditionalParameters.From(
        Predictors[0].At(location), Predictors[1].At(location), Predictors[2].At(location), Predictors[3].At(location), Centre);
}

/// <summary>One member's model of all other variables given the one that defines storms, on Laplace margins.</summary>
/// <param name="Probability">λ, the non-exceedance probability above which it applies.</param>
/// <param name="Storms">The indices of the storms above that threshold.</param>
/// <param name="Variables">The model of each characteristic variable after the first.</param>
internal sealed record ConditionalModel(double Probability, int[] Storms, IReadOnlyList<ConditionedVariable> Variables)
{
    /// <summary>ν, the threshold on the Laplace scale.</summary>
    public double Threshold => Margins.Laplace.FromSurvival(1 - Probability);

    /// <summary>Draws every conditioned variable with the residuals of one storm, which keeps their dependence on each other.</summary>
    public void Draw(in Location location, double conditioning, RandomStream random, Span<double> conditioned)
    {
        int storm = random.Index(Storms.Length);
        for (int variable = 0; variable < Variables.Count; variable++)
        {
            float[] residuals = Variables[variable].Residuals;
            float residual = residuals[storm];
            while (float.IsNaN(residual))
            {
                residual = residuals[random.Index(residuals.Length)];
            }

            conditioned[variable] = Variables[variable].At(location).Value(conditioning, residual);
        }
    }
}
