namespace Stormtail.Records;

/// <summary>The data of one site: a <see cref="SeaStateRecord"/> or a <see cref="StormPeakTable"/>.</summary>
public abstract class MetoceanRecord
{
    private protected MetoceanRecord(IEnumerable<Series> series, RecordSource? source)
    {
        Series = [.. series];
        Source = source ?? new RecordSource();
        Count = Series.Count == 0 ? 0 : Series[0].Data.Length;
        HashSet<string> names = [];
        foreach (Series one in Series)
        {
            if (!names.Add(one.Variable.Name))
            {
                throw new InputException($"The record has two series named '{one.Variable.Name}'. Rename one.");
            }

            if (one.Data.Length != Count)
            {
                throw new InputException(
                    $"'{one.Variable.Name}' has {one.Data.Length} values and '{Series[0].Variable.Name}' has {Count}. Give every series a value, or NaN, in every row.");
            }
        }
    }

    /// <summary>The variables and their values.</summary>
    public IReadOnlyList<Series> Series { get; }

    /// <summary>Where the record comes from.</summary>
    public RecordSource Source { get; }

    /// <summary>The number of rows.</summary>
    public int Count { get; }

    /// <summary>The years for which there are data, gaps left out.</summary>
    public abstract double ObservedYears { get; }

    /// <summary>The series of that name, or null.</summary>
    public Series? Find(string name) => Series.FirstOrDefault(series => series.Variable.Name == name);

    internal Series? Find(Variable variable) => Find(variable.Name);
}
