using System.Numerics;
using System.Runtime.CompilerServices;

namespace Stormtail.Responses;

/// <summary>
/// The heights or crests of one sea state: independent waves, each above x with probability exp(−(x/scale)^shape).
/// </summary>
/// <param name="Scale">In metres; 0 in a flat calm.</param>
/// <param name="Shape">The Weibull shape.</param>
/// <param name="Count">The number of waves.</param>
/// <param name="UpperScale">
/// The scale of the steeper piece of a <see cref="CompositeWeibull"/>, which holds wherever it gives the smaller probability;
/// 0 where there is no such piece.
/// </param>
internal readonly record struct WaveDistribution(double Scale, double Shape, double Count, double UpperScale = 0)
{
    /// <summary>
    /// Waves are left out where log₂ (size/scale)^shape passes this. That is one wave in 10^13, or a hazard of about 1e-10.
    /// </summary>
    public const float NegligibleExponent = 4.9f;

    public bool IsCalm => !(Scale > 0 && Count > 0);

    public bool IsComposite => UpperScale > 0;

    /// <summary>A size that some wave is certain to exceed.</summary>
    public double CertainSize
    {
        get
        {
            // Where count · P is Certain, or a little less, since z^(1/shape) ≥ 1 + ln z/shape.
            float z = LogFromBelow((float)Count * (1 / IShortTermDistribution.Certain));
            return z > 1 ? AtMostUpperPiece(Scale * (1 + (LogFromBelow(z) / Shape)), z) : 0;
        }
    }

    /// <summary>The size at which the hazard has become negligible.</summary>
    public double NegligibleSize =>
        AtMostUpperPiece(Scale * MathF.Exp(0.693147181f * NegligibleExponent / (float)Shape), float.Exp2(NegligibleExponent));

    /// <summary>The size that one wave exceeds on average.</summary>
    public double MostProbableMaximum
    {
        get
        {
            float z = MathF.Log(1 + (float)Count);
            return AtMostUpperPiece(Scale * MathF.Pow(z, 1 / (float)Shape), z);
        }
    }

    /// <summary>−ln(1 − p), accurate for small p.</summary>
    public static double HazardOfProbability(double p) => p < 1e-4 ? p * (1 + (p * (0.5 + (p / 3)))) : -Math.Log(1 - Math.Min(p, 1));

    /// <summary>The chance that one wave exceeds a size.</summary>
    public double Exceedance(double size)
    {
        if (size <= 0)
        {
            return 1;
        }

        double z = Math.Pow(size / Scale, Shape);
        return Math.Exp(-(IsComposite ? Math.Max(z, Math.Pow(size / UpperScale, CompositeWeibull.UpperShape)) : z));
    }

    /// <summary>The sea state's hazard, where each wave exceeds a level with some probability.</summary>
    public double HazardOf(double exceedance) => Math.Min(Count * HazardOfProbability(exceedance), IShortTermDistribution.Certain);

    /// <summary>The size that the largest wave exceeds with some probability.</summary>
    public double Largest(double exceedanceProbability)
    {
        double h = HazardOfProbability(exceedanceProbability) / Count;
        double each = h < 1e-4 ? h * (1 - (h * (0.5 - (h / 6)))) : 1 - Math.Exp(-h);
        double z = -Math.Log(each);
        return AtMostUpperPiece(Scale * Math.Pow(z, 1 / Shape), z);
    }

    /// <summary>The exponent for <see cref="Exceedances"/> of a composite distribution, from that of its lower piece.</summary>
    public Vector<float> CompositeExponent(Vector<float> lower)
    {
        float shift = MathF.Log2((float)(Scale / UpperScale));
        Vector<float> upper = ((lower * (float)(1 / Shape)) + new Vector<float>(shift)) * (float)CompositeWeibull.UpperShape;
        return Vector.MaxNative(lower, upper);
    }

    /// <summary><see cref="Exceedance"/> in single precision, from shape · log₂(size/scale).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Exceedances(Vector<float> exponent)
    {
        // The limits keep every intermediate value clear of the slow subnormal numbers.
        Vector<float> z = SingleMath.Exp2(Vector.ClampNative(exponent, new(-30), new(5.5f)));
        return SingleMath.Exp2(z * -SingleMath.Log2OfE);
    }

    /// <summary><see cref="HazardOf"/> in single precision.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> HazardsOf(Vector<float> exceedance, float count)
    {
        // The series is good to 2e-5 up to 0.15, and with 200 waves or more anything beyond that is certain.
        Vector<float> each = Vector.MultiplyAddEstimate(exceedance, new(1f / 5), new Vector<float>(1f / 4));
        each = Vector.MultiplyAddEstimate(each, exceedance, new(1f / 3));
        each = Vector.MultiplyAddEstimate(each, exceedance, new(1f / 2));
        each = Vector.MultiplyAddEstimate(each, exceedance, Vector<float>.One) * exceedance;
        if (count < 200)
        {
            Vector<float> exact = SingleMath.Log2(Vector.MaxNative(Vector<float>.One - exceedance, new(1e-30f))) * -0.693147181f;
            each = Vector.ConditionalSelect(Vector.LessThan(exceedance, new(0.15f)), each, exact);
        }

        return Vector.MinNative(each * count, new(IShortTermDistribution.Certain));
    }

    /// <summary>ln x, too low by up to 0.06: a float's bits are the chords of its logarithm.</summary>
    private static float LogFromBelow(float x) => (BitConverter.SingleToInt32Bits(x) - (127 << 23)) * (0.693147f / (1 << 23));

    /// <summary>The size that a wave exceeds with probability exp(−z), from the one that the lower piece gives.</summary>
    private double AtMostUpperPiece(double size, double z) =>
        IsComposite ? Math.Min(size, UpperScale * Math.Pow(z, 1 / CompositeWeibull.UpperShape)) : size;
}
