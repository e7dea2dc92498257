namespace Stormtail.Responses;

/// <summary>Remembers how far values have strayed from a range, on any number of threads, so that a warning can say so.</summary>
internal sealed class RangeWatch(double from, double to)
{
    private readonly Lock gate = new();

    /// <summary>The least value seen, or the start of the range.</summary>
    public double Least { get; private set; } = from;

    /// <summary>The greatest value seen, or the end of the range.</summary>
    public double Greatest { get; private set; } = to;

    public bool WasLeft { get; private set; }

    public void See(double value)
    {
        if (value < Least || value > Greatest)
        {
            Widen(value);
        }
    }

    private void Widen(double value)
    {
        lock (gate)
        {
            (Least, Greatest, WasLeft) = (Math.Min(Least, value), Math.Max(Greatest, value), true);
        }
    }
}
