using System.Globalization;
using Stormtail.Numerics;
using Stormtail.Storms;
using Xunit.Abstractions;

namespace Stormtail.Tests.Storms;

public sealed class EquivalentStormTests(ITestOutputHelper output)
{
    [Fact]
    public void ABellIsItsOwnEquivalent()
    {
        double[] hs = [.. Enumerable.Range(-200, 401).Select(i => 9 * Math.Exp(-0.5 * Math.Pow(i * 36.0 / 4000, 2)))];
        EquivalentStorm storm = Fit(hs, 0.1, out _);
        Assert.Equal(9, storm.PeakHs, 0.02);
        Assert.Equal(4000, storm.SigmaWaves, 80.0);
        Assert.Equal(RealMaximum(hs, 0.1), new EquivalentStorm(9, 4000).MostProbableMaximumHeight, 1e-4);
    }

    [Fact]
    public void OneSeaStateHasTheClosedFormMaximum() =>
        Assert.Equal(6.81 * Math.Pow(Math.Log(1080), 1 / 2.126), RealMaximum([10], 3), 1e-9);

    [Theory]
    [InlineData(10.0)]
    [InlineData(10.0, 10.0)]
    [InlineData(10.0, 7.6)]
    [InlineData(3.0, 10.0, 0.0, double.NaN, 9.0)]
    public void AShortStormKeepsItsMaximum(params double[] hs)
    {
        EquivalentStorm storm = Fit(hs, 3, out double[] weights);
        Assert.InRange(storm.SigmaWaves, 500, 3000);
        Assert.Equal(1, storm.MostProbableMaximumHeight / RealMaximum(hs, 3), 0.02);
        Assert.Equal(1, weights.Sum(), 1e-12);
    }

    [Fact]
    public void AWeightIsTheFallInTheMaximumWithoutItsSeaState()
    {
        double[] hs = [8.5, 10, 9, 6];
        Fit(hs, 3, out double[] weights);
        double whole = RealMaximum([8.5, 10, 9], 3);
        double[] falls = [whole - RealMaximum([10, 9], 3), whole - RealMaximum([8.5, 9], 3), whole - RealMaximum([8.5, 10], 3), 0];
        Assert.All(Enumerable.Range(0, 4), i => Assert.Equal(falls[i] / falls.Sum(), weights[i], 1e-9));
    }

    [Fact]
    public void AMissingPeriodFollowsTheSteepnessOfTheRest() => Assert.Equal(
        EquivalentStorm.MostProbableMaximumHeightOf([9, 8], [9, 3 * Math.Sqrt(8)], [1, 1]),
        EquivalentStorm.MostProbableMaximumHeightOf([9, 8], [9, double.NaN], [1, 1]),
        1e-9);

    [Fact]
    public void TheFitScalesWithTheStormAndNeverJumps()
    {
        RandomStream random = new(1);
        for (int trial = 0; trial < 40; trial++)
        {
            double[] hs = [10, .. Enumerable.Range(0, 1 + random.Index(30)).Select(_ => 7 + (3 * Math.Pow(random.Uniform(), 1 + (trial % 4))))];
            EquivalentStorm last = Fit(hs, 1, out _), scaled = Fit([.. hs.Reverse().Select(value => 2 * value)], 3, out _);
            Assert.Equal(2, scaled.PeakHs / last.PeakHs, 1e-6);
            Assert.Equal(3, scaled.SigmaWaves / last.SigmaWaves, 1e-6);
            for (int step = 0; step < 200; step++)
            {
                hs[0] += 0.005;
                EquivalentStorm next = Fit(hs, 1, out _);
                Assert.Equal(1, next.PeakHs / last.PeakHs, 0.005);
                Assert.Equal(1, next.SigmaWaves / last.SigmaWaves, 0.08);
                last = next;
            }
        }
    }

    [RealDataFact]
    public void RealStormsKeepTheirMostProbableMaximum()
    {
        string[][] rows = [.. File.ReadLines(TestData.Real("fio-esm-norway.csv")).Skip(1).Select(line => line.Split(','))];
        double[] Column(int index) => [.. rows.Select(row => double.Parse(row[index], CultureInfo.InvariantCulture))];
        double[] hs = Column(4), t02 = Column(6);
        List<double> errors = [];
        for (int peak = 16; peak < hs.Length - 16; peak++)
        {
            if (hs[peak] > 3 && hs[peak] == hs[(peak - 16)..(peak + 17)].Max())
            {
                Range storm = (peak - 16)..(peak + 17);
                double[] hours = [.. Enumerable.Repeat(3.0, 33)];
                double equivalent = EquivalentStorm.Fit(hs.AsSpan(storm), t02.AsSpan(storm), hours, new double[33]).MostProbableMaximumHeight;
                errors.Add((equivalent / EquivalentStorm.MostProbableMaximumHeightOf(hs.AsSpan(storm), t02.AsSpan(storm), hours)) - 1);
            }
        }

        double rms = Math.Sqrt(errors.Average(error => error * error));
        output.WriteLine($"{errors.Count} storms: RMS {rms:P2}, mean {errors.Average():P2}, worst {errors.Max(Math.Abs):P2}");
        Assert.InRange(rms, 0, 0.02);
    }

    private static EquivalentStorm Fit(double[] hs, double hours, out double[] weights) =>
        EquivalentStorm.Fit(hs, [.. hs.Select(_ => 10.0)], [.. hs.Select(_ => hours)], weights = new double[hs.Length]);

    private static double RealMaximum(double[] hs, double hours) =>
        EquivalentStorm.MostProbableMaximumHeightOf(hs, [.. hs.Select(_ => 10.0)], [.. hs.Select(_ => hours)]);
}
