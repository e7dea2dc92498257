using Stormtail.Numerics;

namespace Stormtail.Records;

/// <summary>A time series of sea states at one site. It may have gaps and a changing time step.</summary>
public sealed class SeaStateRecord : MetoceanRecord
{
    private readonly Lazy<Sampling> sampling;

    // Records with the same times share it.
    private readonly Lazy<Sampling> everyRow;

    /// <summary>Creates a record from values in memory.</summary>
    /// <param name="times">The time of each row, strictly rising. It is in UTC unless its kind is local.</param>
    /// <param name="series">Hs and any other variables, a value for each time.</param>
    /// <param name="source">Where the record comes from.</param>
    public SeaStateRecord(IEnumerable<DateTime> times, IEnumerable<Series> series, RecordSource? source = null)
        : this(RecordCalendar.Standard, [.. times.Select(SecondsOf)], series, source)
    {
    }

    internal SeaStateRecord(RecordCalendar calendar, long[] seconds, IEnumerable<Series> series, RecordSource? source)
        : base(series, source)
    {
        (Calendar, Seconds) = (calendar, seconds);
        if (seconds.Length != Count)
        {
            throw new InputException($"The record has {seconds.Length} times and {Count} values of each variable. They must agree.");
        }

        for (int row = 1; row < seconds.Length; row++)
        {
            if (seconds[row] <= seconds[row - 1])
            {
                throw new InputException(
                    $"Row {row + 1}, at {calendar.Format(seconds[row])}, does not come after the row before it. Sort the record and remove repeated times.");
            }
        }

        everyRow = LazyEveryRow(calendar, seconds);
        sampling = new(SamplingOfHs);
    }

    /// <summary>A record with the times of another.</summary>
    private SeaStateRecord(SeaStateRecord other, IEnumerable<Series> series, RecordSource source)
        : this(other.Calendar, other.Seconds, series, source) => everyRow = other.everyRow;

    /// <summary>The usual time between values of Hs, which is the length of the sea states that results refer to.</summary>
    public double StepHours => sampling.Value.StepHours;

    /// <summary>The time of each row, in UTC.</summary>
    /// <remarks>A model's year of 360 or always 366 days has dates that no real year has, so it is stretched over the real year.</remarks>
    public IReadOnlyList<DateTime> Times => field ??= Array.AsReadOnly(Array.ConvertAll(Seconds, Calendar.ToDateTime));

    /// <inheritdoc/>
    public override double ObservedYears => sampling.Value.Hours.Sum() / Calendar.HoursPerYear;

    internal RecordCalendar Calendar { get; }

    /// <summary>The time of each row, in seconds since the start of year 1 of <see cref="Calendar"/>.</summary>
    internal long[] Seconds { get; }

    /// <summary>The records of nearby sites whose storms a study pools with this one's. All have a position.</summary>
    internal IReadOnlyList<SeaStateRecord> Neighbours { get; init; } = [];

    /// <summary>The sampling of every variable that has no missing value.</summary>
    internal Sampling EveryRow => everyRow.Value;

    /// <summary>When a variable was observed.</summary>
    internal Sampling SamplingOf(Series series) => series.Variable == Variable.Hs ? sampling.Value : SamplingOf(series.Data);

    /// <summary>When a column, with NaN where it has no value, was observed.</summary>
    internal Sampling SamplingOf(double[] column) =>
        Missing.CountPresent(column) == Count ? EveryRow : new(Calendar, Seconds, Missing.RowsPresent(column));

    internal SeaStateRecord WithNeighbours(IReadOnlyList<SeaStateRecord> neighbours) =>
        new(this, Series, Source) { Neighbours = neighbours };

    private protected override MetoceanRecord Copy(IEnumerable<Series> series, RecordSource source) =>
        new SeaStateRecord(this, series, source) { Neighbours = Neighbours };

    private static Lazy<Sampling> LazyEveryRow(RecordCalendar calendar, long[] seconds) =>
        new(() => new(calendar, seconds, [.. Enumerable.Range(0, seconds.Length)]));

    private Sampling SamplingOfHs() => Find(Variable.Hs) is { } hs ? SamplingOf(hs.Data) : EveryRow;

    private static long SecondsOf(DateTime time) => (time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : time).Ticks / TimeSpan.TicksPerSecond;
}
