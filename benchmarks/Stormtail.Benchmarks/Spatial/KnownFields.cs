using MathNet.Numerics;
using Stormtail.Margins;
using Stormtail.Numerics;
using Stormtail.Spatial;
using Stormtail.Spatial.Conditional;
using Stormtail.Spatial.Fitting;
using Stormtail.Spatial.Geometry;
using Stormtail.Spatial.MaxStable;

namespace Stormtail.Benchmarks.Spatial;

/// <summary>Storms from spatial models whose parameters are known, for the benchmarks and the tests.</summary>
internal static class KnownFields
{
    public static SiteLayout Grid(int columns, int rows, double spacingKm) =>
        new([.. Enumerable.Range(0, columns * rows).Select(i => new Site($"s{i + 1}", spacingKm * (i % columns), spacingKm * (i / columns)))], isGeographic: false);

    public static StormEnsemble<FrechetField> From(MaxStableModel model, SiteLayout layout, int storms, RandomStream random)
    {
        ExtremalFunctions simulator = new(model, layout);
        return new([.. Enumerable.Range(0, storms).Select(_ => FrechetField.Of(simulator.Draw(random)))], []);
    }

    /// <summary>
    /// No process has the conditional model as its law at every site. So each conditioning site gets a field of its own,
    /// exactly from the model, but all from the storm's one set of random numbers: pooling counts it many times over.
    /// </summary>
    public static StormEnsemble<Exceedance[]> From(SpatialConditionalModel model, int storms, RandomStream random)
    {
        SiteLayout layout = model.Design.Layout;
        ConditionalSimulator simulator = new(model, layout);
        DenseCholesky sizes = DenseCholesky.Of(layout.Count, (i, j) => Math.Exp(-layout.Distance(i, j) / 800));
        Exceedance[] Storm()
        {
            double[] size = new double[layout.Count], noise = new double[layout.Count];
            random.FillNormal(size);
            random.FillNormal(noise);
            sizes.Multiply(size);
            size = Array.ConvertAll(size, normal => Laplace.FromSurvival(SpecialFunctions.Erfc(normal / Constants.Sqrt2) / 2));
            return [.. model.Design.ConditioningSites.Where(site => size[site] > model.Design.Threshold).Select(site =>
            {
                double[] field = [.. noise];
                simulator.Transform(site, size[site], field);
                return new Exceedance(site, field);
            })];
        }

        return new([.. Enumerable.Range(0, storms).Select(_ => Storm())], []);
    }

    /// <summary>Storms from <see cref="NorthSea"/> with smooth curves, and the truth on the design that a pilot fit to them settles on.</summary>
    public static (StormEnsemble<Exceedance[]> Storms, SpatialConditionalModel Truth) Piloted(ConditionalDesign design, int count, RandomStream random)
    {
        ConditionalDesign smooth = design.HasKnotAtEachLag ? design : design with { KnotsKm = [.. Enumerable.Range(1, 100).Select(knot => 5.0 * knot)] };
        StormEnsemble<Exceedance[]> storms = From(NorthSea(smooth), count, random);
        ConditionalDesign piloted = design.WithPilot(storms.Central, ResidualKind.Auto, Workers.Single);
        return (storms, NorthSea(piloted with { IsAnchored = design.IsAnchored }) with { Design = piloted });
    }

    /// <summary>A model with about the parameters that Shooter et al. (2019) found in the northern North Sea.</summary>
    public static SpatialConditionalModel NorthSea(ConditionalDesign design)
    {
        PoweredDecay decay = new(140, 0.8);
        LagParameters At(double distance) =>
            LagParameters.FromPaper(decay.At(distance), 0.3, 0.3 + (0.4 * (1 - decay.At(distance))), 0.3 + (0.6 * (1 - decay.At(distance))), design.Centre);

        ResidualCorrelation correlation = new(design.IsAnchored, 160, design.IsAnchored ? 1.5 : 1, design.IsAnisotropic ? new(0.4, 0.2) : default);
        if (design.Form == ConditionalForm.Generalised)
        {
            FadingDependence fading = new(decay, Mean: new(260, 1.2), Spread: new(200, 1.1), Beta: new(0.15, 0.15), ExtraShape: new(0.7, 0.4));
            return SpatialConditionalModel.Of(design, fading, correlation);
        }

        return new(design, Array.ConvertAll(design.KnotsKm, At), design.Form == ConditionalForm.Parametric ? decay : null, correlation);
    }
}
