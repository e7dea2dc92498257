namespace Stormtail.IO.Results;

/// <summary>Writes the usual numbers of a table as the format "G6" does, in a fifth of its time.</summary>
internal static class SixDigits
{
    public const string Format = "G6";

    private const double Least = 100_000, Most = 999_999;

    // Scaling can move a number by 1e-10, so one that is this near halfway between two roundings is left to the framework.
    private const double NearlyHalf = 0.5 - 1e-6;

    // "G6" takes an exponent below 0.0001, which has nine decimals.
    private static ReadOnlySpan<double> Scales => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

    /// <summary>Declines a number that needs an exponent, or whose rounding is in doubt.</summary>
    /// <param name="number">The number.</param>
    /// <param name="text">Room for 12 characters.</param>
    /// <param name="length">How many were written.</param>
    public static bool TryWrite(double number, Span<char> text, out int length)
    {
        double size = Math.Abs(number);
        int decimals = 0;
        while (decimals + 1 < Scales.Length && size * Scales[decimals] < Least)
        {
            decimals++;
        }

        double scaled = size * Scales[decimals], rounded = Math.Round(scaled);
        length = 0;
        if (!(scaled >= Least && rounded <= Most && Math.Abs(scaled - rounded) < NearlyHalf))
        {
            return false;
        }

        uint digits = (uint)rounded;
        while (decimals > 0 && digits % 10 == 0)
        {
            (digits, decimals) = (digits / 10, decimals - 1);
        }

        // The characters come out from the last to the first.
        for (int place = 0; digits > 0 || place <= decimals; place++, digits /= 10)
        {
            if (place == decimals && place > 0)
            {
                text[length++] = '.';
            }

            text[length++] = (char)('0' + (digits % 10));
        }

        if (number < 0)
        {
            text[length++] = '-';
        }

        text[..length].Reverse();
        return true;
    }
}
