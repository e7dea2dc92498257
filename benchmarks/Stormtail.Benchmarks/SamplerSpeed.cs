using System.Diagnostics;
using System.Globalization;
using Stormtail.Covariates;
using Stormtail.Inference;
using Stormtail.Margins;

namespace Stormtail.Benchmarks;

/// <summary>
/// Effective draws a second, on one core, of a generalised Pareto tail on a plain tensor product with fixed penalties: the model
/// that Stormtail's speed is compared with Stan's on.
/// </summary>
internal sealed class SamplerSpeed : IBenchmark
{
    private const int Chains = 2, WarmUp = 20, Draws = 4000;

    public string Name => "sampler";

    public string Usage => "<storms.csv with direction,season,hs,tp,threshold>: effective draws a second at 16 x 8 and 32 x 24 knots";

    public void Run(string[] arguments)
    {
        double[][] storms =
        [
            .. File.ReadLines(arguments[0]).Skip(1).Select(line => line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray())
                .Where(row => row[2] > row[4]),
        ];

        // The first pass compiles the code, which Stan's time leaves out too.
        Measure(storms, 16, 8);
        Console.WriteLine(Measure(storms, 16, 8));
        Console.WriteLine(Measure(storms, 32, 24));
    }

    private static string Measure(double[][] storms, int directionKnots, int seasonKnots)
    {
        Stopwatch watch = Stopwatch.StartNew();
        AxisSettings splines = new() { Degree = 2, PenaltyOrder = 1 };
        SplineTerm term = new(new(CovariateAxis.Direction(splines), directionKnots), new(CovariateAxis.Season(splines), seasonKnots));
        SplineBasis basis = new([.. term.Factors.Select(factor => factor.Axis)], [term]);
        SplineModel model = new(basis, [new("shape", 0, 1, 1, 1), new("log scale", 0, 1, 1, 1)]);
        CoefficientPrior prior = new([new("shape", 0, term.DifferencePenalty([400, 400], 0), 0, 1, 0), new("log scale", term.Size, term.DifferencePenalty([20, 20], 0), 0, 1, 0)]);
        SplineLikelihood likelihood = new(model, [.. storms.Select(row => basis.Locate(row[0], row[1]))], new ParetoLikelihood([.. storms.Select(row => row[2] - row[4])]));
        PosteriorMode mode = PosteriorMode.Find(likelihood, prior);
        double[][][] draws = new double[Chains][][];
        int accepted = 0;
        for (int index = 0; index < Chains; index++)
        {
            HamiltonianChain chain = new(likelihood, prior, mode.Coefficients, mode.Factor, new(index));
            chain.Steps = PilotChains.TuneSteps(chain);
            chain.WarmUp(WarmUp);
            draws[index] = new double[Draws][];
            for (int draw = 0; draw < Draws; draw++)
            {
                accepted += chain.Move() ? 1 : 0;
                draws[index][draw] = [.. chain.Coefficients];
            }
        }

        double seconds = watch.Elapsed.TotalSeconds;
        Location[] grid = [.. from direction in Enumerable.Range(0, 8) from season in Enumerable.Range(0, 4) select basis.Locate(45 * direction, 15 + (90 * season))];
        double effective = Enumerable.Range(0, 2).Min(parameter =>
        {
            SplineSurface[][] surfaces = Array.ConvertAll(draws, chain => Array.ConvertAll(chain, draw => model.Surface(draw, parameter)));
            return grid.Min(location => ChainDiagnostics.Of(Array.ConvertAll(surfaces, chain => Array.ConvertAll(chain, surface => surface.At(location)))).EffectiveDraws);
        });
        return $"{directionKnots} x {seasonKnots} knots: {effective:0} effective draws in {seconds:0.00} s, {100 * accepted / (Chains * Draws)}% accepted: {effective / seconds:0} a second";
    }
}
