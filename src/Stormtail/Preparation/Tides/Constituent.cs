using System.Numerics;

namespace Stormtail.Preparation;

/// <summary>One wave of the tide. With amplitude H and Greenwich phase lag g it is f·H·cos(V + u − g).</summary>
/// <param name="Name">Its usual name, in capitals.</param>
/// <param name="Multiples">How many times each astronomical angle enters its argument V.</param>
/// <param name="Offset">The degrees added to V, which turn a sine or a negative term of the potential into a cosine.</param>
/// <param name="Modulations">What its nodal correction is a product of; none for a solar constituent.</param>
internal sealed record Constituent(string Name, AstronomicalAngles Multiples, double Offset, ModulationPower[] Modulations)
{
    /// <summary>Degrees an hour.</summary>
    public double Speed => Multiples.Dot(AstronomicalAngles.Speeds);

    /// <summary>Whether its period is of weeks or months, where the weather moves the sea more than the moon does.</summary>
    public bool IsLongPeriod => Multiples.HourAngle == 0;

    /// <summary>V, in degrees.</summary>
    public double Argument(AstronomicalAngles angles) => Multiples.Dot(angles) + Offset;

    /// <summary>f·exp(iu). A parent that is subtracted in a compound still multiplies its amplitude.</summary>
    /// <param name="corrections">The correction of each <see cref="Modulation"/>.</param>
    public Complex Correction(ReadOnlySpan<Complex> corrections)
    {
        Complex product = Complex.One;
        foreach ((Modulation modulation, int power) in Modulations)
        {
            Complex factor = power > 0 ? corrections[(int)modulation] : Complex.Conjugate(corrections[(int)modulation]);
            for (int time = 0; time < Math.Abs(power); time++)
            {
                product *= factor;
            }
        }

        return product;
    }

    /// <summary>The compound that shallow water makes of this constituent and so many times another.</summary>
    public Constituent Plus(int times, Constituent parent) => new(
        Name,
        Multiples.Plus(times, parent.Multiples),
        Offset + (times * parent.Offset),
        [.. Modulations, .. parent.Modulations.Select(part => part with { Power = times * part.Power })]);
}

/// <summary>How many times a modulation enters a constituent; negative where its parent is subtracted.</summary>
internal readonly record struct ModulationPower(Modulation Modulation, int Power);
