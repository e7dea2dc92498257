using Stormtail.Numerics;
using Stormtail.Simulation;

namespace Stormtail.Criteria;

/// <summary>
/// How far one member's levels of a response move, in grid positions, when its own dependence model and other margins replace
/// the ensemble's. The shift is linear between two positions and constant beyond them. It is measured on all directions and
/// months together and applied to each, which keeps their order.
/// </summary>
internal readonly record struct LevelShift(double LowPosition, double LowShift, double HighPosition, double HighShift)
{
    private const int StormsPerBin = 3;

    // Storms too small to give this share of the exceedances of the yearly level are left out. That level is below every member's anchors.
    private const double NegligibleShare = 1e-3, RateBelowAnchors = 1;

    // The shift is measured at the highest and the lowest of these yearly rates that the response reaches.
    private static readonly double[] AnchorRates = [0.3, 0.1, 0.01, 1e-3, 1e-4];

    /// <summary>Simulates a few storms of each member alone, and compares their rates with those from the shared storms.</summary>
    /// <returns>For each response, each member's shift.</returns>
    public static LevelShift[][] Measure(WeightedCatalogue catalogue, Quantity[] responses, TransferKernel[] kernels, Workers workers)
    {
        int members = catalogue.Rates.Members;
        RateCurves[] shared = workers.Map(kernels.Length, index => kernels[index].Apply(catalogue.Rates, 0));
        int[] firstBins = [.. kernels.Zip(shared, (kernel, curves) => FirstBinThatMatters(catalogue, kernel, curves.Mean()))];
        CriteriaLayout omni = new(new() { Sectors = 1 });
        float[][] own = [.. responses.Select(response => new float[response.Levels.Count * members])];
        workers.For(members, () => new StormProbe(catalogue.Model, omni, responses), (member, probe) =>
        {
            float[][] bins = [.. responses.Select(response => new float[response.Levels.Count])];
            foreach ((int bin, double rate) in catalogue.OwnStorms(member, firstBins.Min(), StormsPerBin, probe.Storm))
            {
                probe.Load();
                for (int response = 0; response < bins.Length; response++)
                {
                    probe.Maxima[response].AddBins(0, bin < firstBins[response] ? 0 : (float)rate, bins[response]);
                }
            }

            for (int response = 0; response < bins.Length; response++)
            {
                float sum = 0;
                for (int level = bins[response].Length - 1; level >= 0; level--)
                {
                    sum += Math.Max(0, bins[response][level]);
                    own[response][(level * members) + member] = sum;
                }
            }
        });
        return [.. responses.Select((response, index) => Compare(shared[index], new(response.Levels, members, own[index])))];
    }

    public double Apply(double position) => position + Between(position, LowPosition, HighPosition);

    public double Undo(double position) => position - Between(position, LowPosition + LowShift, HighPosition + HighShift);

    /// <summary>The bin of size below which storms hardly ever give the levels at which the shift is measured.</summary>
    private static int FirstBinThatMatters(WeightedCatalogue catalogue, TransferKernel kernel, RateCurves mean)
    {
        int level = (int)Math.Clamp(mean.PositionOf(0, RateBelowAnchors), 0, mean.Levels.Count - 1);
        double[] exceedances = kernel.OverallExceedances(level), rates = new double[StratumRates.Bins];
        for (int stratum = 0; stratum < catalogue.Rates.Count; stratum++)
        {
            rates[StratumRates.BinOf(stratum)] += catalogue.MeanRates[stratum] * exceedances[stratum];
        }

        double negligible = NegligibleShare * rates.Sum(), passed = 0;
        return rates.TakeWhile(rate => (passed += rate) < negligible).Count();
    }

    private static LevelShift[] Compare(RateCurves shared, RateCurves own)
    {
        Anchor[][] anchors = [.. AnchorRates.Select(rate => AnchorsAt(rate, shared, own))];
        return [.. Enumerable.Range(0, shared.Members).Select(member => Through(anchors.Select(atRate => atRate[member])))];
    }

    /// <summary>Each member's position and shift at one rate.</summary>
    private static Anchor[] AnchorsAt(double rate, RateCurves shared, RateCurves own)
    {
        Anchor Of(int member)
        {
            double position = shared.PositionOf(member, rate);
            double shift = own.PositionOf(member, rate) - position;
            return new(position, double.IsFinite(shift) ? shift : double.NaN);
        }

        // The members' storms share their random numbers, and so their error, which centring on the median removes.
        Anchor[] anchors = [.. Enumerable.Range(0, shared.Members).Select(Of)];
        double median = Quantiles.Of(anchors.Select(anchor => anchor.Shift), 0.5);
        return Array.ConvertAll(anchors, anchor => anchor with { Shift = anchor.Shift - median });
    }

    private static LevelShift Through(IEnumerable<Anchor> anchors)
    {
        Anchor[] reached = [.. anchors.Where(anchor => !double.IsNaN(anchor.Shift))];
        if (reached.Length == 0)
        {
            return default;
        }

        // The shift may close no more than half the gap between the two, so that levels still rise with the period.
        (Anchor low, Anchor high) = (reached[0], reached[^1]);
        double room = (high.Position - low.Position) / 2;
        return new(low.Position, low.Shift, high.Position, Math.Max(high.Shift, low.Shift - room));
    }

    private double Between(double position, double low, double high)
    {
        if (position <= low)
        {
            return LowShift;
        }

        return position >= high ? HighShift : double.Lerp(LowShift, HighShift, (position - low) / (high - low));
    }

    private readonly record struct Anchor(double Position, double Shift);
}
