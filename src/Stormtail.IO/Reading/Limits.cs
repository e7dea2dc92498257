namespace Stormtail.IO.Reading;

/// <summary>Sizes far above real use, past which a file is refused before it takes the memory.</summary>
internal static class Limits
{
    public const int Files = 200_000;

    /// <summary>In a file and in a record: 2,280 years of hourly data.</summary>
    public const int Rows = 20_000_000;

    /// <summary>As many as a sheet of Excel has.</summary>
    public const int Columns = 16_384;

    /// <summary>Rows times the columns that are read.</summary>
    public const long Values = 200_000_000;

    public const int LineLength = 1_000_000;

    /// <summary>The characters of dates and other text that are held at once.</summary>
    public const int TextLength = 500_000_000;

    /// <summary>The lines in which the header must be found.</summary>
    public const int LinesBeforeData = 5_000;

    public const long UnpackedBytes = 4L << 30;

    public const int ArchiveDepth = 3;

    /// <summary>The points of a grid or of a list of stations: the globe at 0.04°.</summary>
    public const int Points = 50_000_000;

    /// <summary>The dimensions of one NetCDF variable.</summary>
    public const int Rank = 32;

    /// <summary>The values in one compressed chunk of a NetCDF-4 variable.</summary>
    public const long ChunkValues = 256L << 20;

    /// <summary>Refuses a size above its limit.</summary>
    public static void Check(double size, long limit, string what, string file, string advice = "Extract the part that you need.")
    {
        if (size > limit)
        {
            throw new InputException(Invariant($"{file} has more than {limit:N0} {what}, which is the limit. {advice}"));
        }
    }
}
