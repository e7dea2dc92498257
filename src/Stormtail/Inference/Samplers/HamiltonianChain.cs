using System.Numerics;
using System.Runtime.CompilerServices;
using Stormtail.Numerics;

namespace Stormtail.Inference;

/// <summary>
/// Split Hamiltonian Monte Carlo (Shahbaba et al., 2014) in the coordinates that whiten a Gaussian approximation. The
/// Gaussian part is an exact rotation, the remainder gives kicks, and a Metropolis test keeps the posterior exact.
/// </summary>
internal sealed class HamiltonianChain
{
    public const int UsualSteps = 3, MostSteps = 48;

    private readonly SplineLikelihood likelihood;
    private readonly CoefficientPrior prior;
    private readonly double[] centre, momentum;
    private readonly ProfileMatrix factor;
    private readonly RandomStream random;
    private State current, proposal;

    /// <summary>Starts a chain at a point, or else at the centre of the approximation.</summary>
    /// <param name="likelihood">The data.</param>
    /// <param name="prior">The prior, at fixed roughness.</param>
    /// <param name="centre">The mean of the Gaussian approximation.</param>
    /// <param name="factor">Its factored precision.</param>
    /// <param name="random">The chain's random numbers.</param>
    /// <param name="starts">Points to try in turn, of which the first inside the support is taken.</param>
    public HamiltonianChain(
        SplineLikelihood likelihood,
        CoefficientPrior prior,
        double[] centre,
        ProfileMatrix factor,
        RandomStream random,
        params double[][] starts)
    {
        (this.likelihood, this.prior, this.centre, this.factor, this.random) = (likelihood, prior, centre, factor, random);
        (momentum, current, proposal) = (new double[centre.Length], new State(centre.Length), new State(centre.Length));
        if (!Array.Exists(starts, start => TryRestart(start)))
        {
            Evaluate(current);
        }
    }

    /// <summary>The current coefficients. The array is reused by later moves.</summary>
    public double[] Coefficients => current.Coefficients;

    public double LogPosterior => current.LogPosterior;

    /// <summary>The number of kicks in a move.</summary>
    public int Steps { get; set; } = UsualSteps;

    public int Proposed { get; private set; }

    public int Accepted { get; private set; }

    /// <summary>Puts the chain at a point, unless that lies outside the support.</summary>
    public bool TryRestart(ReadOnlySpan<double> coefficients)
    {
        for (int i = 0; i < centre.Length; i++)
        {
            proposal.Position[i] = coefficients[i] - centre[i];
        }

        factor.MultiplyTransposedFactor(proposal.Position);
        if (!Evaluate(proposal))
        {
            return false;
        }

        (current, proposal) = (proposal, current);
        return true;
    }

    /// <summary>
    /// Moves until the chain has forgotten its start, with more steps while moves keep failing. These moves are not
    /// counted in <see cref="Proposed"/>.
    /// </summary>
    public void WarmUp(int moves)
    {
        for (int done = 0, failures = 0; done < moves && failures < 24;)
        {
            if (Move())
            {
                (done, failures) = (done + 1, 0);
            }
            else if (++failures % 3 == 0)
            {
                Steps = Math.Min(MostSteps, 2 * Steps);
            }
        }

        (Proposed, Accepted) = (0, 0);
    }

    /// <summary>Tries a jittered quarter turn, which for a Gaussian posterior gives an independent draw.</summary>
    public bool Move() => Move(random.Uniform(0.8, 1.2) * Math.PI / 2, Steps, null);

    /// <summary>Tries a turn through an angle, and refuses one that ends outside a constraint.</summary>
    public bool Move(double angle, int steps, IConstraint? constraint)
    {
        Proposed++;
        random.FillNormal(momentum);
        double energy = (0.5 * Kernels.Dot(momentum, momentum)) - current.LogPosterior, step = angle / steps;
        (double sin, double cos) = Math.SinCos(step);
        State from = current;
        for (int i = 0; i < steps; i++, from = proposal)
        {
            Kernels.AddScaled<double>(momentum, i == 0 ? step / 2 : step, from.Force);
            Rotate(from.Position, proposal.Position, sin, cos);
            if (!Evaluate(proposal))
            {
                return false;
            }
        }

        Kernels.AddScaled<double>(momentum, step / 2, proposal.Force);
        double rise = (0.5 * Kernels.Dot(momentum, momentum)) - proposal.LogPosterior - energy;
        if (!(rise < random.Exponential()) || constraint?.Allows(proposal.Coefficients) == false)
        {
            return false;
        }

        (current, proposal) = (proposal, current);
        Accepted++;
        return true;
    }

    /// <summary>Turns a position and the momentum together, which is how a standard normal distribution moves them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rotate(double[] from, double[] to, double sin, double cos)
    {
        int j = 0;
        for (; j + Vector<double>.Count <= momentum.Length; j += Vector<double>.Count)
        {
            Vector<double> position = new(from, j), speed = new(momentum, j);
            ((cos * position) + (sin * speed)).CopyTo(to, j);
            ((cos * speed) - (sin * position)).CopyTo(momentum, j);
        }

        for (; j < momentum.Length; j++)
        {
            (to[j], momentum[j]) = ((cos * from[j]) + (sin * momentum[j]), (cos * momentum[j]) - (sin * from[j]));
        }
    }

    private bool Evaluate(State state)
    {
        state.Position.CopyTo(state.Coefficients, 0);
        factor.SolveTransposedFactor(state.Coefficients);
        Kernels.AddScaled<double>(state.Coefficients, 1, centre);
        state.LogPosterior = likelihood.Evaluate(state.Coefficients, prior, state.Force);
        if (!double.IsFinite(state.LogPosterior))
        {
            return false;
        }

        factor.SolveFactor(state.Force);
        Kernels.AddScaled<double>(state.Force, 1, state.Position);
        return true;
    }

    private sealed class State(int size)
    {
        /// <summary>The whitened coefficients.</summary>
        public double[] Position { get; } = new double[size];

        public double[] Coefficients { get; } = new double[size];

        /// <summary>The gradient of what the Gaussian part leaves of the log posterior.</summary>
        public double[] Force { get; } = new double[size];

        public double LogPosterior { get; set; }
    }
}
