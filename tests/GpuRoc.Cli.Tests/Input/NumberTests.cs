using GpuRoc.Cli.Input;
using static GpuRoc.Cli.Tests.Input.Load;

namespace GpuRoc.Cli.Tests.Input;

public class NumberTests
{
    [Theory]
    [InlineData("+3", 3)]
    [InlineData(".5", 0.5)]
    [InlineData("5.", 5)]
    [InlineData("\u22120.25", -0.25)]
    [InlineData("1,5E-3", 0.0015)]
    [InlineData("1.234e2", 123.4)]
    [InlineData("1,234.5", 1234.5)]
    [InlineData("1.234,5", 1234.5)]
    [InlineData("1,234,567", 1234567)]
    [InlineData("1\u202F234,5", 1234.5)]
    [InlineData("1'234.5", 1234.5)]
    [InlineData("0,125", 0.125)]
    [InlineData("1234,567", 1234.567)]
    [InlineData("Inf", double.PositiveInfinity)]
    [InlineData("-infinity", double.NegativeInfinity)]
    public void Spelling_is_read(string text, double expected) => Assert.Equal([expected, 7], Column(text, "7").Scores());

    [Theory]
    [InlineData("1,23,4")]
    [InlineData("1,2345.6")]
    [InlineData("31.01.2024")]
    [InlineData("2024-01-31")]
    [InlineData("1 2")]
    [InlineData("12%")]
    [InlineData("1e")]
    [InlineData("--1")]
    [InlineData("-")]
    [InlineData("0x10")]
    [InlineData("#DIV/0!")]
    public void Text_among_scores_is_named_with_its_mend(string text)
    {
        Fails(1, () =>
            Column("7", text, "8"), "row 3", "column 'x'", $"--missing {Wording.PlainText.ShellWords(text)}", "--marker");
        Assert.Equal([7, double.NaN, 8], Column(Ill with { Missing = [text] }, "7", text, "8").Scores());
    }

    [Fact]
    public void Every_spelling_of_a_double_reads_as_dotnet_reads_it()
    {
        var random = new Random(2);
        for (int trial = 0; trial < 100_000; trial++)
        {
            double value = (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-8, 18));
            string text =
                value.ToString(trial % 4 == 0 ? "R" : "F" + random.Next(18), System.Globalization.CultureInfo.InvariantCulture);
            Assert.True(NumberText.TryParse(text, null, out double withPoint, out _));
            Assert.True(NumberText.TryParse(text.Replace('.', ','), null, out double withComma, out _));
            Assert.Equal((Number(text), Number(text)), (withPoint, withComma));
        }
    }

    [Fact]
    public void Neighbouring_doubles_stay_distinct() =>
        Assert.Equal([1, Math.BitIncrement(1), double.Epsilon], Column("1", "1.0000000000000002", "5e-324").Scores());

    [Theory]
    [InlineData("")]
    [InlineData("NA")]
    [InlineData("nan")]
    [InlineData("?")]
    [InlineData(".")]
    [InlineData("#N/A")]
    [InlineData("n/a")]
    [InlineData("NULL")]
    public void Missing_score_keeps_its_row(string text) => Assert.Equal([double.NaN, 1, 2], Column(text, "1", "2").Scores());

    [Fact]
    public void A_missing_code_matches_by_value() =>
        Assert.Equal([double.NaN, double.NaN, 2], Column(Ill with { Missing = ["-999"] }, "-999", "-999.0", "2").Scores());

    [Theory]
    [InlineData("ill,x\n0,12\n1,\"1,234\"\n")]
    [InlineData("ill,x\n0,\"1,234\"\n1,\"2,345\"\n")]
    [InlineData("ill;x\n0;12\n1;1,234\n")]
    [InlineData("ill;x\n0;12\n1;1.234\n")]
    [InlineData("ill\tx\n0\t2.5\n1\t1,234\n")]
    [InlineData("ill\tx\ty\n0\t12\t2,5\n1\t1.234\t3\n")]
    public void Thousands_or_decimals_is_asked(string text) => Faults(text, Ill, "1234", "1.234", "'x'", "row ", "--decimal");

    [Fact]
    public void The_decimal_option_settles_it()
    {
        Assert.Equal([12, 1234], Column(Ill with { Decimal = '.' }, "12", "1,234").Scores());
        Assert.Equal([12, 1.234], Column(Ill with { Decimal = ',' }, "12", "1,234").Scores());
        Fails(1, () => Column(Ill with { Decimal = ',' }, "12", "2.5"), "row 3", "'2.5' is not a number with --decimal comma");
    }

    [Theory]
    [InlineData("ill,x\n0,12\n1,1.234\n")]
    [InlineData("ill;x\n0;2,345\n1;1,234\n")]
    [InlineData("ill;x\n0;2.345\n1;1.234\n")]
    [InlineData("ill\tx\n0\t2,5\n1\t1,234\n")]
    [InlineData("ill;x;y\n0;12;0,5\n1;1,234;1\n")]
    public void The_rest_of_the_file_settles_it(string text) =>
        Assert.Equal(1.234, Text(text, Ill with { Markers = ["x"] }).Scores()[1]);

    [Fact]
    public void Two_marks_in_a_column_are_refused_however_far_apart() =>
        Fails(1, () => Column([.. Enumerable.Repeat("2.5", 20_000), "3,5"]), "row 20002", "'3,5'", "'2.5' in row 2");

    [Fact]
    public void A_limit_of_detection_needs_a_rule()
    {
        string[] cells = ["0.5", "<0.5", "> 100", "<=0.5"];
        Fails(1, () => Column(cells), "row 3", "column 'x'", "'<0.5'", "--censored limit");
        Assert.Equal(
            [0.5, Math.BitDecrement(0.5), Math.BitIncrement(100), 0.5],
            Column(Ill with { Censored = CensoredRule.Limit }, cells).Scores());
        LoadedData dropped = Column(Ill with { Censored = CensoredRule.Missing }, cells);
        Assert.Equal([0.5, double.NaN, double.NaN, double.NaN], dropped.Scores());
        dropped.Notes("3 rows");
    }

    private static LoadedData Column(params string[] cells) => Column(Ill, cells);

    private static LoadedData Column(InputOptions options, params string[] cells) =>
        Text("ill\tx\n" + string.Concat(cells.Select((cell, row) => $"{row % 2}\t{cell}\n")), options);
}
