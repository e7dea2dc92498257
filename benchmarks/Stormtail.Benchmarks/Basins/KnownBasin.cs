using MathNet.Numerics;
using Stormtail.IO.Basins;
using Stormtail.IO.Reading;
using Stormtail.Numerics;
using Stormtail.Records;

namespace Stormtail.Benchmarks.Basins;

/// <summary>A random sea with a coast and a peninsula, whose storms pass over all its points, and whose return values are known.</summary>
/// <remarks>
/// Most spells of four days have a storm. Its strength over the sea is a Gaussian field z with correlation exp(−d²/2L²), and at each point
/// the <see cref="KnownPoint"/> turns z into a peak. L is from 250 to 700 km.
/// </remarks>
internal sealed class KnownBasin
{
    private const int Rows = 8, Columns = 10, StepsInSpell = 32, StepsInYear = 2922, Waves = 8;
    private const double CellKilometres = 120, DegreeKilometres = 111.2, StormChance = 0.8;

    private readonly bool[,] isLand = new bool[Rows, Columns];
    private readonly (int Row, int Column)[] cells;
    private readonly KnownPoint[] points;
    private readonly Spell[] spells;
    private readonly RandomStream random;

    public KnownBasin(int seed, int years)
    {
        random = new RandomStream(seed).Fork("basin");
        DrawCoast();
        cells =
        [
            .. from row in Enumerable.Range(0, Rows)
               from column in Enumerable.Range(0, Columns)
               where !isLand[row, column]
               select (row, column),
        ];
        const double Step = CellKilometres / DegreeKilometres;
        IEnumerable<SeaPoint> places = cells.Select(cell => SeaPoint.At(Step * (cell.Row - (Rows / 2)), Step * cell.Column));
        Sites = [.. places.Select(place => new BasinSite(place.Name, place))];

        double prevailing = random.Uniform(220, 320), footprint = random.Uniform(250, 700);
        points = DrawPoints(prevailing);
        spells = [.. Enumerable.Range(0, years * StepsInYear / StepsInSpell).Select(_ => new Spell(
            random.Uniform() < StormChance,
            Circular.Wrap(prevailing + (KnownPoint.DirectionSpread * random.Normal())),
            Turn: 2 * random.Normal(),
            Width: random.Uniform(3, 5),
            DrawField(footprint)))];
    }

    public IReadOnlyList<BasinSite> Sites { get; }

    /// <summary>Whether land takes a fifth or more off a site's usual storm.</summary>
    public bool IsSheltered(int site) => points[site].Openness < 0.8;

    /// <summary>The Hs that one storm in so many years exceeds.</summary>
    public double TrueLevel(int site, double period) => points[site].LevelExceeded(StepsInSpell / (period * StormChance * StepsInYear));

    /// <summary>Three-hourly Hs and direction. A storm crosses from west to east in a day.</summary>
    public SeaStateRecord RecordAt(int site)
    {
        (int row, int column) = cells[site];
        (KnownPoint point, RandomStream noise) = (points[site], random.Fork(site));
        double[] heights = new double[spells.Length * StepsInSpell], directions = new double[heights.Length];
        foreach ((int index, Spell spell) in spells.Index())
        {
            int crest = (index * StepsInSpell) + 11 + column;
            double season = 360.0 * crest / StepsInYear;
            double survival = SpecialFunctions.Erfc(spell.Strength(row, column) / Constants.Sqrt2) / 2;
            double peak = spell.HasStorm ? point.Peak(survival, spell.Direction, season) : 0;
            for (int step = index * StepsInSpell; step < (index + 1) * StepsInSpell; step++)
            {
                directions[step] = Circular.Wrap(spell.Direction + (spell.Turn * (step - crest)));
                double calm = 0.6 * point.Peak(1, directions[step], season) * Math.Exp(0.1 * noise.Normal());
                heights[step] = Math.Max(calm, peak / (1 + Math.Pow((step - crest) / spell.Width / 1.5, 2)));
            }
        }

        long start = RecordCalendar.Standard.ToSeconds(1980, 1, 1);
        SeaPoint place = Sites[site].Position!;
        return new(
            RecordCalendar.Standard,
            [.. heights.Select((_, step) => start + (3 * 3600L * step))],
            [new(Variable.Hs, heights), new(Variable.Direction, directions)],
            new() { Latitude = place.Latitude, Longitude = place.Longitude });
    }

