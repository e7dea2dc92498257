namespace Stormtail.Margins;

/// <summary>Which tail, and on what scale its excesses are measured.</summary>
internal enum TailSide
{
    /// <summary>Above the threshold, in the variable's unit.</summary>
    Upper,

    /// <summary>Below the threshold of a signed variable, in its unit.</summary>
    Lower,

    /// <summary>Below the threshold of a positive variable, in its logarithm, so that it stays positive.</summary>
    LowerToZero,

    /// <summary>Below the threshold of the variable that defines storms: a power law down to the bulk's origin.</summary>
    LowerToOrigin,

    /// <summary>Below the threshold of a positive variable, in its unit. What would lie below zero lies at zero.</summary>
    LowerCutAtZero,
}

/// <summary>The beginning of a tail at one location.</summary>
/// <param name="Side">Which tail.</param>
/// <param name="Threshold">ψ.</param>
/// <param name="End">The value that a logarithmic tail runs down to.</param>
/// <param name="Unit">The bulk's own typical excess, to which the tail's scale is relative.</param>
/// <param name="ScaledDensity">The bulk's density at the threshold, times the threshold's height above the origin.</param>
internal readonly record struct TailStart(TailSide Side, double Threshold, double End, double Unit, double ScaledDensity)
{
    /// <summary>Whether it is a lower tail whose excesses are in the variable's unit.</summary>
    public bool IsPlainLower => Side is TailSide.Lower or TailSide.LowerCutAtZero;

    /// <summary>How far a value lies inside the tail; not positive outside it.</summary>
    public double Excess(double value) => Side switch
    {
        TailSide.Upper => value - Threshold,
        TailSide.Lower or TailSide.LowerCutAtZero => Threshold - value,
        _ => value >= Threshold ? 0 : value <= End ? double.PositiveInfinity : Math.Log((Threshold - End) / (value - End)),
    };

    public double ValueOf(double excess) => Side switch
    {
        TailSide.Upper => Threshold + excess,
        TailSide.Lower => Threshold - excess,
        TailSide.LowerCutAtZero => Math.Max(0, Threshold - excess),
        _ => End + ((Threshold - End) * Math.Exp(-excess)),
    };
}
