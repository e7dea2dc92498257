using System.Numerics.Tensors;
using MathNet.Numerics.Interpolation;
using Stormtail.Dependence;
using Stormtail.Numerics;
using Stormtail.Spatial.Geometry;

namespace Stormtail.Spatial.Conditional;

/// <summary>The conditioning values x and the remote values y of all pairs of sites whose distance is nearest to one knot.</summary>
internal sealed class KnotSample(double[] x, double[] y)
{
    private const int AlphaNodes = 24, BetaSteps = 8, Bisections = 9;

    public static KnotSample[] Of(ConditionalDesign design, Exceedance[][] storms)
    {
        int NearestKnot(double distance) => design.KnotsKm.Index().MinBy(knot => Math.Abs(knot.Item - distance)).Index;
        double DistanceOf(SitePair pair) => design.PilotAnisotropy.Distance(design.Lag(pair.First, pair.Second));
        int[] nearestKnot = [.. design.Layout.Pairs.Select(DistanceOf).Select(NearestKnot)];
        (List<double> X, List<double> Y)[] samples = [.. design.KnotsKm.Select(_ => (new List<double>(), new List<double>()))];
        foreach ((int conditioning, double[] field) in storms.SelectMany(storm => storm))
        {
            for (int site = 0; site < field.Length; site++)
            {
                if (site != conditioning && !double.IsNaN(field[site]))
                {
                    (List<double> x, List<double> y) = samples[nearestKnot[SiteLayout.PairIndex(conditioning, site)]];
                    x.Add(field[conditioning]);
                    y.Add(field[site]);
                }
            }
        }

        return [.. samples.Select(sample => new KnotSample([.. sample.X], [.. sample.Y]))];
    }

    /// <summary>The least-squares line of y on x, as a start for the search.</summary>
    public LagParameters Regress(double centre)
    {
        if (x.Length < 3)
        {
            return new(0.5, 0, centre / 2, 1);
        }

        double meanX = x.Average(), meanY = y.Average();
        double covariance = (Kernels.Dot(x, y) / x.Length) - (meanX * meanY);
        double slope = covariance / (1e-9 + x.Average(value => Math.Pow(value - meanX, 2)));

        // The least-squares slope, kept off the bounds of α so that a search can move either way.
        double alpha = Math.Clamp(slope, 0.05, 0.95);
        double variance = x.Zip(y, (given, value) => Math.Pow(value - meanY - (alpha * (given - meanX)), 2)).Average();
        return new(alpha, 0, meanY + (alpha * (centre - meanX)), Math.Sqrt(variance));
    }

    /// <summary>
    /// The greatest β that the Keef constraints allow, as a smooth function of α. They always allow β = 0, so β as a share
    /// of this limit turns them into plain bounds.
    /// </summary>
    public IInterpolation BetaLimit(bool bothTails)
    {
        double[] alphas = [.. Enumerable.Range(0, AlphaNodes + 1).Select(node => 1 - Math.Pow(1 - ((double)node / AlphaNodes), 2))];
        if (x.Length == 0)
        {
            return CubicSpline.InterpolatePchipSorted(alphas, Array.ConvertAll(alphas, _ => 1.0));
        }

        double[] logX = Array.ConvertAll(x, Math.Log), departures = new double[x.Length], residuals = new double[x.Length];
        ResidualRange Residuals(double alpha, double beta)
        {
            TensorPrimitives.MultiplyAdd<double>(x, -alpha, y, departures);
            TensorPrimitives.Multiply(logX, -beta, residuals);
            TensorPrimitives.Exp(residuals, residuals);
            TensorPrimitives.Multiply(residuals, departures, residuals);
            return new(TensorPrimitives.Min(residuals), TensorPrimitives.Max(residuals));
        }

        (double level, ResidualRange positive, ResidualRange negative) = (x.Max(), Residuals(1, 0), Residuals(-1, 0));
        bool IsAdmissible(double alpha, double beta) => bothTails
            ? KeefConstraints.Hold(alpha, beta, level, Residuals(alpha, beta), positive, negative)
            : KeefConstraints.StaysBelow(alpha, beta, level, Residuals(alpha, beta).Largest, positive.Largest);

        double Limit(double alpha)
        {
            double allowed = 0, step = 1.0 / BetaSteps;
            bool Holds(double beta) => beta <= 1 && IsAdmissible(alpha, beta);
            while (Holds(allowed + step))
            {
                allowed += step;
            }

            for (int i = 0; i < Bisections; i++)
            {
                step /= 2;
                allowed += Holds(allowed + step) ? step : 0;
            }

            return allowed;
        }

        return CubicSpline.InterpolatePchipSorted(alphas, Array.ConvertAll(alphas, Limit));
    }
}
