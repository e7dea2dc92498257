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
    public double[] Coefficients { get; } = coefficients;

    /// <summary>How many of a location's first splines it uses.</summary>
    public int Nonzeros => nonzeros;

    public double At(in Location location)
    {
        ReadOnlySpan<int> columns = location.Columns.AsSpan(0, nonzeros);
        ReadOnlySpan<double> weights = location.Weights.AsSpan(0, columns.Length);
        double[] values = Coefficients;
        double sum = 0;
        for (int i = 0; i < columns.Length; i++)
        {
            sum += weights[i] * values[columns[i]];
        }

        return sum;
    }
}
