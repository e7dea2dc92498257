using Stormtail.Covariates;
using Stormtail.Dependence;
using Stormtail.Evolution;
using Stormtail.Margins;
using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Simulation;
using Stormtail.Storms;

namespace Stormtail.Studies;

/// <summary>The storms that one variable defines in a study.</summary>
/// <param name="Site">The record's own storms.</param>
/// <param name="Pool">Those and the neighbours'; null where no sites are pooled.</param>
/// <param name="Evolution">How simulated storms get sea states; null for a table of storm peaks.</param>
/// <param name="Limit">How the depth holds them down; null where it does not.</param>
internal sealed record StudyStorms(StormSet Site, StormPool? Pool, IEvolution? Evolution, DepthLimit? Limit)
{
    /// <summary>The storms that an engine is given.</summary>
    public StormSet ToFit { get; } = Limit is null ? Pool?.All ?? Site : Limit.Unlimited(WithRoundingUndone(Pool?.All ?? Site));

    /// <summary>The storms of the first variable, then of each that is conditioned on or needs storms of its own.</summary>
    /// <remarks>The own storms of a variable in <c>undirected</c> are found and fitted without the waves' direction.</remarks>
    public static FoundStorms Find(
        MetoceanRecord record, Variable[] variables, StudySettings settings, RandomStream random, Workers workers, Variable[]? undirected = null)
    {
        bool IsConditioning(Variable variable) => variable == variables[0] || settings.Dependence.Conditioning.Contains(variable.Name);
        bool HasOwnStorms(Variable variable) => record is SeaStateRecord && VariableSelection.WithOwnStorms.Contains(variable);

        // Negative surge says nothing of a storm that its surge does not.
        Variable[] companions = [.. variables.Except([Variable.NegativeSurge])];
        Variable[] defining = Array.FindAll(variables, variable => IsConditioning(variable) || HasOwnStorms(variable));
        FoundStorms[] found = workers.Map(defining.Length, index =>
        {
            Variable variable = defining[index];
            try
            {
                bool isUndirected = !IsConditioning(variable) && undirected?.Contains(variable) == true;
                MetoceanRecord source = isUndirected ? WithoutWaveDirection(record) : record;
                return OfVariable(source, variable, IsConditioning(variable) ? companions : [], settings, random, workers);
            }
            catch (InputException error) when (!IsConditioning(variable))
            {
                return new([], [new(FindingCodes.VariableLeftOut, $"{variable.Name} has no storms of its own. {error.Message}")]);
            }
        });
        return new([.. found.SelectMany(one => one.ByVariable)], [.. found.SelectMany(one => one.Findings)]);
    }

    /// <summary>An engine's model as one of the site alone, with its trajectories.</summary>
    public StormModel Complete(StormModel model)
    {
        Member AtSite(Member member) => (Pool is null ? member : member with { Dependence = OfSite(member.Dependence) }).Under(Limit);

        return model with { Storms = Pool?.Own ?? Site, Evolution = Evolution, Members = [.. model.Members.Select(AtSite)] };
    }

    /// <summary>Sizes that have been taken out from under a limit no longer look rounded, so this must come first.</summary>
    private static StormSet WithRoundingUndone(StormSet set)
    {
        double[] sizes = MarginSample.OfSizes(set, SplineBasis.Of([])).Values;
        return set with { Storms = [.. set.Storms.Zip(sizes, (storm, size) => storm with { Values = [size, .. storm.Values.AsSpan(1)] })] };
    }

    private static SeaStateRecord WithoutWaveDirection(MetoceanRecord record)
    {
        SeaStateRecord site = (SeaStateRecord)record.WithSeries(record.Series.Where(series => series.Variable != Variable.Direction));
        return site.WithNeighbours([.. site.Neighbours.Select(WithoutWaveDirection)]);
    }

    private static FoundStorms OfVariable(
        MetoceanRecord record, Variable variable, Variable[] companions, StudySettings settings, RandomStream random, Workers workers)
    {
        StormSettings isolation = Evolutions.IsolationFor(record, settings.Storms, settings.Evolution);
        StormSet Isolate(MetoceanRecord site, IEnumerable<Variable> others)
        {
            StormSet storms = StormIsolation.Isolate(site, variable, others, isolation, random.Fork(variable.Name));
            return ColumnCovariates.Attach(site, storms, settings.Covariates.Columns);
        }

        StormSet own = Isolate(record, companions);

        IReadOnlyList<SeaStateRecord> neighbours = (record as SeaStateRecord)?.Neighbours ?? [];
        NeighbourStorms[] nearby = workers.Map(neighbours.Count, site => OfNeighbour(neighbours[site], own, Isolate));
        (RecordSource, StormSet)[] pooled = [.. nearby.Where(site => site.Storms is not null).Select(site => (site.Source, site.Storms!))];
        StormPool? pool = pooled.Length == 0 ? null : StormPool.Of([(record.Source, own), .. pooled], settings.Covariates.Position);
        DepthLimit? limit = settings.Storms.DepthLimit ? DepthLimit.Of(pool?.All ?? own, settings.Depth) : null;
        IEvolution? evolution = Evolutions.Create(record, own, isolation, settings.Evolution, limit);
        return new([new(own, pool, evolution, limit)], [.. nearby.Select(site => site.WhyNotPooled).OfType<Finding>()]);
    }

    private static NeighbourStorms OfNeighbour(SeaStateRecord neighbour, StormSet own, Func<MetoceanRecord, IEnumerable<Variable>, StormSet> isolate)
    {
        string reason = "It lacks a variable or a direction that the site has.";
        try
        {
            Variable[] variables = [.. own.Variables.Where(variable => variable != StormSet.Duration)];
            StormSet? set = variables.All(variable => neighbour.Find(variable) is not null) ? isolate(neighbour, variables) : null;
            if (set is not null && set.Variables.SequenceEqual(own.Variables) && set.DirectionVariable == own.DirectionVariable)
            {
                return new(neighbour.Source, set, WhyNotPooled: null);
            }
        }
        catch (InputException error)
        {
            reason = error.Message;
        }

        string place = FormattableString.Invariant($"{neighbour.Source.Latitude}, {neighbour.Source.Longitude}");
        Finding finding = new(FindingCodes.SiteLeftOut, $"The storms of {own.Defining.Name} at {place} are not pooled. {reason}");
        return new(neighbour.Source, Storms: null, finding);
    }

    /// <summary>Keeps the residuals of the site's own storms, which come first.</summary>
    private ConditionalModel? OfSite(ConditionalModel? pooled)
    {
        if (pooled is null)
        {
            return null;
        }

        int count = pooled.Storms.Count(storm => storm < Site.Storms.Count);
        ConditionedVariable[] variables = [.. pooled.Variables.Select(variable => variable with { Residuals = variable.Residuals[..count] })];
        int scarce = Array.FindIndex(variables, variable => variable.Residuals.All(float.IsNaN));
        if (scarce >= 0)
        {
            throw new InputException($"None of the site's larger storms has a value of {Site.Variables[scarce + 1].Name}. Leave it out of variables.");
        }

        return pooled with { Storms = pooled.Storms[..count], Variables = variables };
    }

    /// <summary>A neighbour's storms, or why they cannot be pooled with the site's.</summary>
    private sealed record NeighbourStorms(RecordSource Source, StormSet? Storms, Finding? WhyNotPooled);
}
