using MathNet.Numerics;

namespace Stormtail.Numerics;

/// <summary>The gamma distribution with unit scale, with ln Γ(α) worked out once for many calls.</summary>
internal readonly struct GammaDistribution(double shape)
{
    private const int MostTerms = 2000;
    private const double Precision = 1e-14;

    private readonly double logGamma = LogGamma(shape);

    public double Shape { get; } = shape;

    /// <summary>ln Γ(α), by Stirling's series after a shift that makes it exact to 1e-13.</summary>
    public static double LogGamma(double value)
    {
        double product = 1;
        for (; value < 10; value++)
        {
            product *= value;
        }

        double r = 1 / (value * value);
        double series = ((1.0 / 12) + (r * ((-1.0 / 360) + (r * ((1.0 / 1260) + (r * ((-1.0 / 1680) + (r / 1188)))))))) / value;
        return ((value - 0.5) * Math.Log(value)) - value + Constants.LogSqrt2Pi + series - (product == 1 ? 0 : Math.Log(product));
    }

    /// <summary>The second derivative of ln Γ.</summary>
    public static double Trigamma(double value)
    {
        double sum = 0;
        for (; value < 6; value++)
        {
            sum += 1 / (value * value);
        }

        double r = 1 / (value * value);
        return sum + (r / 2) + ((1 + (r * ((1.0 / 6) + (r * ((-1.0 / 30) + (r * ((1.0 / 42) - (r / 30)))))))) / value);
    }

    /// <summary>x times the density at x.</summary>
    public double ScaledDensity(double x) => Math.Exp((Shape * Math.Log(x)) - x - logGamma);

    public double Cdf(double x) => x <= 0 ? 0 : Cdf(x, ScaledDensity(x));

    /// <summary>The quantile, by Halley's method from the Wilson–Hilferty approximation.</summary>
    public double Quantile(double probability)
    {
        // The normal quantile to three digits (Abramowitz and Stegun, 26.2.22) is start enough.
        double t = Math.Sqrt(-2 * Math.Log(Math.Min(probability, 1 - probability)));
        double z = Math.CopySign(t - ((2.30753 + (0.27061 * t)) / (1 + (t * (0.99229 + (0.04481 * t))))), probability - 0.5);
        double root = 1 - (1 / (9 * Shape)) + (z / (3 * Math.Sqrt(Shape)));
        double x = Shape * root * root * root;
        if (root < 0.5)
        {
            x = Math.Max(x, Math.Exp((Math.Log(probability * Shape) + logGamma) / Shape));
        }

        for (int iteration = 0; iteration < 60; iteration++)
        {
            double scaled = ScaledDensity(x), step = (Cdf(x, scaled) - probability) / scaled;
            step /= 1 - (0.5 * Math.Clamp(step * (Shape - 1 - x), -1, 1));
            x *= 1 - Math.Clamp(step, -2, 0.8);

            // Convergence is cubic, so the error left after a step this small is about 1e-12.
            if (step * step * (1 + Shape) < 1e-8)
            {
                break;
            }
        }

        return x;
    }

    private double Cdf(double x, double scaledDensity)
    {
        if (x < Shape + 4 + (2 * Math.Sqrt(Shape)))
        {
            double term = 1 / Shape, sum = term;
            for (int n = 1; n < MostTerms && term > Precision * sum; n += 2)
            {
                // Two terms for one division.
                double next = Shape + n + 1, both = x / ((Shape + n) * next);
                sum += term * both * (next + x);
                term *= both * x;
            }

            return sum * scaledDensity;
        }

        // Legendre's continued fraction for the upper tail, by Lentz's method.
        double b = x + 1 - Shape, c = double.MaxValue, d = 1 / b, fraction = d;
        for (int n = 1; n < MostTerms; n++)
        {
            double a = n * (Shape - n);
            b += 2;
            d = 1 / (b + (a * d));
            c = b + (a / c);
            fraction *= c * d;
            if (Math.Abs((c * d) - 1) < Precision)
            {
                break;
            }
        }

        return 1 - (fraction * scaledDensity);
    }
}
