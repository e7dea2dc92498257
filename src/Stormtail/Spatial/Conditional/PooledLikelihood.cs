using System.Runtime.CompilerServices;
using Stormtail.Spatial.Geometry;

namespace Stormtail.Spatial.Conditional;

/// <summary>
/// The likelihood of the spatial conditional extremes model, pooled over conditioning sites (Shooter et al.,
/// 2019, §4.1). Going outward from the conditioning site, each residual is taken given those of its nearest
/// predecessors that the storm has (Vecchia, 1988). That is exact for exponential correlation on a transect, and copes
/// with any pattern of gaps. Only what a model changes from the one before is worked out again.
/// </summary>
internal sealed class PooledLikelihood
{
    private const int TransectNeighbours = 4, PlaneNeighbours = 6;

    private readonly ConditionalDesign design;
    private readonly List<Displacement> lags = [];
    private readonly List<ResidualColumn> columns = [];
    private readonly List<VecchiaFactor> factors = [];
    private readonly LagParameters[] lagParameters;
    private readonly bool[] lagChanged;
    private readonly double[] correlations;
    private ResidualCorrelation correlation;

    public PooledLikelihood(ConditionalDesign design, Exceedance[][] storms)
    {
        this.design = design;
        IEnumerable<Exceedance> all = storms.SelectMany(storm => storm);
        foreach (IGrouping<int, Exceedance> seen in all.GroupBy(exceedance => exceedance.Site).OrderBy(group => group.Key))
        {
            AddConditioningSite(seen.Key, [.. seen.Select(exceedance => exceedance.Field)]);
        }

        lagParameters = new LagParameters[lags.Count];
        lagChanged = new bool[lags.Count];
        correlations = new double[design.Layout.Pairs.Length];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(SpatialConditionalModel model)
    {
        bool correlationChanged = model.Correlation != correlation;
        if (correlationChanged)
        {
            (correlation = model.Correlation).Tabulate(design.Layout, correlations);
        }

        for (int i = 0; i < lagParameters.Length; i++)
        {
            LagParameters now = model.At(lags[i]);
            (lagChanged[i], lagParameters[i]) = (now != lagParameters[i], now);
        }

        double sum = 0;
        foreach (ResidualColumn column in columns)
        {
            if (lagChanged[column.Lag])
            {
                column.Standardise(lagParameters[column.Lag], design.Centre);
            }

            if (correlationChanged)
            {
                column.Anchoring = correlation.Anchoring(correlations, column.Conditioning, column.Site);
            }

            sum -= column.LogJacobian;
        }

        foreach (VecchiaFactor factor in factors)
        {
            bool changed = correlationChanged;
            foreach (ResidualColumn column in factor.Columns)
            {
                changed |= lagChanged[column.Lag];
            }

            if (correlationChanged)
            {
                factor.Weigh(correlations);
            }

            sum += changed ? factor.Update() : factor.LogDensity;
        }

        return sum;
    }

    private void AddConditioningSite(int conditioning, double[][] fields)
    {
        SiteLayout layout = design.Layout;
        int padding = (VecchiaFactor.Block - (fields.Length % VecchiaFactor.Block)) % VecchiaFactor.Block;
        double[] x = [.. fields.Select(field => field[conditioning]), .. Enumerable.Repeat(design.Centre, padding)];
        double[] logX = Array.ConvertAll(x, value => Math.Log(value / design.Centre));
        List<ResidualColumn> earlier = [];
        IEnumerable<int> others = Enumerable.Range(0, layout.Count).Where(site => site != conditioning);
        foreach (int site in others.OrderBy(site => layout.Distance(conditioning, site)))
        {
            ResidualColumn column = new(conditioning, site, LagIndex(design.Lag(conditioning, site)), x, logX, fields);
            int most = layout.IsTransect ? TransectNeighbours : PlaneNeighbours;
            ResidualColumn[] neighbours = [.. earlier.OrderBy(other => layout.Distance(other.Site, site)).Take(most)];
            SortedDictionary<int, double[]> rowsByPattern = [];
            for (int row = 0; row < fields.Length; row++)
            {
                int pattern = 0;
                for (int k = 0; k < neighbours.Length; k++)
                {
                    pattern |= double.IsNaN(fields[row][neighbours[k].Site]) ? 0 : 1 << k;
                }

                if (!double.IsNaN(fields[row][site]))
                {
                    (rowsByPattern.TryGetValue(pattern, out double[]? mask) ? mask : rowsByPattern[pattern] = new double[x.Length])[row] = 1;
                }
            }

            IEnumerable<ResidualColumn> Seen(int pattern) => neighbours.Where((_, k) => (pattern & (1 << k)) != 0);
            factors.AddRange(rowsByPattern.Select(rows => new VecchiaFactor([.. Seen(rows.Key), column], rows.Value)));
            earlier.Add(column);
        }

        columns.AddRange(earlier);
    }

    private int LagIndex(Displacement lag)
    {
        double tolerance = PairClass.SameDistance / 2 * lag.Length;
        int index = design.HasKnotAtEachLag ? lags.FindIndex(known => Math.Abs(known.Length - lag.Length) < tolerance) : -1;
        if (index < 0)
        {
            lags.Add(lag);
        }

        return index < 0 ? lags.Count - 1 : index;
    }
}
