using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Stormtail.Numerics;
using Stormtail.Records;

namespace Stormtail.Preparation;

/// <summary>
/// The value of f·cos(V + u) and f·sin(V + u) for some constituents at any time. From one time to the next each is turned by a
/// multiplication, so a regular record costs few sines. It holds scratch space, for one thread.
/// </summary>
internal sealed class HarmonicBasis
{
    // Nodal corrections are held for this long. The fastest, that of M1, moves half a degree in half that time.
    private const long NodalSeconds = 4 * RecordCalendar.SecondsPerDay;

    private static readonly Modulation[] Modulations = Enum.GetValues<Modulation>();

    private readonly Constituent[] constituents;
    private readonly double[] radiansPerSecond, arguments, values, phases, turns;
    private readonly int width;
    private long nodalPeriod = long.MinValue, time, turnSeconds;

    public HarmonicBasis(IReadOnlyList<Constituent> constituents)
    {
        this.constituents = [.. constituents];
        radiansPerSecond = Kernels.Pad([.. constituents.Select(one => double.DegreesToRadians(one.Speed) / 3600)], 0);
        width = radiansPerSecond.Length;
        (arguments, values, phases, turns) = (new double[width], new double[2 * width], new double[2 * width], new double[2 * width]);
        turns.AsSpan(0, width).Fill(1);
    }

    /// <summary>The length of a row. Cosines come first, then sines, each padded with zeros to a whole number of vectors.</summary>
    public int Length => values.Length;

    /// <summary>The place in a row of a constituent's sine. That of its cosine is its own index.</summary>
    public int SineOf(int constituent) => width + constituent;

    /// <summary>The row at a time in UTC, in seconds of the standard calendar. It holds until the next call.</summary>
    public ReadOnlySpan<double> At(long seconds)
    {
        long period = (long)Math.Floor((double)seconds / NodalSeconds);
        if (period != nodalPeriod)
        {
            Start(period, seconds);
        }
        else
        {
            Turn(seconds - time);
        }

        time = seconds;
        return values;
    }

    private void Start(long period, long seconds)
    {
        nodalPeriod = period;
        LunarOrbit orbit = new((period * NodalSeconds) + (NodalSeconds / 2));
        Complex[] corrections = Array.ConvertAll(Modulations, orbit.Correction);
        AstronomicalAngles angles = AstronomicalAngles.At(seconds);
        for (int index = 0; index < constituents.Length; index++)
        {
            Complex correction = constituents[index].Correction(corrections);
            (values[index], values[width + index]) = (correction.Real, correction.Imaginary);
            arguments[index] = double.DegreesToRadians(Circular.Wrap(constituents[index].Argument(angles)));
        }

        FillTurns(phases, arguments, 1);
        Multiply(phases);
    }

    private void Turn(long seconds)
    {
        if (seconds != turnSeconds)
        {
            FillTurns(turns, radiansPerSecond, seconds);
            turnSeconds = seconds;
        }

        Multiply(turns);
    }

    /// <summary>Sets a row to the cosines and sines of a multiple of some angles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillTurns(double[] row, double[] radians, double multiple)
    {
        for (int index = 0; index < width; index += Vector<double>.Count)
        {
            (Vector<double> sines, Vector<double> cosines) = Vector.SinCos(new Vector<double>(radians, index) * multiple);
            cosines.CopyTo(row, index);
            sines.CopyTo(row, width + index);
        }
    }

    /// <summary>Multiplies the values by another row, as complex numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multiply(double[] row)
    {
        Span<Vector<double>> cosine = Vectors(values, 0), sine = Vectors(values, width);
        Span<Vector<double>> turnCosine = Vectors(row, 0), turnSine = Vectors(row, width);
        for (int i = 0; i < cosine.Length; i++)
        {
            (cosine[i], sine[i]) =
                ((cosine[i] * turnCosine[i]) - (sine[i] * turnSine[i]), (sine[i] * turnCosine[i]) + (cosine[i] * turnSine[i]));
        }
    }

    /// <summary>The cosines or the sines of a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Vector<double>> Vectors(double[] row, int start) => MemoryMarshal.Cast<double, Vector<double>>(row.AsSpan(start, width));
}
