namespace Stormtail.Covariates;

/// <summary>
/// A tensor product of B-splines along any number of axes: none for a constant, one for a covariate's own effect, more
/// for an interaction. The first axis varies slowest among the coefficients.
/// </summary>
internal sealed class SplineTerm
{
    private readonly AxisSplines[] factors;
    private readonly Lazy<Penalty> penalty;
    private readonly Lazy<Penalty[]> axisPenalties, ridgedAxisPenalties;

    public SplineTerm(params AxisSplines[] factors)
    {
        this.factors = factors;
        foreach (AxisSplines factor in factors)
        {
            Size *= factor.Count;
            Nonzeros *= factor.Nonzeros;
        }

        penalty = new(StandardPenalty);
        axisPenalties = new(() => SplitPenalty(hasRidge: false));
        ridgedAxisPenalties = new(() => SplitPenalty(hasRidge: true));
    }

    public IReadOnlyList<AxisSplines> Factors => factors;

    public string Name => factors.Length == 0 ? "level" : string.Join(" × ", factors.Select(factor => factor.Axis.Name));

    public int Size { get; } = 1;

    public int Nonzeros { get; } = 1;

    /// <summary>
    /// The prior precision of coefficients whose standard deviation is 1, whatever the number of knots (Sørbye and
    /// Rue, 2014). Each axis's first harmonic costs the same, and so does the mean, which makes the prior proper.
    /// </summary>
    public Penalty Penalty => penalty.Value;

    /// <summary>Whether it is all that a parameter has of its covariates, with no effect of each beside it.</summary>
    public bool IsWhole { get; init; }

    /// <summary>The part of <see cref="Penalty"/> that lies along each axis, with an even share of the ridge or with none.</summary>
    public IReadOnlyList<Penalty> AxisPenalties(bool hasRidge) => (hasRidge ? ridgedAxisPenalties : axisPenalties).Value;

    /// <summary>The differences along one axis, as the coefficients that each of them combines.</summary>
    public IEnumerable<int[]> DifferencesAlong(int axis)
    {
        AxisSplines splines = factors[axis];
        int stride = 1, length = splines.Stencil.Length;
        foreach (AxisSplines later in factors.AsSpan(axis + 1))
        {
            stride *= later.Count;
        }

        for (int start = 0; start < Size; start++)
        {
            int place = start / stride % splines.Count;
            if (place < splines.Differences)
            {
                int[] coefficients = new int[length];
                for (int i = 0; i < length; i++)
                {
                    coefficients[i] = start + ((((place + i) % splines.Count) - place) * stride);
                }

                yield return coefficients;
            }
        }
    }

    /// <summary>The sum of squared differences, with a weight for each axis, plus a ridge.</summary>
    public Penalty DifferencePenalty(double[] axisWeights, double ridge)
    {
        List<(int[], double[], double)> differences = [];
        for (int axis = 0; axis < factors.Length; axis++)
        {
            foreach (int[] coefficients in DifferencesAlong(axis))
            {
                differences.Add((coefficients, factors[axis].Stencil, axisWeights[axis]));
            }
        }

        return new Penalty(Size, ridge, differences);
    }

    /// <summary>Gives the indices, from <paramref name="start"/> on, and the values of the splines that are nonzero at a point.</summary>
    public void Evaluate(ReadOnlySpan<double> covariates, int start, Span<int> columns, Span<double> weights)
    {
        Span<double> along = stackalloc double[4];
        (columns[0], weights[0]) = (0, 1);
        int filled = 1;
        foreach (AxisSplines factor in factors)
        {
            int first = factor.Evaluate(covariates[factor.Axis.Index], along), nonzeros = factor.Nonzeros;
            for (int i = filled - 1; i >= 0; i--)
            {
                (int column, double weight) = (columns[i] * factor.Count, weights[i]);
                for (int j = 0; j < nonzeros; j++)
                {
                    columns[(i * nonzeros) + j] = column + first + j - (first + j < factor.Count ? 0 : factor.Count);
                    weights[(i * nonzeros) + j] = weight * along[j];
                }
            }

            filled *= nonzeros;
        }

        foreach (ref int column in columns[..filled])
        {
            column += start;
        }
    }

    /// <summary>The weights of each axis's differences and of the ridge in <see cref="Penalty"/>.</summary>
    public (double[] Axes, double Ridge) StandardWeights()
    {
        double[] weights = new double[factors.Length];
        for (int axis = 0; axis < factors.Length; axis++)
        {
            weights[axis] = 1 / factors[axis].Eigenvalue(1);
        }

        // The penalty is diagonal in the Fourier basis, so the mean variance is the mean inverse eigenvalue.
        double variance = 0;
        for (int mode = 0; mode < Size; mode++)
        {
            double eigenvalue = 1;
            for (int axis = 0, rest = mode; axis < factors.Length; rest /= factors[axis++].Count)
            {
                eigenvalue += weights[axis] * factors[axis].Eigenvalue(rest % factors[axis].Count);
            }

            variance += 1 / (eigenvalue * Size);
        }

        foreach (ref double weight in weights.AsSpan())
        {
            weight *= variance;
        }

        return (weights, variance);
    }

    private Penalty StandardPenalty()
    {
        (double[] weights, double ridge) = StandardWeights();
        return DifferencePenalty(weights, ridge);
    }

    private Penalty[] SplitPenalty(bool hasRidge)
    {
        (double[] weights, double ridge) = StandardWeights();
        Penalty Along(int axis) =>
            DifferencePenalty([.. weights.Select((weight, other) => other == axis ? weight : 0)], hasRidge ? ridge / factors.Length : 0);

        return [.. Enumerable.Range(0, factors.Length).Select(Along)];
    }
}
