using System.Numerics.Tensors;
using Stormtail.Simulation;

namespace Stormtail.Criteria;

/// <summary>One quantity's rates in every target, with the sectors' <see cref="VisitorDoubt"/>. It is shared by all threads.</summary>
internal sealed class SectorRates
{
    private readonly TransferKernel kernel;
    private readonly StratumRates rates;
    private readonly Lazy<RateCurves>[] omniBySeason;
    private readonly Lazy<WholeYear>[]? bySector;

    /// <param name="kernel">What each stratum's storms bring to each target.</param>
    /// <param name="rates">The strata's rates.</param>
    /// <param name="layout">The targets.</param>
    /// <param name="doubt">The doubt; null for none.</param>
    public SectorRates(TransferKernel kernel, StratumRates rates, CriteriaLayout layout, VisitorDoubt? doubt)
    {
        (this.kernel, this.rates) = (kernel, rates);
        Lazy<WholeYear> WholeYearOf(int sector) => new(() =>
        {
            SectorBins bins = kernel.Split(rates, layout[sector, 0]);
            return new(bins, doubt.FactorsOf(sector, bins));
        });

        omniBySeason = [.. Enumerable.Range(0, layout.SeasonCount).Select(season => new Lazy<RateCurves>(() => kernel.Apply(rates, season)))];
        bySector = doubt is null ? null : [.. Enumerable.Range(0, layout.Edges.Count).Select(WholeYearOf)];
    }

    public RateCurves In(Target target)
    {
        if (target.Sector is not int sector)
        {
            return omniBySeason[target.Index].Value;
        }

        if (bySector is null)
        {
            return kernel.Apply(rates, target.Index);
        }

        WholeYear year = bySector[sector].Value;
        SectorBins bins = target.IsAllYear ? year.Bins : kernel.Split(rates, target);
        float[] doubted = target.IsAllYear ? new float[bins.Own.Length] : bins.Own;
        TensorPrimitives.MultiplyAdd(bins.Visitors, year.Factors, bins.Own, doubted);

        // However many visitors a member is given, no sector sees more storms than there are.
        return kernel.Cumulate(doubted).CutTo(omniBySeason[target.Index % omniBySeason.Length].Value);
    }

    /// <summary>A sector's rates over the whole year, and the factors on its visitors that follow from them.</summary>
    private sealed record WholeYear(SectorBins Bins, float[] Factors);
}
