namespace Stormtail.Records;

/// <summary>How to get one wave period from a column of a record or trajectory.</summary>
/// <param name="Column">The index, among the variables offered, of the column to read.</param>
/// <param name="Factor">The period divided by that column's value, or by its square root where the period is assumed.</param>
/// <param name="IsAssumed">Whether the column is Hs, for want of any period.</param>
/// <param name="Sentence">What the report says of it; null where the record has the period itself.</param>
internal sealed record PeriodSource(int Column, double Factor, bool IsAssumed, string? Sentence)
{
    /// <summary>The period in seconds, from the value in <see cref="Column"/>.</summary>
    public double From(double value) => Factor * (IsAssumed ? Math.Sqrt(value) : value);
}

/// <summary>
/// Converts between Tp, Te, T01 and T02 by the moments of a JONSWAP spectrum with γ = 3.3 (Hasselmann et al., 1973).
/// </summary>
internal static class WavePeriods
{
    /// <summary>The acceleration of gravity, in m/s².</summary>
    public const double Gravity = 9.81;

    /// <summary>The steepness 2π Hs/(g T02²) taken for a record with no period: that of an ordinary storm sea.</summary>
    public const double AssumedSteepness = 0.05;

    // In order of the spectral moments that they rest on, so that neighbours say most about each other.
    private static readonly (Variable Period, string Symbol, double ShareOfTp)[] Periods =
        [(Variable.T02, "T02", 0.7774), (Variable.T01, "T01", 0.8343), (Variable.Te, "Te", 0.9033), (Variable.Tp, "Tp", 1)];

    /// <summary>The four periods.</summary>
    public static IReadOnlyList<Variable> All { get; } = [.. Periods.Select(entry => entry.Period)];

    /// <summary>One period divided by another.</summary>
    public static double Ratio(Variable wanted, Variable known) => Periods[IndexOf(wanted)].ShareOfTp / Periods[IndexOf(known)].ShareOfTp;

    /// <summary>The steepness 2π Hs/(g T²).</summary>
    public static double Steepness(double hs, double period) => 2 * Math.PI * hs / (Gravity * period * period);

    /// <summary>The period at which a sea state has a steepness.</summary>
    public static double AtSteepness(double hs, double steepness) => Math.Sqrt(2 * Math.PI * hs / (Gravity * steepness));

    /// <summary>The best source of a period among some variables; null where none is a period.</summary>
    public static PeriodSource? Find(Variable wanted, IReadOnlyList<Variable> available)
    {
        int target = IndexOf(wanted);
        foreach (int known in Enumerable.Range(0, Periods.Length).OrderBy(index => Math.Abs(index - target)))
        {
            if (ColumnOf(Periods[known].Period, available) is >= 0 and int column)
            {
                double factor = Ratio(wanted, Periods[known].Period);
                return new(column, factor, IsAssumed: false, known == target ? null : FormattableString.Invariant(
                    $"{Periods[target].Symbol} is taken as {factor:0.000} × {Periods[known].Symbol}, as in a JONSWAP spectrum with γ = 3.3."));
            }
        }

        return null;
    }

    /// <summary>A period from Hs alone, at <see cref="AssumedSteepness"/>; null where there is no Hs.</summary>
    public static PeriodSource? Assume(Variable wanted, IReadOnlyList<Variable> available)
    {
        int column = ColumnOf(Variable.Hs, available);
        double factor = Ratio(wanted, Variable.T02) * AtSteepness(1, AssumedSteepness);
        return column < 0 ? null : new(column, factor, IsAssumed: true, FormattableString.Invariant(
            $"No wave period is known, so {Periods[IndexOf(wanted)].Symbol} is assumed to be {factor:0.00} √Hs: a JONSWAP sea (γ = 3.3) of steepness 2π Hs/(g T02²) = {AssumedSteepness}."));
    }

    private static int ColumnOf(Variable variable, IReadOnlyList<Variable> available) =>
        available.Select(one => one.Name).ToList().IndexOf(variable.Name);

    private static int IndexOf(Variable period) => ColumnOf(period, All) is >= 0 and int index
        ? index
        : throw new ArgumentException($"'{period.Name}' is not a wave period.", nameof(period));
}
