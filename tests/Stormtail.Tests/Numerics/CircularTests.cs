using Stormtail.Numerics;

namespace Stormtail.Tests.Numerics;

public sealed class CircularTests
{
    [Fact]
    public void TheMeanOfDirectionsOnASectorsEdgeStaysOnIt()
    {
        foreach (double edge in Enumerable.Range(0, 720).Select(step => step / 2.0))
        {
            Assert.Equal(edge, Circular.Mean([edge], [0.37]));
            Assert.Equal(edge, Circular.Mean([edge - 10, double.NaN, edge + 10], [2, 5, 2]));
        }
    }
}
