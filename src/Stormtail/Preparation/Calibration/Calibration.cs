using Stormtail.Numerics;
using Stormtail.Records;

namespace Stormtail.Preparation;

/// <summary>Corrects a record to the true sea, by factors that are fitted to measurements or stated.</summary>
internal sealed class Calibration(CalibrationSettings settings, ConversionSettings conversion, int seed, Workers workers) : IPreparationStep
{
    public const string StepName = "Calibration";

    private static readonly Variable[] UsuallyFitted = [Variable.Hs, Variable.WindSpeed];

    public string Name => StepName;

    public StepResult Apply(MetoceanRecord record)
    {
        if (settings.Loaded is null && settings.Measurements.Count > 0)
        {
            throw new InputException(
                "The files of calibration.measurements have not been read. Load the study from its file, or set Measured.");
        }

        StepResult[] parts = [.. settings.Stated.Select(stated => State(record, stated.Key, stated.Value)), .. FitAll(record)];
        if (parts.Length == 0)
        {
            return new(record, "");
        }

        CalibrationDetail detail =
            new([.. parts.Select(part => part.Detail).OfType<CalibrationDetail>().SelectMany(part => part.Variables)]);
        KnownFactors factors = new(detail, settings.ScalePeriods);
        return StepResult.Join([.. parts, factors.Apply(record)]) with { Detail = detail, ForNeighbours = factors };
    }

    private static double LargestOf(Series series) => series.Data.Where(double.IsFinite).DefaultIfEmpty(0).Max();

    private RandomStream RandomFor(Variable variable) => new RandomStream(seed).Fork("calibration").Fork(variable.Name);

    private StepResult State(MetoceanRecord record, string name, StatedCalibration stated)
    {
        Series series = record.Named(name, "calibration.stated");
        Variable variable = series.Variable;
        string? fault = variable.Kind switch
        {
            VariableKind.Direction => "is a direction, which has no factor. screening.adjust can turn it.",
            VariableKind.SignedValue when stated.Exponent != 1 => "can be negative, so it takes no exponent.",
            _ when stated.BySector.Count > 0 && record.Find(variable.OwnDirection) is null =>
                $"has by_sector, but the record has no {variable.OwnDirection.Name}.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InputException($"calibration.stated.{name} {fault}");
        }

        VariableCalibration calibration = VariableCalibration.Of(variable, stated, LargestOf(series), RandomFor(variable));
        return new(record, CalibrationWording.Stated(variable, stated)) { Detail = new CalibrationDetail([calibration]) };
    }

    private List<StepResult> FitAll(MetoceanRecord record)
    {
        if (settings.AllMeasurements is not { } measurements)
        {
            return [];
        }

        if (record is not SeaStateRecord seaStates)
        {
            throw new InputException(
                "A table of storm peaks has no times to match with calibration.measurements. State the factors in calibration.stated.");
        }

        SiteMeasurements near = new(seaStates, measurements, settings, conversion);
        Finding[] ofReading =
        [
            .. from finding in measurements.Source.Findings
               where finding.Code != FindingCodes.WindHeight
               select finding with { Message = $"In the measurements: {finding.Message}" },
        ];
        Series[] toFit = ToFit(record, measurements);
        StepResult FitOrLeave(int index)
        {
            try
            {
                return Fit(seaStates, toFit[index], near, measurements.ArePasses);
            }
            catch (InputException refusal) when (index > 0 && settings.Variables.Count == 0)
            {
                // A buoy's anemometer often fails long before its waves do, and nobody asked for the wind by name.
                Finding leftAsItIs = new(FindingCodes.Calibration, $"{toFit[index].Variable.Name} was not calibrated. {refusal.Message}");
                return new(record, "") { Findings = [leftAsItIs] };
            }
        }

        return [new(record, "") { Findings = ofReading }, .. workers.Map(toFit.Length, FitOrLeave)];
    }

    private Series[] ToFit(MetoceanRecord record, Measurements measurements)
    {
        Series[] named = [.. settings.Variables.Distinct().Select(name => record.Named(name, "calibration.variables"))];
        bool IsUnfit(Series series) => series.Variable.Kind != VariableKind.Positive || measurements.Find(series.Variable) is null;
        if (Array.Find(named, IsUnfit) is { } unfit)
        {
            throw new InputException(
                $"calibration.variables names {unfit.Variable.Name}, but it must be in the measurements, and never negative.");
        }

        Series[] shared =
            [.. UsuallyFitted.Where(variable => measurements.Find(variable) is not null).Select(record.Find).OfType<Series>()];
        if (named.Length + shared.Length == 0)
        {
            throw new InputException(
                "The record and calibration.measurements have neither hs nor wind_speed in common. Check calibration.columns.");
        }

        return Array.FindAll(named.Length > 0 ? named : shared, series => !settings.Stated.ContainsKey(series.Variable.Name));
    }

    private StepResult Fit(SeaStateRecord record, Series series, SiteMeasurements near, bool isPasses)
    {
        Variable variable = series.Variable;
        Observations values = Observations.Of(record, series);
        (Observations measured, StepResult account) = near.Of(variable);
        if (values.Count == 0)
        {
            throw new InputException($"The record has no value of {variable.Name}.");
        }

        CollocationOptions options = new(WindowHours(record, series, isPasses), isPasses, settings.Noise);
        Collocation all = Collocation.Of(values, record.Find(variable.OwnDirection), measured, options);
        Func<long, bool> isHeldOut = HeldOutTimes(record, variable);
        Matches fitted = all.Matches.Where(match => !isHeldOut(all.Matches.Seconds[match]));
        Matches heldOut = all.Matches.Where(match => isHeldOut(all.Matches.Seconds[match]));
        OverlapChecks.Require(values, measured, fitted);

        VariableCalibration calibration =
            VariableCalibration.Fit(variable, all with { Matches = fitted }, settings.Directional, LargestOf(series), RandomFor(variable));
        calibration = calibration with { HeldOut = heldOut.Count > 0 ? heldOut : null };
        Finding[] unused = settings.HoldOut.Count > 0 && heldOut.Count == 0
            ? [new(FindingCodes.IgnoredSetting, $"calibration.hold_out covers no time "
                + $"that has both the record's and a measured {variable.Name}.")]
            : [];
        StepResult result = new(record, CalibrationWording.Fitted(calibration, record.Calendar, all.Noise))
        {
            Findings = [.. OverlapChecks.Findings(calibration), .. unused],
        };
        return StepResult.Join([result, account]) with { Detail = new CalibrationDetail([calibration]) };
    }

    /// <summary>
    /// The record's step, or the length of its sea states where that is stated and shorter, but no less than an hour of it.
    /// </summary>
    private double WindowHours(SeaStateRecord record, Series series, bool isPasses)
    {
        double step = record.SamplingOf(series).StepHours;
        return series.Variable == Variable.Hs && !isPasses && conversion.From.HsHours is { } stated
            ? Math.Min(step, Math.Max(1, stated))
            : step;
    }

    private Func<long, bool> HeldOutTimes(SeaStateRecord record, Variable variable)
    {
        Range[] spans =
        [
            .. from text in settings.HoldOut
               let span = RecordSpan.Parse(text, CalibrationSettings.HoldOutKey)
               where (span.Variable ?? variable.Name) == variable.Name
               select span.RowsIn(record),
        ];
        return spans.SelectMany(rows => record.Seconds[rows]).ToHashSet().Contains;
    }
}
