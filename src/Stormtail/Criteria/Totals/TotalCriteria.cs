using Stormtail.Evolution;
using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Simulation;
using Stormtail.Storms;

namespace Stormtail.Criteria;

/// <summary>The long-term distribution of the tide and a residual together.</summary>
/// <remarks>
/// Λ(x) = Σ (rate of a kind of storm) × P(its highest total exceeds x), over the residual's weighted storms and random tides of
/// their seasons, plus the same sum over the record's calm spells. The first part carries the ensemble's uncertainty. The second
/// lies within the record's range, and is the same for every member.
/// </remarks>
internal sealed class TotalCriteria
{
    /// <summary>One storm in this many is tried with tides. Where they have no direction, the catalogue has only those.</summary>
    public const int StormsPerTrial = 4;

    // Whether a surge meets a high spring tide matters more than which surge it is, so few storms are tried, each with many tides.
    private const int TidesPerStorm = 24, TidesPerCalmSpell = 24;

    // A stratum whose share is less than one storm tries one, with fewer tides.
    private const int LeastTides = 12;
    private const int Levels = 192, StrataPerTask = 32;
    private const string OmniNote = "that of all directions: levels are not split by direction";

    private readonly TidalTotal total;
    private readonly WeightedCatalogue catalogue;
    private readonly CriteriaRequest request;
    private readonly Quantity quantity;

    private TotalCriteria(TidalTotal total, WeightedCatalogue catalogue, CriteriaRequest request)
    {
        (this.total, this.catalogue, this.request) = (total, catalogue, request);

        // The levels lie closest together about the highest tide, where the rate falls fastest.
        (double least, double greatest) = total.Reach;
        LevelGrid sizes = catalogue.Rates.Levels;
        double spread = MathNet.Numerics.Statistics.Statistics.StandardDeviation(Model.Storms.Storms.Select(storm => storm.Size));
        LevelGrid levels = new(least + Math.Min(0, sizes[0]), greatest + sizes[sizes.Count - 1], Levels, greatest, spread);
        quantity = new(total.Variable, Counting.BySeaState, levels);
    }

    private StormModel Model => catalogue.Model;

    private CriteriaLayout Layout => request.Layout;

    /// <param name="total">What is added to the residual.</param>
    /// <param name="catalogue">The weighted storms of the residual.</param>
    /// <param name="record">The record that they come from.</param>
    /// <param name="request">What to work out.</param>
    public static LongTermDistribution Of(TidalTotal total, WeightedCatalogue catalogue, SeaStateRecord record, CriteriaRequest request) =>
        new TotalCriteria(total, catalogue, request).Tabulate(record);

    private LongTermDistribution Tabulate(SeaStateRecord record)
    {
        TransferKernel kernel = TryStorms();
        float[][] calm = TryCalmSpells(record);
        DataSupport[] support = DataSupport.Of(Model, Layout, Counting.BySeaState);
        CurveLimits limits = new(Model.Storms.Observed.Years, request.LongestPeriod);
        bool repeatsOmni = !Model.Storms.HasDirection && record.Find(Variable.Direction) is not null;
        ReturnCurve Curve(Target target)
        {
            Target omni = Layout[null, target.Index % Layout.SeasonCount];
            Target counted = repeatsOmni ? omni : target, supporting = total.IsTurnedByTide ? omni : counted;
            RateCurves rates = Add(kernel.Apply(catalogue.Rates, counted.Index), calm[counted.Index]);
            return new(total.Variable, target, rates, support[supporting.Index], counted == target ? limits : limits with { Note = OmniNote });
        }

        LongTermDistribution highs = LongTermDistribution.Of(Model, Counting.BySeaState, Layout, request.Periods, Curve, request.Workers);
        return (total.IsFalling ? highs.UpsideDown() : highs) with { IsTotal = true };
    }

    /// <summary>Adds to every member's curve the rates of some bins, each of which runs from one level to the next.</summary>
    private static RateCurves Add(RateCurves storms, float[] bins)
    {
        float[] sums = new float[Levels * storms.Members];
        float above = 0;
        for (int level = Levels - 1; level >= 0; level--)
        {
            above += bins[level];
            System.Numerics.Tensors.TensorPrimitives.Add(storms.RatesAt(level), above, sums.AsSpan(level * storms.Members, storms.Members));
        }

        return new(storms.Levels, storms.Members, sums);
    }

    private TransferKernel TryStorms()
    {
        int strata = catalogue.Rates.Count;
        TransferKernel kernel = new(quantity.Levels, strata, Layout.Targets.Count);
        RandomStream seed = request.Random.Fork("tides of storms");
        request.Workers.For(
            (strata + StrataPerTask - 1) / StrataPerTask,
            () => new Scratch(new(Model.Storms), new(total, Model, Layout, quantity), kernel.CreateBuilder()),
            (task, scratch) =>
            {
                for (int stratum = task * StrataPerTask; stratum < Math.Min(strata, (task + 1) * StrataPerTask); stratum++)
                {
                    TryStratum(stratum, scratch, seed.Fork(stratum));
                }
            });
        return kernel;
    }

    private void TryStratum(int stratum, Scratch scratch, RandomStream random)
    {
        double share = (double)catalogue.CountIn(stratum) / (Model.Storms.HasDirection ? StormsPerTrial : 1);
        int count = (int)Math.Ceiling(share);
        if (count == 0)
        {
            return;
        }

        int tides = Math.Max(LeastTides, (int)Math.Ceiling(TidesPerStorm * share / count));
        foreach (SimulatedStorm storm in catalogue.StormsOf(stratum, count, scratch.Storm))
        {
            foreach (IStormMaximum maximum in scratch.Trials.Of(storm.Trajectory, storm.Direction, storm.Season, tides, random))
            {
                scratch.Builder.Add(maximum, 1f / (count * tides));
            }
        }

        scratch.Builder.Finish(stratum);
    }

    /// <summary>For each target, the yearly rate of calm spells whose highest total is in each bin.</summary>
    private float[][] TryCalmSpells(SeaStateRecord record)
    {
        float[][] bins = [.. Layout.Targets.Select(_ => new float[Levels])];
        TideTrials trials = new(total, Model, Layout, quantity);
        RandomStream random = request.Random.Fork("tides of calms");
        double[] years = [.. Enumerable.Range(0, 12).Select(Model.Storms.YearsIn)];
        foreach (Storm spell in CalmSpells.Of(record, Model.Storms))
        {
            request.Workers.Cancellation.ThrowIfCancellationRequested();
            int month = Model.Storms.MonthOf(spell);
            int tides = Model.Covers(month) ? TidesPerCalmSpell : 0;
            foreach (IStormMaximum maximum in trials.Of(spell.Trajectory!, spell.Direction, spell.Season, tides, random))
            {
                foreach (int target in maximum.Targets)
                {
                    maximum.AddBins(target, (float)(1 / (tides * years[month])), bins[target]);
                }
            }
        }

        return bins;
    }

    /// <summary>What each thread has of its own.</summary>
    private sealed record Scratch(SimulatedStorm Storm, TideTrials Trials, TransferKernel.Builder Builder);
}
