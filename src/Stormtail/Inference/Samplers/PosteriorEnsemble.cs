using Stormtail.Numerics;

namespace Stormtail.Inference;

/// <summary>
/// Draws one set of coefficients for each member of an ensemble, every one with a roughness of its own and, where the
/// data depend on the member's threshold, from a posterior of its own.
/// </summary>
/// <param name="name">The variable and the part of the model, for diagnostics.</param>
/// <param name="members">The size of the ensemble.</param>
/// <param name="likelihoodOf">Makes a member's likelihood, whose model may have its own priors of levels. Several threads call it.</param>
internal sealed class PosteriorEnsemble(string name, int members, Func<int, SplineLikelihood> likelihoodOf)
{
    // Members are fitted in runs that share a roughness chain and start from their neighbour's mode. The number of runs
    // is fixed, since results must not depend on the number of threads.
    private const int Runs = 8, RunInSweeps = 8, SweepsBetweenMembers = 2;
    private const int ConstrainedTries = 4, ConstrainedMoves = 16;
    private const double ModeTolerance = 0.1;

    /// <summary>Each member's threshold probability; null where all members have the same data.</summary>
    public double[]? Thresholds { get; init; }

    /// <summary>
    /// With more than one, a member's chain gives this many draws and the member takes the one whose rank in the first
    /// parameter's mean was dealt to it. Each member is still a posterior draw, but together they cover that parameter's
    /// range evenly (ranked set sampling; McIntyre, 1952), which steadies far return values from seed to seed.
    /// </summary>
    public int RankedDraws { get; init; } = 1;

    /// <summary>Called with each member's likelihood and coefficients while they are at hand, from several threads.</summary>
    public Action<int, SplineLikelihood, double[]>? Drawn { get; init; }

    public (double[][] Coefficients, FitDiagnostics Diagnostics) Draw(RandomStream random, Workers workers)
    {
        try
        {
            return DrawAll(random, workers);
        }
        catch (ArithmeticException error)
        {
            throw new InputException(
                $"The model of {name} cannot be fitted to these data. {error.Message} "
                + "Look for long runs of one value in that variable, or leave it out of 'variables'.",
                error);
        }
    }

    private (double[][] Coefficients, FitDiagnostics Diagnostics) DrawAll(RandomStream random, Workers workers)
    {
        int[] order = [.. Enumerable.Range(0, members)];
        if (Thresholds is not null)
        {
            Array.Sort((double[])Thresholds.Clone(), order);
        }

        SplineLikelihood middle = likelihoodOf(order[members / 2]);
        bool isValidated = middle.Model.Basis.RoughnessPrior == Covariates.RoughnessPrior.CrossValidated;
        CrossValidatedPrior? validated = isValidated ? new(middle, workers.Cancellation) : null;
        (CoefficientPrior prior, PosteriorMode mode) = validated is null
            ? RoughnessChain.Settle(middle, random.Fork("settle"), workers.Cancellation)
            : (validated.Centre, PosteriorMode.Find(middle, validated.Centre));
        Start start = new(prior, mode, new(middle, prior, mode, random.Fork("pilot"), workers), validated);

        double[] ranks = random.Fork("ranks").Strata(members);
        MemberDraw[] draws = new MemberDraw[members];
        int runs = Math.Min(Runs, members);
        int[] MembersOf(int run) => order[(run * members / runs)..((run + 1) * members / runs)];

        workers.For(runs, run => DrawRun(MembersOf(run), start, ranks, draws, random.Fork(run), workers.Cancellation));
        FitDiagnostics diagnostics = Summarise(middle.Model, draws, start.Pilot) with { Validation = validated?.Scores };
        return ([.. draws.Select(draw => draw.Coefficients)], diagnostics);
    }

