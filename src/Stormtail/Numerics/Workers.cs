using System.Runtime.ExceptionServices;

namespace Stormtail.Numerics;

/// <summary>
/// Runs independent tasks on a bounded number of threads and stops when asked. A task's result must depend on its
/// index alone, which keeps every table the same on any number of threads.
/// </summary>
internal sealed class Workers(int threads, CancellationToken cancellation)
{
    /// <summary>One thread, never cancelled.</summary>
    public static Workers Single { get; } = new(1, CancellationToken.None);

    public int Threads { get; } = threads > 0 ? threads : Environment.ProcessorCount;

    public CancellationToken Cancellation { get; } = cancellation;

    /// <summary>One thread with the same cancellation, for work inside a task.</summary>
    public Workers Inner => new(1, Cancellation);

    public void For(int count, Action<int> task) => For(count, () => 0, (index, _) => task(index));

    /// <summary>Runs the tasks, giving each thread scratch space of its own.</summary>
    public void For<TScratch>(int count, Func<TScratch> createScratch, Action<int, TScratch> task)
    {
        int next = -1;
        Lock gate = new();
        (int Index, ExceptionDispatchInfo Error)? failure = null;

        void Work()
        {
            int index = -1;
            try
            {
                TScratch scratch = createScratch();
                while ((index = Interlocked.Increment(ref next)) < count)
                {
                    Cancellation.ThrowIfCancellationRequested();
                    task(index, scratch);
                }
            }
            catch (Exception error)
            {
                // The earliest task's failure is the one that a single thread would have met.
                Interlocked.Exchange(ref next, count);
                lock (gate)
                {
                    if (failure is null || index < failure.Value.Index)
                    {
                        failure = (index, ExceptionDispatchInfo.Capture(error));
                    }
                }
            }
        }

        Task[] others = new Task[Math.Max(0, Math.Min(Threads, count) - 1)];
        for (int i = 0; i < others.Length; i++)
        {
            others[i] = Task.Factory.StartNew(Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }

        Work();
        Task.WaitAll(others, CancellationToken.None);
        failure?.Error.Throw();
    }

    public T[] Map<T>(int count, Func<int, T> task)
    {
        T[] results = new T[count];
        For(count, index => results[index] = task(index));
        return results;
    }
}
