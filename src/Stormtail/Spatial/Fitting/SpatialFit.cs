namespace Stormtail.Spatial.Fitting;

/// <summary>A parameter's estimate, with its interval as the chain gives it and as adjusted by resampling storms.</summary>
internal sealed record ParameterEstimate(string Name, double? DistanceKm, Interval Raw, Interval Adjusted);

/// <summary>What a Markov chain on a pseudo-likelihood gave.</summary>
/// <param name="Draws">Its thinned draws.</param>
/// <param name="Mean">The model at their mean.</param>
/// <param name="Dic">The deviance information criterion (Shooter et al., 2019, §4.4); NaN where the margins changed along the chain.</param>
/// <param name="RHat">The largest split R-hat of any coordinate.</param>
/// <param name="EffectiveDraws">The least effective sample size of any.</param>
/// <param name="Acceptance">The share of moves accepted.</param>
internal sealed record ChainResult(
    IDependenceModel[] Draws, IDependenceModel Mean, double Dic, double RHat, double EffectiveDraws, double Acceptance)
{
    public bool IsPoor => RHat > 1.1 || EffectiveDraws < 50;
}

/// <summary>A fitted model of spatial dependence.</summary>
/// <param name="Name">Its name in the tables.</param>
/// <param name="Estimate">The best estimate.</param>
/// <param name="LogLikelihood">The highest pooled or pairwise log-likelihood.</param>
/// <param name="Chain">The draws behind the raw intervals, which are too narrow; null where no chain was run.</param>
/// <param name="Resampled">The model refitted to each resample of the storms, on that resample's margins.</param>
/// <param name="Clic">
/// The composite likelihood information criterion (Varin and Vidoni, 2005), its penalty measured by how much worse the
/// resampled models fit the original storms. Lower is better, among models of one family. NaN without resamples.
/// </param>
internal sealed record SpatialFit(
    string Name, IDependenceModel Estimate, double LogLikelihood, ChainResult? Chain, IDependenceModel[] Resampled, double Clic)
{
    /// <summary>What models of one family are ranked by: the DIC if it is wanted and known, else the CLIC, else the deviance.</summary>
    public double Score(ModelCriterion criterion)
    {
        if (criterion == ModelCriterion.Dic && Chain is { Dic: not double.NaN })
        {
            return Chain.Dic;
        }

        return double.IsNaN(Clic) ? -2 * LogLikelihood : Clic;
    }

    /// <summary>Any function of the model, with its adjusted interval.</summary>
    public Interval Adjusted(Func<IDependenceModel, double> quantity) => Interval.Of(quantity(Estimate), Resampled.Select(quantity));

    public ParameterEstimate[] Parameters()
    {
        static ModelParameter[][] Tabulate(IDependenceModel[] models) => [.. models.Select(model => model.Parameters.ToArray())];

        ModelParameter[][] raw = Tabulate(Chain?.Draws ?? []), adjusted = Tabulate(Resampled);
        return [.. Estimate.Parameters.Select((parameter, i) =>
        {
            // An axis repeats every 180°, so each draw is taken on the turn that is nearest to the estimate.
            double ValueIn(ModelParameter[] draw) => parameter.Name == ModelParameter.OrientationName
                ? parameter.Value + Math.IEEERemainder(draw[i].Value - parameter.Value, 180)
                : draw[i].Value;

            Interval Summarise(ModelParameter[][] draws) => Interval.Of(parameter.Value, draws.Select(ValueIn));

            return new ParameterEstimate(parameter.Name, parameter.DistanceKm, Summarise(raw), Summarise(adjusted));
        })];
    }
}