    /// <summary>
    /// A free draw that the constraint allows is a draw from the constrained posterior. Where those are rare, the chain
    /// is put inside and takes turns of all sizes there, so that it moves however near the wall it is.
    /// </summary>
    private static void Constrain(HamiltonianChain chain, IConstraint constraint, RandomStream random)
    {
        for (int tries = 0; !constraint.Allows(chain.Coefficients); tries++)
        {
            if (tries < ConstrainedTries)
            {
                chain.Move();
                continue;
            }

            double[] inside = (double[])chain.Coefficients.Clone();
            constraint.Repair(inside);
            chain.TryRestart(inside);
            for (int move = 0; move < ConstrainedMoves; move++)
            {
                chain.Move(Math.Exp(random.Uniform(-2.5, 0)), 1, constraint);
            }

            return;
        }
    }

    private void DrawRun(int[] run, Start start, double[] ranks, MemberDraw[] draws, RandomStream random, CancellationToken cancellation)
    {
        SplineLikelihood likelihood = likelihoodOf(run[run.Length / 2]);
        double[] mode = PosteriorMode.Find(likelihood, start.Prior, start.Mode.Coefficients, ModeTolerance).Coefficients;
        RoughnessChain? roughness = start.Validated is null ? new(likelihood, start.Prior, mode, random) : null;
        roughness?.Sweep(RunInSweeps);
        foreach (int member in run)
        {
            cancellation.ThrowIfCancellationRequested();
            roughness?.Sweep(SweepsBetweenMembers);
            CoefficientPrior prior = roughness?.Prior ?? start.Validated!.Draw(random);
            HamiltonianChain chain;
            if (Thresholds is null && roughness is not null)
            {
                chain = new(likelihood, roughness.Prior, roughness.Centre, roughness.Factor, random, roughness.Draw, mode);
            }
            else
            {
                likelihood = Thresholds is null ? likelihood : likelihoodOf(member);
                prior = prior.WithFixedBlocksOf(likelihood.Model.Prior);
                PosteriorMode own = PosteriorMode.Find(likelihood, prior, roughness?.Centre ?? mode, ModeTolerance, roughness?.Factor);
                chain = new(likelihood, prior, own.Coefficients, own.Factor, random);
            }

            chain.Steps = start.Pilot.Steps;
            chain.WarmUp(start.Pilot.WarmUpMoves);
            double[] coefficients = Choose(chain, likelihood, ranks[member], random);
            draws[member] = new(coefficients, prior.Roughness, (double)chain.Accepted / chain.Proposed);
            Drawn?.Invoke(member, likelihood, coefficients);
        }
    }

    private double[] Choose(HamiltonianChain chain, SplineLikelihood likelihood, double rank, RandomStream random)
    {
        double[][] candidates = new double[RankedDraws][];
        double[] keys = new double[RankedDraws];
        for (int draw = 0; draw < RankedDraws; draw++)
        {
            chain.Move();
            if (likelihood.Constraint is { } constraint)
            {
                Constrain(chain, constraint, random);
            }

            candidates[draw] = (double[])chain.Coefficients.Clone();
            keys[draw] = RankedDraws > 1 ? likelihood.MeanPredictor(candidates[draw], 0) : 0;
        }

        Array.Sort(keys, candidates);
        return candidates[(int)(rank * RankedDraws)];
    }

    private FitDiagnostics Summarise(SplineModel model, MemberDraw[] draws, PilotChains pilot)
    {
        return new(
            name,
            pilot.RHat,
            pilot.EffectiveDraws,
            draws.Average(draw => draw.Acceptance),
            [.. model.Parameters.Select((parameter, index) => new ParameterTrace(parameter.Name, pilot.ChainsOf(index)))],
            [
                .. model.Prior.Blocks.Where(block => !block.IsFixed).Select((block, index) =>
                    new RoughnessDraws(block.Name, block.ExpectedDeviation, [.. draws.Select(draw => draw.Roughness[index])])),
            ]);
    }

    private sealed record Start(CoefficientPrior Prior, PosteriorMode Mode, PilotChains Pilot, CrossValidatedPrior? Validated);

    private sealed record MemberDraw(double[] Coefficients, double[] Roughness, double Acceptance);
}
