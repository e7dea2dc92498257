namespace Stormtail.Storms;

/// <summary>
/// The most probable maximum wave height of a run of sea states: the height that one of its waves exceeds on average,
/// under Forristall's (1978) distribution (Hansen et al., 2020, eq. 2).
/// </summary>
internal static class MostProbableMaximum
{
    /// <summary>The scale of Forristall's Weibull distribution, as a multiple of Hs.</summary>
    public const double ForristallScale = 0.681;

    /// <summary>The shape of Forristall's Weibull distribution.</summary>
    public const double ForristallShape = 2.126;

    /// <summary>The height in metres; 0 where there is no more than one wave.</summary>
    /// <param name="hs">Each sea state's Hs. One that is not positive is left out.</param>
    /// <param name="waves">Each sea state's number of waves.</param>
    public static double Of(ReadOnlySpan<double> hs, ReadOnlySpan<double> waves)
    {
        double[] decay = DecayRates(hs);
        return Math.Pow(Solve(decay, waves, omitted: -1), 1 / ForristallShape);
    }

    /// <summary>How far the most probable maximum falls when each sea state in turn is left out (eq. 3).</summary>
    public static double[] Contributions(ReadOnlySpan<double> hs, ReadOnlySpan<double> waves)
    {
        double[] decay = DecayRates(hs), contributions = new double[hs.Length];
        double whole = Math.Pow(Solve(decay, waves, omitted: -1), 1 / ForristallShape);
        for (int i = 0; i < hs.Length; i++)
        {
            contributions[i] = Math.Max(0, whole - Math.Pow(Solve(decay, waves, i), 1 / ForristallShape));
        }

        return contributions;
    }

    private static double[] DecayRates(ReadOnlySpan<double> hs)
    {
        double[] decay = new double[hs.Length];
        for (int i = 0; i < hs.Length; i++)
        {
            decay[i] = Math.Pow(ForristallScale * hs[i], -ForristallShape);
        }

        return decay;
    }

    /// <summary>
    /// The root x of ln Σ waves · exp(−decay · x), which is convex and falling, so that Newton's method rises to it.
    /// </summary>
    private static double Solve(ReadOnlySpan<double> decay, ReadOnlySpan<double> waves, int omitted)
    {
        // The whole has at least the maximum of any one sea state.
        double x = 0;
        for (int i = 0; i < decay.Length; i++)
        {
            if (i != omitted && waves[i] > 1 && double.IsFinite(decay[i]))
            {
                x = Math.Max(x, Math.Log(waves[i]) / decay[i]);
            }
        }

        for (int iteration = 0; iteration < 100; iteration++)
        {
            double expected = 0, slope = 0;
            for (int i = 0; i < decay.Length; i++)
            {
                if (i != omitted && double.IsFinite(decay[i]))
                {
                    double above = waves[i] * Math.Exp(-decay[i] * x);
                    expected += above;
                    slope += above * decay[i];
                }
            }

            double step = expected > 1 ? Math.Log(expected) * expected / slope : 0;
            x += step;
            if (step <= 1e-7 * x)
            {
                break;
            }
        }

        return x;
    }
}
