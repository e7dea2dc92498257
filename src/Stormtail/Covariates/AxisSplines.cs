namespace Stormtail.Covariates;

/// <summary>Evenly spaced B-splines along one axis, with their difference penalty (Eilers and Marx, 1996).</summary>
/// <param name="Axis">The covariate.</param>
/// <param name="Count">The number of splines.</param>
internal readonly record struct AxisSplines(CovariateAxis Axis, int Count)
{
    /// <summary>How many splines are nonzero at a point.</summary>
    public int Nonzeros => Axis.Splines.Degree + 1;

    /// <summary>The number of differences that the penalty sums.</summary>
    public int Differences => Axis.IsPeriodic ? Count : Count - Axis.Splines.PenaltyOrder;

    /// <summary>The weights of one difference, on neighbouring coefficients.</summary>
    public double[] Stencil => Axis.Splines.PenaltyOrder switch
    {
        1 => [-1, 1],
        2 => [1, -2, 1],
        _ => [-1, 3, -3, 1],
    };

    /// <summary>The penalty's eigenvalue for a harmonic: exact on a ring, and close on an open axis.</summary>
    public double Eigenvalue(int harmonic) =>
        Math.Pow(2 - (2 * double.CosPi((Axis.IsPeriodic ? 2.0 : 1.0) * harmonic / Count)), Axis.Splines.PenaltyOrder);

    /// <summary>Gives the nonzero splines at a value, and returns the first one's index. Later ones wrap around.</summary>
    public int Evaluate(double value, Span<double> weights)
    {
        int degree = Axis.Splines.Degree, intervals = Axis.IsPeriodic ? Count : Count - degree;
        double position = Axis.ToUnit(value) * intervals;
        int first = Math.Clamp((int)position, 0, intervals - 1);
        double t = position - first;

        // The Cox–de Boor recursion on unit knots.
        weights[0] = 1;
        for (int order = 1; order <= degree; order++)
        {
            double carried = 0, inverse = 1.0 / order;
            for (int j = 0; j < order; j++)
            {
                double share = weights[j] * inverse;
                weights[j] = carried + ((j + 1 - t) * share);
                carried = (t + order - j - 1) * share;
            }

            weights[order] = carried;
        }

        return first;
    }
}
