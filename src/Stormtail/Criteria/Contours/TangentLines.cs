using System.Numerics;
using System.Runtime.CompilerServices;

namespace Stormtail.Criteria;

/// <summary>
/// The direct sampling contour of Huseby et al. (2013), with each storm counted once by its farthest point: for every
/// bearing in the plane, the line that storms cross at a given rate. Bearings are evenly spread once the cloud is whitened.
/// </summary>
internal sealed class TangentLines
{
    private const int Bearings = 48;

    private readonly float[] alongFirst = new float[Bearings], alongSecond = new float[Bearings];
    private readonly WeightHistogram[] reaches = new WeightHistogram[Bearings];
    private readonly ContourPoint[] corners;
    private readonly ContourPoint centre;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TangentLines(WeightedCloud cloud, ContourFrame frame, int bins)
    {
        ContourPoint lowest = new(frame.First.Low, frame.Second.Low), highest = new(frame.First.High, frame.Second.High);
        corners = [highest, new(lowest.First, highest.Second), lowest, new(highest.First, lowest.Second)];
        Regression fit = Regress(cloud, lowest);
        centre = fit.Mean;
        for (int bearing = 0; bearing < Bearings; bearing++)
        {
            (double sin, double cos) = double.SinCosPi(2.0 * bearing / Bearings);
            alongFirst[bearing] = (float)((cos / fit.FirstDeviation) - (sin * fit.Slope / fit.ResidualDeviation));
            alongSecond[bearing] = (float)(sin / fit.ResidualDeviation);
            double[] limits = Array.ConvertAll(corners, corner => Project(corner, bearing));
            reaches[bearing] = new(new(limits.Min(), limits.Max()), bins);
        }

        float[] farthest = new float[Bearings];
        (float firstCentre, float secondCentre) = ((float)centre.First, (float)centre.Second);
        foreach (CloudPart part in cloud.Parts)
        {
            for (int storm = 0; storm < part.Ends.Length; storm++)
            {
                ReadOnlySpan<CloudPoint> points = part[storm];
                for (int bearing = 0; bearing < Bearings; bearing += Vector<float>.Count)
                {
                    Vector<float> reach = new(float.MinValue), first = new(alongFirst, bearing), second = new(alongSecond, bearing);
                    foreach (CloudPoint point in points)
                    {
                        reach = Vector.MaxNative(reach, (first * (point.First - firstCentre)) + (second * (point.Second - secondCentre)));
                    }

                    reach.CopyTo(farthest, bearing);
                }

                for (int bearing = 0; bearing < Bearings; bearing++)
                {
                    reaches[bearing].Add(farthest[bearing], part.Rate);
                }
            }
        }
    }

    /// <summary>The region inside every line that storms cross at a yearly rate, by Sutherland–Hodgman clipping.</summary>
    public ContourPoint[] Enclose(double rate)
    {
        List<ContourPoint> polygon = [.. corners], clipped = [];
        for (int bearing = 0; bearing < Bearings; bearing++)
        {
            double limit = reaches[bearing].LevelExceededBy(rate);
            clipped.Clear();
            for (int i = 0; i < polygon.Count; i++)
            {
                (ContourPoint from, ContourPoint to) = (polygon[i], polygon[(i + 1) % polygon.Count]);
                (double fromBeyond, double toBeyond) = (Project(from, bearing) - limit, Project(to, bearing) - limit);
                if (fromBeyond <= 0)
                {
                    clipped.Add(from);
                }

                if (fromBeyond * toBeyond < 0)
                {
                    double share = fromBeyond / (fromBeyond - toBeyond);
                    clipped.Add(new(double.Lerp(from.First, to.First, share), double.Lerp(from.Second, to.Second, share)));
                }
            }

            (polygon, clipped) = (clipped, polygon);
        }

        return [.. polygon];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Regression Regress(WeightedCloud cloud, ContourPoint origin)
    {
        double total = 0, x = 0, y = 0, xx = 0, xy = 0, yy = 0;
        foreach (CloudPart part in cloud.Parts)
        {
            foreach (CloudPoint point in part.Points)
            {
                (double first, double second, double weight) = (point.First - origin.First, point.Second - origin.Second, part.Rate);
                (total, x, y) = (total + weight, x + (weight * first), y + (weight * second));
                (xx, xy, yy) = (xx + (weight * first * first), xy + (weight * first * second), yy + (weight * second * second));
            }
        }

        (x, y) = (x / total, y / total);
        (xx, xy, yy) = ((xx / total) - (x * x), (xy / total) - (x * y), (yy / total) - (y * y));
        double residualVariance = Math.Max(yy - (xy * xy / xx), 1e-4 * yy);
        return new(new(origin.First + x, origin.Second + y), Math.Sqrt(xx), xy / xx, Math.Sqrt(residualVariance));
    }

    private double Project(ContourPoint point, int bearing) =>
        (alongFirst[bearing] * (point.First - centre.First)) + (alongSecond[bearing] * (point.Second - centre.Second));

    /// <summary>The cloud's mean and first deviation, and the slope and scatter of the second variable on the first.</summary>
    private readonly record struct Regression(ContourPoint Mean, double FirstDeviation, double Slope, double ResidualDeviation);
}
