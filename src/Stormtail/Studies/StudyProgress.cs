using System.Diagnostics;
using Stormtail.Numerics;

namespace Stormtail.Studies;

/// <summary>The threads of one run, and the stages that it has gone through.</summary>
internal sealed class StudyProgress(RunOptions? options)
{
    private readonly List<(string Stage, double Seconds)> timings = [];

    public Workers Workers { get; } = new(options?.Threads ?? 0, options?.Cancellation ?? default);

    /// <summary>Where the bootstrap engine keeps finished resamples; null for nowhere.</summary>
    public IResampleStore? Resamples { get; init; }

    public IReadOnlyList<(string Stage, double Seconds)> Timings => timings;

    /// <summary>Announces a stage, runs it and notes how long it took.</summary>
    public T Stage<T>(string name, Func<T> work)
    {
        Workers.Cancellation.ThrowIfCancellationRequested();
        options?.Progress?.Report(name);
        long start = Stopwatch.GetTimestamp();
        T result = work();
        timings.Add((name, Stopwatch.GetElapsedTime(start).TotalSeconds));
        return result;
    }
}
