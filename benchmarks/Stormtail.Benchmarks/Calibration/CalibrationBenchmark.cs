using System.Globalization;
using Stormtail.Criteria;
using Stormtail.IO;
using Stormtail.Numerics;
using Stormtail.Studies;

namespace Stormtail.Benchmarks.Calibration;

/// <summary>Fits many samples of climates whose return values are known, and scores the errors and the intervals.</summary>
internal sealed class CalibrationBenchmark : IBenchmark
{
    private static readonly (string Heading, double Years, Func<Target, bool> Includes)[] Groups =
    [
        ("omni 100", 100, target => target is { Sector: null, IsAllYear: true }),
        ("sector 100", 100, target => target is { Sector: not null, IsAllYear: true }),
        ("month 100", 100, target => target is { Sector: null, IsAllYear: false }),
        ("omni 10,000", 10_000, target => target is { Sector: null, IsAllYear: true }),
        ("sector 10,000", 10_000, target => target is { Sector: not null, IsAllYear: true }),
    ];

    public string Name => "calibration";

    public string Usage => "[samples=30] [first=0] [climates=fetch,flat] [study.key=value ...]: error and coverage on known climates";

    public void Run(string[] arguments)
    {
        Dictionary<string, string> options = arguments.Select(argument => argument.Split('=', 2)).ToDictionary(parts => parts[0], parts => parts[1]);
        int Number(string key, int usual) => options.Remove(key, out string? text) ? int.Parse(text, CultureInfo.InvariantCulture) : usual;

        (int samples, int first) = (Number("samples", 30), Number("first", 0));
        string[]? names = options.Remove("climates", out string? list) ? list.Split(',') : null;
        StudySettings settings = options.Aggregate(new StudyFile(), (study, option) => study.With(option.Key, option.Value, option.Key)).Settings with
        {
            ReturnPeriods = [100, 10_000],
        };

        Console.WriteLine($"Percent: RMSE, mean error, coverage of the 95% interval. {samples} samples of {IKnownClimate.Years} years.");
        Console.WriteLine($"{"",-16}{string.Concat(Groups.Select(group => $"{group.Heading,18}"))}");
        List<Score> all = [];
        foreach (IKnownClimate climate in Climates.All.Where(climate => names?.Contains(climate.Name) ?? true))
        {
            Score[] scores = ScoreClimate(climate, settings, first, samples);
            foreach (IGrouping<string, Score> variable in scores.GroupBy(score => score.Variable))
            {
                Print(climate.Variables.Count > 1 ? $"{climate.Name} {variable.Key}" : climate.Name, variable);
            }

            all.AddRange(scores);
            if (climate == Climates.Flat)
            {
                Print("the above", all);
            }
        }

        Print("all", all);
    }

    private static Score[] ScoreClimate(IKnownClimate climate, StudySettings settings, int first, int samples)
    {
        Workers workers = new(0, CancellationToken.None);
        CriteriaLayout layout = new(settings.Criteria);
        (string Variable, int Group, Target Target)[] cases =
        [
            .. from variable in climate.Variables
               from index in Enumerable.Range(0, Groups.Length)
               from target in layout.Targets.Where(Groups[index].Includes)
               select (variable, index, target),
        ];
        double[] truths = workers.Map(cases.Length, index => climate.ReturnValue(cases[index].Variable, layout, cases[index].Target, Groups[cases[index].Group].Years));
        return [.. workers.Map(samples, sample =>
        {
            StudyResults results = Study.Run(climate.Sample(new RandomStream(first + sample).Fork(climate.Name)), settings, new() { Threads = 1 });
            return cases.Zip(truths, (one, truth) =>
            {
                // A missing value counts as 100% off.
                ReturnValue value = results.Find(one.Variable, Groups[one.Group].Years, one.Target.Direction, one.Target.Season);
                return new Score(one.Variable, one.Group, (value.Median / truth) - 1 ?? 1, value.Lower <= truth && truth <= value.Upper);
            }).ToArray();
        }).SelectMany(scores => scores)];
    }

    private static void Print(string name, IEnumerable<Score> scores) => Console.WriteLine($"{name,-16}" + string.Concat(scores.GroupBy(score => score.Group).Select(group =>
        $"{100 * Math.Sqrt(group.Average(score => score.Error * score.Error)),8:0.0}{100 * group.Average(score => score.Error),6:+0.0;-0.0}{group.Average(score => score.IsCovered ? 100 : 0),4:0}")));

    private sealed record Score(string Variable, int Group, double Error, bool IsCovered);
}
