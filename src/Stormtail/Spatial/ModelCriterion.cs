namespace Stormtail.Spatial;

/// <summary>What chooses among the conditional models of a spatial study.</summary>
public enum ModelCriterion
{
    /// <summary>The deviance information criterion of the pooled likelihood (Shooter et al., 2019, §4.4).</summary>
    Dic,

    /// <summary>The composite likelihood information criterion, which allows for each storm being counted many times.</summary>
    Clic,
}
