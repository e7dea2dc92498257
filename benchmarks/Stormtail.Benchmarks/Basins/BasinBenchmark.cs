using System.Globalization;
using Stormtail.Criteria;
using Stormtail.IO;
using Stormtail.IO.Basins;
using Stormtail.Margins;
using Stormtail.Numerics;
using Stormtail.Records;
using Stormtail.Studies;

namespace Stormtail.Benchmarks.Basins;

/// <summary>Scores points of random basins, each analysed alone and with <c>basin.shared</c>, against their true return values.</summary>
internal sealed class BasinBenchmark : IBenchmark
{
    private static readonly double[] Periods = [100, 10_000];

    public string Name => "basin";

    public string Usage =>
        "[basins=30] [first=0] [points=6] [years=25] [threads=0] [study.key=value ...]: points alone against a shared basin";

    public void Run(string[] arguments)
    {
        Dictionary<string, string> options =
            arguments.Select(argument => argument.Split('=', 2)).ToDictionary(pair => pair[0], pair => pair[1]);
        int Number(string key, int usual) => options.Remove(key, out string? text) ? int.Parse(text, CultureInfo.InvariantCulture) : usual;

        (int basins, int first) = (Number("basins", 30), Number("first", 0));
        (int points, int years) = (Number("points", 6), Number("years", 25));
        Workers workers = new(Number("threads", 0), CancellationToken.None);
        StudyFile study = options.Aggregate(new StudyFile(), (file, option) => file.With(option.Key, option.Value, option.Key));
        Outcome[] all = [.. workers.Map(basins, index => Judge(first + index, years, points, study)).SelectMany(outcomes => outcomes)];

        Console.WriteLine($"{basins} basins of {years} years. Percent: mean error, RMSE, coverage and median width of the interval.");
        Console.WriteLine($"{"",-24}{string.Concat(Periods.Select(period => $"{$"{period:N0} years",23}"))}");
        Print("open", Array.FindAll(all, outcome => !outcome.IsSheltered));
        Print("sheltered", Array.FindAll(all, outcome => outcome.IsSheltered));
        Print("all", all);
        Console.WriteLine($"The median site is worth {Quantiles.Of(all.Select(one => one.EffectiveSites), 0.5):0.0} sites.");
    }

    private static Outcome[] Judge(int seed, int years, int points, StudyFile study)
    {
        KnownBasin basin = new(seed, years);
        StudySettings settings = study.Settings with { ReturnPeriods = Periods };
        BasinNeighbours neighbours = new(basin.Sites, BasinGrid.Of(basin.Sites), study.Basin.Radius);
        Dictionary<int, SiteSurvey> surveys = [];
        SiteSurvey SurveyOf(int site) => surveys.TryGetValue(site, out SiteSurvey? known)
            ? known
            : surveys[site] = SiteSurvey.Of(basin.RecordAt(site), settings, CancellationToken.None);

        Outcome At(int site)
        {
            SeaStateRecord record = basin.RecordAt(site);
            Nearby<SiteSurvey>[] nearby = [.. neighbours.Of(site).Select(one => new Nearby<SiteSurvey>(SurveyOf(one.Site), one.Nearness))];
            StudySettings shared = SurveyOf(site).ShareWith(nearby, settings);
            Score[] Scores(StudySettings choice)
            {
                StudyResults results = Study.Run(record, choice, new() { Threads = 1 });
                return Array.ConvertAll(Periods, period => Score.Of(results.Find("hs", period), basin.TrueLevel(site, period)));
            }

            double effectiveSites = shared.Margins.SharedTailOf("hs")?.Middle.EffectiveSites ?? 1;
            return new(basin.IsSheltered(site), Scores(settings), Scores(shared), effectiveSites);
        }

        int[] sites = [.. Enumerable.Range(0, basin.Sites.Count)];
        new RandomStream(seed).Fork("points").Shuffle(sites.AsSpan());
        return [.. sites.Take(points).Select(At)];
    }

    private static void Print(string name, Outcome[] outcomes)
    {
        static string Summary(Score[] scores) =>
            $"{100 * scores.Average(score => score.Error),8:+0.0;-0.0}"
            + $"{100 * Math.Sqrt(scores.Average(score => score.Error * score.Error)),6:0.0}"
            + $"{scores.Average(score => score.IsCovered ? 100 : 0),4:0}"
            + $"{100 * Quantiles.Of(scores.Select(score => score.Width), 0.5),5:0}";

        string Row(Func<Outcome, Score[]> scoresOf) =>
            string.Concat(Periods.Select((_, period) => Summary(Array.ConvertAll(outcomes, outcome => scoresOf(outcome)[period]))));

        if (outcomes.Length > 0)
        {
            Console.WriteLine($"{$"{outcomes.Length} {name}, alone",-24}{Row(outcome => outcome.Alone)}");
            Console.WriteLine($"{$"{outcomes.Length} {name}, shared",-24}{Row(outcome => outcome.Shared)}");
        }
    }

    private sealed record Score(double Error, bool IsCovered, double Width)
    {
        public static Score Of(ReturnValue value, double truth) => new(
            (value.Median!.Value / truth) - 1,
            value.Lower <= truth && truth <= value.Upper,
            (value.Upper - value.Lower)!.Value / truth);
    }

    private sealed record Outcome(bool IsSheltered, Score[] Alone, Score[] Shared, double EffectiveSites);
}
