using Stormtail.Covariates;
using Stormtail.Inference;

namespace Stormtail.Dependence;

/// <summary>
/// The Keef constraints on a grid of covariates. At each point the extreme residuals are those of the storms as they would
/// be there, with that point's own parameters, so a model with b = 0 always passes.
/// </summary>
internal sealed class KeefSurfaceConstraint(SplineLikelihood likelihood, Location[] grid) : IConstraint
{
    // Among storms with much the same conditioning value, only the least and the greatest residual can be extreme.
    private const int Bands = 8;

    private readonly ConditionalLikelihood data = (ConditionalLikelihood)likelihood.Likelihood;

    /// <summary>The points at which a basis's surfaces are checked.</summary>
    public static Location[] GridOf(SplineBasis basis)
    {
        int Points(int covariate, int count) => basis.Axes.Any(axis => axis.Index == covariate) ? count : 1;
        return
        [
            .. from direction in Enumerable.Range(0, Points(Location.DirectionIndex, 12))
               from season in Enumerable.Range(0, Points(Location.SeasonIndex, 4))
               select basis.Locate(30 * direction, 15 + (90 * season)),
        ];
    }

    public bool Allows(double[] coefficients)
    {
        (double Y, double Z)[] extremes = Extremes(data.Residuals(likelihood.Predict(coefficients)), out double level);
        ISurface[] surfaces = [.. likelihood.Model.Parameters.Select((_, parameter) => likelihood.Model.Surface(coefficients, parameter))];
        LaplaceVariable model = new(surfaces, data.Centre, []);
        foreach (Location location in grid)
        {
            ConditionalParameters local = model.At(location);
            ResidualRange z = ResidualRange.Empty, plus = z, minus = z;
            double m = local.M, s = local.S;
            foreach ((double y, double standardised) in extremes)
            {
                double residual = m + (s * standardised), value = (local.A * y) + (Math.Pow(y, local.B) * residual);
                (z, plus, minus) = (z.Including(residual), plus.Including(value - y), minus.Including(value + y));
            }

            if (!KeefConstraints.Hold(local.A, local.B, level, z, plus, minus))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Shrinks b toward zero until the constraints hold.</summary>
    public void Repair(double[] coefficients)
    {
        for (int left = 8; left > 0 && !Allows(coefficients); left--)
        {
            foreach (ref double coefficient in coefficients.AsSpan(likelihood.Model.SplineOf(1)))
            {
                coefficient *= (left - 1.0) / left;
            }
        }
    }

    private (double Y, double Z)[] Extremes(double[] residuals, out double level)
    {
        ReadOnlySpan<double> conditioning = data.Conditioning;
        double least = System.Numerics.Tensors.TensorPrimitives.Min(conditioning);
        level = System.Numerics.Tensors.TensorPrimitives.Max(conditioning);
        (double Y, double Z)[] extremes = new (double, double)[2 * Bands];
        for (int i = 0; i < residuals.Length; i++)
        {
            // Only the site's own residuals are ever simulated, and a pooled neighbour's would bind however little it weighed.
            if (!likelihood.Model.Basis.IsAtSite(likelihood.Locations[i]))
            {
                continue;
            }

            int low = 2 * (int)(Bands * Math.Sqrt((conditioning[i] - least) / (level - least + 1e-9)));
            bool isFirst = extremes[low].Y == 0;
            extremes[low] = isFirst || residuals[i] < extremes[low].Z ? (conditioning[i], residuals[i]) : extremes[low];
            extremes[low + 1] = isFirst || residuals[i] > extremes[low + 1].Z ? (conditioning[i], residuals[i]) : extremes[low + 1];
        }

        return Array.FindAll(extremes, extreme => extreme.Y > 0);
    }
}
