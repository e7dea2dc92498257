using System.Runtime.Intrinsics;

namespace Stormtail.Covariates;

/// <summary>
/// Tensor-product P-splines, split into a level, each covariate's own effect and their interactions, so that each part
/// has a roughness of its own. Simpler terms come first, and a parameter may use only the first few.
/// </summary>
internal sealed class SplineBasis
{
    private readonly SplineTerm[] terms;
    private readonly int[] starts, nonzeroStarts, runStarts, successors, predecessors;
    private readonly (int Start, int Length)[] runs;
    private readonly double[] stated;

    public SplineBasis(IReadOnlyList<CovariateAxis> axes, IEnumerable<SplineTerm> terms)
    {
        Axes = axes;
        stated = [.. axes.Where(axis => axis.Index >= Location.FurtherIndex).Select(axis => axis.Stated)];
        this.terms = [.. terms];
        starts = new int[this.terms.Length + 1];
        nonzeroStarts = new int[this.terms.Length + 1];
        for (int term = 0; term < this.terms.Length; term++)
        {
            starts[term + 1] = starts[term] + this.terms[term].Size;
            nonzeroStarts[term + 1] = nonzeroStarts[term] + this.terms[term].Nonzeros;
        }

        successors = [.. Enumerable.Range(0, starts[^1])];
        runStarts = new int[this.terms.Length + 1];
        List<(int, int)> groups = [];
        for (int term = 0; term < this.terms.Length; term++)
        {
            if (this.terms[term].Factors is [.., AxisSplines last])
            {
                for (int i = 0; i < this.terms[term].Size; i++)
                {
                    successors[starts[term] + i] += (i + 1) % last.Count == 0 ? 1 - last.Count : 1;
                }

                for (int start = nonzeroStarts[term]; start < nonzeroStarts[term + 1]; start += last.Nonzeros)
                {
                    groups.Add((start, last.Nonzeros));
                }
            }

            runStarts[term + 1] = groups.Count;
        }

        runs = [.. groups];
        predecessors = new int[successors.Length];
        for (int spline = 0; spline < successors.Length; spline++)
        {
            predecessors[successors[spline]] = spline;
        }
    }

    public IReadOnlyList<CovariateAxis> Axes { get; }

    public IReadOnlyList<SplineTerm> Terms => terms;

    /// <summary>What a pooled neighbour's storm counts for in every likelihood, where one of the site's own counts for 1.</summary>
    public double NeighbourWeight { get; init; } = 1;

    /// <summary>How models on this basis are fitted. It does not change what the splines are.</summary>
    public CovariateBasis Kind { get; init; }

    /// <summary>How posterior draws on this basis get their terms' roughness.</summary>
    public RoughnessPrior RoughnessPrior { get; init; }

    /// <summary>Whether a parameter that can do without its prior has a flat one.</summary>
    public bool HasFlatPriors { get; init; }

