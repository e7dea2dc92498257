using Stormtail.Numerics;
using Stormtail.Reports.Figures;
using Stormtail.Simulation;
using Stormtail.Storms;

namespace Stormtail.Reports.Site;

/// <summary>Recorded quantiles of storm size and fitted thresholds, on one colour scale (Randell et al., 2015, S1 and S2).</summary>
internal static class ThresholdMapFigures
{
    // Bins of 30° by a month hold some tens of storms where they are common.
    private const int Bins = 12;

    /// <summary>The two figures; none unless the storms have both a direction and a season.</summary>
    public static Figure[] Of(StormModel model, BootstrapFits fits)
    {
        if (model.Storms is not { HasDirection: true, HasSeason: true })
        {
            return [];
        }

        IReadOnlyList<double> probabilities = fits.Probabilities;
        double[][] sizes = SortedSizesInBins(model.Storms);
        double[] QuantileInBins(double probability) =>
            Array.ConvertAll(sizes, bin => bin.Length == 0 ? double.NaN : Quantiles.OfSorted(bin, probability));

        double[][] recorded = [.. probabilities.Select(QuantileInBins)];
        Member[] members = [.. fits.MembersOf(fits.Original).Select(member => member.Under(model.DepthLimit))];
        double[][] fitted = SurfaceMap.Evaluate(
            model, members.Length, location => Array.ConvertAll(members, member => member.Margins[0].At(location).TailThreshold));
        ColourScale colours = ColourScale.Over("", recorded.Concat(fitted).SelectMany(cells => cells));

        string unit = model.Storms.Defining.Unit;
        static string Title(double probability) => $"τ = {Numbers.Plain(probability)}";
        double[] edges = Numbers.Spaced(0, 360, Bins + 1);
        Panel Recorded(double probability, double[] cells) =>
            new Panel(Scale.Direction(model.Storms.DirectionVariable!.Label()), Scale.Season, Title(probability)) { Note = unit }
                .Heat(edges, edges, (direction, season) => cells[(direction * Bins) + season], colours);

        return
        [
            new(
                "storm-quantiles",
                "The record's quantiles of storm size, by direction and season",
                "Each cell is 30° by a month, and shows the size that a share τ of its storms are under. A blank cell has no storm. "
                    + $"Of the others, {sizes.Count(bin => bin.Length is > 0 and < 10)} have fewer than ten, "
                    + "and their quantiles are rough.",
                [.. probabilities.Zip(recorded, Recorded)]),
            new(
                "ensemble-thresholds",
                "The fitted thresholds, by direction and season",
                "The quantile regression at each probability τ, in the colours of the figure before. Where there are no storms, "
                    + "a threshold only continues its neighbours.",
                [.. probabilities.Zip(fitted, (probability, cells) => SurfaceMap.Draw(model, Title(probability), unit, cells, colours))]),
        ];
    }

    /// <summary>A storm whose direction is borrowed is in no bin.</summary>
    private static double[][] SortedSizesInBins(StormSet set)
    {
        static int BinOf(double degrees) => Math.Min(Bins - 1, (int)(degrees * Bins / 360));

        ILookup<int, double> sizes = set.Storms
            .Where(storm => !storm.IsDirectionImputed)
            .ToLookup(storm => (BinOf(storm.Direction) * Bins) + BinOf(storm.Season), storm => storm.Size);
        return [.. Enumerable.Range(0, Bins * Bins).Select(bin => Quantiles.Sorted(sizes[bin]))];
    }
}
