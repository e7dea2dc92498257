using Stormtail.Covariates;
using Stormtail.Numerics;

namespace Stormtail.Storms;

/// <summary>
/// Which storms of a pool are one and the same, seen at several sites. Such an event is held out or resampled whole. Without a pool
/// every storm is an event of its own.
/// </summary>
internal sealed class StormEvents
{
    // A storm crosses a block of grid points in hours, but where it has two peaks, each site may be highest at another one.
    private const long GapSeconds = 36 * 3600;

    // Many sites that share little have a storm somewhere every day. Their chain is cut, or it would be the whole winter.
    private const long LongestSeconds = 10 * 86400;

    private readonly int[] eventOfStorm;

    public StormEvents(StormSet set)
    {
        int[] storms = [.. Enumerable.Range(0, set.Storms.Count)];
        if (!set.Further.IsPooled)
        {
            (eventOfStorm, Count) = (storms, storms.Length);
            return;
        }

        long[] times = [.. set.Storms.Select(storm => storm.Seconds!.Value)];
        Array.Sort(times, storms);
        eventOfStorm = new int[storms.Length];
        foreach (Range together in Chains(times).SelectMany(chain => Shortened(times, chain)))
        {
            Array.ForEach(storms[together], storm => eventOfStorm[storm] = Count);
            Count++;
        }
    }

    /// <summary>The number of events.</summary>
    public int Count { get; }

    /// <summary>Gives each storm the value of its event.</summary>
    public T[] ToStorms<T>(T[] ofEvents) => Array.ConvertAll(eventOfStorm, index => ofEvents[index]);

    /// <summary>
    /// Each storm's <see cref="Location.Fold"/>. The deal is random, so as not to follow the seasons, and the same for every seed.
    /// </summary>
    public int[] Folds()
    {
        RandomStream random = new RandomStream(0).Fork("folds");
        return ToStorms([.. Enumerable.Range(0, Count).Select(_ => random.Index(Location.Folds))]);
    }

    /// <summary>Gives each storm the value of the first listed storm of its event.</summary>
    public T[] Shared<T>(T[] ofStorms)
    {
        T[] ofEvents = new T[Count];
        for (int storm = ofStorms.Length - 1; storm >= 0; storm--)
        {
            ofEvents[eventOfStorm[storm]] = ofStorms[storm];
        }

        return ToStorms(ofEvents);
    }

    /// <summary>The runs of rising times that no long gap divides.</summary>
    private static IEnumerable<Range> Chains(long[] times)
    {
        int[] ends = [.. Enumerable.Range(1, times.Length).Where(end => end == times.Length || times[end] - times[end - 1] > GapSeconds)];
        return ends.Prepend(0).Zip(ends, (start, end) => start..end);
    }

    /// <summary>Cuts a chain at its widest gaps until no part is too long.</summary>
    private static IEnumerable<Range> Shortened(long[] times, Range chain)
    {
        Stack<Range> left = new([chain]);
        while (left.TryPop(out Range part))
        {
            (int start, int end) = (part.Start.Value, part.End.Value);
            if (times[end - 1] - times[start] <= LongestSeconds)
            {
                yield return part;
                continue;
            }

            int cut = Enumerable.Range(start + 1, end - start - 1).MaxBy(index => times[index] - times[index - 1]);
            left.Push(cut..end);
            left.Push(start..cut);
        }
    }
}
