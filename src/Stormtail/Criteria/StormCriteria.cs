using Stormtail.Records;
using Stormtail.Responses;
using Stormtail.Simulation;

namespace Stormtail.Criteria;

/// <summary>
/// The long-term distributions that follow from one model's storms: of the variable that defines them and of responses.
/// Rates of storms are integrated for each member, and what a storm then does comes from one weighted simulation.
/// </summary>
internal sealed class StormCriteria
{
    private const int StrataPerTask = 32;

    private readonly StormModel model;
    private readonly CriteriaRequest request;
    private readonly StratumRates rates;
    private readonly Lazy<WeightedCatalogue> catalogue;
    private readonly List<TabulatedQuantity> results = [];
    private readonly SectorPeaks? sectorPeaks;
    private readonly Dictionary<Variable, TransferKernel> kernelOf = [];

    public StormCriteria(StormModel model, IReadOnlyList<ResponseModel> responses, CriteriaRequest request)
    {
        (this.model, this.request) = (model, request);
        rates = new(model, 0, CovariateCell.Cover(model, Layout.Edges, isFine: true), request.LongestPeriod, request.Workers);
        catalogue = new(() => new(rates, request.Storms, request.LongestPeriod, request.Random.Fork("catalogue")));
        Variable defining = model.Storms.Defining;
        Quantity peak = new(defining == Variable.Hs ? HsPeak : defining, Counting.ByStorm, rates.Levels);
        if (model.Evolution is null)
        {
            kernelOf[peak.Variable] = TransferKernel.Identity(rates, Layout);
            Tabulate(peak, ByStorm(peak, kernelOf[peak.Variable]));
            return;
        }

        // A response that is cut off by breaking is reviewed against the one that is not, even where only it was asked for.
        responses = [.. responses.SelectMany(response => new[] { response.Unlimited, response }).OfType<ResponseModel>().Distinct()];

        // A storm's peak is its size, unless that is an equivalent storm's or its sea states are corrected afterwards.
        bool simulatesPeak = model.Storms.IsEquivalent || model.Correction is not null;
        Quantity[] quantities =
        [
            new(defining, Counting.BySeaState, rates.Levels),
            .. simulatesPeak ? [peak] : Array.Empty<Quantity>(),
            .. ResponseLevels.Choose(responses, catalogue.Value),
        ];
        sectorPeaks = new(catalogue.Value, Layout);
        TransferKernel[] kernels = Simulate(quantities);
        LevelShift[]?[] shifts = MeasureShifts(quantities, kernels);
        SeaStateCurves curves = new(catalogue.Value, request);
        kernelOf = quantities.Zip(kernels)
            .DistinctBy(pair => pair.First.Variable)
            .ToDictionary(pair => pair.First.Variable, pair => pair.Second);
        Tabulate(quantities[0], curves.OfDefining(quantities[0], kernels[0]));
        if (defining == Variable.Hs)
        {
            Tabulate(peak, ByStorm(peak, simulatesPeak ? kernels[1] : TransferKernel.Identity(rates, Layout)));
        }

        for (int index = quantities.Length - responses.Count; index < quantities.Length; index++)
        {
            Tabulate(quantities[index], curves.OfResponse(quantities[index], kernels[index], shifts[index]));
            NoteBreaking();
        }
    }

    /// <summary>The largest Hs on a storm's trajectory, counted by the storm's characteristic direction and season.</summary>
    public static Variable HsPeak { get; } = new("hs_peak", "m", VariableKind.Positive);

    public IEnumerable<LongTermDistribution> Distributions => results.Select(result => result.Distribution);

    /// <summary>How steep the simulated sea states are; null where there is no period.</summary>
    public SteepnessShare? Steepness { get; private set; }

    private CriteriaLayout Layout => request.Layout;

    /// <summary>The distribution of one of a model's characteristic variables, or of what a kernel makes of it.</summary>
    public static LongTermDistribution OfMargin(
        StormModel model, int variable, string note, CriteriaRequest request, Func<StratumRates, TransferKernel>? createKernel = null)
    {
        CovariateCell[] cells = CovariateCell.Cover(model, request.Layout.Edges, isFine: false);
        StratumRates rates = new(model, variable, cells, request.LongestPeriod, request.Workers);
        TransferKernel kernel = createKernel?.Invoke(rates) ?? TransferKernel.Identity(rates, request.Layout);
        DataSupport[] support = DataSupport.Of(model, request.Layout, Counting.ByStorm, variable);
        CurveLimits limits = new(model.Storms.Observed.Years, request.LongestPeriod) { Note = note };
        ReturnCurve Curve(Target target) =>
            new(model.Storms.Variables[variable], target, kernel.Apply(rates, target.Index), support[target.Index], limits);

        return LongTermDistribution.Of(model, Counting.ByStorm, request.Layout, request.Periods, Curve, request.Workers) with
        {
            CharacteristicVariable = createKernel is null ? variable : null,
        };
    }

    /// <summary>
    /// The curves of the first variable or of a response for batches of other models of the storms' rate and size,
    /// with the same simulated storms.
    /// Each batch takes over the memory of the one before, whose curves can then no longer be asked for.
    /// </summary>
    public IEnumerable<Func<Variable, Target, RateCurves>> CurvesOf(IEnumerable<Member[]> batches)
    {
        StratumRates? others = null;
        foreach (Member[] members in batches)
        {
            StormModel batch = model with { Members = [.. members.Select(member => member.Under(model.DepthLimit))] };
            others = new(batch, 0, rates.Cells, rates.Levels, request.Workers, others);
            yield return (variable, target) => kernelOf[variable].Apply(others, target.Index);
        }
    }

