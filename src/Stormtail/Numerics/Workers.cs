using System.Runtime.ExceptionServices;

namespace Stormtail.Numerics;

/// <summary>
/// Runs independent tasks on a bounded number of threads and stops when asked. A task's result must depend on its
/// index alone, which keeps every table the same on any number of threads. Loops may nest: an inner one
/// takes up the threads that the outer one leaves idle.
/// </summary>
internal sealed class Workers(int threads, CancellationToken cancellation)
{
    private readonly Places spare = new((threads > 0 ? threads : Environment.ProcessorCount) - 1);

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
        List<Task> helpers = [];
        (int Index, ExceptionDispatchInfo Error)? failure = null;

        void Work(bool mayRecruit)
        {
            int index = -1;
            try
            {
                TScratch scratch = createScratch();
                while ((index = Interlocked.Increment(ref next)) < count)
                {
                    Cancellation.ThrowIfCancellationRequested();
                    for (int waiting = count - index - 1; mayRecruit && waiting > 0 && spare.TryTake(); waiting--)
                    {
                        helpers.Add(
                            Task.Factory.StartNew(Help, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default));
                    }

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

        void Help()
        {
            Work(mayRecruit: false);
            spare.Release();
        }

        Work(mayRecruit: true);
        if (helpers.Count > 0)
        {
            // While this thread only waits, a loop inside one of the remaining tasks may use its place.
            spare.Release();
            Task.WaitAll(helpers, CancellationToken.None);
            spare.Take();
        }

        failure?.Error.Throw();
    }

    /// <summary>Runs a few unlike tasks.</summary>
    public void Run(params Action[] tasks) => For(tasks.Length, index => tasks[index]());

    /// <summary>Runs two unlike tasks, and gives the result of each.</summary>
    public (TFirst First, TSecond Second) Both<TFirst, TSecond>(Func<TFirst> first, Func<TSecond> second)
    {
        (TFirst First, TSecond Second) results = default;
        Run(() => results.First = first(), () => results.Second = second());
        return results;
    }

    public T[] Map<T>(int count, Func<int, T> task)
    {
        T[] results = new T[count];
        For(count, index => results[index] = task(index));
        return results;
    }

    /// <summary>A count of threads that may yet be started. It can briefly go below zero.</summary>
    private sealed class Places(int count)
    {
        private int free = count;

        public bool TryTake()
        {
            int seen = Volatile.Read(ref free);
            return seen > 0 && Interlocked.CompareExchange(ref free, seen - 1, seen) == seen;
        }

        public void Take() => Interlocked.Decrement(ref free);

        public void Release() => Interlocked.Increment(ref free);
    }
}
