using Stormtail.Numerics;

namespace Stormtail.Evolution;

/// <summary>
/// Simulates the sea states on one side of a storm's peak, outward, by models of the same side of the record's storms. The
/// first k follow conditional extremes given the peak, and the rest the chain.
/// </summary>
internal sealed class StormSide
{
    private const int LeastRuns = 300, LeastStorms = 30, MostRedraws = 3;

    private readonly RecordedPath[] recorded;
    private readonly SeaStateMargin margin;
    private readonly StormEnd end;
    private readonly LagModel[] nearPeak;
    private readonly Lulls lulls;

    /// <param name="recorded">This side of the storms that peak above the margin's threshold, each with at least k sea states.</param>
    /// <param name="margin">The sea states' margin.</param>
    /// <param name="end">Where storms end.</param>
    /// <param name="order">k.</param>
    /// <param name="saved">Earlier estimates; null to make them.</param>
    public StormSide(RecordedPath[] recorded, SeaStateMargin margin, StormEnd end, int order, SideFit? saved)
    {
        (this.recorded, this.margin, this.end) = (recorded, margin, end);
        PathStep[][] runs = [.. recorded.SelectMany(side => side.Runs(order + 1)).Where(run => run[0].Laplace > margin.Threshold)];
        (StormPath, int)[] falls = Lulls.FallsIn(recorded.Select(side => side.Path), margin.Threshold);
        (int high, int storms) = (runs.Count(run => ExtremalChain.GoesOnFrom(run, margin.Threshold)), Math.Min(falls.Length, recorded.Length));
        if (high < LeastRuns || storms < LeastStorms)
        {
            throw new InputException(
                $"The Markov model of {end.Defining.Name} needs {LeastRuns} unbroken runs of {order} high sea states and {LeastStorms} whole storms, "
                + $"and the record has {high} and {storms}. Lower evolution.order, or set evolution.model to \"matched\".");
        }

        (Chain, lulls) = (new(runs, margin.Threshold, saved?.Chain), new(falls));
        double[] AtLag(int lag) => Array.ConvertAll(recorded, side => side.Path[lag].Laplace);

        nearPeak = saved?.NearPeak ?? [.. Enumerable.Range(1, order).Select(lag => LagModel.Fit(AtLag(0), AtLag(lag)))];
    }

    public ExtremalChain Chain { get; }

    public SideFit Fit => new(Chain.Fit, nearPeak);

    /// <summary>Extends a path that holds only the peak to the end of its storm.</summary>
    /// <param name="path">The path.</param>
    /// <param name="donor">The historical storm whose residuals the first k sea states take.</param>
    /// <param name="random">The random numbers.</param>
    public void Simulate(StormPath path, int donor, RandomStream random)
    {
        LeavePeak(path, recorded[donor].Path);

        // The sea states since the last one above the storm threshold, those in a row above the chain's, and the lowest so far.
        (int quiet, int high, int trough, int order) = (0, 0, 0, nearPeak.Length);
        (StormPath? lull, int followed) = (null, 0);
        for (int index = 1; quiet < end.QuietSteps && index < end.LongestSteps; index++)
        {
            // A higher sea is another storm's if it comes long enough after the peak and beyond a trough, where this one then ends.
            bool mayPass = index > end.MergeSteps && StormEnd.IsTrough(path[trough].Value, path[0].Value);
            if (index > order && high >= order)
            {
                lull = null;
                Step(path, mayPass, random);
            }
            else if (index > order)
            {
                if (lull is null || followed + 1 == lull.Count)
                {
                    (lull, followed) = lulls.Like(path[^1], random);
                }

                // The turn that this storm is in carries on, in place of the one that the record's was in.
                PathStep next = lull[++followed];
                path.AddLaplace(next.Laplace, next.Turn + Chain.Turning.Expected(path.Steps) - Chain.Turning.Expected(lull.Steps[..followed]), margin);
            }

            if (mayPass && path[index].Value > path[0].Value)
            {
                path.Count = trough + 1;
                break;
            }

            path.HoldDown();
            (quiet, high) = (end.IsAbove(path[index], path.Season) ? 0 : quiet + 1, path[index].Laplace > margin.Threshold ? high + 1 : 0);
            trough = path[index].Value < path[trough].Value ? index : trough;
        }

        end.Cut(path);
    }

    /// <summary>Adds a sea state from the chain, which is drawn again a few times if it passes the peak.</summary>
    private void Step(StormPath path, bool mayPass, RandomStream random)
    {
        for (int redraws = 0; ; redraws++, path.Count--)
        {
            (double laplace, double turn) = Chain.Next(path.Steps[^nearPeak.Length..], random);
            path.AddLaplace(laplace, turn, margin);
            if (mayPass || path[^1].Value <= path[0].Value || redraws == MostRedraws)
            {
                return;
            }
        }
    }

    /// <summary>A peak under the margin's threshold moves as one at that threshold would.</summary>
    private void LeavePeak(StormPath path, StormPath donor)
    {
        double given = Math.Max(path[0].Laplace, margin.Threshold), logGiven = Math.Log(given), had = donor[0].Laplace, logHad = Math.Log(had);
        double calming = Math.Sqrt(Chain.Turning.Variance(given) / Chain.Turning.Variance(had));
        for (int lag = 1; lag <= nearPeak.Length; lag++)
        {
            LagModel model = nearPeak[lag - 1];
            double laplace = model.Value(given, logGiven, model.Residual(had, logHad, donor[lag].Laplace));
            path.AddLaplace(laplace + path[0].Laplace - given, calming * donor[lag].Turn, margin);
            path.HoldDown();
        }
    }
}
