using Stormtail.Evolution;
using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Storms;
using Stormtail.Synthetic;

namespace Stormtail.Tests.Evolution;

public sealed class MatchedEvolutionTests
{
    private static readonly StormSet Storms =
        StormIsolation.Isolate(SyntheticHindcast.NorthSea(2, 6), Variable.Hs, [Variable.T02, Variable.Surge, Variable.WindSpeed], new(), new(1));

    [Fact]
    public void AnAdaptedStormIsScaledShiftedStretchedAndTurned()
    {
        Storm donor = Storms.Storms.MaxBy(storm => storm.Size)!;
        SimulatedStorm storm = new(Storms) { Direction = Circular.Wrap(donor.Direction + 100) };
        double[] wanted = [1.5 * donor.Values[0], 1.2 * donor.Values[1], -donor.Values[2], 1.1 * donor.Values[3], 0.5 * donor.Values[4]];
        wanted.CopyTo(storm.Values, 0);

        new MatchedEvolution(Storms, new() { Scaling = TrajectoryScaling.Plain }).Adapt(donor, storm);

        (Trajectory from, Trajectory to) = (donor.Trajectory!, storm.Trajectory);
        Assert.Equal([Variable.Direction, Variable.WindDirection], from.Variables.Skip(4));
        for (int i = 0; i < from.Length; i++)
        {
            Assert.Equal(1.5 * from[0][i], to[0][i], 1e-9);
            Assert.Equal(1.2 * from[1][i], to[1][i], 1e-9);
            Assert.Equal(from[2][i] - (2 * donor.Values[2]), to[2][i], 1e-9);
            Assert.Equal(100, Circular.Difference(to[4][i], from[4][i]), 1e-9);
            Assert.Equal(100, Circular.Difference(to[5][i], from[5][i]), 1e-9);
            Assert.Equal(0.6 * from.Hours[i], to.Hours[i], 1e-9);
        }

        EquivalentStorm bell = EquivalentStorm.Fit(to[0], to[1], to.DurationHours, new double[to.Length]);
        Assert.Equal(1, bell.PeakHs / wanted[0], 0.01);
        Assert.Equal(1, bell.SigmaWaves / wanted[4], 0.05);
    }

    [Fact]
    public void ThePapersScalingMultipliesASignedVariableToo()
    {
        Storm donor = Storms.Storms.MaxBy(storm => storm.Size)!;
        SimulatedStorm storm = new(Storms) { Direction = Circular.Wrap(donor.Direction + 100) };
        double[] factors = [1.5, 1.2, -4, 5, 1];
        donor.Values.Zip(factors, (value, factor) => value * factor).ToArray().CopyTo(storm.Values, 0);

        new MatchedEvolution(Storms, new() { Scaling = TrajectoryScaling.Proportional }).Adapt(donor, storm);

        (Trajectory from, Trajectory to) = (donor.Trajectory!, storm.Trajectory);
        for (int i = 0; i < from.Length; i++)
        {
            Assert.All([0, 1, 2, 3], column => Assert.Equal(factors[column] * from[column][i], to[column][i], 1e-9));
            Assert.Equal(100, Circular.Difference(to[4][i], from[4][i]), 1e-9);
        }
    }

    [Fact]
    public void ThePapersMatchIsTheNearestInStandardDeviations()
    {
        // An angle is measured from its circular mean.
        static double Deviation(IEnumerable<double> values, bool isAngle)
        {
            double[] all = [.. values];
            double mean = isAngle ? Circular.Mean(all, Array.ConvertAll(all, _ => 1.0)) : all.Average();
            return Math.Sqrt(all.Average(value => Math.Pow(isAngle ? Circular.Difference(value, mean) : value - mean, 2)));
        }

        double ofDirection = Deviation(Storms.Storms.Select(storm => storm.Direction), isAngle: true);
        double ofSeason = Deviation(Storms.Storms.Select(storm => storm.Season), isAngle: true);
        double ofSize = Deviation(Storms.Storms.Select(storm => storm.Size), isAngle: false);
        StormNeighbours neighbours = new(Storms, Storms.Storms, 1, favoursDirection: false);
        RandomStream random = new(7);
        for (int trial = 0; trial < 100; trial++)
        {
            (double direction, double season, double size) = (random.Uniform(0, 360), random.Uniform(0, 360), random.Uniform(2, 16));
            double Dissimilarity(Storm storm) => Math.Pow(Circular.Difference(storm.Direction, direction) / ofDirection, 2)
                + Math.Pow(Circular.Difference(storm.Season, season) / ofSeason, 2)
                + Math.Pow((storm.Size - size) / ofSize, 2);

            Assert.Equal(Storms.Storms.Min(Dissimilarity), Dissimilarity(neighbours.Find(direction, season, [size], 0)), 1e-3);
        }
    }

    [Fact]
    public void ALargerSurgeStormKeepsItsEndsAndItsFarDirections()
    {
        Trajectory path = new([Variable.Surge, Variable.Direction], 5);
        ((double[])[0.1, 0.6, 1.1, 0.6, 0.6]).CopyTo(path[0]);
        ((double[])[300, 300, 300, 345, 120]).CopyTo(path[1]);
        Storm donor = new(300, 10, [1.1], 1.1) { Trajectory = path };
        StormSet set = new([Variable.Surge], [donor], ObservedTime.Whole(1), RecordCalendar.Standard)
        {
            DirectionVariable = Variable.Direction,
            Threshold = new([[.. Enumerable.Repeat(0.1, ThresholdSurface.Nodes)]]),
        };
        SimulatedStorm storm = new(set) { Direction = 300 };
        storm.Values[0] = 2.1;

        new MatchedEvolution(set, new()).Adapt(donor, storm);

        double[] expected = [0.1, 1.1, 2.1, 0.6 + (0.5 * Math.Exp(-0.5)), 0.6];
        Assert.All(expected.Index(), entry => Assert.Equal(entry.Item, storm.Trajectory[0][entry.Index], 1e-3));
    }

    [Fact]
    public void TheSearchByDirectionFindsWhatAFullOneDoes()
    {
        StormNeighbours neighbours = new(Storms, Storms.Storms, 1);
        double mean = Storms.Storms.Average(storm => storm.Size), variance = Storms.Storms.Average(storm => Math.Pow(storm.Size - mean, 2));
        RandomStream random = new(2);
        for (int trial = 0; trial < 300; trial++)
        {
            (double direction, double season, double size, int rank) = (random.Uniform(0, 360), random.Uniform(0, 360), random.Uniform(3, 7), random.Index(20));
            double Distance(Storm storm) => Math.Pow(Circular.Difference(storm.Direction, direction) / 15, 2)
                + Math.Pow(Circular.Difference(storm.Season, season) / 60, 2) + (Math.Pow(storm.Size - size, 2) / variance);

            Assert.Equal(Storms.Storms.Select(Distance).Order().ElementAt(rank), Distance(neighbours.Find(direction, season, [size], rank)), 1e-3);
        }
    }

    [Fact]
    public void DissimilarityIsCircularInDirectionAndSeason()
    {
        Storm[] candidates = [new(330, 3, [5], 5), new(358, 357, [5], 5), new(3, 200, [5], 5), new(2, 3, [9], 9)];
        StormNeighbours neighbours = new(Storms, candidates, 1);

        Assert.Same(candidates[1], neighbours.Find(2, 3, [5], 0));
        Assert.Equal(candidates.Length, Enumerable.Range(0, 4).Select(rank => neighbours.Find(2, 3, [5], rank)).Distinct().Count());
    }
}
