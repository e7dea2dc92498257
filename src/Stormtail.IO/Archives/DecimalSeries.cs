namespace Stormtail.IO.Archives;

/// <summary>
/// Stores a long run of numbers with few decimals, such as a record's, as the steps from each to the next. It loses nothing: a number
/// that is not a whole multiple of the unit, or is NaN, is stored whole.
/// </summary>
/// <remarks>
/// A byte gives the decimals d. Each number k/10^d is then the step from the last k, folded so that small steps of either sign are
/// small (zigzag coding), plus 1, at seven bits a byte. A 0 is followed by the eight bytes of a number that is stored whole.
/// </remarks>
internal static class DecimalSeries
{
    private const int LeastLength = 256, Samples = 128;

    // A multiple this large still has an exact double, and its steps cannot overflow.
    private const double GreatestMultiple = 1e15;

    // Each of these is exact, so k over it is the very double that reading the decimal gives.
    private static readonly double[] Powers = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

    /// <summary>The fewest decimals that give most of the numbers; null where none do, or they are too few to repay it.</summary>
    public static int? DecimalsOf(double[] values)
    {
        if (values.Length < LeastLength)
        {
            return null;
        }

        double[] sample = [.. Enumerable.Range(0, Samples).Select(index => values[(long)index * values.Length / Samples])];
        int[] exact = Array.ConvertAll(Powers, power => sample.Count(value => IsMultiple(value, power, out _)));
        return 2 * exact.Max() > Samples ? Array.IndexOf(exact, exact.Max()) : null;
    }

    public static byte[] Encode(double[] values, int decimals)
    {
        const int MostBytesEach = 9;
        byte[] bytes = GC.AllocateUninitializedArray<byte>(1 + (MostBytesEach * values.Length));
        (bytes[0], int end, long last) = ((byte)decimals, 1, 0);
        foreach (double value in values)
        {
            if (!IsMultiple(value, Powers[decimals], out long multiple))
            {
                bytes[end++] = 0;
                BitConverter.TryWriteBytes(bytes.AsSpan(end), value);
                end += sizeof(double);
                continue;
            }

            (long step, last) = (multiple - last, multiple);
            ulong code = (ulong)((step << 1) ^ (step >> 63)) + 1;
            for (; code >= 0x80; code >>= 7)
            {
                bytes[end++] = (byte)(code | 0x80);
            }

            bytes[end++] = (byte)code;
        }

        return bytes[..end];
    }

    /// <exception cref="InvalidDataException">The bytes do not hold that many numbers.</exception>
    public static double[] Decode(byte[] bytes, int count)
    {
        if (bytes.Length == 0 || bytes[0] >= Powers.Length)
        {
            throw ArchiveReader.Malformed();
        }

        (double[] values, double power, int at, long last) = (new double[count], Powers[bytes[0]], 1, 0);
        for (int index = 0; index < count; index++)
        {
            ulong code = ReadCode(bytes, ref at);
            if (code > 0)
            {
                last += (long)((code - 1) >> 1) ^ -(long)((code - 1) & 1);
                values[index] = last / power;
                continue;
            }

            values[index] = at + sizeof(double) <= bytes.Length ? BitConverter.ToDouble(bytes, at) : throw ArchiveReader.Malformed();
            at += sizeof(double);
        }

        return values;
    }

    /// <summary>Bits are compared, so that −0 keeps its sign.</summary>
    private static bool IsMultiple(double value, double power, out long multiple)
    {
        double scaled = Math.Round(value * power);
        multiple = (long)scaled;
        bool hasSameBits = BitConverter.DoubleToInt64Bits(multiple / power) == BitConverter.DoubleToInt64Bits(value);
        return Math.Abs(scaled) < GreatestMultiple && hasSameBits;
    }

    private static ulong ReadCode(byte[] bytes, ref int at)
    {
        ulong code = 0;
        for (int shift = 0; at < bytes.Length; shift += 7)
        {
            byte next = bytes[at++];
            code |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return code;
            }
        }

        throw ArchiveReader.Malformed();
    }
}
