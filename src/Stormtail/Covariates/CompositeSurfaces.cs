namespace Stormtail.Covariates;

/// <summary>A sum of surfaces, each times a factor.</summary>
internal sealed record LinearSurface(IReadOnlyList<ISurface> Terms, double[] Factors) : ISurface
{
    public static LinearSurface Sum(ISurface first, ISurface second) => new([first, second], [1, 1]);

    /// <summary>A surface plus an offset, if there is one.</summary>
    public static ISurface Offset(ISurface surface, ISurface? offset) => offset is null ? surface : Sum(surface, offset);

    public static LinearSurface Difference(ISurface first, ISurface second) => new([first, second], [1, -1]);

    public double At(in Location location)
    {
        double sum = 0;
        for (int term = 0; term < Factors.Length; term++)
        {
            sum += Factors[term] * Terms[term].At(location);
        }

        return sum;
    }
}

/// <summary>The log of a sum, given the logs of its two parts.</summary>
internal sealed record LogSumSurface(ISurface First, ISurface Second) : ISurface
{
    public double At(in Location location)
    {
        (double first, double second) = (First.At(location), Second.At(location));
        return Math.Max(first, second) + Math.Log(1 + Math.Exp(-Math.Abs(first - second)));
    }
}

/// <summary>A function of direction alone, linear between values that are evenly spaced round the circle from north.</summary>
internal sealed record DirectionalSurface(double[] Values) : ISurface
{
    public static double Interpolate(double[] values, double degrees)
    {
        double position = Numerics.Circular.Wrap(degrees) * values.Length / 360;
        int before = (int)position;
        return double.Lerp(values[before % values.Length], values[(before + 1) % values.Length], position - before);
    }

    public double At(in Location location) => Interpolate(Values, location.Direction);
}

/// <summary>The same for season alone, from 1 January.</summary>
internal sealed record SeasonalSurface(double[] Values) : ISurface
{
    public double At(in Location location) => DirectionalSurface.Interpolate(Values, location.Season);
}
