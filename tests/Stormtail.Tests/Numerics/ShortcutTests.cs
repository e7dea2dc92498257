using Stormtail.Criteria;
using Stormtail.Numerics;
using Stormtail.Preparation;

namespace Stormtail.Tests.Numerics;

/// <summary>Each quick way in the simulation, against the plain one.</summary>
public sealed class ShortcutTests
{
    private readonly Random random = new(1);

    [Fact]
    public void AGridCountsItsLevelsBelowAnyValue()
    {
        for (int trial = 0; trial < 50; trial++)
        {
            (double least, double greatest) = (-random.NextDouble(), 1 + (100 * random.NextDouble()));
            LevelGrid grid = new(least, greatest, 2 + random.Next(255), 0, Math.Pow(10, -4 * random.NextDouble()));
            double[] levels = grid.Levels.ToArray();
            double[] values =
                [double.NaN, double.NegativeInfinity, double.PositiveInfinity, .. levels, .. levels.Select(Math.BitIncrement)];

            Assert.All(values, value => Assert.Equal(levels.Count(level => level < value), grid.CountBelow(value)));
        }
    }

    [Fact]
    public void ACurrentsDirectionIsTheArctangentToAThousandthOfADegree()
    {
        foreach (double degrees in Enumerable.Range(0, 7200).Select(step => step / 20.0))
        {
            double found = CurrentVector.Of(0.01 + random.NextDouble(), degrees).Direction;

            Assert.InRange(found, 0, Math.BitDecrement(360));
            Assert.Equal(0, Circular.Difference(found, degrees), tolerance: 0.001);
        }

        Assert.True(double.IsNaN(CurrentVector.Of(double.NaN, 10).Direction));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(21)]
    public void BandsAddedFourAtATimeGiveThePlainSum(int members)
    {
        const int Bins = 20;
        float[] Numbers(int count) => [.. Enumerable.Range(0, count).Select(_ => random.NextSingle())];

        BandProduct product = new(Bins, members);
        float[] expected = new float[Bins * members];
        for (int stratum = 0; stratum < 11; stratum++)
        {
            int first = random.Next(Bins);
            (float[] band, float[] rates) = (Numbers(random.Next(Bins - first + 1)), Numbers(members));
            product.Add(first, band, rates);
            for (int cell = 0; cell < band.Length * members; cell++)
            {
                expected[(first * members) + cell] += band[cell / members] * rates[cell % members];
            }
        }

        Assert.All(expected.Zip(product.Finish()), pair => Assert.Equal(pair.First, pair.Second, tolerance: 1e-5f));
    }
}
