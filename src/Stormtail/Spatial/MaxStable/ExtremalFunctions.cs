using System.Numerics.Tensors;
using Stormtail.Numerics;
using Stormtail.Spatial.Fitting;
using Stormtail.Spatial.Geometry;

namespace Stormtail.Spatial.MaxStable;

/// <summary>
/// Exact simulation of a max-stable process from the functions that attain its maximum at each site in turn (Dombry,
/// Engelke and Oesting, 2016, algorithm 2). Fixing the first site's value makes it exact conditional simulation.
/// </summary>
internal sealed class ExtremalFunctions : IFieldSimulator
{
    private readonly bool isSchlather;
    private readonly double[][] semivariogram;
    private readonly DenseCholesky gaussian;
    private readonly double[] function;

    public ExtremalFunctions(MaxStableModel model, SiteLayout layout)
    {
        IEnumerable<int> sites = Enumerable.Range(0, layout.Count);
        isSchlather = model.Family == MaxStableFamily.Schlather;
        semivariogram = [.. sites.Select(from => sites.Select(to => model.Semivariogram(layout.PlaneLag(from, to))).ToArray())];
        gaussian = DenseCholesky.Of(layout.Count, (i, j) => (isSchlather ? 1 : semivariogram[0][i] + semivariogram[0][j]) - semivariogram[i][j]);
        function = new double[layout.Count];
    }

    /// <summary>Draws a field with unit Fréchet margins.</summary>
    public double[] Draw(RandomStream random)
    {
        double[] field = new double[function.Length];
        Raise(field, 0, 1 / random.Exponential(), random);
        return field;
    }

    public void Draw(int site, double survival, Span<double> field, RandomStream random)
    {
        foreach (ref double value in field)
        {
            value = MaxStableModel.ToFrechet(value);
        }

        Raise(field, site, MaxStableModel.ToFrechet(survival), random);
        foreach (ref double value in field)
        {
            value = MaxStableModel.SurvivalOf(value);
        }

        field[site] = survival;
    }

    /// <summary>Raises a floor to the process, given its value at one site.</summary>
    private void Raise(Span<double> field, int given, double value, RandomStream random)
    {
        DrawFunction(given, value, random);
        TensorPrimitives.Max(field, function, field);
        field[given] = value;
        for (int site = 0; site < field.Length; site++)
        {
            for (double arrival = random.Exponential(); site != given && 1 / arrival > field[site]; arrival += random.Exponential())
            {
                // A function that tops a site which is already done would have been found there.
                DrawFunction(site, 1 / arrival, random);
                bool isNew = function[given] < value;
                for (int done = 0; done < site && isNew; done++)
                {
                    isNew = function[done] < field[done];
                }

                if (isNew)
                {
                    TensorPrimitives.Max(field, function, field);
                }
            }
        }
    }

    /// <summary>Draws a spectral function given its height at a site.</summary>
    private void DrawFunction(int site, double height, RandomStream random)
    {
        random.FillNormal(function);
        gaussian.Multiply(function);
        double[] apart = semivariogram[site];
        double there = function[site];
        if (isSchlather)
        {
            // A Student process with two degrees of freedom; the field's floor cuts off its negative part.
            double scale = 1 / Math.Sqrt(2 * random.Exponential());
            for (int i = 0; i < function.Length; i++)
            {
                function[i] = height * (1 - apart[i] + (scale * (function[i] - ((1 - apart[i]) * there))));
            }
        }
        else
        {
            TensorPrimitives.Subtract(function, apart, function);
            TensorPrimitives.Add(function, Math.Log(height) - there, function);
            TensorPrimitives.Exp(function, function);
        }
    }
}
