using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Responses;
using Stormtail.Storms;

namespace Stormtail.Tests.Responses;

/// <summary>Single sea states with a known number of waves.</summary>
internal static class SeaStates
{
    public static readonly Variable[] Variables =
        [Variable.Hs, Variable.T01, Variable.T02, Variable.Surge, Variable.Direction, new("ice", "m", VariableKind.Positive)];

    public static Trajectory One(double hs = 10, double t01 = 11, double waves = 1000, double surge = 0, double direction = 300)
    {
        Trajectory trajectory = new(Variables, 1);
        trajectory.DurationHours[0] = waves * 10 / 3600;
        foreach ((int column, double value) in new[] { hs, t01, 10, surge, direction, 0.25 }.Index())
        {
            trajectory[column][0] = value;
        }

        return trajectory;
    }

    public static ResponseSettings Formula(string formula) => new() { Formulas = [new() { Name = "load", Formula = formula }] };

    public static IShortTermDistribution Load(ResponseSettings settings, string name, Trajectory seaState, double? depth = null) =>
        Load(ResponseSet.Create(settings, Variables, depth), name, seaState);

    public static IShortTermDistribution Load(ResponseSet set, string name, Trajectory seaState)
    {
        IShortTermDistribution distribution = set.Models.Single(model => model.Variable.Name == name).CreateDistribution();
        distribution.Load(seaState, 0);
        return distribution;
    }

    /// <summary>Holds the chances of exceedance on a grid, which are in single precision, to those at one level.</summary>
    public static void AssertGridAgrees(IShortTermDistribution distribution, LevelGrid grid)
    {
        float[] hazards = new float[grid.Count];
        distribution.AddHazards(grid, hazards);
        distribution.AddHazards(grid, hazards);
        for (int i = 0; i < grid.Count; i++)
        {
            double expected = 1 - Math.Exp(-distribution.Hazard(grid[i]));
            Assert.Equal(expected, 1 - Math.Exp(-hazards[i] / 2.0), (1e-4 * expected) + 2e-9);
        }
    }

    public static string Refusal(ResponseSettings settings) =>
        Assert.Throws<InputException>(() => Load(settings, "load", One())).Message;
}
