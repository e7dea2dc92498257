using System.Globalization;
using System.Text;
using Stormtail.IO.Results;

namespace Stormtail.IO.Tests.Results;

public sealed class CsvWriterTests
{
    [Fact]
    public void TheQuickWayToSixDigitsWritesWhatTheFrameworkDoes()
    {
        const int Trials = 200_000;
        Random random = new(1);
        char[] text = new char[12];
        int written = 0;
        for (int trial = 0; trial < Trials; trial++)
        {
            // Few digits make ties, and numbers beside a power of ten carry.
            double digits = trial % 10 == 0 ? 1 - (2e-6 * random.NextDouble()) : Math.Round(random.NextDouble(), random.Next(1, 10));
            double number = digits * Math.Pow(10, random.Next(-6, 9)) * (trial % 3 == 0 ? -1 : 1);
            if (SixDigits.TryWrite(number, text, out int length))
            {
                Assert.Equal(number.ToString("G6", CultureInfo.InvariantCulture), new string(text, 0, length));
                written++;
            }
        }

        Assert.InRange(written, Trials / 2, Trials);
    }

    [Theory]
    [InlineData("345-015", "345-015")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData(" @SUM(A1)", "' @SUM(A1)")]
    [InlineData("a;=1+1", "\"a;=1+1\"")]
    [InlineData("say \"a\",\nb", "\"say \"\"a\"\",\nb\"")]
    public void TextStaysText(string text, string expected) => Assert.Equal($"{expected}\n", Write([text], _ => { }));

    [Fact]
    public void NumbersIgnoreTheCultureAndMissingOnesAreEmpty()
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "−" } };
        string text = Write(["a", "b", "c", "d", "e"], table => table.Number(-1.23456789).Number(null).Number(double.NaN).Number(-0.0).Count(-3).EndRow());
        CultureInfo.CurrentCulture = before;
        Assert.Equal("a,b,c,d,e\n-1.23457,,,0,-3\n", text);
    }

    private static string Write(string[] header, Action<CsvWriter> rows)
    {
        MemoryStream stream = new();
        using (CsvWriter table = new(stream, header))
        {
            rows(table);
        }

        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
