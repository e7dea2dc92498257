using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Stormtail.Numerics;
using Stormtail.Storms;

namespace Stormtail.Evolution;

/// <summary>Finds the historical storms least dissimilar to a simulated one (Hansen et al., 2020, eqs 22 and 23).</summary>
internal sealed class StormNeighbours
{
    // A variable's difference counts in its standard deviations. Direction counts for far more than that would give it,
    // because a storm that is turned far carries its sea states into sectors that land may shelter.
    private const double DirectionScale = 15, SeasonScale = 60;

    // Storms are searched in blocks of this many vectors: enough to repay choosing the next block, and few enough to stop early.
    private const int VectorsInBlock = 4;

    private readonly Storm[] storms;
    private readonly int variables, dimensions;
    private readonly bool hasDirection, hasSeason;
    private readonly bool favoursDirection;
    private readonly double directionScale, seasonScale;
    private readonly float wholeTurn, wholeYear;
    private readonly double[] least, greatest, scales, blockStarts;

    // The storms in order of direction, one vector's worth at a time, with a vector for each dimension:
    // direction, season, then the variables.
    private readonly float[] coordinates;

    /// <param name="set">The storms' variables.</param>
    /// <param name="candidates">The storms to choose from.</param>
    /// <param name="variables">How many of the characteristic variables to compare.</param>
    /// <param name="favoursDirection">
    /// False for the paper's measure, in which every difference counts in its standard deviations, however far beyond the record.
    /// </param>
    public StormNeighbours(StormSet set, IEnumerable<Storm> candidates, int variables, bool favoursDirection = true)
    {
        (storms, this.variables, dimensions) = ([.. candidates.OrderBy(storm => set.HasDirection ? storm.Direction : 0)], variables, variables + 2);
        (hasDirection, hasSeason, this.favoursDirection) = (set.HasDirection, set.HasSeason, favoursDirection);
        directionScale = favoursDirection || !hasDirection ? DirectionScale : DeviationOf(storms.Select(storm => storm.Direction));
        seasonScale = favoursDirection || !hasSeason ? SeasonScale : DeviationOf(storms.Select(storm => storm.Season));
        (least, greatest, scales) = (new double[variables], new double[variables], new double[variables]);
        double[] typical = new double[variables];
        for (int variable = 0; variable < variables; variable++)
        {
            double[] sorted = Quantiles.Sorted(storms.Select(storm => storm.Values[variable]));
            double mean = sorted.Average();
            (least[variable], greatest[variable], typical[variable]) = (sorted[0], sorted[^1], Quantiles.OfSorted(sorted, 0.5));
            scales[variable] = Math.Max(Math.Sqrt(sorted.Average(value => (value - mean) * (value - mean))), 1e-12);
        }

        (wholeTurn, wholeYear) = ((float)(360 / directionScale), (float)(360 / seasonScale));
        int width = Vector<float>.Count, inBlock = VectorsInBlock * width;
        blockStarts = [.. storms.Where((_, index) => index % inBlock == 0).Select(storm => hasDirection ? storm.Direction : 0)];
        coordinates = new float[blockStarts.Length * inBlock * dimensions];
        Array.Fill(coordinates, 1e15f);
        float[] point = new float[dimensions];
        for (int index = 0; index < storms.Length; index++)
        {
            Storm storm = storms[index];
            double[] values = [.. typical.Zip(storm.Values, (usual, own) => double.IsNaN(own) ? usual : own)];
            Place(storm.Direction, storm.Season, values, point);
            for (int dimension = 0; dimension < dimensions; dimension++)
            {
                coordinates[(((index / width * dimensions) + dimension) * width) + (index % width)] = point[dimension];
            }
        }
    }

    /// <summary>One of the <paramref name="neighbours"/> least dissimilar storms, at random.</summary>
    public Storm Pick(double direction, double season, ReadOnlySpan<double> values, int neighbours, RandomStream random) =>
        Find(direction, season, values, random.Index(Math.Min(neighbours, storms.Length)));

