using Stormtail.Numerics;

namespace Stormtail.Tests.Numerics;

public sealed class WorkersTests
{
    [Fact]
    public void NestedLoopsRunEveryTaskOnce()
    {
        Workers workers = new(3, CancellationToken.None);

        int[][] table = workers.Map(20, row => workers.Map(30, column => (30 * row) + column));

        Assert.Equal(Enumerable.Range(0, 600), table.SelectMany(row => row));
    }

    [Fact]
    public void TheEarliestFailureIsThrownAsItIs()
    {
        InputException error = Assert.Throws<InputException>(() =>
            new Workers(4, CancellationToken.None).Map(100, index => index < 7 ? index : throw new InputException($"task {index}")));

        Assert.Equal("task 7", error.Message);
    }

    [Fact]
    public void CancellationStopsBeforeTheNextTask()
    {
        using CancellationTokenSource source = new();
        int done = 0;

        Assert.Throws<OperationCanceledException>(() => new Workers(1, source.Token).For(100, _ =>
        {
            done++;
            source.Cancel();
        }));
        Assert.Equal(1, done);
    }
}
