using Stormtail.Inference;
using Stormtail.Numerics;

namespace Stormtail.Spatial.Fitting;

/// <summary>Fits one model of dependence: its mode, then a chain for raw intervals and resamples for adjusted ones.</summary>
internal sealed class ModelFitter
{
    private const int MostKeptDraws = 1500;

    // A resample's mode lies many units of log-likelihood from the original's, so it need not be found finely.
    private const double ResampleTolerance = 0.02;

    // Two searches that end within this much log-likelihood of each other have found the same mode.
    private const double SameMode = 0.05;

    private readonly Func<PseudoPosterior> central;
    private readonly Func<int, PseudoPosterior> member;
    private readonly Func<int, RandomStream, PseudoPosterior> resample;
    private readonly int members;
    private Mode? mode;

    private ModelFitter(
        Func<PseudoPosterior> central, Func<int, PseudoPosterior> member, Func<int, RandomStream, PseudoPosterior> resample, int members) =>
        (this.central, this.member, this.resample, this.members) = (central, member, resample, members);

    /// <summary>The model's name in the tables.</summary>
    public required string Name { get; init; }

    /// <summary>
    /// Whether the chain passes through the margins' ensemble, as for max-stable processes, with the mode as the
    /// estimate. If not it stays on the central margins, as in Shooter et al. (2019), and its mean is the estimate.
    /// </summary>
    public bool ChainCarriesMargins { get; init; }

    public static ModelFitter Of<TStorm>(
        string name, StormEnsemble<TStorm> storms, Func<TStorm[], PseudoPosterior> posterior, bool chainCarriesMargins) =>
        new(
            () => posterior(storms.Central),
            index => posterior(storms.Members[index]),
            (index, random) => posterior(storms.Resample(index, random)),
            storms.Members.Length)
        {
            Name = name,
            ChainCarriesMargins = chainCarriesMargins,
        };

    /// <summary>The model of highest likelihood on the central margins.</summary>
    public (IDependenceModel Model, double LogLikelihood) PointEstimate(CancellationToken cancellation)
    {
        PseudoPosterior posterior = central();
        mode ??= posterior.FindMode(cancellation);
        return (posterior.ModelAt(mode.Point), mode.Value);
    }

    /// <summary>Searches from the mode of the same model under the Keef constraints too, so that this fit cannot be the worse.</summary>
    /// <remarks>Where the usual starts do as well their mode stays, and gives the very numbers of a study without constraints.</remarks>
    public void StartFrom(ModelFitter constrained, CancellationToken cancellation)
    {
        PseudoPosterior posterior = central(), held = constrained.central();
        Mode start = constrained.mode ??= held.FindMode(cancellation);
        Mode freed = new ModeSearch(posterior.LogLikelihood, posterior.Bounds, cancellation).From(held.UnconstrainedPoint(start.Point));
        Mode usual = posterior.FindMode(cancellation);
        mode = usual.Value >= Math.Max(start.Value, freed.Value - SameMode) ? usual : freed;
    }

    /// <summary>Runs the chain, whose first quarter adapts and is dropped.</summary>
    public ChainResult Sample(int iterations, RandomStream random, CancellationToken cancellation)
    {
        PseudoPosterior posterior = central();
        mode ??= posterior.FindMode(cancellation);
        GroupedMetropolis chain = new(posterior, mode.Point, random, cancellation);
        int warmUp = iterations / 4, length = iterations - warmUp, thinning = 1 + ((length - 1) / MostKeptDraws), margins = -1;
        for (int i = 0; i < warmUp; i++)
        {
            chain.Iterate(adapt: true);
        }

        List<(double[] Point, double[] Offset, double LogLikelihood)> kept = [];
        for (int i = 0; i < length; i++)
        {
            if (ChainCarriesMargins && members > 0 && (int)((long)i * members / length) is var due && due != margins)
            {
                chain.Retarget(member(margins = due));
            }

            chain.Iterate(adapt: false);
            if (i % thinning == 0)
            {
                kept.Add((chain.Point, chain.Offset, chain.LogLikelihood));
            }
        }

        IEnumerable<int> coordinates = Enumerable.Range(0, mode.Point.Length);
        (double RHat, double EffectiveDraws)[] mixing =
            [.. coordinates.Select(i => ChainDiagnostics.Of([[.. kept.Select(draw => draw.Offset[i])]]))];
        IDependenceModel mean = posterior.ModelAt([.. coordinates.Select(i => kept.Average(draw => draw.Point[i]))]);
        double dic = ChainCarriesMargins ? double.NaN : (2 * posterior.LogLikelihood(mean)) - (4 * kept.Average(draw => draw.LogLikelihood));
        IDependenceModel[] draws = [.. kept.Select(draw => posterior.ModelAt(draw.Point))];
        return new(draws, mean, dic, mixing.Max(one => one.RHat), mixing.Min(one => one.EffectiveDraws), chain.Acceptance);
    }

    /// <summary>The model of highest likelihood on each resample of the storms.</summary>
    public IDependenceModel[] Resample(int count, RandomStream random, Workers workers)
    {
        Mode start = mode ??= central().FindMode(workers.Cancellation);
        return workers.Map(count, index =>
        {
            PseudoPosterior posterior = resample(index, random);
            ModeSearch search = new(posterior.LogLikelihood, posterior.Bounds, workers.Cancellation);
            return posterior.ModelAt(search.Near(start, ResampleTolerance).Point);
        });
    }

    /// <summary>Adds the resamples to a chain from <see cref="Sample"/>.</summary>
    public SpatialFit Complete(ChainResult? chain, int resamples, RandomStream random, Workers workers)
    {
        (IDependenceModel best, double highest) = PointEstimate(workers.Cancellation);
        IDependenceModel[] resampled = Resample(resamples, random, workers);
        PseudoPosterior posterior = central();
        double penalty = resamples == 0 ? double.NaN : 2 * Math.Max(0, highest - resampled.Average(posterior.LogLikelihood));
        return new(Name, ChainCarriesMargins || chain is null ? best : chain.Mean, highest, chain, resampled, 2 * (penalty - highest));
    }
}
