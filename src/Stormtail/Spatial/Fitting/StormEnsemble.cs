using Stormtail.Numerics;

namespace Stormtail.Spatial.Fitting;

/// <summary>The same storms on a standard scale, under the best margins and under each member of the margins' ensemble.</summary>
/// <param name="Central">The storms under the best margins.</param>
/// <param name="Members">The storms under each member; none where the margins are known.</param>
internal sealed record StormEnsemble<TStorm>(TStorm[] Central, TStorm[][] Members)
{
    public StormEnsemble<TOther> Select<TOther>(Func<TStorm, TOther> convert) =>
        new([.. Central.Select(convert)], [.. Members.Select(member => member.Select(convert).ToArray())]);

    /// <summary>
    /// Whole storms drawn with replacement, so that a storm which a likelihood counts many times varies as one. Resamples
    /// take the members in turn, and are the same for every model that passes the same stream.
    /// </summary>
    public TStorm[] Resample(int index, RandomStream random)
    {
        TStorm[] storms = Members.Length == 0 ? Central : Members[index % Members.Length];
        random = random.Fork(index);
        return [.. storms.Select(_ => storms[random.Index(storms.Length)])];
    }
}
