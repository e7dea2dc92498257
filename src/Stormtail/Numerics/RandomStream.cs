using System.Numerics;
using System.Runtime.CompilerServices;

namespace Stormtail.Numerics;

/// <summary>
/// A seeded stream of random numbers (xoshiro256**; Blackman and Vigna, 2021). Each task forks its own stream by name
/// or index, so that results do not depend on which thread runs it.
/// </summary>
internal sealed class RandomStream
{
    private readonly ulong seed;
    private ulong s0, s1, s2, s3;
    private double spareNormal = double.NaN;

    public RandomStream(long seed)
    {
        this.seed = (ulong)seed;
        s0 = Mix(this.seed);
        s1 = Mix(s0);
        s2 = Mix(s1);
        s3 = Mix(s2);
    }

    /// <summary>An independent stream, which depends on this stream's seed but not on what it has drawn.</summary>
    public RandomStream Fork(long index) => new((long)Mix(Mix(seed ^ 0xD1B54A32D192ED03) + (ulong)index));

    /// <inheritdoc cref="Fork(long)"/>
    public RandomStream Fork(string name)
    {
        ulong hash = 0;
        foreach (char letter in name)
        {
            hash = Mix(hash + letter);
        }

        return Fork((long)hash);
    }

    /// <summary>Uniform on the open interval (0, 1).</summary>
    public double Uniform() => ((long)(Next() >> 12) + 0.5) * (1.0 / (1L << 52));

    public double Uniform(double low, double high) => low + ((high - low) * Uniform());

    /// <summary>Uniform on 0 to <paramref name="count"/> − 1.</summary>
    public int Index(int count) => (int)Math.BigMul(Next(), (ulong)count, out _);

    public double Exponential() => -Math.Log(Uniform());

    /// <summary>Standard normal, by the polar method.</summary>
    public double Normal()
    {
        if (!double.IsNaN(spareNormal))
        {
            (double spare, spareNormal) = (spareNormal, double.NaN);
            return spare;
        }

        double u, v, radius;
        do
        {
            u = (2 * Uniform()) - 1;
            v = (2 * Uniform()) - 1;
            radius = (u * u) + (v * v);
        }
        while (radius >= 1);

        double factor = PolarFactor(radius);
        spareNormal = v * factor;
        return u * factor;
    }

    /// <summary>The values that <see cref="Normal"/> would give. All the points are drawn first, with no branch to mispredict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillNormal(Span<double> values)
    {
        if (!double.IsNaN(spareNormal) && !values.IsEmpty)
        {
            values[0] = Normal();
            values = values[1..];
        }

        for (int i = 0; i + 1 < values.Length;)
        {
            double u = values[i] = (2 * Uniform()) - 1, v = values[i + 1] = (2 * Uniform()) - 1;
            i += 2 * ((u * u) + (v * v) < 1 ? 1 : 0);
        }

        for (int i = 0; i + 1 < values.Length; i += 2)
        {
            double factor = PolarFactor((values[i] * values[i]) + (values[i + 1] * values[i + 1]));
            (values[i], values[i + 1]) = (values[i] * factor, values[i + 1] * factor);
        }

        if (values.Length % 2 == 1)
        {
            values[^1] = Normal();
        }
    }

    /// <summary>Gamma with unit scale (Marsaglia and Tsang, 2000).</summary>
    public double Gamma(double shape)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(shape);
        if (shape < 1)
        {
            return Gamma(shape + 1) * Math.Pow(Uniform(), 1 / shape);
        }

        double d = shape - (1.0 / 3), c = 1 / Math.Sqrt(9 * d);
        while (true)
        {
            double z = Normal(), root = 1 + (c * z), v = root * root * root;
            if (v > 0 && Math.Log(Uniform()) < (0.5 * z * z) + d - (d * v) + (d * Math.Log(v)))
            {
                return d * v;
            }
        }
    }

    public double Beta(double a, double b)
    {
        double x = Gamma(a);
        return x / (x + Gamma(b));
    }

    /// <summary>Poisson, by counting exponential gaps: the cost grows with the mean.</summary>
    public int Poisson(double mean)
    {
        int count = 0;
        for (double time = Exponential(); time < mean; time += Exponential())
        {
            count++;
        }

        return count;
    }

    public void Shuffle<T>(Span<T> items)
    {
        for (int i = items.Length - 1; i > 0; i--)
        {
            int j = Index(i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }

    /// <summary>One uniform number in each of <paramref name="count"/> equal strata of (0, 1), in random order.</summary>
    public double[] Strata(int count)
    {
        double[] values = new double[count];
        for (int i = 0; i < count; i++)
        {
            values[i] = (i + Uniform()) / count;
        }

        Shuffle(values.AsSpan());
        return values;
    }

    private static double PolarFactor(double radius) => Math.Sqrt(-2 * Math.Log(radius) / radius);

    private static ulong Mix(ulong z)
    {
        z += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Next()
    {
        ulong result = BitOperations.RotateLeft(s1 * 5, 7) * 9, shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }
}
