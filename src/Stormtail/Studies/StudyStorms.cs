using Stormtail.Covariates;
using Stormtail.Dependence;
using Stormtail.Evolution;
using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Simulation;
using Stormtail.Storms;

namespace Stormtail.Studies;

/// <summary>The storms that one variable defines in a study.</summary>
/// <param name="Site">The record's own storms.</param>
/// <param name="Pool">Those and the neighbours'; null where no sites are pooled.</param>
/// <param name="Evolution">How simulated storms get sea states; null for a table of storm peaks.</param>
internal sealed record StudyStorms(StormSet Site, StormPool? Pool, IEvolution? Evolution)
{
    /// <summary>The storms that an engine is given.</summary>
    public StormSet ToFit => Pool?.All ?? Site;

    /// <summary>The storms of Hs, then of each variable that is conditioned on or needs storms of its own.</summary>
    public static StudyStorms[] Find(MetoceanRecord record, Variable[] variables, StudySettings settings, RandomStream random, List<string> warnings, Workers workers)
    {
        IReadOnlyList<SeaStateRecord> neighbours = (record as SeaStateRecord)?.Neighbours ?? [];
        if (neighbours.Count > 0)
        {
            CheckPooling(settings);
        }

        StormSettings isolation = Evolutions.IsolationFor(record, settings.Storms, settings.Evolution);
        bool IsConditioning(Variable variable) => variable == Variable.Hs || settings.Dependence.Conditioning.Contains(variable.Name);

        Variable[] defining = Array.FindAll(variables, variable => IsConditioning(variable) || (record is SeaStateRecord && VariableSelection.WithOwnStorms.Contains(variable)));
        (StudyStorms? Storms, IEnumerable<string> Warnings)[] found = workers.Map<(StudyStorms?, IEnumerable<string>)>(defining.Length, index =>
        {
            Variable variable = defining[index];
            StormSet Isolate(MetoceanRecord site, IEnumerable<Variable> others) =>
                ColumnCovariates.Attach(site, StormIsolation.Isolate(site, variable, others, isolation, random.Fork(variable.Name)), settings.Covariates.Columns);

            try
            {
                StormSet own = Isolate(record, IsConditioning(variable) ? variables : []);
                IEvolution? evolution = Evolutions.Create(record, own, isolation, settings.Evolution);
                (StormSet? Storms, string? Warning)[] others = workers.Map(neighbours.Count, site => OfNeighbour(neighbours[site], own, Isolate));
                (RecordSource, StormSet)[] sites =
                    [(record.Source, own), .. neighbours.Zip(others).Where(pair => pair.Second.Storms is not null).Select(pair => (pair.First.Source, pair.Second.Storms!))];
                return (new(own, sites.Length > 1 ? StormPool.Of(sites, settings.Covariates.Position) : null, evolution), others.Select(other => other.Warning).OfType<string>());
            }
            catch (InputException error) when (!IsConditioning(variable))
            {
                return (null, [$"{variable.Name} has no storms of its own. {error.Message}"]);
            }
        });
        warnings.AddRange(found.SelectMany(one => one.Warnings));
        return [.. found.Select(one => one.Storms).OfType<StudyStorms>()];
    }

    /// <summary>An engine's model as one of the site alone, with its trajectories.</summary>
    public StormModel Complete(StormModel model) => Pool is null
        ? model with { Evolution = Evolution }
        : model with { Storms = Pool.Own, Evolution = Evolution, Members = [.. model.Members.Select(member => member with { Dependence = OfSite(member.Dependence) })] };

    private static void CheckPooling(StudySettings settings)
    {
        string? clash = settings.Engine == Engine.Bootstrap ? "--engine bootstrap"
            : settings.Covariates.RoughnessPrior == RoughnessPrior.CrossValidated ? "covariates.roughness_prior = \"cross_validated\""
            : settings.Scores.Options.Count > 0 ? "scores.options"
            : null;
        if (clash is not null)
        {
            throw new InputException(
                $"input.pool cannot go with {clash}, which holds out single storms and would take the same storm at the next site for a new one. Leave out one of the two.");
        }
    }

    /// <summary>A neighbour's storms, or why they cannot be pooled with the site's.</summary>
    private static (StormSet? Storms, string? Warning) OfNeighbour(SeaStateRecord neighbour, StormSet own, Func<MetoceanRecord, IEnumerable<Variable>, StormSet> isolate)
    {
        string reason = "It lacks a variable or a direction that the site has.";
        try
        {
            Variable[] variables = [.. own.Variables.Where(variable => variable != StormSet.Duration)];
            if (variables.All(variable => neighbour.Find(variable) is not null) && isolate(neighbour, variables) is var set
                && set.Variables.SequenceEqual(own.Variables) && set.DirectionVariable == own.DirectionVariable)
            {
                return (set, null);
            }
        }
        catch (InputException error)
        {
            reason = error.Message;
        }

        return (null, FormattableString.Invariant($"The storms of {own.Defining.Name} at {neighbour.Source.Latitude}, {neighbour.Source.Longitude} are not pooled. {reason}"));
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
        return Array.FindIndex(variables, variable => variable.Residuals.All(float.IsNaN)) is >= 0 and int scarce
            ? throw new InputException($"None of the site's larger storms has a value of {Site.Variables[scarce + 1].Name}. Leave it out with --variables.")
            : pooled with { Storms = pooled.Storms[..count], Variables = variables };
    }
}
