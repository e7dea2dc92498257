using Stormtail.Covariates;
using Stormtail.Numerics;

namespace Stormtail.Inference;

/// <summary>
/// The layout of a model whose parameters are splines on one basis. The coefficients of each parameter follow one
/// another: its slopes, if it has any, and then its terms.
/// </summary>
internal sealed class SplineModel
{
    // Any deviation would do: the level takes up whatever this holds back.
    private const double AnchorDeviation = 0.1;

    private readonly int[] starts, termCounts, lastColumns;

    /// <param name="basis">The splines.</param>
    /// <param name="parameters">A prior for each of the likelihood's predictors.</param>
    /// <param name="isCoupled">Whether the expected curvature has terms between parameters.</param>
    public SplineModel(SplineBasis basis, IReadOnlyList<ParameterPrior> parameters, bool isCoupled = false)
    {
        (Basis, IsCoupled) = (basis, isCoupled);
        Parameters = basis.HasFlatPriors ? [.. parameters.Select(parameter => parameter.Flattened())] : parameters;
        starts = new int[parameters.Count + 1];
        termCounts = new int[parameters.Count];
        List<PriorBlock> blocks = [];
        List<int> last = [];
        for (int index = 0; index < parameters.Count; index++)
        {
            ParameterPrior parameter = Parameters[index];
            SplineTerm[] terms = [.. basis.Terms.TakeWhile(term => term.Factors.Count == 0 || ExpectedDeviation(parameter, term) > 0)];
            termCounts[index] = terms.Length;
            starts[index + 1] = starts[index] + parameter.Slopes.Count + basis.SizeOf(terms.Length);
            int end = starts[index + 1] - 1;
            foreach ((double mean, double deviation) in parameter.Slopes)
            {
                blocks.Add(new($"{parameter.Name}: slope", last.Count, Penalty.Unit, mean, deviation, 0));
                last.Add(end);
            }

            foreach (SplineTerm term in terms)
            {
                blocks.AddRange(BlocksOf(parameter, term, last.Count));
                AddProfile(last, term, isLast: term == terms[^1], end);
            }
        }

        lastColumns = [.. last];
        if (isCoupled)
        {
            lastColumns.AsSpan(0, starts[^2]).Fill(Size - 1);
        }

        Prior = new([.. blocks]);
    }

    public SplineBasis Basis { get; }

    public IReadOnlyList<ParameterPrior> Parameters { get; }

    public bool IsCoupled { get; }

    /// <summary>The number of coefficients.</summary>
    public int Size => starts[^1];

    /// <summary>The prior with each roughness at its prior mean.</summary>
    public CoefficientPrior Prior { get; }

    /// <summary>Where a parameter's coefficients begin.</summary>
    public int StartOf(int parameter) => starts[parameter];

    /// <summary>Where a parameter's spline coefficients lie.</summary>
    public Range SplineOf(int parameter) => (starts[parameter + 1] - Basis.SizeOf(termCounts[parameter]))..starts[parameter + 1];

    public SplineSurface Surface(double[] coefficients, int parameter) => Basis.Surface(coefficients[SplineOf(parameter)]);

    /// <summary>A zero matrix with room for the curvature.</summary>
    public ProfileMatrix NewMatrix() => new(lastColumns);

    /// <summary>The splines that any parameter uses, at some locations.</summary>
    public SplineRows RowsAt(Location[] locations) => new(Basis, termCounts.Max(), locations);

    /// <summary>Each parameter's design matrix.</summary>
    public Design[] Designs(SplineRows rows, ReadOnlySpan<double> slopeValues)
    {
        Design[] designs = new Design[Parameters.Count];
        for (int parameter = 0; parameter < designs.Length; parameter++)
        {
            ReadOnlySpan<double> values = slopeValues[..(rows.Locations.Length * Parameters[parameter].Slopes.Count)];
            designs[parameter] = new(rows, new(SplineOf(parameter).Start.Value, termCounts[parameter]), values);
        }

        return designs;
    }

    private static double ExpectedDeviation(ParameterPrior parameter, SplineTerm term) => term.Factors.Count > 1 && !term.IsWhole
        ? parameter.InteractionDeviation
        : term.Factors.Max(factor => EffectDeviation(parameter, factor.Axis));

    private static double EffectDeviation(ParameterPrior parameter, CovariateAxis axis) =>
        (axis.Index == Location.SeasonIndex ? parameter.SeasonDeviation : null) ?? parameter.EffectDeviation;

    /// <summary>
    /// A term meets every later term. Within the last one, a slab of coefficients across the first axis meets only the
    /// next few slabs, except that the first slabs of a ring also meet the last.
    /// </summary>
    private static void AddProfile(List<int> last, SplineTerm term, bool isLast, int end)
    {
        int start = last.Count;
        for (int i = 0; i < term.Size; i++)
        {
            if (!isLast || term.Factors.Count == 0)
            {
                last.Add(end);
                continue;
            }

            AxisSplines first = term.Factors[0];
            int slab = term.Size / first.Count, reach = Math.Max(first.Axis.Splines.Degree, first.Axis.Splines.PenaltyOrder);
            last.Add(first.Axis.IsPeriodic && i / slab < reach ? end : Math.Min(end, start + (((i / slab) + reach + 1) * slab) - 1));
        }
    }

    private IEnumerable<PriorBlock> BlocksOf(ParameterPrior parameter, SplineTerm term, int start)
    {
        string name = $"{parameter.Name}: {term.Name}";
        if (term.Factors.Count == 0)
        {
            return [new(name, start, Penalty.Unit, parameter.Level, parameter.LevelDeviation, 0)];
        }

        if (term.IsWhole && Basis.RoughnessPrior == RoughnessPrior.CrossValidated && !parameter.IsRoughnessFixed)
        {
            return AlongEachAxis(parameter, term, start);
        }

        LocalRoughness? local = parameter.IsRoughnessFixed ? null : LocalRoughness.Of(Basis, term);
        double expected = ExpectedDeviation(parameter, term) * (local is null ? 1 : LocalRoughness.DeviationRatio);
        int[] covariates = [.. term.Factors.Select(factor => factor.Axis.Index)];
        bool isFixed = parameter.IsRoughnessFixed;
        return [new(name, start, term.Penalty, 0, expected, isFixed ? 0 : expected) { Local = local, Covariates = covariates }];
    }

    /// <summary>
    /// A roughness for each axis of one tensor product, with precision Kθ/σθ² + Kφ/σφ² (Hansen et al., 2020, §3.1). Only
    /// cross-validation can choose these, as the blocks overlap and neither has a density of its own.
    /// </summary>
    /// <remarks>
    /// Differences leave the term's mean free, and the level already stands for that. Flat priors have no ridge to hold it, so one
    /// coefficient is anchored, which leaves the distribution of every difference as it is.
    /// </remarks>
    private IEnumerable<PriorBlock> AlongEachAxis(ParameterPrior parameter, SplineTerm term, int start)
    {
        foreach ((AxisSplines factor, Penalty penalty) in term.Factors.Zip(term.AxisPenalties(hasRidge: !Basis.HasFlatPriors)))
        {
            double expected = EffectDeviation(parameter, factor.Axis);
            string name = $"{parameter.Name}: {factor.Axis.Name}";
            yield return new(name, start, penalty, 0, expected, expected) { Covariates = [factor.Axis.Index] };
        }

        if (Basis.HasFlatPriors)
        {
            yield return new($"{parameter.Name}: anchor", start, Penalty.Unit, 0, AnchorDeviation, 0);
        }
    }
}
