using Stormtail.Margins;
using Stormtail.Numerics;
using Stormtail.Spatial.Fitting;
using Stormtail.Spatial.Geometry;

namespace Stormtail.Spatial.Conditional;

/// <summary>Draws fields from a spatial conditional extremes model.</summary>
internal sealed class ConditionalSimulator : IFieldSimulator
{
    private readonly SpatialConditionalModel model;
    private readonly SiteLayout layout;
    private readonly double[] correlations;
    private readonly DenseCholesky process;
    private readonly (LagParameters Lag, (double Pull, double Scale) Anchoring)[]?[] views;

    public ConditionalSimulator(SpatialConditionalModel model, SiteLayout layout)
    {
        (this.model, this.layout, correlations) = (model, layout, new double[layout.Pairs.Length]);
        model.Correlation.Tabulate(layout, correlations);
        process = DenseCholesky.Of(layout.Count, (i, j) => ResidualCorrelation.Between(correlations, i, j));
        views = new (LagParameters, (double, double))[layout.Count][];
    }

    public void Draw(int site, double survival, Span<double> field, RandomStream random)
    {
        random.FillNormal(field);
        Transform(site, Laplace.FromSurvival(survival), field);
        foreach (ref double value in field)
        {
            value = Laplace.Survival(value);
        }

        field[site] = survival;
    }

    /// <summary>
    /// Turns independent normals into a field on the Laplace scale, given x at a site. Below the threshold, where the
    /// model says nothing, it is the field at the threshold lowered along the slopes α.
    /// </summary>
    public void Transform(int site, double x, Span<double> field)
    {
        var view = views[site] ??= [.. Enumerable.Range(0, layout.Count)
            .Select(other => (model.At(model.Design.Lag(site, other)), model.Correlation.Anchoring(correlations, site, other)))];
        process.Multiply(field);
        double anchor = field[site], modelled = Math.Max(x, model.Design.Threshold);
        for (int other = 0; other < field.Length; other++)
        {
            (LagParameters lag, (double pull, double scale)) = view[other];
            (double mean, double deviation) = lag.Given(modelled, model.Design.Centre);
            double residual = lag.Residual.FromScore(scale * (field[other] - (pull * anchor)));
            field[other] = mean + (lag.Alpha * (x - modelled)) + (deviation * residual);
        }

        field[site] = x;
    }
}
