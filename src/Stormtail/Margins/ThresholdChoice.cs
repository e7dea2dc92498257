namespace Stormtail.Margins;

/// <summary>How the members of an ensemble get the probabilities of their upper thresholds.</summary>
public enum ThresholdChoice
{
    /// <summary>Evenly over a range, whatever the data.</summary>
    Range,

    /// <summary>From their posterior under the gamma–generalised Pareto likelihood and a beta prior.</summary>
    Estimated,
}
