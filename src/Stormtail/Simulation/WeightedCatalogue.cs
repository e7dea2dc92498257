using System.Numerics.Tensors;
using Stormtail.Evolution;
using Stormtail.Margins;
using Stormtail.Numerics;

namespace Stormtail.Simulation;

/// <summary>
/// Storms simulated stratum by stratum, so that 10,000-year storms are as common as yearly ones. A stratum's storms come
/// from the members in proportion to their rates there, and stand for that stratum in all of them. Storms are not kept:
/// the same seed gives them again.
/// </summary>
/// <remarks>
/// A stratum of yearly rate λ gets storms in proportion to √min(1, 20·T·λ) · (1 + √(n·s)), T being the longest return
/// period, n the number of cells and s the stratum's share of the rate in its bin. The first factor is 1 for every stratum
/// that matters to some sector and month, and fades for rarer ones. The second favours the cells that make the omni value.
/// </remarks>
internal sealed class WeightedCatalogue
{
    // A stratum is left out if it is this much rarer than the longest return period in every member.
    private const double NegligibleRate = 1e-3;

    // A return value is the sum of a few dozen strata, so one that is this many times rarer than the value still matters in full.
    private const double StrataInValue = 20;

    // A member's own storms serve for levels of up to 10,000 years, to which a bin of a lower yearly rate adds nothing.
    private const double LeastOwnRate = 1e-8;

    // A size is drawn no further into the tail than double precision can invert.
    private const double LeastSurvival = 1e-15;

    private readonly StormGenerator generator;
    private readonly RandomStream seed;
    private readonly int[] counts;

    /// <param name="rates">The rates of the defining variable's strata.</param>
    /// <param name="storms">About how many storms to simulate.</param>
    /// <param name="longestPeriod">The longest return period wanted, in years.</param>
    /// <param name="seed">The random numbers.</param>
    public WeightedCatalogue(StratumRates rates, int storms, double longestPeriod, RandomStream seed)
    {
        (Rates, this.seed, generator) = (rates, seed, new(rates.Model));
        MeanRates = new double[rates.Count];
        double[] binRates = new double[StratumRates.Bins], importance = new double[rates.Count];
        for (int stratum = 0; stratum < rates.Count; stratum++)
        {
            MeanRates[stratum] = TensorPrimitives.Sum(rates[stratum]) / rates.Members;
            binRates[StratumRates.BinOf(stratum)] += MeanRates[stratum];
        }

        for (int stratum = 0; stratum < rates.Count; stratum++)
        {
            if (TensorPrimitives.Max(rates[stratum]) * longestPeriod > NegligibleRate)
            {
                double share = MeanRates[stratum] / binRates[StratumRates.BinOf(stratum)];
                double relevance = Math.Min(1, StrataInValue * longestPeriod * MeanRates[stratum]);
                importance[stratum] = Math.Sqrt(relevance) * (1 + Math.Sqrt(share * rates.Cells.Length));
            }
        }

        double scale = storms / importance.Sum();
        counts = Array.ConvertAll(importance, weight => (int)Math.Ceiling(scale * weight));
    }

    public StratumRates Rates { get; }

    public StormModel Model => Rates.Model;

    /// <summary>The ensemble's mean yearly rate in each stratum.</summary>
    public double[] MeanRates { get; }

    /// <summary>The number of storms that stand for a stratum; 0 where it is negligible.</summary>
    public int CountIn(int stratum) => counts[stratum];

    /// <summary>A stratum's storms. Each is the one instance <paramref name="storm"/>, filled anew.</summary>
    /// <param name="stratum">The stratum.</param>
    /// <param name="count">How many storms.</param>
    /// <param name="storm">The calling thread's storm.</param>
    public IEnumerable<SimulatedStorm> StormsOf(int stratum, int count, SimulatedStorm storm)
    {
        RandomStream random = seed.Fork(stratum);
        double[] sizes = random.Strata(count);
        double total = TensorPrimitives.Sum(Rates[stratum]), offset = random.Uniform(), passed = 0;
        for (int index = 0, member = 0; index < count; index++)
        {
            member = Advance(Rates[stratum], member, ref passed, total * (index + offset) / count);
            Draw(Model.Members[member], stratum, sizes[index], storm, random);
            yield return storm;
        }
    }

    /// <summary>
    /// A few storms of one member alone, each with its bin and the yearly rate that it stands for. All members use the same random
    /// numbers, so that what differs between them is the model.
    /// </summary>
    /// <param name="member">The member.</param>
    /// <param name="firstBin">The smallest bin of size that gets any.</param>
    /// <param name="perBin">How many each bin gets.</param>
    /// <param name="storm">The calling thread's storm.</param>
    public IEnumerable<(int Bin, double Rate)> OwnStorms(int member, int firstBin, int perBin, SimulatedStorm storm)
    {
        float[] cellRates = new float[Rates.Cells.Length];
        for (int bin = firstBin; bin < StratumRates.Bins; bin++)
        {
            double total = 0, passed = 0;
            for (int cell = 0; cell < cellRates.Length; cell++)
            {
                int stratum = (cell * StratumRates.Bins) + bin;
                cellRates[cell] = counts[stratum] > 0 ? Rates[stratum][member] : 0;
                total += cellRates[cell];
            }

            RandomStream random = seed.Fork("own").Fork(bin);
            double[] sizes = random.Strata(perBin);
            double offset = random.Uniform();
            for (int index = 0, cell = 0; total > LeastOwnRate && index < perBin; index++)
            {
                cell = Advance(cellRates, cell, ref passed, total * (index + offset) / perBin);
                Draw(Model.Members[member], (cell * StratumRates.Bins) + bin, sizes[index], storm, random.Fork(index));
                yield return (bin, total / perBin);
            }
        }
    }

    /// <summary>Systematic sampling: moves on to the entry in which the running sum of weights passes a mark.</summary>
    private static int Advance(ReadOnlySpan<float> weights, int index, ref double passed, double mark)
    {
        int last = weights.LastIndexOfAnyExcept(0f);
        while (index < last && passed + weights[index] <= mark)
        {
            passed += weights[index++];
        }

        return index;
    }

    private void Draw(Member member, int stratum, double placeInBin, SimulatedStorm storm, RandomStream random)
    {
        // One patch is kept with a probability in proportion to its rate: reservoir sampling.
        int bin = StratumRates.BinOf(stratum);
        PatchBin chosen = default;
        double total = 0;
        foreach (Patch patch in Rates.CellOf(stratum).Patches)
        {
            LocalMargin margin = member.MarginAt(0, patch.Location);
            double high = margin.Survival(Rates.Levels[bin]);
            double low = bin + 1 < StratumRates.Bins ? margin.Survival(Rates.Levels[bin + 1]) : 0;
            double rate = patch.Share * Math.Exp(member.LogRate.At(patch.Location)) * (high - low);
            total += rate;
            if (random.Uniform() * total <= rate || chosen.Patch is null)
            {
                chosen = new(patch, margin, low, high);
            }
        }

        double survival = Math.Clamp(double.Lerp(chosen.Low, chosen.High, placeInBin), LeastSurvival, 1 - LocalMargin.LeastProbability);
        (storm.Direction, storm.Season) = chosen.Patch!.DrawPoint(random);
        generator.Complete(member, chosen.Patch.Location, chosen.Margin!.InverseSurvival(survival), survival, storm, random);
    }

    /// <summary>A member's margin in a patch, and its probabilities of exceeding the top and the bottom of a bin.</summary>
    private readonly record struct PatchBin(Patch? Patch, LocalMargin? Margin, double Low, double High);
}
