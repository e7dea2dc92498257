namespace Stormtail.Records;

/// <summary>One variable's values, a row of the record each. NaN marks a missing value.</summary>
public sealed class Series
{
    /// <summary>Copies the values, which must be in the variable's unit.</summary>
    /// <exception cref="InputException">A value is infinite, or negative where the variable cannot be.</exception>
    public Series(Variable variable, IEnumerable<double> values)
        : this([.. values], variable)
    {
    }

    private Series(double[] values, Variable variable)
    {
        ArgumentNullException.ThrowIfNull(variable);
        Variable = variable;
        Data = values;
        for (int row = 0; row < Data.Length; row++)
        {
            if (double.IsInfinity(Data[row]) || (variable.Kind == VariableKind.Positive && Data[row] < 0))
            {
                throw new InputException(FormattableString.Invariant(
                    $"Row {row + 1} of {variable.Name} is {Data[row]}, which is impossible. Mark a missing value as NaN."));
            }

            if (variable.Kind == VariableKind.Direction && Data[row] is < 0 or >= 360)
            {
                Data[row] = Numerics.Circular.Wrap(Data[row]);
            }
        }
    }

    /// <summary>What the values measure.</summary>
    public Variable Variable { get; }

    /// <summary>The values; directions lie in [0, 360).</summary>
    public ReadOnlySpan<double> Values => Data;

    internal double[] Data { get; }

    /// <summary>A series that keeps the array itself, which nothing else may change afterwards.</summary>
    internal static Series Adopt(Variable variable, double[] values) => new(values, variable);
}
