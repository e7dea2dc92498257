using Stormtail.Criteria;
using Stormtail.IO.Basins;
using Stormtail.Records;

namespace Stormtail.IO.Workflows;

/// <summary>The main results of a basin. Those of each sector and month are too many to hold, and are in its folder.</summary>
public sealed class BasinSummary
{
    internal BasinSummary(BasinResults basin)
    {
        Variables = basin.Variables;
        IsSynthetic = basin.IsSynthetic;
        Method = basin.Method;
        Findings = basin.Findings;
        Sites = [.. basin.Sites.Select(site => new BasinSiteSummary(site, basin.Periods))];
    }

    /// <summary>Every variable that some site has. The first is the main one.</summary>
    public IReadOnlyList<Variable> Variables { get; }

    /// <summary>Whether any site's record is made up.</summary>
    public bool IsSynthetic { get; }

    /// <summary>In one sentence, whether and how the sites share strength.</summary>
    public string Method { get; }

    /// <summary>What a reader must know of the basin as a whole.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>Every site, those that failed included.</summary>
    public IReadOnlyList<BasinSiteSummary> Sites { get; }
}

/// <summary>The main results of one site of a basin.</summary>
public sealed class BasinSiteSummary
{
    private readonly SiteSummary site;

    internal BasinSiteSummary(SiteSummary site, double[] periods)
    {
        this.site = site;
        ReturnValues =
        [
            .. from values in site.Outcome.Variables
               from period in periods.Index()
               select values.Fill(new(values.Variable.Name, CriteriaLayout.Omni, CriteriaLayout.AllYear, period.Item), period.Index),
        ];
    }

    /// <summary>Its name in the tables.</summary>
    public string Name => site.Site.Name;

    /// <summary>Degrees north; null where unknown.</summary>
    public double? Latitude => site.Site.Position?.Latitude;

    /// <summary>Degrees east; null where unknown.</summary>
    public double? Longitude => site.Site.Position?.Longitude;

    /// <summary>Why the site could not be analysed; null where it was.</summary>
    public string? Failure => site.Outcome.Failure;

    /// <summary>What a reader of its values must know.</summary>
    public IReadOnlyList<Finding> Findings => site.Outcome.Findings;

    /// <summary>Its values for all directions and the whole year.</summary>
    public IReadOnlyList<ReturnValue> ReturnValues { get; }
}
