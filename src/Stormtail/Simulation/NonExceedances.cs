using Stormtail.Covariates;
using Stormtail.Numerics;
using Stormtail.Storms;

namespace Stormtail.Simulation;

/// <summary>
/// Resamples the recorded storms that lie below a member's dependence threshold, whatever their size, direction and season
/// (Hansen et al., 2020, §4.1, step e). It is shared by all threads.
/// </summary>
/// <remarks>The model ties variables on their Laplace margins, so a storm lends those values, and not its metres and seconds.</remarks>
/// <param name="model">The ensemble.</param>
/// <param name="storms">The recorded storms, with no value missing.</param>
internal sealed class NonExceedances(StormModel model, Storm[] storms)
{
    // Over half of the storms lie below any threshold, so this many draws all but never fail to find one.
    private const int MostDraws = 50;

    private readonly Location[] locations = Array.ConvertAll(storms, model.Locate);

    /// <summary>Fills a storm's variables after the first.</summary>
    public void Lend(Member member, in Location location, double[] values, RandomStream random)
    {
        bool IsAbove(int storm) => member.Margins[0].At(locations[storm]).Survival(storms[storm].Size) < 1 - member.Dependence!.Probability;

        int donor = random.Index(storms.Length);
        for (int draw = 1; draw < MostDraws && IsAbove(donor); draw++)
        {
            donor = random.Index(storms.Length);
        }

        // No sample can show a value that is much rarer than one in its own size.
        double limit = Math.Log(storms.Length);
        for (int variable = 1; variable < values.Length; variable++)
        {
            double laplace = member.Margins[variable].At(locations[donor]).ToLaplace(storms[donor].Values[variable]);
            values[variable] = member.MarginAt(variable, location).FromLaplace(Math.Clamp(laplace, -limit, limit));
        }
    }
}
