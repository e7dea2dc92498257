using Stormtail.Criteria;
using Stormtail.Evolution;
using Stormtail.Records;
using Stormtail.Storms;
using static System.FormattableString;

namespace Stormtail.Studies;

/// <summary>Says where a choice of the papers, which the default model avoids, has made a study's values wild.</summary>
internal static class PresetFindings
{
    // The predictive value follows the longest tails in the ensemble. This far above the median, a few members alone set it.
    private const double WildRatio = 1.25;

    // A storm is a risky match where its characteristic value is under this share of the largest that it holds.
    private const double NearZero = 0.1;

    public static IEnumerable<Finding> Of(FittedStudy study, IReadOnlyList<LongTermDistribution> distributions) =>
        [.. SpatialOnly(study.Settings), .. WildTails(study.Settings, distributions), .. WildScaling(study)];

    private static IEnumerable<Finding> SpatialOnly(StudySettings settings)
    {
        if (settings.Preset == Presets.Shooter.Name)
        {
            yield return new(
                FindingCodes.IgnoredSetting,
                $"The preset {settings.Preset} is the model of a spatial study. "
                    + "Here it sets only the margins, and not the rest of the model.");
        }
    }

    private static IEnumerable<Finding> WildTails(StudySettings settings, IReadOnlyList<LongTermDistribution> distributions)
    {
        static bool IsWild(ReturnValue row) => row.Median > 0 && !(row.Predictive <= WildRatio * row.Median);

        ReturnValue[] firstWild = [.. distributions.Select(one => one.Values[0].FirstOrDefault(IsWild)).OfType<ReturnValue>()];
        if (settings.Covariates.InformativePriors || firstWild.Length == 0)
        {
            yield break;
        }

        string places = string.Join(", ", firstWild.Select(row => Invariant($"{row.Variable} from {row.ReturnPeriod:#,0.##} years")));
        yield return new(
            FindingCodes.WildValues,
            Invariant($"With flat priors the record does not settle the tail: the predictive value is over {WildRatio} times ")
                + $"the median for {places}. A few members with very long tails set those values, and the medians may be high too. "
                + "Compare with a study that has covariates.informative_priors and margins.linked_tail.");
    }

    private static IEnumerable<Finding> WildScaling(FittedStudy study)
    {
        StormSet storms = study.Leading.Storms;
        if (study.Leading.Evolution is not MatchedEvolution { Scaling: TrajectoryScaling.Proportional })
        {
            yield break;
        }

        foreach ((int column, int variable) in storms.VariableOfEachColumn().Index().Where(pair => pair.Item > 0))
        {
            bool IsNearZero(Storm storm) => Math.Abs(storm.Values[variable]) < NearZero * storm.Trajectory![column].ToArray().Max(Math.Abs);

            int risky = storms.Variables[variable].Kind == VariableKind.Positive ? 0 : storms.Storms.Count(IsNearZero);
            if (risky > 0)
            {
                yield return new(
                    FindingCodes.WildValues,
                    $"evolution.scaling = proportional divides by a storm's {storms.Variables[variable].Name}, which is near zero "
                        + $"in {risky} recorded storms. Sea states that are matched to those can be many times too large, "
                        + "and so can any level or response that uses them. Compare with evolution.scaling = plain.");
            }
        }
    }
}
