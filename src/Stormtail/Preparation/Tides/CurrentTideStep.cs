using Stormtail.Numerics;
using Stormtail.Records;
using static System.FormattableString;

namespace Stormtail.Preparation;

/// <summary>
/// Splits a tidal current into its tide and a residual, component by component. The mean flow and its slow changes stay in the
/// residual, since the weather drives them.
/// </summary>
internal sealed class CurrentTideStep(TideSettings settings, Workers workers) : IPreparationStep
{
    private static readonly Constituent[] Candidates = [.. Constituents.All.Where(constituent => !constituent.IsLongPeriod)];

    public string Name => "Tidal current";

    public StepResult Apply(MetoceanRecord record)
    {
        if (record is not SeaStateRecord seaStates || !settings.SeparateCurrent)
        {
            return new(record, "");
        }

        CurrentTide? stated = Stated();
        if (Components(record) is not { } current)
        {
            return stated is null ? new(record, "") : throw new InputException(
                "tide.constituents has a current's, and the record lacks current_speed or current_direction. Add both, or leave those out.");
        }

        if (stated is not null)
        {
            return WithStated(seaStates, current, stated);
        }

        (double[] east, double[] north) = Split(current);
        return TideDetection.Find(seaStates.Seconds, east, north) is null ? new(record, "") : WithFitted(seaStates, current, east, north);
    }

    private CurrentTide? Stated()
    {
        (HarmonicTide? east, HarmonicTide? north) =
            (settings.Stated(TidalVariable.CurrentEast), settings.Stated(TidalVariable.CurrentNorth));
        return east is null && north is null ? null : new(east ?? HarmonicTide.None, north ?? HarmonicTide.None);
    }

    private static CurrentVector[]? Components(MetoceanRecord record)
    {
        if (record.Find(Variable.CurrentSpeed) is not { } speed || record.Find(Variable.CurrentDirection) is not { } direction)
        {
            return null;
        }

        // Slack water has no direction, and is not missing.
        return [.. speed.Data.Select((value, row) => value == 0 ? default : CurrentVector.Of(value, direction.Data[row]))];
    }

    private static (double[] East, double[] North) Split(CurrentVector[] current) =>
        (Array.ConvertAll(current, vector => vector.East), Array.ConvertAll(current, vector => vector.North));

    private StepResult WithFitted(SeaStateRecord record, CurrentVector[] current, double[] east, double[] north)
    {
        HarmonicFit FitTo(double[] component) => HarmonicAnalysis.Fit(record.Seconds, component, Candidates)!;

        (HarmonicFit eastFit, HarmonicFit northFit) = workers.Both(() => FitTo(east), () => FitTo(north));
        if (record.Calendar != RecordCalendar.Standard || !eastFit.Resolves(Constituents.Principal))
        {
            const string Message = "The current holds a tide, which the record's step or calendar does not allow to be separated. "
                + "It is analysed as it is, so the tide grows with the storms and the rarest currents are too strong.";
            return new(record, "") { Findings = [new(FindingCodes.TideUncertain, Message)] };
        }

        CurrentTide tide = new(eastFit.Tide, northFit.Tide);
        string origin = $"The tide is a least-squares fit of {tide.East.Terms.Count} constituents to each component of the current.";
        return Result(record, tide, Less(record, current, tide), origin);
    }

    /// <summary>A hindcast's current may hold the tide or not. It does if taking the tide out makes it steadier.</summary>
    private StepResult WithStated(SeaStateRecord record, CurrentVector[] current, CurrentTide tide)
    {
        static double Variance(CurrentVector[] vectors)
        {
            (double[] east, double[] north) = Split(vectors);
            return TideDetection.Variance(east) + TideDetection.Variance(north);
        }

        CurrentVector[] less = Less(record, current, tide);
        bool holdsTide = Variance(less) < Variance(current);
        CurrentVector[] residual = holdsTide ? less : current;
        string origin = "The tide is that of the stated constituents, "
            + (holdsTide ? "and is taken out of the record." : "which the record does not hold.");
        (double[] east, double[] north) = Split(residual);
        Finding mismatch = new(
            FindingCodes.Tide,
            "The current still holds a tide once the stated one is allowed for, so the constituents are not this record's. "
            + "Check that phases and times are in UTC, or leave them out and let Stormtail fit the tide.");
        StepResult result = Result(record, tide with { IsInRecord = holdsTide }, residual, origin);
        return result with { Findings = TideDetection.Find(record.Seconds, east, north) is null ? [] : [mismatch] };
    }

    private CurrentVector[] Less(SeaStateRecord record, CurrentVector[] current, CurrentTide tide)
    {
        (double[] east, double[] north) = workers.Both(() => tide.East.Predict(record.Seconds), () => tide.North.Predict(record.Seconds));
        return [.. current.Select((vector, row) => vector.Plus(-east[row], -north[row]))];
    }

    private StepResult Result(SeaStateRecord record, CurrentTide tide, CurrentVector[] residual, string origin)
    {
        // Each table takes as long to make as a fit.
        workers.Both(() => tide.East.Table, () => tide.North.Table);
        MetoceanRecord prepared = record
            .With(Series.Adopt(Variable.ResidualCurrent, Array.ConvertAll(residual, vector => vector.Speed)))
            .With(Series.Adopt(Variable.ResidualCurrentDirection, Array.ConvertAll(residual, vector => vector.Direction)));
        string description = Invariant($"{origin} Alone it reaches {tide.HighestSpeed():0.00} m/s. ")
            + "Storms are those of what is left, residual_current, and current_speed is the two added as vectors.";
        return new(prepared, description) { Detail = tide };
    }
}
