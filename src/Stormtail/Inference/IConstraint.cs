namespace Stormtail.Inference;

/// <summary>A region outside which a model's coefficients have no prior probability.</summary>
internal interface IConstraint
{
    bool Allows(double[] coefficients);

    /// <summary>Moves coefficients to a nearby point that is allowed.</summary>
    void Repair(double[] coefficients);
}
