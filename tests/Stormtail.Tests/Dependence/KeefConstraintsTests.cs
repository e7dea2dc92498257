using Stormtail.Dependence;
using Stormtail.Numerics;

namespace Stormtail.Tests.Dependence;

public class KeefConstraintsTests
{
    [Fact]
    public void AgreeWithASearchAlongTheQuantileCurves()
    {
        RandomStream random = new(1);
        int admitted = 0;
        for (int trial = 0; trial < 2000; trial++)
        {
            double a = random.Uniform(-1, 1), b = random.Uniform(-1, 0.8), level = random.Uniform(4, 10);
            ResidualRange residuals = Around(random, 0), positive = Around(random, (a - 1) * 3), negative = Around(random, (a + 1) * 3);
            double gap = double.PositiveInfinity;
            for (double x = level; x < 1e25; x *= x < 1e4 ? 1.02 : 2)
            {
                double low = (a * x) + (Math.Pow(x, b) * residuals.Smallest), high = (a * x) + (Math.Pow(x, b) * residuals.Largest);
                gap = Math.Min(gap, Math.Min(x + positive.Smallest - low, x + positive.Largest - high));
                gap = Math.Min(gap, Math.Min(low + x - negative.Smallest, high + x - negative.Largest));
            }

            bool holds = KeefConstraints.Hold(a, b, level, residuals, positive, negative);
            Assert.True(holds == gap > 0, $"a {a}, b {b}, narrowest gap {gap}");
            admitted += holds ? 1 : 0;
        }

        Assert.InRange(admitted, 400, 1800);
    }

    [Fact]
    public void PerfectDependenceIsAdmissibleOnlyWithoutAPower()
    {
        ResidualRange same = new(-1, 1), negative = new(3, 12);
        Assert.True(KeefConstraints.Hold(1, 0, 7, same, same, negative));
        Assert.False(KeefConstraints.Hold(1, 0.1, 7, new(-0.9, 0.5), same, negative));
    }

    private static ResidualRange Around(RandomStream random, double centre) =>
        new(centre - random.Uniform(0.1, 3), centre + random.Uniform(0.1, 3));
}
