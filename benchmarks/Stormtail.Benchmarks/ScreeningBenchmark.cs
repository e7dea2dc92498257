using System.Globalization;
using Stormtail.Numerics;
using Stormtail.Preparation;
using Stormtail.Records;
using Stormtail.Testing;

namespace Stormtail.Benchmarks;

/// <summary>The false alarms and the misses of screening, on random climates in the forms that records come in.</summary>
internal sealed class ScreeningBenchmark : IBenchmark
{
    private static readonly Screening Step = new(new(), isYearACovariate: false, Workers.Single);

    private static readonly Fault[] Faults =
    [
        new("Hs grows by 25%", FindingCodes.Trend, (record, _) => Trend(record, 1.25)),
        new("Hs grows by 15%", FindingCodes.Trend, (record, _) => Trend(record, 1.15)),
        new("Hs 20% low until a date", FindingCodes.LevelShift,
            (record, at) => record.Edit(Variable.Hs, (row, hs) => row < at ? 0.8 * hs : hs)),
        new("Hs 12% low until a date", FindingCodes.LevelShift,
            (record, at) => record.Edit(Variable.Hs, (row, hs) => row < at ? 0.88 * hs : hs)),
        new("Hs in feet for 4 months", FindingCodes.LevelShift, (record, at) => During(record, Variable.Hs, at, 2900, hs => hs / 0.3048)),
        new("reversed until a date", FindingCodes.DirectionShift, (record, at) => Turn(record, at, 180)),
        new("turned 45° until a date", FindingCodes.DirectionShift, (record, at) => Turn(record, at, 45)),
        new("reversed for 2 years", FindingCodes.DirectionShift,
            (record, at) => During(record, Variable.Direction, at, 17_500, from => from + 180)),
        new("Hs stuck for 3 weeks", FindingCodes.Stuck,
            (record, at) => During(record, Variable.Hs, at, 500, _ => record.Find(Variable.Hs)!.Data[at])),
        new("Hs stuck at 4.2 m for 4 days", FindingCodes.Stuck, (record, at) => During(record, Variable.Hs, at, 96, _ => 4.2)),
        new("direction stuck for a month", FindingCodes.Stuck, (record, at) => During(record, Variable.Direction, at, 720, _ => 0)),
        new("one value as high as the record", FindingCodes.Spike, (record, at) => Spike(record, at, 0.5)),
        new("six hours as high as the record", FindingCodes.Spike, (record, at) => Spike(record, at, 6)),
    ];

    public string Name => "screening";

    public string Usage => "[climates [first seed]]: findings on clean records, and the share of each fault that is found";

    public void Run(string[] arguments)
    {
        int[] numbers = [.. arguments.Select(text => int.Parse(text, CultureInfo.InvariantCulture))];
        (int climates, int first) = (numbers.Length > 0 ? numbers[0] : 100, numbers.ElementAtOrDefault(1));
        Time();

        int alarms = 0;
        int[,] found = new int[Faults.Length, 2];
        for (int seed = first; seed < first + climates; seed++)
        {
            RandomStream random = new(seed);
            SeaStateRecord record = Clean(seed, random);
            IReadOnlyList<Finding> findings = Step.Apply(record).Findings;
            alarms += findings.Count > 0 ? 1 : 0;
            findings.ToList().ForEach(
                finding => Console.WriteLine($"clean {seed}, {record.StepHours} h, {record.ObservedYears:0} years: {finding.Message}"));

            int at = (int)(record.Count * random.Uniform(0.2, 0.75));
            SeaStateRecord[] forms = [record.Only(Variable.Hs, Variable.Direction, Variable.WindSpeed, Variable.WindDirection),
                record.Only(Variable.Hs, Variable.Direction)];
            foreach ((int fault, int form) in Enumerable.Range(0, Faults.Length).SelectMany(fault => new[] { (fault, 0), (fault, 1) }))
            {
                found[fault, form] += Step.Apply(Faults[fault].Impose(forms[form], at))
                    .Findings.Any(finding => finding.Code == Faults[fault].Code) ? 1 : 0;
            }
        }

        Console.WriteLine($"{alarms} of {climates} clean records raise a finding. Faults found, with wind and from the waves alone:");
        foreach ((int index, Fault fault) in Faults.Index())
        {
            Console.WriteLine($"{fault.Name,-34}{100.0 * found[index, 0] / climates,5:0}%{100.0 * found[index, 1] / climates,5:0}%");
        }
    }

    private static void Time()
    {
        SeaStateRecord record = new RandomWeather(0).Record(40);
        TimeSpan before = Environment.CpuUsage.TotalTime;
        Step.Apply(record);
        Console.WriteLine("40 hourly years of 6 variables, "
            + $"compilation included: {(Environment.CpuUsage.TotalTime - before).TotalSeconds:0.00} s of CPU");
    }

    /// <summary>10 to 40 years with decadal swings, a third of them with cyclones, at a step of 1, 3 or 6 hours.</summary>
    private static SeaStateRecord Clean(int seed, RandomStream random)
    {
        int step = new[] { 1, 3, 3, 6 }[random.Index(4)];
        RandomWeather weather = new(seed) { Swing = random.Uniform(0, 0.02), Cyclones = random.Index(3) == 0 ? 0.5 : 0 };
        SeaStateRecord record = weather.Record(10 + random.Index(31)).KeepRows(row => row % step == 0);
        bool isMeasured = random.Index(2) == 0, isRounded = random.Index(2) == 0;
        record = isMeasured
            ? record.WithGaps(random).WithNoise(Variable.Hs, 0.06, random).WithNoise(Variable.WindSpeed, 0.08, random)
            : record;
        return isRounded ? record.Rounded() : record;
    }

    private static SeaStateRecord Trend(SeaStateRecord record, double growth) =>
        record.Edit(Variable.Hs, (row, hs) => hs * double.Lerp(1 / growth, 1, (double)row / record.Count));

    private static SeaStateRecord Turn(SeaStateRecord record, int until, double degrees) =>
        record.Edit(Variable.Direction, (row, from) => row < until ? from + degrees : from);

    private static SeaStateRecord Spike(SeaStateRecord record, int at, double hours)
    {
        double highest = record.Find(Variable.Hs)!.Data.Max();
        return During(record, Variable.Hs, at, hours, hs => highest + (0.1 * hs));
    }

    private static SeaStateRecord During(SeaStateRecord record, Variable variable, int first, double hours, Func<double, double> edit)
    {
        int end = first + (int)Math.Ceiling(hours / record.StepHours);
        return record.Edit(variable, (row, value) => row >= first && row < end ? edit(value) : value);
    }

    /// <summary>A kind of damage, the finding that it must raise, and how it is done to a record at a row.</summary>
    private sealed record Fault(string Name, string Code, Func<SeaStateRecord, int, SeaStateRecord> Impose);
}
