namespace Stormtail.Covariates;

/// <summary>
/// A parameter that is constant within each cell of a Voronoi partition. Distance is Euclidean, with every axis mapped
/// onto the unit interval, and goes the short way round a periodic one.
/// </summary>
/// <param name="Axes">The covariates.</param>
/// <param name="Centres">Each cell's place on the axes, from 0 to 1.</param>
/// <param name="Values">Each cell's value.</param>
internal sealed record VoronoiSurface(IReadOnlyList<CovariateAxis> Axes, double[][] Centres, double[] Values) : ISurface
{
    public double At(in Location location)
    {
        Span<double> distances = stackalloc double[Centres.Length];
        for (int index = 0; index < Axes.Count; index++)
        {
            CovariateAxis axis = Axes[index];
            double place = axis.ToUnit(location.Covariates[axis.Index]);
            for (int cell = 0; cell < distances.Length; cell++)
            {
                double gap = Math.Abs(place - Centres[cell][index]);
                gap = axis.IsPeriodic ? double.MinNative(gap, 1 - gap) : gap;
                distances[cell] += gap * gap;
            }
        }

        int nearest = 0;
        for (int cell = 1; cell < distances.Length; cell++)
        {
            nearest = distances[cell] < distances[nearest] ? cell : nearest;
        }

        return Values[nearest];
    }
}
