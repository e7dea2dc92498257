using Stormtail.Evolution;
using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Responses;
using Stormtail.Simulation;

namespace Stormtail.Criteria;

/// <summary>
/// Makes the curves of quantities that are counted by sea state: first those of the variable that defines storms, and then those
/// of responses. It says where storms stop speaking for a target, and what takes their place there.
/// </summary>
internal sealed class SeaStateCurves
{
    // A wave's ratio to Hs is read from the omni values of the first of these periods that has them.
    private static readonly double[] RatioPeriods = [1, 10];

    private readonly WeightedCatalogue catalogue;
    private readonly StormModel model;
    private readonly CriteriaLayout layout;
    private readonly CurveLimits limits;
    private readonly DataSupport[] support;
    private readonly VisitorDoubt? doubt;
    private readonly CalmSector[]? calm;
    private readonly CurveLimits[] definingLimits;
    private WholeCurves? defining;

    public SeaStateCurves(WeightedCatalogue catalogue, CriteriaRequest request)
    {
        (this.catalogue, model, layout) = (catalogue, catalogue.Model, request.Layout);
        limits = new(model.Storms.Observed.Years, request.LongestPeriod);
        support = DataSupport.Of(model, layout, Counting.BySeaState);
        definingLimits = new CurveLimits[layout.Targets.Count];
        if (model.Evolution!.Scaling != TrajectoryScaling.Physical)
        {
            return;
        }

        doubt = new(model.Members.Count, model.Storms.Observed.Years, request.Random.Fork("visitors"));

        // The record's own sea states cannot speak for a climate that is stated at a year or an index.
        bool canCount = model.Storms.Defining.Kind == VariableKind.Positive && !model.Storms.Further.Columns.Any();
        if (canCount && request.Record is SeaStateRecord record && record.Find(model.Storms.Defining) is not null)
        {
            calm = Array.ConvertAll(SeaStatePeaks.Of(record, model.Storms, layout), peaks => new CalmSector(peaks));
        }
    }

    /// <summary>The curves of the variable that defines storms. Every target's must be made before a response's are.</summary>
    public Func<Target, ReturnCurve> OfDefining(Quantity quantity, TransferKernel kernel)
    {
        CurveLimits LimitsOf(Target target, RateCurves rates) => definingLimits[target.Index] = LimitsOfDefining(target, rates);

        defining = new(layout);
        return CurvesOf(quantity, kernel, shifts: null, defining, LimitsOf);
    }

    public Func<Target, ReturnCurve> OfResponse(Quantity quantity, TransferKernel kernel, LevelShift[]? shifts)
    {
        ResponseModel response = quantity.Response!;
        Variable unlimited = (response.Unlimited ?? response).Variable;
        bool isProportional = unlimited == ResponseSet.Hmax || unlimited == ResponseSet.Crest;
        WholeCurves wholes = new(layout);
        CurveLimits LimitsOf(Target target, RateCurves rates) => limits with
        {
            ShortestPeriod = definingLimits[target.Index].ShortestPeriod,
            HasFloor = !response.FollowsHs,
            Fallback = isProportional && calm is not null ? row => InProportion(row, target, rates, wholes.Overall) : null,
        };

        return CurvesOf(quantity, kernel, shifts, wholes, LimitsOf);
    }

    private Func<Target, ReturnCurve> CurvesOf(
        Quantity quantity, TransferKernel kernel, LevelShift[]? shifts, WholeCurves wholes, Func<Target, RateCurves, CurveLimits> limitsOf)
    {
        SectorRates rates = new(kernel, catalogue.Rates, layout, doubt);
        ReturnCurve Create(Target target)
        {
            RateCurves curves = rates.In(target).Shifted(shifts);
            return new(quantity.Variable, target, curves, support[target.Index], wholes.Bound(target, limitsOf(target, curves)));
        }

        return wholes.Keep(Create);
    }

    /// <summary>Sea states under the storm threshold are not all in storms, so storms do not give their rate.</summary>
    private CurveLimits LimitsOfDefining(Target target, RateCurves rates)
    {
        double[] thresholds =
        [
            .. from cell in catalogue.Rates.Cells
               where target.Holds(cell.Sector, cell.Month)
               from patch in cell.Patches
               select model.Storms.Threshold!.At(patch.Location),
        ];
        double least = thresholds.DefaultIfEmpty(double.NegativeInfinity).Min();
        Func<ReturnValue, ReturnValue>? fallback = null;
        if (calm?[target.Index] is { } sector && thresholds.Length > 0)
        {
            least = sector.LeastStormLevel(least, thresholds.Max());
            fallback = row => sector.Fill(row, support[target.Index].IsSupported ? least : BoundWithoutStorms(row, sector, thresholds.Max()));
        }

        return limits with
        {
            LeastLevel = least,
            ShortestPeriod = 1 / Quantiles.Of(rates.RatesOf(least), 0.5),
            Fallback = fallback,
        };
    }

    private double BoundWithoutStorms(ReturnValue row, CalmSector sector, double highestThreshold)
    {
        double upper = defining!.Overall.LevelAt(row.ReturnPeriod).Upper ?? double.PositiveInfinity;
        return sector.BoundWithoutStorms(highestThreshold, upper / model.Storms.Storms.Max(storm => storm.Peak));
    }

    /// <summary>A largest wave or crest, as the same multiple of Hs that it is in the yearly storm of all directions.</summary>
    private ReturnValue InProportion(ReturnValue row, Target target, RateCurves rates, ReturnCurve waves)
    {
        ReturnCurve seas = defining!.Overall;
        double? ratio = RatioPeriods
            .Where(period => period >= seas.Limits.ShortestPeriod)
            .Select(period => waves.FromStorms(period).Median / seas.FromStorms(period).Median)
            .FirstOrDefault(known => known is not null);
        CurveLimits ofHs = definingLimits[target.Index];
        if (ratio is null || ofHs.Fallback?.Invoke(row) is not { Median: not null } hs)
        {
            return row;
        }

        // It may not pass the first value that storms do give, or a shorter period would have the higher wave.
        double FirstOf(int member) => rates.LevelOf(member, 1 / ofHs.ShortestPeriod);
        double first = Quantiles.Of(Enumerable.Range(0, rates.Members).Select(FirstOf), 0.5);
        bool isKnown = support[target.Index].IsSupported && double.IsFinite(first);
        double? Scaled(double? value) => isKnown && ratio * value > first ? first : ratio * value;

        return hs with
        {
            Median = Scaled(hs.Median),
            Lower = Scaled(hs.Lower),
            Upper = hs.Basis == ReturnValueBasis.Bound ? Scaled(hs.Upper) : ratio * hs.Upper,
            Predictive = Scaled(hs.Predictive),
            Note = Notes.Join(hs.Note, "in proportion to hs"),
        };
    }
}
