namespace Stormtail.Spatial.Fitting;

/// <summary>
/// A model's pooled or pairwise likelihood on one sample of storms, and its prior, in coordinates whose only
/// constraints are bounds. Both are defined a little beyond the bounds too. An instance serves one thread.
/// </summary>
internal abstract class PseudoPosterior
{
    public abstract (double Lower, double Upper)[] Bounds { get; }

    /// <summary>The coordinates that a chain moves together.</summary>
    public virtual int[][] Groups => [[.. Enumerable.Range(0, Bounds.Length)]];

    /// <summary>Rough estimates, from which to search for the mode.</summary>
    public abstract IEnumerable<double[]> Starts();

    public abstract IDependenceModel ModelAt(double[] point);

    /// <summary>The log-likelihood of a model of this kind, which may have been fitted to another sample.</summary>
    public abstract double LogLikelihood(IDependenceModel model);

    public double LogLikelihood(double[] point) => LogLikelihood(ModelAt(point));

    public virtual double LogPrior(double[] point) => 0;

    /// <summary>Where the model at a point lies in the coordinates of this posterior's twin without the Keef constraints.</summary>
    public virtual double[] UnconstrainedPoint(double[] point) => point;

    /// <summary>The highest likelihood that a search from any of the starts finds.</summary>
    public Mode FindMode(CancellationToken cancellation)
    {
        ModeSearch search = new(LogLikelihood, Bounds, cancellation);
        return Starts().Select(search.From).MaxBy(mode => mode.Value)!;
    }
}
