using Stormtail.Covariates;
using Stormtail.Margins;
using Stormtail.Numerics;
using Stormtail.Simulation;
using Stormtail.Storms;

namespace Stormtail.Studies;

/// <summary>
/// Cross-validates the tail of the variable that defines storms. Every option is fitted afresh without each fold, and is
/// scored on that fold above one threshold, which the study's own model gives without having seen the fold either.
/// </summary>
internal static class TailScoring
{
    private const int MostMembers = 100, LeastExceedances = 10, LeastYears = 10;
    private const double SecondsInYear = 365.25 * 86400;

    /// <summary>The scores of the study's own model, then those of each option.</summary>
    /// <exception cref="InputException">There are too few storms.</exception>
    public static TailScore[] Score(StormSet storms, StudySettings settings, RandomStream random, Workers workers, bool[]? labels = null)
    {
        ScoreSettings scores = settings.Scores;
        settings = settings with
        {
            Simulation = settings.Simulation with { Members = Math.Min(MostMembers, settings.Simulation.Members) },

            // What a basin's neighbours say has the held-out storms in it.
            Margins = settings.Margins with { SharedTails = null },
        };
        string[] names = [TailScore.OwnModel, .. scores.Options];
        StudySettings[] options = [settings, .. scores.Options.Select(option => TailOption.Apply(settings, option))];
        storms = storms with { Variables = [storms.Defining] };

        (int[] blocks, string unit) = Blocks(storms, scores.Folds);
        blocks = new StormEvents(storms).Shared(blocks);
        int[] folds = Deal(blocks, scores.Folds, random.Fork("folds"));
        if (folds.CountBy(fold => fold).Max(fold => fold.Value) > folds.Length - StormSet.LeastStorms)
        {
            throw new InputException(
                $"With one of {scores.Folds} folds held out, fewer than {StormSet.LeastStorms} of the {folds.Length} storms are left to fit. "
                + "Raise scores.folds, or leave scores.options empty.");
        }

        // A pool's storms are held out at every site, and scored at the site of the results, whose storms come first.
        SplineBasis basis = storms.CreateBasis(settings.Covariates);
        int atSite = storms.Locate(basis).Count(basis.IsAtSite);
        blocks = blocks[..atSite];
        StormScore[][] results = [.. options.Select(_ => new StormScore[atSite])];
        (double Threshold, double TypicalExcess)[] common = new (double, double)[atSite];
        workers.For(scores.Folds, fold =>
        {
            int[] heldOut = [.. Enumerable.Range(0, atSite).Where(row => folds[row] == fold)];
            StormSet training = storms with { Storms = [.. storms.Storms.Where((_, row) => folds[row] != fold)] };
            bool[]? trainingLabels = labels?.Where((_, row) => folds[row] != fold).ToArray();
            for (int option = 0; option < options.Length; option++)
            {
                // The options share their random numbers, so that less of a difference is sampling noise.
                StudySettings own = options[option];
                PopulationEvidence evidence = PopulationEvidence.Of(training, own.Covariates, own.Margins, trainingLabels);
                StormModel model = BayesianEngine.Fit(training, evidence, own, random.Fork(fold), workers);
                Location[] locations = storms.Locate(model.Basis);
                foreach (int row in heldOut)
                {
                    workers.Cancellation.ThrowIfCancellationRequested();
                    PredictiveTail tail = new(model.Members.Select(member => member.Margins[0]), locations[row]);
                    common[row] = option == 0 ? tail.Above(scores.Threshold) : common[row];
                    results[option][row] = tail.Score(storms.Storms[row].Size, common[row].Threshold, common[row].TypicalExcess);
                }
            }
        });

        double[] isAbove = [.. storms.Storms.Take(atSite).Select((storm, row) => storm.Size > common[row].Threshold ? 1.0 : 0)];
        int exceedances = (int)isAbove.Sum();
        if (exceedances < LeastExceedances)
        {
            throw new InputException(
                FormattableString.Invariant($"Only {exceedances} storms lie above scores.threshold = {scores.Threshold}, ")
                + "too few to compare tails. Lower it, or leave scores.options empty.");
        }

        ScoreEstimate Estimate(StormScore[] ofOption, Func<StormScore, double> rule)
        {
            (double value, double error) = Ratio([.. ofOption.Select(rule)], isAbove, blocks);
            double[] differences = [.. ofOption.Zip(results[0], (one, own) => rule(one) - rule(own))];
            (double difference, double differenceError) = Ratio(differences, isAbove, blocks);
            return new(value, error, difference, differenceError);
        }

        return
        [
            .. results.Select((result, option) => new TailScore(
                names[option],
                Estimate(result, score => score.LogScore),
                Estimate(result, score => score.Crps),
                exceedances,
                result.Count(score => score.IsBeyond),
                unit)),
        ];
    }

    /// <summary>
    /// Numbers the blocks that are held out whole. Storms of one winter are alike, so a long record is cut into years, at
    /// the middle of the four months with the fewest storms, and a short one into months.
    /// </summary>
    internal static (int[] Blocks, string Unit) Blocks(StormSet storms, int folds)
    {
        if (storms.Storms[0].Seconds is not long first)
        {
            return ([.. Enumerable.Range(0, storms.Storms.Count)], "storms");
        }

        int[] months = [.. storms.Storms.Select(storm => 12 + (int)Math.Floor(12 * (storm.Seconds!.Value - first) / SecondsInYear))];
        int calmest = Enumerable.Range(0, 12).MinBy(month => months.Count(one => (one + 2 - month) % 12 < 4));
        int[] years = Array.ConvertAll(months, month => (month - calmest) / 12);
        return years.Distinct().Count() >= Math.Max(LeastYears, folds) ? (years, "years") : (months, "months");
    }

    /// <summary>Each storm's fold, with the blocks dealt evenly and at random.</summary>
    internal static int[] Deal(int[] blocks, int folds, RandomStream random)
    {
        int[] order = [.. blocks.Distinct()];
        random.Shuffle(order.AsSpan());
        Dictionary<int, int> foldOf = order.Index().ToDictionary(block => block.Item, block => block.Index % folds);
        return Array.ConvertAll(blocks, block => foldOf[block]);
    }

    /// <summary>The ratio of two sums over storms, and its standard error where the blocks are independent.</summary>
    internal static (double Value, double StandardError) Ratio(double[] values, double[] counts, int[] blocks)
    {
        double total = counts.Sum(), ratio = values.Sum() / total;
        IEnumerable<IGrouping<int, int>> rowsByBlock = Enumerable.Range(0, blocks.Length).GroupBy(row => blocks[row]);
        double[] residuals = [.. rowsByBlock.Select(block => block.Sum(row => values[row] - (ratio * counts[row])))];
        return (ratio, Math.Sqrt(Kernels.Dot(residuals, residuals) * residuals.Length / (residuals.Length - 1)) / total);
    }
}
