using System.Numerics.Tensors;
using Stormtail.Storms;

namespace Stormtail.Evolution;

/// <summary>
/// Turns every direction alike, and multiplies every other variable by the ratio of the simulated storm's characteristic value to
/// the matched one's (Hansen et al., 2020, eqs 24 and 25). A signed variable's ratio may be negative, or very large.
/// </summary>
internal sealed class ProportionalScaling(StormSet storms) : IDonorScaling
{
    private readonly int directionColumn = storms.DirectionColumn;
    private readonly int[] variableOfColumn = storms.VariableOfEachColumn();

    public void Apply(Storm donor, SimulatedStorm storm)
    {
        Trajectory from = donor.Trajectory!, to = storm.Trajectory;
        for (int column = 0; column < variableOfColumn.Length; column++)
        {
            int variable = variableOfColumn[column];
            if (variable < 0)
            {
                PlainScaling.TurnColumn(donor, storm, column, directionColumn);
                continue;
            }

            // There is no ratio to a value that is missing or zero.
            double factor = storm.Values[variable] / donor.Values[variable];
            if (double.IsFinite(factor))
            {
                TensorPrimitives.Multiply(from[column], factor, to[column]);
            }
            else
            {
                to[column].Fill(storm.Values[variable]);
            }
        }
    }
}