    /// <summary>
    /// The level, each axis alone, direction with season, each column of the record with each of those two, and the
    /// spatio-directional-seasonal product of Raghupathi et al. (2016) where there is a position. With
    /// <see cref="CovariateSettings.TensorProduct"/>, one term stands for direction, season and the two together.
    /// </summary>
    public static SplineBasis Of(IReadOnlyList<CovariateAxis> axes, CovariateSettings? settings = null, double neighbourWeight = 1)
    {
        static AxisSplines Alone(CovariateAxis axis) => new(axis, axis.Splines.Knots);
        static AxisSplines Crossed(CovariateAxis axis) => new(axis, axis.Splines.InteractionKnots);
        static SplineTerm Product(params IEnumerable<CovariateAxis> factors) => new([.. factors.Select(Crossed)]);

        settings ??= new();
        CovariateAxis[] circles = [.. axes.Where(axis => axis.Index < Location.FurtherIndex)];
        CovariateAxis[] position = [.. axes.Where(axis => axis.IsPosition)];
        IEnumerable<CovariateAxis> columns = axes.Except(circles).Except(position);
        List<SplineTerm> effects = [.. axes.Select(axis => new SplineTerm(Alone(axis)))];
        List<SplineTerm> interactions = [.. from column in columns from circle in circles select Product(circle, column)];
        if (settings.TensorProduct && circles.Length > 0)
        {
            effects.RemoveAll(term => circles.Contains(term.Factors[0].Axis));
            effects.Add(new(circles is [CovariateAxis only] ? [Alone(only)] : [.. circles.Select(Crossed)]) { IsWhole = true });
        }
        else if (circles.Length > 1)
        {
            interactions.Add(Product(circles));
        }

        if (position.Length > 0)
        {
            interactions.Add(Product([.. circles, .. position]));
        }

        // In the curvature a term's rows reach over all later terms, and only the last is a band. So the largest goes last.
        return new(axes, [new(), .. effects, .. interactions.OrderBy(term => term.Size)])
        {
            Kind = settings.Basis,
            RoughnessPrior = settings.RoughnessPrior,
            HasFlatPriors = !settings.InformativePriors,
            NeighbourWeight = neighbourWeight,
        };
    }

    /// <summary>What an observation counts for: 1 at the site, and <see cref="NeighbourWeight"/> elsewhere.</summary>
    public double WeightAt(Location location)
    {
        for (int axis = 0; NeighbourWeight < 1 && axis < Axes.Count; axis++)
        {
            if (Axes[axis].IsPosition && location.Covariates[Axes[axis].Index] != Axes[axis].Stated)
            {
                return NeighbourWeight;
            }
        }

        return 1;
    }

    /// <summary>The number of coefficients in the first <paramref name="termCount"/> terms.</summary>
    public int SizeOf(int termCount) => starts[termCount];

    /// <summary>How many of those are nonzero at a point.</summary>
    public int NonzerosOf(int termCount) => nonzeroStarts[termCount];

    /// <summary>How many of a location's <see cref="Location.Runs"/> those make.</summary>
    public int RunsOf(int termCount) => runStarts[termCount];

    /// <summary>For each spline, the one after it in a <see cref="SplineRun"/>.</summary>
    public ReadOnlySpan<int> Successors => successors;

    /// <summary>For each spline, the one before it.</summary>
    public ReadOnlySpan<int> Predecessors => predecessors;

    /// <summary>
    /// Evaluates the basis at a direction, a season and all further covariates, or else at their stated values. The array is kept.
    /// </summary>
    public Location Locate(params double[] covariates)
    {
        covariates = covariates.Length == Location.FurtherIndex && stated.Length > 0 ? [.. covariates, .. stated] : covariates;
        int[] columns = new int[nonzeroStarts[^1]];
        double[] weights = new double[columns.Length];
        for (int term = 0; term < terms.Length; term++)
        {
            terms[term].Evaluate(covariates, starts[term], columns.AsSpan(nonzeroStarts[term]), weights.AsSpan(nonzeroStarts[term]));
        }

        SplineRun[] grouped = new SplineRun[runs.Length];
        for (int run = 0; run < grouped.Length; run++)
        {
            ReadOnlySpan<double> values = weights.AsSpan(runs[run].Start, runs[run].Length);
            grouped[run] = new(
                Vector256.Create(
                    values[0],
                    values.Length > 1 ? values[1] : 0,
                    values.Length > 2 ? values[2] : 0,
                    values.Length > 3 ? values[3] : 0),
                columns[runs[run].Start]);
        }

        return new Location(covariates, columns, weights, grouped);
    }

    /// <summary>The surface with these coefficients for the first terms.</summary>
    public SplineSurface Surface(double[] coefficients)
    {
        int termCount = Array.IndexOf(starts, coefficients.Length);
        return termCount >= 0
            ? new(coefficients, nonzeroStarts[termCount])
            : throw new ArgumentException("The coefficients do not fill a whole number of terms.", nameof(coefficients));
    }
}
