using Stormtail.Criteria;
using Stormtail.Numerics;
using Stormtail.Records;

namespace Stormtail.Benchmarks.Calibration;

/// <summary>
/// A three-hourly time series in deep water: bell-shaped storms of a few widths, which veer or back as they pass, over a calm
/// background. Storms never overlap, so the extremes of sea states and crests follow exactly from those of the peaks.
/// </summary>
internal sealed class VeeringClimate : IKnownClimate
{
    // A storm takes up one slot of this many sea states, with its peak in the middle.
    private const int Slot = 40, StepHours = 3, Sizes = 120;
    private const double SizeStep = 0.15, Gravity = 9.81, MeanOverZeroCrossingPeriod = 0.8343 / 0.7774;

    private static readonly (double WidthHours, double DegreesPerHour, double Steepness)[] Kinds =
        [(7, 3, 0.058), (10, 1.5, 0.054), (14, 0.5, 0.05), (10, -1, 0.052)];

    private readonly PeakClimate peaks = new(
        "",
        50,
        (d, s) => (0.3 + Climates.Lobe(d, 260, 1.5)) * (1.5 + Climates.Lobe(s, 0, 1)),
        (d, s) => Climates.Weibull(1.4, (1.2 + (1.4 * Climates.Lobe(d, 280, 1.5))) * (0.5 + (0.6 * Climates.Lobe(s, 10, 1)))));

    public string Name => "veering";

    public IReadOnlyList<string> Variables { get; } = ["hs", "crest"];

    public MetoceanRecord Sample(RandomStream random)
    {
        double slotsPerYear = RecordCalendar.Standard.HoursPerYear / (Slot * StepHours);
        int slots = (int)(IKnownClimate.Years * slotsPerYear);
        DateTime[] times = [.. Enumerable.Range(0, slots * Slot).Select(row => new DateTime(1985, 1, 1).AddHours(row * StepHours))];
        double[] hs = new double[times.Length], direction = new double[times.Length], t02 = new double[times.Length];
        ILookup<int, PeakClimate.Cell> bySeason = peaks.Cells.ToLookup(cell => (int)(cell.Season / PeakClimate.SeasonStep));
        for (int slot = 0; slot < slots; slot++)
        {
            double season = RecordCalendar.Standard.SeasonOf(times[(slot * Slot) + (Slot / 2)].Ticks / TimeSpan.TicksPerSecond);
            double mark = random.Uniform() * slotsPerYear / bySeason.Count;
            PeakClimate.Cell? cell = bySeason[(int)(season / PeakClimate.SeasonStep)].FirstOrDefault(candidate => (mark -= candidate.Rate) < 0);
            (double peak, double heading) = cell is null
                ? (0, 360 * random.Uniform())
                : (cell.DrawPeak(random), cell.Direction + (PeakClimate.DirectionStep * (random.Uniform() - 0.5)));
            (double width, double veer, double steepness) = Kinds[random.Index(Kinds.Length)];
            double calm = random.Uniform(0.6, 1.4);
            for (int step = 0, row = slot * Slot; step < Slot; step++, row++)
            {
                double hours = (step - (Slot / 2)) * StepHours;
                hs[row] = Math.Max(peak * Bell(hours, width), calm * random.Uniform(0.95, 1.05));
                (direction[row], t02[row]) = (heading + (veer * hours), ZeroCrossingPeriod(hs[row], steepness));
            }
        }

        return new SeaStateRecord(times, [new(Variable.Hs, hs), new(Variable.Direction, direction), new(Variable.T02, t02)]);
    }

    public double ReturnValue(string variable, CriteriaLayout layout, Target target, double years)
    {
        // Storms are grouped by their kind and by which of their sea states lie in the target, and their rates summed by size.
        Dictionary<(int Kind, long Inside), double[]> groups = [];
        foreach (PeakClimate.Cell cell in peaks.Cells)
        {
            double[]? above = null;
            int points = target.IsAllYear ? 1 : 8;
            for (int kind = 0; kind < Kinds.Length; kind++)
            {
                for (int point = 0; point < points; point++)
                {
                    double season = cell.Season + (PeakClimate.SeasonStep * (((point + 0.5) / points) - 0.5));
                    if (Inside(layout, target, cell.Direction, season, Kinds[kind].DegreesPerHour) is not 0 and long inside)
                    {
                        above ??= [.. Enumerable.Range(0, Sizes + 1).Select(size => cell.RateAbove(PeakClimate.LeastPeak + (size * SizeStep)))];
                        double[] sums = groups.TryGetValue((kind, inside), out double[]? found) ? found : groups[(kind, inside)] = new double[Sizes + 1];
                        Kernels.AddScaled<double>(sums, 1.0 / (Kinds.Length * points), above);
                    }
                }
            }
        }

        return PeakClimate.Solve(
            level => groups.Sum(group =>
            {
                (double width, _, double steepness) = Kinds[group.Key.Kind];
                double[] shares = [.. Enumerable.Range(0, Slot).Where(step => (group.Key.Inside >> step & 1) == 1).Select(step => Bell((step - (Slot / 2)) * StepHours, width))];
                return variable == "hs" ? RateAbove(group.Value, level / shares.Max()) : CrestRate(group.Value, shares, steepness, level);
            }),
            years);
    }

    private static double Bell(double hours, double width) => Math.Exp(-hours * hours / (2 * width * width));

    private static double ZeroCrossingPeriod(double hs, double steepness) => Math.Sqrt(2 * Math.PI * hs / (Gravity * steepness));

    /// <summary>A bit for each sea state near the peak that lies in the target.</summary>
    private static long Inside(CriteriaLayout layout, Target target, double direction, double season, double veer)
    {
        const int Reach = 8;
        (double from, double to) = (RecordCalendar.Standard.SeasonOfMonth(target.Months[0] + 1), RecordCalendar.Standard.SeasonOfMonth(target.Months[^1] + 2));
        long inside = 0;
        for (int step = -Reach; step <= Reach; step++)
        {
            double hours = step * StepHours, then = Circular.Wrap(season + (hours * 360 / RecordCalendar.Standard.HoursPerYear));
            if (then >= from && then < to && (target.Sector is null || layout.SectorOf(Circular.Wrap(direction + (veer * hours))) == target.Sector))
            {
                inside |= 1L << ((Slot / 2) + step);
            }
        }

        return inside;
    }

    private static double RateAbove(double[] above, double peak)
    {
        double position = Math.Max(0, (peak - PeakClimate.LeastPeak) / SizeStep);
        int size = (int)position;
        return size >= Sizes || above[size + 1] == 0 ? 0 : above[size] * Math.Pow(above[size + 1] / above[size], position - size);
    }

    /// <summary>Forristall's (2000) short-crested distribution in deep water, written out afresh as a check on the product's.</summary>
    private static double CrestRate(double[] above, double[] shares, double steepness, double level)
    {
        double s = steepness / (MeanOverZeroCrossingPeriod * MeanOverZeroCrossingPeriod), alpha = 0.3536 + (0.2568 * s), beta = 2 - (1.7912 * s), rate = 0;
        for (int size = 0; size < Sizes; size++)
        {
            double peak = PeakClimate.LeastPeak + ((size + 0.5) * SizeStep);
            double waves = shares.Sum(share => 3600 * StepHours / ZeroCrossingPeriod(peak * share, steepness) * Math.Exp(-Math.Pow(level / (alpha * peak * share), beta)));
            rate += (above[size] - above[size + 1]) * (1 - Math.Exp(-waves));
        }

        return rate;
    }
}