    /// <summary>Land in the east, and a peninsula from the north that shelters a gulf.</summary>
    private void DrawCoast()
    {
        (int peninsula, int tip) = (5 + random.Index(2), 2 + random.Index(3));
        for (int row = 0; row < Rows; row++)
        {
            isLand[row, peninsula] = row >= tip;
            isLand[row, Columns - 1] = random.Uniform() < 0.7;
        }
    }

    /// <summary>
    /// The size and the tail drift over the sea. Shelter lowers the storms and may shorten the tail, and the gulf has a tail of its own.
    /// </summary>
    private KnownPoint[] DrawPoints(double prevailing)
    {
        (double shape, double power) = (random.Uniform(-0.1, 0.12), random.Uniform(1, 1.4));
        (double drift, double byShelter, double inGulf) = (random.Uniform(0, 0.05), random.Uniform(0, 0.2), 0.05 * random.Normal());
        Func<int, int, double> sizes = DrawField(1000), shapes = DrawField(700);
        bool IsInGulf(int row, int column) => Enumerable.Range(0, column).Any(west => isLand[row, west]);

        KnownPoint At((int Row, int Column) cell)
        {
            double[] fetches =
                [.. Enumerable.Range(0, KnownPoint.Directions).Select(ray => Fetch(cell, 360.0 * ray / KnownPoint.Directions))];
            KnownPoint open = new(3 * Math.Exp(0.15 * sizes(cell.Row, cell.Column)), Shape: 0, power, prevailing, fetches);
            double local = (drift * shapes(cell.Row, cell.Column)) + (IsInGulf(cell.Row, cell.Column) ? inGulf : 0);
            return open with { Shape = shape + local - (byShelter * (1 - open.Openness)) };
        }

        return Array.ConvertAll(cells, At);
    }

    /// <summary>
    /// The kilometres of sea in a direction, up to a fetch that no longer limits the waves. All to the east of the grid is land.
    /// </summary>
    private double Fetch((int Row, int Column) from, double direction)
    {
        const double Stride = 20;
        for (double distance = Stride; distance < KnownPoint.OpenFetch; distance += Stride)
        {
            int row = (int)Math.Round(from.Row + (double.CosPi(direction / 180) * distance / CellKilometres));
            int column = (int)Math.Round(from.Column + (double.SinPi(direction / 180) * distance / CellKilometres));
            if (column >= Columns || (row is >= 0 and < Rows && column >= 0 && isLand[row, column]))
            {
                return distance;
            }
        }

        return KnownPoint.OpenFetch;
    }

    /// <summary>
    /// A field that is standard normal at every cell, with correlation exp(−d²/2L²): a sum of waves with normal amplitudes.
    /// </summary>
    private Func<int, int, double> DrawField(double length)
    {
        double perCell = CellKilometres / length;
        Wave Draw(int _) => new(perCell * random.Normal(), perCell * random.Normal(), random.Normal(), random.Normal());

        Wave[] waves = [.. Enumerable.Range(0, Waves).Select(Draw)];
        return (row, column) => waves.Sum(wave => wave.At(row, column)) / Math.Sqrt(Waves);
    }

    private sealed record Wave(double PerRow, double PerColumn, double Cosine, double Sine)
    {
        public double At(int row, int column)
        {
            (double sine, double cosine) = Math.SinCos((PerRow * row) + (PerColumn * column));
            return (Cosine * cosine) + (Sine * sine);
        }
    }

    private sealed record Spell(bool HasStorm, double Direction, double Turn, double Width, Func<int, int, double> Strength);
}
