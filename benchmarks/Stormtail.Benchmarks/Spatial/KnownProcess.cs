using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Stormtail.Numerics;
using Stormtail.Spatial;
using Stormtail.Spatial.Fitting;
using Stormtail.Spatial.Geometry;
using Stormtail.Spatial.MaxStable;
using Stormtail.Spatial.Peaks;

namespace Stormtail.Benchmarks.Spatial;

/// <summary>The kinds of <see cref="KnownProcess"/>. Only the first is asymptotically dependent.</summary>
internal enum ProcessKind
{
    BrownResnick,

    /// <summary>A Gaussian field with correlation exp(−(h/range)^power).</summary>
    Gaussian,

    /// <summary>A Brown–Resnick field turned upside down.</summary>
    Inverted,
}

/// <summary>A whole spatial process with uniform margins, whose χ is known at every level.</summary>
internal sealed record KnownProcess(ProcessKind Kind, double RangeKm, double Power)
{
    private MaxStableModel MaxStable => new(MaxStableFamily.BrownResnick, RangeKm, Power);

    public SitePeaks Draw(SiteLayout layout, int storms, RandomStream random)
    {
        ExtremalFunctions maxStable = new(MaxStable, layout);
        DenseCholesky gaussian = DenseCholesky.Of(layout.Count, (i, j) => Correlation(layout.Distance(i, j)));
        double[] Field()
        {
            if (Kind != ProcessKind.Gaussian)
            {
                double[] survivals = Array.ConvertAll(maxStable.Draw(random), MaxStableModel.SurvivalOf);
                return Kind == ProcessKind.Inverted ? survivals : Array.ConvertAll(survivals, survival => 1 - survival);
            }

            double[] normals = new double[layout.Count];
            random.FillNormal(normals);
            gaussian.Multiply(normals);
            return Array.ConvertAll(normals, normal => Normal.CDF(0, 1, normal));
        }

        double[][] fields = [.. Enumerable.Range(0, storms).Select(_ => Field())];
        SiteColumn[] columns =
            [.. layout.Sites.Select((site, index) => new SiteColumn(site, Array.ConvertAll(fields, field => field[index])))];
        return new(columns, layout.IsGeographic, layout.Sites[layout.Central]) { Scale = PeakScale.Uniform };
    }

    public double Chi(Displacement lag, double survival) => Kind switch
    {
        ProcessKind.BrownResnick => MaxStable.Chi(lag, survival),
        ProcessKind.Inverted => Math.Pow(survival, MaxStable.ExtremalCoefficient(lag) - 1),
        _ => GaussianChi(Correlation(lag.Length), survival),
    };

    private static double GaussianChi(double correlation, double survival)
    {
        double level = -Normal.InvCDF(0, 1, survival);
        double Joint(double x) => Normal.PDF(0, 1, x) * Normal.CDF(level, Math.Sqrt(1 - (correlation * correlation)), correlation * x);

        return Integrate.GaussLegendre(Joint, level, level + 6, order: 64) / survival;
    }

    private double Correlation(double distanceKm) => Math.Exp(-Math.Pow(distanceKm / RangeKm, Power));
}