    /// <summary>The storm with <paramref name="rank"/> less dissimilar ones before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Storm Find(double direction, double season, ReadOnlySpan<double> values, int rank)
    {
        Span<float> point = stackalloc float[dimensions], distances = stackalloc float[rank + 1];
        Span<int> nearest = stackalloc int[rank + 1];
        Place(direction, season, values, point);
        distances.Fill(float.MaxValue);
        double heading = hasDirection ? direction : 0;
        int blocks = blockStarts.Length, ahead = Quantiles.CountBelow(blockStarts, heading), behind = ahead - 1;

        // Blocks are taken in order of the least turn to any of their storms, until that alone is too dissimilar.
        double StartOf(int block) => block switch
        {
            < 0 => blockStarts[block + blocks] - 360,
            _ when block >= blocks => blockStarts[block - blocks] + 360,
            _ => blockStarts[block],
        };

        for (int taken = 0; taken < blocks; taken++)
        {
            double forward = StartOf(ahead) - heading, backward = Math.Max(0, heading - StartOf(behind + 1));
            double gap = Math.Min(forward, backward) / directionScale;
            if (gap * gap > distances[rank])
            {
                break;
            }

            int block = forward < backward ? ahead++ : behind--;
            Search((blocks + block) % blocks, point, distances, nearest);
        }

        return storms[nearest[rank]];
    }

    /// <summary>The root mean square of the turns from some angles' mean to each of them, and at least a degree.</summary>
    private static double DeviationOf(IEnumerable<double> degrees)
    {
        double[] angles = [.. degrees];
        double mean = Circular.Mean(angles, Array.ConvertAll(angles, _ => 1.0));
        return Math.Max(1, Math.Sqrt(angles.Average(angle => Math.Pow(Circular.Difference(angle, mean), 2))));
    }

    /// <summary>Puts a block's storms among the nearest so far, where they belong there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(int block, ReadOnlySpan<float> point, Span<float> distances, Span<int> nearest)
    {
        int width = Vector<float>.Count;
        for (int first = block * VectorsInBlock * width; first < (block + 1) * VectorsInBlock * width; first += width)
        {
            Vector<float> squares = SquaredDistances(coordinates.AsSpan(first * dimensions, width * dimensions), point);
            for (uint lanes = LanesBelow(squares, distances[^1]); lanes != 0; lanes &= lanes - 1)
            {
                int lane = BitOperations.TrailingZeroCount(lanes);
                Insert(distances, nearest, squares[lane], first + lane);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> SquaredDistances(ReadOnlySpan<float> storms, ReadOnlySpan<float> point)
    {
        ReadOnlySpan<Vector<float>> along = MemoryMarshal.Cast<float, Vector<float>>(storms)[..point.Length];
        Vector<float> turn = Vector.Abs(along[0] - new Vector<float>(point[0]));
        Vector<float> lag = Vector.Abs(along[1] - new Vector<float>(point[1]));
        turn = Vector.MinNative(turn, new Vector<float>(wholeTurn) - turn);
        lag = Vector.MinNative(lag, new Vector<float>(wholeYear) - lag);
        Vector<float> sum = (turn * turn) + (lag * lag);
        for (int dimension = 2; dimension < point.Length; dimension++)
        {
            Vector<float> difference = along[dimension] - new Vector<float>(point[dimension]);
            sum += difference * difference;
        }

        return sum;
    }

    /// <summary>A bit for each lane that is below a limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint LanesBelow(Vector<float> values, float limit)
    {
        Vector<int> isBelow = Vector.LessThan(values, new Vector<float>(limit));
        return Vector<int>.Count switch
        {
            4 => isBelow.AsVector128().ExtractMostSignificantBits(),
            8 => isBelow.AsVector256().ExtractMostSignificantBits(),
            _ => (uint)isBelow.AsVector512().ExtractMostSignificantBits(),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Insert(Span<float> distances, Span<int> nearest, float distance, int storm)
    {
        int place = distances.Length - 1;
        if (distance < distances[place])
        {
            for (; place > 0 && distances[place - 1] > distance; place--)
            {
                (distances[place], nearest[place]) = (distances[place - 1], nearest[place - 1]);
            }

            (distances[place], nearest[place]) = (distance, storm);
        }
    }

    /// <summary>A value beyond the record counts as the record's extreme where it must not drown the difference in direction.</summary>
    private void Place(double direction, double season, ReadOnlySpan<double> values, Span<float> point)
    {
        point[0] = hasDirection ? (float)(direction / directionScale) : 0;
        point[1] = hasSeason ? (float)(season / seasonScale) : 0;
        for (int variable = 0; variable < variables; variable++)
        {
            double value = favoursDirection ? Math.Clamp(values[variable], least[variable], greatest[variable]) : values[variable];
            point[variable + 2] = (float)((value - least[variable]) / scales[variable]);
        }
    }
}
