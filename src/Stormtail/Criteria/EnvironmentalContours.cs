using System.Runtime.CompilerServices;
using Stormtail.Numerics;
using Stormtail.Simulation;
using Stormtail.Storms;
using static System.FormattableString;

namespace Stormtail.Criteria;

/// <summary>The contours of one pair of variables by every method, with their bands, from a weighted catalogue.</summary>
internal sealed class EnvironmentalContours
{
    private const int FineGrid = 128, CoarseGrid = 64, BandStorms = 4000, LeastStorms = 1000;

    // A contour's sides are made by common storms with a rare second variable, so most storms go to the common sizes.
    private const double CommonShare = 0.7;

    // The cloud is held in memory, so long storms of short sea states are fewer.
    private const double PointsPerStorm = 25;

    private readonly LongTermDistribution distribution;
    private readonly ContourPlane plane;
    private readonly CriteriaRequest request;
    private readonly WeightedCloud cloud;
    private readonly (WeightedCloud Cloud, MemberClouds Members)? band;
    private readonly CloudPoint[] observed;

    private EnvironmentalContours(LongTermDistribution distribution, ContourPlane plane, CriteriaRequest request, bool isSketch)
    {
        (this.distribution, this.plane, this.request) = (distribution, plane, request);
        StormSet set = distribution.Model.Storms;
        double thinning = plane.IsOfSeaStates ? Math.Min(1, PointsPerStorm / set.Storms.Average(storm => storm.Trajectory!.Length)) : 1;
        ThinnedCatalogue many = new(distribution.Catalogue!.Value, Math.Max(LeastStorms, (int)(thinning * request.Storms)), CommonShare), few = new(many.Whole, BandStorms, 0.5);
        cloud = plane.Simulate(many, request.Layout, request.Workers);
        band = isSketch ? null : (plane.Simulate(few, request.Layout, request.Workers), new(few, plane, request.LongestPeriod, request.Workers));
        observed = plane.Observe(set, request.Layout);
    }

    /// <param name="distribution">That of the variable that defines the storms.</param>
    /// <param name="plane">The pair.</param>
    /// <param name="request">The sectors, the contours' periods and the effort.</param>
    /// <param name="isSketch">Whether to give only the cloud of all directions and its contours of constant density, with bands of no width.</param>
    public static ContourSet Of(LongTermDistribution distribution, ContourPlane plane, CriteriaRequest request, bool isSketch)
    {
        EnvironmentalContours contours = new(distribution, plane, request, isSketch);
        int sectors = isSketch || plane.IsCircular || !distribution.Model.Storms.HasDirection || request.Layout.Edges.Count == 1 ? 0 : request.Layout.Edges.Count;
        SectorContours?[] found = request.Workers.Map(sectors + 1, index => contours.In(index == 0 ? null : index - 1));
        return new(plane.First.Variable, plane.Second.Variable, plane.IsOfSeaStates, [.. found.OfType<SectorContours>()]);
    }

    /// <summary>How far a polygon reaches along the ray from an origin through a point, as a multiple of the point's distance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Reach(ContourPoint[] polygon, ContourPoint origin, ContourPoint point)
    {
        (double x, double y, double reach) = (point.First - origin.First, point.Second - origin.Second, double.NaN);
        for (int i = 1; i < polygon.Length; i++)
        {
            (double fromX, double fromY) = (polygon[i - 1].First - origin.First, polygon[i - 1].Second - origin.Second);
            (double toX, double toY) = (polygon[i].First - origin.First, polygon[i].Second - origin.Second);
            (double fromSide, double toSide) = ((x * fromY) - (y * fromX), (x * toY) - (y * toX));
            if (fromSide * toSide <= 0 && ((fromX * toY) - (fromY * toX)) / (toSide - fromSide) is > 0 and double multiple)
            {
                reach = double.MaxNumber(reach, multiple);
            }
        }

        return reach;
    }

    /// <summary>
    /// Members' clouds differ only group by group, which misses part of a sector's own uncertainty. The return value's interval
    /// has all of it, so the band is widened to that at the top, and in proportion lower down.
    /// </summary>
    private static void WidenTop(ContourPoint[] line, ContourPoint[] inner, ContourPoint[] outer, ReturnValue value)
    {
        (double lowest, double top) = (line.Min(point => point.First), line.Max(point => point.First));
        double up = Math.Max(0, value.Upper!.Value - value.Predictive!.Value - (outer.Max(point => point.First) - top));
        double down = Math.Max(0, value.Predictive.Value - value.Lower!.Value - (top - inner.Max(point => point.First)));
        for (int i = 0; i < line.Length; i++)
        {
            double share = (line[i].First - lowest) / (top - lowest);
            (inner[i], outer[i]) = (inner[i] with { First = inner[i].First - (share * down) }, outer[i] with { First = outer[i].First + (share * up) });
        }
    }

