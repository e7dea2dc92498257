using Stormtail.Numerics;
using Stormtail.Records;

namespace Stormtail.Preparation;

/// <summary>Looks through a record for spikes, stuck values, trends, and shifts of level or direction.</summary>
/// <param name="settings">What to drop.</param>
/// <param name="isYearACovariate">Whether the study's model follows the year, so that a trend needs no warning.</param>
/// <param name="workers">The threads.</param>
internal sealed class Screening(ScreeningSettings settings, bool isYearACovariate, Workers workers) : IPreparationStep
{
    public const string StepName = "Screening";

    public string Name => StepName;

    public StepResult Apply(MetoceanRecord record)
    {
        if (record is not SeaStateRecord { Count: > 1 } seaStates)
        {
            return new(record, "");
        }

        // A user's own variable may be an index or a label, which can step and stand still as it likes.
        Series[] screened = [.. record.Series.Where(series => ScreeningRules.Of(series.Variable) is not null)];
        if (screened.Length == 0)
        {
            return new(record, "");
        }

        Faults[] faults = workers.Map(screened.Length, index => FindFaults(seaStates, screened[index]));
        MetoceanRecord kept = faults.Select(one => one.Kept).OfType<Series>().Aggregate(record, (sofar, series) => sofar.With(series));
        List<Observations> sound = [.. faults.Select(one => one.Sound)];
        RecordMonths months = new(seaStates);
        (Finding[] ofLevels, Finding[] ofDirections) =
            workers.Both(() => LevelChanges.Find(sound, months).ToArray(), () => DirectionShifts.Find(sound, months).ToArray());
        Finding[] findings =
        [
            .. faults.SelectMany(one => one.Findings),
            .. ofLevels.Where(finding => !(isYearACovariate && finding.Code == FindingCodes.Trend)),
            .. ofDirections,
        ];
        return new(kept, Describe(sound, months, findings.Length)) { Findings = findings };
    }

    private Faults FindFaults(SeaStateRecord record, Series series)
    {
        Observations values = Observations.Of(record, series);
        Stretch[] spikes = Spikes.Find(values), stuck = StuckValues.Find(values, record.Find(Variable.Hs));
        List<Finding> findings = [];
        findings.AddRange(spikes.Length == 0 ? [] : [Spikes.Describe(values, spikes, settings.DropSpikes)]);
        findings.AddRange(stuck.Length == 0 ? [] : [StuckValues.Describe(values, stuck, settings.DropStuck)]);
        Stretch[] dropped = [.. settings.DropSpikes ? spikes : [], .. settings.DropStuck ? stuck : []];

        // A year of one direction is a fault already named, and must not be found again as a shift.
        Observations sound = findings.Count == 0 ? values : Observations.Of(record, Without(values, [.. spikes, .. stuck]));
        return new(findings, sound, dropped.Length == 0 ? null : Without(values, dropped));
    }

    private static Series Without(Observations observations, Stretch[] stretches)
    {
        double[] values = [.. observations.Values];
        foreach (Stretch stretch in stretches)
        {
            Array.Fill(values, double.NaN, stretch.First, stretch.Count);
        }

        return observations.ToSeries(values);
    }

    private static string Describe(List<Observations> screened, RecordMonths months, int findings)
    {
        string names = string.Join(", ", screened.Select(values => values.Variable.Name));
        bool isLongEnough = screened.Any(values => RecordMonths.AreEnough(months.Coverage(values)));
        string faults = isLongEnough
            ? "spikes, stuck values, trends, and shifts of level or direction."
            : "spikes and stuck values. It is too short to show a trend or a shift.";
        return $"The record ({names}) was searched for {faults}{(findings == 0 ? " Nothing was found." : "")}";
    }

    /// <summary>The spikes and stuck values of one variable.</summary>
    /// <param name="Findings">What is said of them.</param>
    /// <param name="Sound">Its values without any of them.</param>
    /// <param name="Kept">Its series without those that the study drops; null where it drops none.</param>
    private sealed record Faults(List<Finding> Findings, Observations Sound, Series? Kept);
}
