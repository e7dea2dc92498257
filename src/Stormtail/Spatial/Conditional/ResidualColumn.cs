using System.Numerics;
using System.Runtime.CompilerServices;
using Stormtail.Numerics;

namespace Stormtail.Spatial.Conditional;

/// <summary>One site's values in the storms that are extreme at one conditioning site.</summary>
internal sealed class ResidualColumn
{
    private readonly double[] x, logX, y, present;
    private readonly double count, sumLogX;

    public ResidualColumn(int conditioning, int site, int lag, double[] x, double[] logX, double[][] fields)
    {
        (Conditioning, Site, Lag, this.x, this.logX) = (conditioning, site, lag, x, logX);
        (y, present, Residuals) = (new double[x.Length], new double[x.Length], new double[x.Length]);
        for (int row = 0; row < fields.Length; row++)
        {
            if (!double.IsNaN(fields[row][site]))
            {
                (y[row], present[row]) = (fields[row][site], 1);
                count++;
                sumLogX += logX[row];
            }
        }
    }

    public int Conditioning { get; }

    public int Site { get; }

    public int Lag { get; }

    /// <summary>The residuals, standard normal under the model.</summary>
    public double[] Residuals { get; }

    /// <summary>The log of the derivative of the values by the residuals, summed over the storms.</summary>
    public double LogJacobian { get; private set; }

    public (double Pull, double Scale) Anchoring { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Standardise(LagParameters lag, double centre)
    {
        Vector<double> offset = new(lag.Mean - (lag.Alpha * centre));
        double scale = 1 / lag.Deviation;
        for (int row = 0; row < x.Length; row += Vector<double>.Count)
        {
            Vector<double> shrink = Elementary.Exp(-lag.Beta * new Vector<double>(logX, row));
            (scale * (((new Vector<double>(y, row) - (lag.Alpha * new Vector<double>(x, row))) * shrink) - offset)).CopyTo(Residuals, row);
        }

        LogJacobian = (count * Math.Log(lag.Deviation)) + (lag.Beta * sumLogX);
        if (!lag.Residual.IsNormal)
        {
            LogJacobian -= lag.Residual.ToScores(Residuals, present);
        }
    }
}