    /// <summary>What comes with each return value. This simulates again, now that the values are known.</summary>
    public AssociatedValues Associated()
    {
        bool hasCompanions = model.Storms.Variables.Count > 1 || results.Any(result => result.Quantity.Response is not null);
        return hasCompanions ? AssociatedValues.Of(catalogue.Value, results, request) : AssociatedValues.None;
    }

    /// <summary>
    /// Shows some responses the sea states up to the size of the longest period's. Their warnings are then about design
    /// conditions, and not about the far rarer storms that the simulation also needs.
    /// </summary>
    public void Survey(IReadOnlyList<ResponseModel> responses)
    {
        const int MostStorms = 2000;
        const double LeastStormsInPeriod = 0.01, Exceedance = 0.01;
        if (responses.Count == 0)
        {
            return;
        }

        WeightedCatalogue storms = catalogue.Value;
        double largest = results[0].Distribution.Values[0].Max(value => value.Median) ?? double.NegativeInfinity;
        int[] strata =
        [
            .. from stratum in Enumerable.Range(0, rates.Count)
               where storms.CountIn(stratum) > 0 && rates.Levels[StratumRates.BinOf(stratum)] <= largest
               where storms.MeanRates[stratum] * request.Periods.Max() > LeastStormsInPeriod
               select stratum,
        ];
        IShortTermDistribution[] distributions = [.. responses.Select(response => response.CreateDistribution())];
        Evolution.SimulatedStorm scratch = new(model.Storms);
        for (int index = 0; index < strata.Length; index += 1 + (strata.Length / MostStorms))
        {
            Storms.Trajectory trajectory = storms.StormsOf(strata[index], 1, scratch).First().Trajectory;
            for (int seaState = 0; seaState < trajectory.Length; seaState++)
            {
                foreach (IShortTermDistribution distribution in distributions)
                {
                    distribution.Load(trajectory, seaState);
                    _ = distribution.Largest(Exceedance);
                }
            }
        }
    }

    private TransferKernel[] Simulate(Quantity[] quantities)
    {
        WeightedCatalogue storms = catalogue.Value;
        TransferKernel[] kernels = [.. quantities.Select(quantity => new TransferKernel(quantity.Levels, rates.Count, Layout.Targets.Count))];
        SteepnessCheck? steepness = SteepnessCheck.For(model.Storms, rates.Count);
        request.Workers.For(
            rates.Count / StrataPerTask,
            () => (Probe: new StormProbe(model, Layout, quantities), Builders: Array.ConvertAll(kernels, kernel => kernel.CreateBuilder())),
            (task, scratch) =>
            {
                foreach (int stratum in Enumerable.Range(task * StrataPerTask, StrataPerTask).Where(stratum => storms.CountIn(stratum) > 0))
                {
                    int count = storms.CountIn(stratum);
                    foreach (Evolution.SimulatedStorm storm in storms.StormsOf(stratum, count, scratch.Probe.Storm))
                    {
                        request.Workers.Cancellation.ThrowIfCancellationRequested();
                        scratch.Probe.Load();
                        sectorPeaks!.Add(stratum, scratch.Probe);
                        steepness?.Add(stratum, storms.MeanRates[stratum] / count, storm);
                        for (int quantity = 0; quantity < quantities.Length; quantity++)
                        {
                            scratch.Builders[quantity].Add(scratch.Probe.Maxima[quantity], 1f / count);
                        }
                    }

                    Array.ForEach(scratch.Builders, builder => builder.Finish(stratum));
                }
            });
        Steepness = steepness?.Result();
        return kernels;
    }

    private LevelShift[]?[] MeasureShifts(Quantity[] quantities, TransferKernel[] kernels)
    {
        LevelShift[]?[] shifts = new LevelShift[]?[quantities.Length];
        int first = Array.FindIndex(quantities, quantity => quantity.Response is not null);
        if (first >= 0 && model.Members[0].Dependence is not null)
        {
            LevelShift.Measure(catalogue.Value, quantities[first..], kernels[first..], request.Workers).CopyTo(shifts, first);
        }

        return shifts;
    }

    /// <summary>Where the response just tabulated is cut off by breaking, says in its rows which limit governs.</summary>
    private void NoteBreaking()
    {
        if (results[^1].Quantity.Response?.Unlimited is { } response)
        {
            LongTermDistribution unlimited = results.Single(result => result.Quantity.Response == response).Distribution;
            results[^1] = results[^1] with { Distribution = BreakingNotes.Apply(results[^1], unlimited, catalogue.Value, Layout) };
        }
    }

    private Func<Target, ReturnCurve> ByStorm(Quantity quantity, TransferKernel kernel)
    {
        DataSupport[] support = DataSupport.Of(model, Layout, Counting.ByStorm);
        CurveLimits limits = new(model.Storms.Observed.Years, request.LongestPeriod);
        return target => new(quantity.Variable, target, kernel.Apply(rates, target.Index), support[target.Index], limits);
    }

    private void Tabulate(Quantity quantity, Func<Target, ReturnCurve> curveOf)
    {
        results.Add(new(quantity, LongTermDistribution.Of(model, quantity.Counting, Layout, request.Periods, curveOf, request.Workers) with
        {
            Catalogue = quantity.Response is null ? catalogue : null,
            SectorPeaks = quantity is { Response: null, Counting: Counting.BySeaState } ? sectorPeaks : null,
        }));
    }
}
