using System.Globalization;
using System.Text;
using CsCheck;
using MecActors.Results.Tables;

namespace MecActors.Results.Tests;

public sealed class CsvWriterTests
{
    [Theory]
    [InlineData("cameras", "cameras")]
    [InlineData("Zürich 東京", "Zürich 東京")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData(" +1", "' +1")]
    [InlineData("-1", "'-1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("a,\"b\"\nc", "\"a,\"\"b\"\"\nc\"")]
    [InlineData("a;=1", "\"a;=1\"")]
    public void Text_stays_text(string text, string cell) =>
        Assert.Equal($"{cell},1\n", Row(csv => csv.Text(text).Cell(1)));

    [Theory]
    [InlineData("-5", "-5")]
    [InlineData("007", "007")]
    [InlineData("-5+A1", "'-5+A1")]
    [InlineData("-", "'-")]
    [InlineData("=x", "'=x")]
    public void A_label_is_text_unless_it_is_a_negative_whole_number(string label, string cell) =>
        Assert.Equal($"{cell},1\n", Row(csv => csv.Label(label).Cell(1)));

    [Fact]
    public void Every_finite_number_reads_back_exactly() =>
        Gen.Long.Select(BitConverter.Int64BitsToDouble).Where(double.IsFinite).Sample(
            number => double.Parse(Row(csv => csv.Cell(number)), CultureInfo.InvariantCulture).Equals(number),
            seed: "0000000000aa",
            iter: 2000,
            threads: 1);

    [Fact]
    public void What_is_no_number_is_an_empty_cell() =>
        Assert.Equal(
            ",,,9007199254740993\n",
            Row(csv => csv.Cell(null).Cell(double.NaN).Cell(double.NegativeInfinity).Cell(9007199254740993)));

    [Fact]
    public void A_row_may_have_any_length()
    {
        var text = new string('é', 5000);

        Assert.Equal($"0.5,{text},-2\n", Row(csv => csv.Cell(0.5).Text(text).Cell(-2)));
    }

    private static string Row(Func<CsvWriter, CsvWriter> write)
    {
        using var stream = new MemoryStream();
        write(new CsvWriter(stream)).EndRow();
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