    private SectorContours? In(int? sector)
    {
        WeightedCloud Part(WeightedCloud whole) => sector is int one ? new([.. whole.Parts.Select(part => part.InSector(one))]) : whole;

        ReturnCurve curve = distribution.Curves[request.Layout[sector, 0].Index]!;
        (double Period, ContourMethod Method)[] wanted =
        [
            .. from period in request.Periods
               where curve.LevelAt(period).Median is not null
               from method in plane.IsCircular || band is null ? [ContourMethod.ConstantDensity] : Enum.GetValues<ContourMethod>()
               select (period, method),
        ];
        WeightedCloud points = Part(cloud);
        if (wanted.Length == 0 || ContourFrame.Around(points, request.LongestPeriod, plane.IsCircular) is not { } frame)
        {
            return null;
        }

        // Members' contours reach past the ensemble's frame.
        ValueRange Widened(ValueRange range) => new(range.Low - (0.1 * range.Width), range.High + (0.2 * range.Width));
        ContourFrame wide = frame with { First = Widened(frame.First), Second = plane.IsCircular ? frame.Second : Widened(frame.Second) };
        ContourPoint[][] TraceAll(ContourTracer tracer) => Array.ConvertAll(wanted, one => tracer.Trace(one.Method, one.Period));

        ContourTracer fine = new(points, frame, FineGrid);
        ContourPoint[][] polygons = TraceAll(fine), references = polygons;
        ContourPoint[][][] ofMembers = new ContourPoint[band?.Members.Count ?? 0][][];
        if (band is var (whole, members))
        {
            WeightedCloud shared = Part(whole);
            references = TraceAll(new(shared, wide, CoarseGrid));
            request.Workers.For(
                members.Count,
                () => new WeightedCloud([.. shared.Parts.Select(part => part with { Points = new CloudPoint[part.Points.Length] })]),
                (member, scratch) => ofMembers[member] = TraceAll(new(members.Of(member, shared, scratch), wide, CoarseGrid)));
        }

        double simulatedYears = 1 / points.Parts.Where(part => part.Ends.Length > 0).Max(part => part.Rate);
        Contour[] contours = [.. wanted.Index().Where(one => polygons[one.Index].Length > 0).Select(one =>
        {
            ContourPoint[] polygon = polygons[one.Index], line = plane.IsCircular ? polygon[..^3] : polygon;
            (ContourPoint[] inner, ContourPoint[] outer) = Band(line, references[one.Index], [.. ofMembers.Select(member => member[one.Index])], wide);
            if (band is not null && plane.First.Characteristic == 0)
            {
                WidenTop(line, inner, outer, curve.LevelAt(one.Item.Period));
            }

            (double inside, double exits) = points.Measure(polygon, plane.IsCircular);
            string coarse = one.Item.Period > simulatedYears ? Invariant($"away from its top it rests on about {simulatedYears:0} simulated years: raise simulation.storms") : "";
            return new Contour(one.Item.Method, one.Item.Period, line, inner, outer, inside, 1 / exits)
            {
                Note = string.Join("; ", new[] { curve.Support.Note, coarse }.Where(note => note.Length > 0)),
            };
        })];
        ContourPoint[] seen = [.. observed.Where(point => (sector ?? point.Sector) == point.Sector).Select(point => new ContourPoint(point.First, point.Second))];
        return contours.Length == 0 ? null : new(curve.Target.Direction, fine.Density, seen, contours);
    }

    /// <summary>Moves each point along the ray from the contour's middle by as much as the members' contours differ from the ensemble's.</summary>
    private (ContourPoint[] Inner, ContourPoint[] Outer) Band(ContourPoint[] line, ContourPoint[] reference, ContourPoint[][] ofMembers, ContourFrame frame)
    {
        (double lowest, double highest) = (line.Min(point => point.First), line.Max(point => point.First));
        double height = (lowest + highest) / 2, across = line.Average(point => point.Second), far = line.Min(point => point.Second) - 1;

        // The middle of the chord at half height is inside even a bent contour.
        double Side(double from) => from + ((across - from) * Reach(line, new(height, from), new(height, across)));
        ContourPoint middle = new(height, (Side(far) + Side(line.Max(point => point.Second) + 1)) / 2);
        ContourPoint[] inner = new ContourPoint[line.Length], outer = new ContourPoint[line.Length];
        foreach ((int index, ContourPoint point) in line.Index())
        {
            ContourPoint origin = plane.IsCircular ? new(frame.First.Low, point.Second) : middle;
            double usual = Reach(reference, origin, point);
            double[] multiples = Quantiles.Sorted(ofMembers.Select(polygon => Reach(polygon, origin, point) / usual));
            ContourPoint Edge(double probability, Func<double, double, double> farther)
            {
                // These members are spread evenly over the ensemble, so the i-th of n stands for the share (i − ½)/n of it.
                int ensemble = distribution.Model.Members.Count;
                probability = (((ensemble + 1) * probability) - 0.5) / ensemble;
                double multiple = multiples.Length == 0 ? 1 : farther(1, Quantiles.OfSorted(multiples, ((multiples.Length * probability) + 0.5) / (multiples.Length + 1)));
                return new(Floor(plane.First, double.Lerp(origin.First, point.First, multiple)), Floor(plane.Second, double.Lerp(origin.Second, point.Second, multiple)));
            }

            (inner[index], outer[index]) = (Edge(0.025, Math.Min), Edge(0.975, Math.Max));
        }

        return (inner, outer);

        static double Floor(ContourAxis axis, double value) => axis.Variable.Kind == Records.VariableKind.Positive ? Math.Max(0, value) : value;
    }
}
