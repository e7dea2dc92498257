using Stormtail.Covariates;

namespace Stormtail.Margins;

/// <summary>How badly a storm was foreseen, by two proper scoring rules that look only above a threshold. Lower is better.</summary>
/// <param name="LogScore">Minus the log of the density above the threshold, or of the probability below it (Diks et al., 2011).</param>
/// <param name="Crps">The squared error of the distribution function, integrated above the threshold (Gneiting and Ranjan, 2011).</param>
/// <param name="IsBeyond">Whether the storm lies past the upper end of every member's tail, or as good as.</param>
internal readonly record struct StormScore(double LogScore, double Crps, bool IsBeyond);

/// <summary>An ensemble's predictive distribution at one location: the mean of its members'.</summary>
internal sealed class PredictiveTail(IEnumerable<Margin> members, Location location)
{
    // The integral runs over levels that spread out from the threshold to about 35 typical excesses above it.
    private const int Levels = 64;
    private const double Growth = 0.057;

    // The density is a difference of survival probabilities, over this share of a typical excess.
    private const double Width = 1e-4;

    // A storm that was held impossible costs as much as one with this density, for each typical excess.
    private const double LeastDensity = 1e-9;

    private readonly LocalMargin[] margins = [.. members.Select(member => member.At(location))];

    /// <summary>The members' mean quantile, and how much higher lies the one that is e times rarer.</summary>
    public (double Threshold, double TypicalExcess) Above(double probability)
    {
        double threshold = margins.Average(margin => margin.InverseSurvival(1 - probability));
        return (threshold, margins.Average(margin => margin.InverseSurvival((1 - probability) / Math.E)) - threshold);
    }

    /// <summary>Scores a storm above a threshold, with a typical excess that sets the steps of the numerical work.</summary>
    public StormScore Score(double value, double threshold, double typicalExcess)
    {
        double crps = Crps(value, threshold, typicalExcess), step = Width * typicalExcess;
        if (value <= threshold)
        {
            return new(-Math.Log(1 - Survival(threshold)), crps, false);
        }

        double density = (Survival(value - (step / 2)) - Survival(value + (step / 2))) / step, least = LeastDensity / typicalExcess;
        return new(-Math.Log(Math.Max(density, least)), crps, density < least);
    }

    private double Survival(double value) => margins.Average(margin => margin.Survival(value));

    /// <summary>∫(S(z) − [value > z])² dz from the threshold up, which is ∫S² dz plus ∫(1 − 2S) dz as far as the value.</summary>
    private double Crps(double value, double threshold, double typicalExcess)
    {
        double[] levels = [.. Enumerable.Range(0, Levels).Select(index => threshold + (typicalExcess * (Math.Exp(Growth * index) - 1)))];
        double[] survival = new double[Levels];
        foreach (LocalMargin margin in margins)
        {
            margin.AddSurvivals(levels, 1.0 / margins.Length, survival);
        }

        double sum = Math.Max(0, value - threshold);
        for (int i = 1; i < Levels; i++)
        {
            (double low, double high, double width) = (survival[i - 1], survival[i], levels[i] - levels[i - 1]);
            double passed = Math.Clamp((value - levels[i - 1]) / width, 0, 1);
            sum += width * ((((low * low) + (low * high) + (high * high)) / 3) - (passed * (low + double.Lerp(low, high, passed))));
        }

        return sum;
    }
}
