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

    // A contour's sides rest on the simulated storms alone, with no integrated rates, so it takes more of them than a return value.
    private const int StormsPerWeighted = 2;

    // The cloud is held in memory, so long storms of short sea states are fewer.
    private const double PointsPerStorm = 25;

    // The band's own storms are shared evenly between common and rare sizes.
    private const double CommonShareOfBand = 0.5;

    // A sketch with one point for each storm needs no more than this share of the storms.
    private const double SketchShare = 0.5;

    // A line over direction is closed by two corners below it and by its first point, which are not part of it.
    private const int ClosingPoints = 3;

    private readonly LongTermDistribution distribution;
    private readonly ContourPlane plane;
    private readonly CriteriaRequest request;
    private readonly WeightedCloud cloud;
    private readonly BandClouds? band;
    private readonly CloudPoint[] observed;

    private EnvironmentalContours(
        LongTermDistribution distribution, ContourPlane plane, WeightedCloud cloud, CriteriaRequest request, bool isSketch)
    {
        (this.distribution, this.plane, this.cloud, this.request) = (distribution, plane, cloud, request);
        observed = plane.Observe(distribution.Model.Storms, request.Layout);
        if (!isSketch)
        {
            ThinnedCatalogue few = new(distribution.Catalogue!.Value, BandStorms, CommonShareOfBand);
            WeightedCloud shared = ContourPlane.Simulate([plane], few, request.Layout, request.Workers)[0];
            band = new(shared, new(few, plane, request.LongestPeriod, request.Workers));
        }
    }

    private ContourMethod[] Methods => plane.IsCircular || band is null ? [ContourMethod.ConstantDensity] : Enum.GetValues<ContourMethod>();

    /// <summary>How many of a study's number of storms a plane's cloud gets.</summary>
    public static int StormsFor(StormSet set, ContourPlane plane, int storms, bool isSketch)
    {
        double ofSeaStates = Math.Min(1, PointsPerStorm / set.Storms.Average(storm => storm.Trajectory?.Length ?? 1));
        double ofWholeStorms = isSketch ? Math.Max(ofSeaStates, SketchShare) : 1;
        return Math.Max(LeastStorms, (int)(StormsPerWeighted * storms * (plane.IsOfSeaStates ? ofSeaStates : ofWholeStorms)));
    }

    /// <summary>The clouds that contours are traced in, from the storms of a variable that defines them.</summary>
    public static WeightedCloud[] Simulate(LongTermDistribution distribution, ContourPlane[] planes, CriteriaRequest request) =>
        ContourPlane.Simulate(planes, new(distribution.Catalogue!.Value, request.Storms, CommonShare), request.Layout, request.Workers);

    /// <param name="distribution">That of the variable that defines the storms.</param>
    /// <param name="plane">The pair.</param>
    /// <param name="cloud">What <see cref="Simulate"/> gave for it.</param>
    /// <param name="request">The sectors and the contours' periods.</param>
    /// <param name="isSketch">Whether to give only the cloud of all directions and its lines of constant density, with no bands.</param>
    public static ContourSet Of(
        LongTermDistribution distribution, ContourPlane plane, WeightedCloud cloud, CriteriaRequest request, bool isSketch)
    {
        EnvironmentalContours contours = new(distribution, plane, cloud, request, isSketch);
        bool hasSectors = !isSketch && !plane.IsCircular && distribution.Model.Storms.HasDirection && request.Layout.Edges.Count > 1;
        int sectors = hasSectors ? request.Layout.Edges.Count : 0;
        SectorContours?[] found = request.Workers.Map(sectors + 1, index => contours.In(index == 0 ? null : index - 1));
        return new(plane.First.Variable, plane.Second.Variable, plane.IsOfSeaStates, [.. found.OfType<SectorContours>()]);
    }

    private static WeightedCloud PartOf(WeightedCloud whole, int? sector) => sector is int one ? whole.InSector(one) : whole;

    private static ContourPoint[][] TraceEnsemble(ContourTracer tracer, Wanted[] wanted) =>
        Array.ConvertAll(wanted, one => tracer.Trace(one.Method, one.PeriodInCloud));

    private static ContourPoint[][] TraceMember(ContourTracer tracer, Wanted[] wanted) =>
        Array.ConvertAll(wanted, one => tracer.Trace(one.Method, one.Value.ReturnPeriod));

    /// <summary>
    /// The cloud has the ensemble's mean rates, so its own T-year contour is the predictive one. The median one is its contour
    /// through the median value, which it exceeds somewhat more often.
    /// </summary>
    private double PeriodInCloud(ReturnCurve curve, ReturnValue value) =>
        request.Estimate == DesignEstimate.Median ? 1 / curve.Rates.MeanRateOf(value.Median!.Value) : value.ReturnPeriod;

    private SectorContours? In(int? sector)
    {
        ReturnCurve curve = distribution.Curves[request.Layout[sector, 0].Index]!;
        Wanted[] wanted =
        [
            .. from value in request.Periods.Select(curve.LevelAt)
               where value.Median is not null
               from method in Methods
               select new Wanted(value, method, PeriodInCloud(curve, value)),
        ];
        WeightedCloud points = PartOf(cloud, sector);
        if (wanted.Length == 0 || ContourFrame.Around(points, request.LongestPeriod, plane.IsCircular) is not { } frame)
        {
            return null;
        }

        ContourTracer fine = new(points, frame, FineGrid);
        ContourPoint[][] polygons = TraceEnsemble(fine, wanted);
        CoarseContours? coarse = band is null ? null : TraceMembers(band, sector, frame.Widened(), wanted);
        List<Contour> contours = [];
        foreach ((int index, ContourPoint[] polygon) in polygons.Index().Where(one => one.Item.Length > 0))
        {
            ContourPoint[] line = plane.IsCircular ? polygon[..^ClosingPoints] : polygon;
            Contour contour = new(wanted[index].Method, wanted[index].Value.ReturnPeriod, line) { Estimate = request.Estimate };
            if (coarse is not null)
            {
                contour = WithBand(contour, coarse, index, wanted[index].Value);
                contour = WithProbabilities(contour, polygon, points, curve);
            }

            contours.Add(contour);
        }

        ContourPoint[] seen =
            [.. observed.Where(point => sector is null || point.Sector == sector).Select(point => new ContourPoint(point.First, point.Second))];
        return contours.Count == 0 ? null : new(curve.Target.Direction, fine.Density, seen, contours);
    }

    private CoarseContours TraceMembers(BandClouds clouds, int? sector, ContourFrame frame, Wanted[] wanted)
    {
        WeightedCloud shared = PartOf(clouds.Shared, sector);
        ContourTracer Coarse(WeightedCloud points) => new(points, frame, CoarseGrid);

        ContourPoint[][][] ofMembers = new ContourPoint[clouds.Members.Count][][];
        request.Workers.For(
            ofMembers.Length,
            () => new WeightedCloud([.. shared.Parts.Select(part => part with { Points = new CloudPoint[part.Points.Length] })]),
            (member, scratch) => ofMembers[member] = TraceMember(Coarse(clouds.Members.Of(member, shared, scratch)), wanted));
        return new(frame, TraceEnsemble(Coarse(shared), wanted), ofMembers);
    }

    private Contour WithBand(Contour contour, CoarseContours coarse, int index, ReturnValue value)
    {
        ContourBand edges = new(plane, coarse.Frame, distribution.Model.Members.Count);
        ContourPoint[][] ofMembers = [.. coarse.OfMembers.Select(member => member[index])];
        ContourPoint[] line = [.. contour.Line];
        (ContourPoint[] inner, ContourPoint[] outer) = edges.Around(line, coarse.OfEnsemble[index], ofMembers);
        if (plane.First.Characteristic == 0)
        {
            ContourBand.WidenTop(line, inner, outer, value, request.Estimate);
        }

        return contour with { Inner = inner, Outer = outer };
    }

    private Contour WithProbabilities(Contour contour, ContourPoint[] polygon, WeightedCloud points, ReturnCurve curve)
    {
        (double inside, double exits) = points.Measure(polygon, plane.IsCircular);
        double simulatedYears = 1 / points.Parts.Where(part => part.Ends.Length > 0).Max(part => part.Rate);
        string tooFew = contour.ReturnPeriod > simulatedYears
            ? Invariant($"away from its top it rests on about {simulatedYears:0} simulated years: raise simulation.storms")
            : "";
        string NoteOn(ContourAxis axis, Func<ContourPoint, double> value) =>
            request.Physics?.Of(axis.Variable)?.NoteOn((axis.Variable.Name, contour.Line.Max(value))) ?? "";

        string beyond = Notes.Join(NoteOn(plane.First, point => point.First), NoteOn(plane.Second, point => point.Second));
        return contour with { ShareInside = inside, YearsBetweenExits = 1 / exits, Note = Notes.Join(curve.Support.Note, tooFew, beyond) };
    }

    /// <summary>One contour to trace: the return value at its top, its method, and the period of that value in the cloud.</summary>
    private sealed record Wanted(ReturnValue Value, ContourMethod Method, double PeriodInCloud);

    /// <summary>The small cloud from which bands come, and what turns it into single members' clouds.</summary>
    private sealed record BandClouds(WeightedCloud Shared, MemberClouds Members);

    /// <summary>Every wanted contour on the coarse grid: of the ensemble, and of each chosen member.</summary>
    private sealed record CoarseContours(ContourFrame Frame, ContourPoint[][] OfEnsemble, ContourPoint[][][] OfMembers);
}
