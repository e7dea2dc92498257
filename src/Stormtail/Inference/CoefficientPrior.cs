using Stormtail.Covariates;
using Stormtail.Numerics;

namespace Stormtail.Inference;

/// <summary>The Gaussian prior of one term's coefficients, with precision K/σ² (Hansen et al., 2020, eq. 20).</summary>
/// <param name="Name">The parameter and the term, for diagnostics.</param>
/// <param name="Start">Where its coefficients begin among the model's.</param>
/// <param name="Penalty">K.</param>
/// <param name="Mean">The prior mean of a single coefficient; 0 for a spline.</param>
/// <param name="Deviation">σ, the roughness.</param>
/// <param name="ExpectedDeviation">The mean of σ's own prior; 0 where σ is fixed.</param>
internal sealed record PriorBlock(string Name, int Start, Penalty Penalty, double Mean, double Deviation, double ExpectedDeviation)
{
    public bool IsFixed => ExpectedDeviation == 0;

    public double Precision => 1 / (Deviation * Deviation);

    /// <summary>The covariates along which it penalises, by their places in a <see cref="Location"/>.</summary>
    public IReadOnlyList<int> Covariates { get; init; } = [];

    /// <summary>The stochastic penalties from which <see cref="Penalty"/> is made; null where roughness is the same everywhere.</summary>
    public LocalRoughness? Local { get; init; }

    /// <summary>The block with its stochastic penalties drawn afresh, given all of a model's coefficients.</summary>
    public PriorBlock WithLocalDraw(double[] coefficients, RandomStream random) =>
        Local?.Draw(coefficients.AsSpan(Start, Penalty.Size), Deviation, random) is { } drawn
            ? this with { Local = drawn, Penalty = drawn.Penalty }
            : this;
}

/// <summary>The prior of all of a model's coefficients, at one choice of roughness.</summary>
internal sealed class CoefficientPrior(PriorBlock[] blocks)
{
    public IReadOnlyList<PriorBlock> Blocks => blocks;

    /// <summary>The roughness of the terms for which it is not fixed.</summary>
    public double[] Roughness => [.. blocks.Where(block => !block.IsFixed).Select(block => block.Deviation)];

    /// <summary>The same prior with another <see cref="Roughness"/>.</summary>
    public CoefficientPrior WithRoughness(IReadOnlyList<double> roughness)
    {
        int next = 0;
        return new([.. blocks.Select(block => block.IsFixed ? block : block with { Deviation = roughness[next++] })]);
    }

    /// <summary>The same roughness, with the priors of levels and slopes that another model of the same layout has.</summary>
    public CoefficientPrior WithFixedBlocksOf(CoefficientPrior other) =>
        new([.. blocks.Select((block, index) => block.IsFixed ? other.Blocks[index] : block)]);

    /// <summary>Returns the log density up to a constant, and adds its gradient.</summary>
    public double Evaluate(ReadOnlySpan<double> coefficients, Span<double> gradient)
    {
        double sum = 0;
        foreach (PriorBlock block in blocks)
        {
            double departure = coefficients[block.Start] - block.Mean;
            ReadOnlySpan<double> departures = block.Penalty.Size == 1 ? new(ref departure) : coefficients[block.Start..];
            sum += block.Precision * block.Penalty.Apply(departures, -block.Precision, gradient[block.Start..]);
        }

        return -0.5 * sum;
    }

    public void AddPrecision(ProfileMatrix matrix)
    {
        foreach (PriorBlock block in blocks)
        {
            block.Penalty.AddTo(matrix, block.Start, block.Precision);
        }
    }
}
