namespace Stormtail.Covariates;

/// <summary>A parameter as a function of the covariates.</summary>
internal interface ISurface
{
    double At(in Location location);
}

/// <summary>A parameter that is the same everywhere.</summary>
internal sealed record ConstantSurface(double Value) : ISurface
{
    public double At(in Location location) => Value;
}

/// <summary>A sum of the first terms of a <see cref="SplineBasis"/>, valid at that basis's locations.</summary>
internal sealed class SplineSurface(double[] coefficients, int nonzeros) : ISurface
{
    /// <summary>Single precision is thousands of times finer than any fit, and halves an ensemble in memory and in its file.</summary>
    public float[] Coefficients { get; } = Array.ConvertAll(coefficients, coefficient => (float)coefficient);

    /// <summary>How many of a location's first splines it uses.</summary>
    public int Nonzeros => nonzeros;

    public double At(in Location location)
    {
        ReadOnlySpan<int> columns = location.Columns.AsSpan(0, nonzeros);
        ReadOnlySpan<double> weights = location.Weights.AsSpan(0, columns.Length);
        float[] values = Coefficients;

        // Three sums at once, so that no addition waits for the one before.
        (double first, double second, double third) = (0, 0, 0);
        for (; columns.Length >= 3 && weights.Length >= 3; columns = columns[3..], weights = weights[3..])
        {
            first += weights[0] * values[columns[0]];
            second += weights[1] * values[columns[1]];
            third += weights[2] * values[columns[2]];
        }

        for (int i = 0; i < columns.Length; i++)
        {
            first += weights[i] * values[columns[i]];
        }

        return first + second + third;
    }
}
