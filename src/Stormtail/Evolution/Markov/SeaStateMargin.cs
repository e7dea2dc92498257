using Stormtail.Covariates;
using Stormtail.Margins;
using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Storms;

namespace Stormtail.Evolution;

/// <summary>
/// The distribution of sea states, not of storm peaks, in each direction and season. A value's excess over a smooth
/// quantile is measured in a smooth scale, and all directions and seasons share the distribution of the result. That
/// distribution is the record's own with an exponential tail, so a peak of any size has a place on the Laplace scale.
/// </summary>
internal sealed class SeaStateMargin
{
    private const double ThresholdProbability = 0.7, Spacing = 0.25, Deepest = 6;
    private const int ThresholdNode = (int)(Deepest / Spacing);

    // The tail begins where this many days of the record, or this share of it, lie above, and has their mean excess.
    private const double TailDays = 25, LeastTailShare = 0.002;

    // The storm threshold is too smooth to serve: a storm that turns into a land shadow must fall as sharply as the sea there does.
    private static readonly AxisSettings Directions = new() { Knots = 24, InteractionKnots = 8, PenaltyOrder = 1 };

    private readonly ThresholdSurface threshold, scale;
    private readonly DirectionalExposure? exposure;
    private readonly bool isPositive;

    // Standardised values every Spacing along the Laplace scale, of which the one at ThresholdNode is 0.
    private readonly double[] nodes;

    /// <param name="series">The sea states.</param>
    /// <param name="storms">Their storms, for the variable and its direction.</param>
    /// <param name="saved">Earlier estimates; null to make them.</param>
    public SeaStateMargin(RegularSeries series, StormSet storms, SeaStateFit? saved = null)
    {
        (exposure, isPositive) = (storms.Exposure, storms.Defining.Kind == VariableKind.Positive);
        if (saved is not null)
        {
            (threshold, scale, nodes, Threshold) = saved;
            return;
        }

        double Open(int step) => series.Values[step] / Exposure(series.Directions[step]);

        ThresholdSurface Smooth(int[] steps, Func<int, double> valueOf, double probability, bool inLogarithm) => ThresholdSurface.Fit(
            [.. steps.Select(valueOf)],
            storms.HasDirection ? Array.ConvertAll(steps, step => series.Directions[step]) : null,
            Array.ConvertAll(steps, step => series.Seasons[step]),
            Array.ConvertAll(steps, _ => series.StepHours),
            probability,
            inLogarithm,
            Directions);

        int[] known = [.. Enumerable.Range(0, series.Values.Length).Where(step => series.IsMeasured[step])];
        threshold = Smooth(known, Open, ThresholdProbability, isPositive);
        double Excess(int step) => Open(step) - threshold.At(series.Directions[step], series.Seasons[step]);

        int[] above = Array.FindAll(known, step => Excess(step) > 0);
        if (above.Length is 0 || 2 * above.Length >= known.Length)
        {
            throw new InputException(
                $"The sea states of {storms.Defining.Name} have too few different values for the Markov model. "
                + "Set evolution.model to \"matched\".");
        }

        scale = Smooth(above, Excess, 1 - Math.Exp(-1), inLogarithm: true);
        Threshold = Laplace.FromSurvival((double)above.Length / known.Length);

        double[] sorted = Quantiles.Sorted(known.Select(step => At(series.Directions[step], series.Seasons[step]).Standardise(series.Values[step])));
        double tailStart = Laplace.FromSurvival(Math.Max(LeastTailShare, TailDays * 24 / series.StepHours / known.Length));
        nodes = new double[ThresholdNode + Math.Max(0, (int)((tailStart - Threshold) / Spacing)) + 2];
        for (int node = 0; node < nodes.Length - 1; node++)
        {
            nodes[node] = node == ThresholdNode ? 0 : Quantiles.OfSorted(sorted, 1 - Laplace.Survival(Threshold + ((node - ThresholdNode) * Spacing)));
        }

        double last = nodes[^2];
        nodes[^1] = last + (Spacing * sorted.Where(value => value > last).Select(value => value - last).DefaultIfEmpty(1).Average());

        // Ties, as calms make, must not leave the map flat.
        for (int node = ThresholdNode - 1; node >= 0; node--)
        {
            nodes[node] = Math.Min(nodes[node], nodes[node + 1] - 1e-6);
        }

        for (int node = ThresholdNode + 1; node < nodes.Length; node++)
        {
            nodes[node] = Math.Max(nodes[node], nodes[node - 1] + 1e-6);
        }
    }

    /// <summary>That quantile on the Laplace scale. It is positive, as the conditioning value of an extremal model must be.</summary>
    public double Threshold { get; }

    public SeaStateFit Fit => new(threshold, scale, nodes, Threshold);

    public Local At(double direction, double season)
    {
        double factor = Exposure(direction);
        return new(this, factor * threshold.At(direction, season), factor * scale.At(direction, season));
    }

    /// <summary>The factor on both surfaces, which carries what is too sharp for their splines.</summary>
    private double Exposure(double direction) => exposure is null ? 1 : Math.Exp(exposure.LogLevelAt(direction));

    /// <summary>The margin at one direction and season.</summary>
    internal readonly struct Local(SeaStateMargin margin, double level, double scale)
    {
        public double ToLaplace(double value)
        {
            double[] nodes = margin.nodes;
            double standard = Math.Max(nodes[0], Standardise(value));
            int node = Math.Clamp(Quantiles.CountBelow(nodes, standard) - 1, 0, nodes.Length - 2);
            return margin.Threshold + (Spacing * (node - ThresholdNode + ((standard - nodes[node]) / (nodes[node + 1] - nodes[node]))));
        }

        public double FromLaplace(double laplace)
        {
            double[] nodes = margin.nodes;
            double position = Math.Max(0, ((laplace - margin.Threshold) / Spacing) + ThresholdNode);
            int node = (int)Math.Min(position, nodes.Length - 2);
            double standard = double.Lerp(nodes[node], nodes[node + 1], position - node);
            return standard < 0 && margin.isPositive ? Math.Max(0, level * (1 + standard)) : level + (standard * scale);
        }

        /// <summary>Below the threshold a positive variable is measured in the threshold itself, which keeps it positive.</summary>
        public double Standardise(double value) => (value - level) / (value < level && margin.isPositive ? level : scale);
    }
}
