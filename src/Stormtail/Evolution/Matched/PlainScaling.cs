using System.Runtime.CompilerServices;
using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Storms;

namespace Stormtail.Evolution;

/// <summary>
/// Changes all of a storm's sea states alike: one turn, one factor for each positive variable, one shift for each signed one.
/// </summary>
internal sealed class PlainScaling(StormSet storms) : IDonorScaling
{
    /// <summary>A variable that was near zero in the matched storm would be blown up by scaling. Past this factor it is shifted.</summary>
    public const double GreatestScaling = 3;

    // A surge from further round than about a sector says little of the storm's peak, and so follows it less.
    private const double KinshipDegrees = 45;

    private readonly int directionColumn = storms.DirectionColumn;
    private readonly int[] variableOfColumn = storms.VariableOfEachColumn();
    private readonly ThresholdSurface threshold = storms.Threshold!;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Storm donor, SimulatedStorm storm)
    {
        Trajectory from = donor.Trajectory!, to = storm.Trajectory;
        for (int column = 0; column < variableOfColumn.Length; column++)
        {
            int variable = variableOfColumn[column];
            if (variable < 0)
            {
                TurnColumn(donor, storm, column, directionColumn);
                continue;
            }

            double wanted = storm.Values[variable], had = donor.Values[variable];
            bool isPositive = from.Variables[column].Kind == VariableKind.Positive;
            if (double.IsNaN(had))
            {
                to[column].Fill(wanted);
            }
            else if (!isPositive && variable == 0)
            {
                MoveAboveThreshold(donor, wanted, to[column]);
            }
            else if (isPositive && (variable == 0 || wanted < GreatestScaling * had))
            {
                Transform(from[column], wanted / had, 0, 0, to[column]);
            }
            else
            {
                Transform(from[column], 1, wanted - had, isPositive ? 0 : double.MinValue, to[column]);
            }
        }
    }

    /// <summary>
    /// Gives a storm of a signed variable, such as surge, another peak. Each value moves in proportion to its height above
    /// the threshold, and the less the further its direction is from the peak's. A shift would lift the flanks as far as the
    /// peak, and carry a large surge into the directions that never have one.
    /// </summary>
    private void MoveAboveThreshold(Storm donor, double wanted, Span<double> to)
    {
        Trajectory from = donor.Trajectory!;
        double had = donor.Values[0], least = threshold.At(directionColumn < 0 ? 0 : donor.Direction, donor.Season);
        for (int i = 0; i < from.Length; i++)
        {
            double value = from[0][i], own = directionColumn < 0 ? least : threshold.At(from[directionColumn][i], donor.Season);
            double share = value >= had ? 1 : Math.Clamp((value - own) / (had - Math.Min(own, least)), 0, 1);
            double turn = directionColumn < 0 ? 0 : Circular.Difference(from[directionColumn][i], donor.Direction) / KinshipDegrees;
            to[i] = Math.Min(wanted, value + (share * Math.Exp(-0.5 * turn * turn) * (wanted - had)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Transform(ReadOnlySpan<double> from, double factor, double shift, double floor, Span<double> to)
    {
        for (int i = 0; i < from.Length; i++)
        {
            to[i] = double.MaxNative((factor * from[i]) + shift, floor);
        }
    }

    /// <summary>Gives a storm one column of its donor's directions, turned by the angle between the two storms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void TurnColumn(Storm donor, SimulatedStorm storm, int column, int directionColumn)
    {
        Trajectory from = donor.Trajectory!;
        double turn = directionColumn < 0 ? 0 : Circular.Wrap(storm.Direction - donor.Direction);

        // Wind or current whose direction the matched storm lacks is taken to run with the storm.
        Rotate(from[double.IsNaN(from[column][0]) ? directionColumn : column], turn, storm.Trajectory[column]);
    }

    /// <summary>Turns directions clockwise, by 0 to 360 degrees.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Rotate(ReadOnlySpan<double> from, double turn, Span<double> to)
    {
        for (int i = 0; i < from.Length; i++)
        {
            double turned = from[i] + turn;
            to[i] = turned >= 360 ? turned - 360 : turned;
        }
    }
}
