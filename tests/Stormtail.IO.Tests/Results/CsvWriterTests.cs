using System.Globalization;
using System.Text;
using Stormtail.IO.Results;

namespace Stormtail.IO.Tests.Results;

public sealed class CsvWriterTests
{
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
